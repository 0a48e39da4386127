"""Finds the nodes that a user has typed or listed in a file."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections import defaultdict
from collections.abc import Hashable

from solver.errors import InputError
from solver.graph import Graph
from solver.io import opening, quoting
from solver.io.source import Source, is_comment, numbered_lines
from solver.io.text import Line, excerpt

_HEADER = re.compile(r"(protected|protect|node|nodes|label|id|name|[ _])+", re.I)
_TITLE_LINES = 3
_SEPARATORS = "\t;,"


def find_nodes(graph: Graph, text: str) -> list[Hashable]:
    """The labels meant by `text`: labels or display names, between commas or on separate lines."""
    lookup = _Lookup(graph)
    return [label for line in text.splitlines() for label in lookup.all_of(line)]


def read_nodes(graph: Graph, path: opening.Readable) -> list[Hashable]:
    """The labels meant by a list, or by a table's first column that is headed like 'node'."""
    source, lookup = Source(*opening.load(path)), _Lookup(graph)
    lines = [
        line
        for line in numbered_lines(quoting.folded(source.text, _SEPARATORS))
        if line.content.strip(' \t,;"')
        and (lookup.knows(_fields(line.content)[0]) or not is_comment(line.content))
    ]
    column, separator = None, None
    if found := _header(lines, lookup):
        index, column = found
        separator, lines = _separator(lines[index].content), lines[index + 1 :]
    if not lines:
        raise source.error("names no node; write one label a line")
    nodes: list[Hashable] = []
    for number, content in lines:
        try:
            if column is None or (not separator and lookup.knows(content)):
                nodes += lookup.all_of(content)
            else:
                nodes.append(lookup.one("".join(_fields(content, separator)[column : column + 1])))
        except InputError as error:
            raise InputError(f"Line {number} of {source.name}: {error}") from None
    return nodes


def _header(lines: list[Line], lookup: _Lookup) -> tuple[int, int] | None:
    """The place of a header among `lines`, and its column of nodes."""
    for index, (_, content) in enumerate(lines[: _TITLE_LINES + 1]):
        fields = _fields(content)
        named = [at for at, field in enumerate(fields) if _HEADER.fullmatch(field)]
        known = {at for at, field in enumerate(fields) if lookup.knows(field)}
        if known < set(named):  # a node that is called 'name' does not make it a row
            return index, named[0]
        if known or lookup.knows(content):
            break
    return None


def _separator(line: str) -> str | None:
    bare = re.sub(r'"[^"]*"', "", line)
    return next((mark for mark in _SEPARATORS if mark in bare), None)


def _fields(line: str, separator: str | None = None) -> list[str]:
    delimiter = separator or _separator(line) or ","
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [quoting.unfolded(cell.strip()) for cell in cells]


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
