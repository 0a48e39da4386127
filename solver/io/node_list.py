"""Finds the nodes that a user has typed or listed in a file."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections import defaultdict
from collections.abc import Hashable

from solver.errors import InputError
from solver.graph import Graph
from solver.io import opening
from solver.io.source import Source, is_comment
from solver.io.text import excerpt

_HEADER = re.compile(r"(protected|protect|node|nodes|label|id|name|[ _])+", re.I)
_TITLE_LINES = 3


def find_nodes(graph: Graph, text: str) -> list[Hashable]:
    """The labels meant by `text`: labels or display names, between commas or on separate lines."""
    lookup = _Lookup(graph)
    return [label for line in text.splitlines() for label in lookup.all_of(line)]


def read_nodes(graph: Graph, path: opening.Readable) -> list[Hashable]:
    """The labels meant by a list, or by a table's first column that is headed like 'node'."""
    source, lookup = Source(*opening.load(path)), _Lookup(graph)
    lines = [
        line
        for line in source.numbered()
        if line.content.strip(' \t,;"')
        and (lookup.knows(_fields(line.content)[0]) or not is_comment(line.content))
    ]
    column = None
    for index, (_, content) in enumerate(lines[: _TITLE_LINES + 1]):
        if any(map(lookup.knows, [content, *(fields := _fields(content))])):
            break
        if named := [at for at, name in enumerate(fields) if _HEADER.fullmatch(name)]:
            lines, column = lines[index + 1 :], named[0]
            break
    if not lines:
        raise source.error("names no node; write one label a line")
    nodes: list[Hashable] = []
    for number, content in lines:
        try:
            if column is None or lookup.knows(content):
                nodes += lookup.all_of(content)
            else:
                nodes.append(lookup.one("".join(_fields(content)[column : column + 1])))
        except InputError as error:
            raise InputError(f"Line {number} of {source.name}: {error}") from None
    return nodes


def _fields(line: str) -> list[str]:
    bare = re.sub(r'"[^"]*"', "", line)
    separator = next((mark for mark in "\t;" if mark in bare), ",")
    return [
        cell.strip()
        for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    ]


def _plain(text: str) -> str:
    return unicodedata.normalize("NFC", text).replace("\xa0", " ").strip()


class _Lookup:
    """By label, else by display name, else by either in any letter case."""

    def __init__(self, graph: Graph) -> None:
        self._tables: list[dict[str, set[Hashable]]] = [defaultdict(set) for _ in range(3)]
        by_label, by_name, folded = self._tables
        for label, name in zip(graph.labels, graph.names, strict=True):
            for table, text in (by_label, _plain(str(label))), (by_name, _plain(name)):
                table[text].add(label)
                folded[text.casefold()].add(label)

    def _candidates(self, text: str) -> set[Hashable]:
        text = _plain(text)
        keys = text, text, text.casefold()
        found = next((t[key] for t, key in zip(self._tables, keys, strict=True) if key in t), set())
        # An exported table keeps a formula-like label as text with an apostrophe.
        return found or (self._candidates(text[1:]) if text.startswith("'") else found)

    def knows(self, text: str) -> bool:
        return bool(self._candidates(text))

    def one(self, text: str) -> Hashable:
        first, *others = sorted(self._candidates(text), key=str) or [None]
        if not self.knows(text):
            raise InputError(f"The graph has no node {excerpt(text)}; check the label.")
        if others:
            labels = ", ".join(map(str, [first, *others[:4]]))
            raise InputError(f"Several nodes are called {excerpt(text)}; give a label: {labels}.")
        return first

    def all_of(self, line: str) -> list[Hashable]:
        """A label may itself hold a comma, so the whole line is tried first."""
        if not line.strip():
            return []
        return [self.one(text) for text in ([line] if self.knows(line) else _fields(line)) if text]
