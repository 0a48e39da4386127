"""Pajek networks and projects: `*Vertices`, then sections of edges, arcs, lists or a matrix."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solver.io import limits
from solver.io.formats import coordinates, naming, numbered, numeric
from solver.io.formats.numeric import Floats, Ints
from solver.io.parsed import Parsed
from solver.io.source import Source, holds_data
from solver.io.text import Line

NAME = "pajek"
DESCRIPTION = "a Pajek network, or the first network of a project"
SUFFIXES = (".net", ".paj", ".pajek")

_OPENING = re.compile(r"\s*\*\s*(vertices[\s,;]+\d|network(\s|$))", re.I)
_HEADING = re.compile(r"\*[ \t]*(\w*)(.*)")
_NUMBER = r"[-+]?(?:\d++[.,]?+\d*+|\.\d+)(?:e[-+]?\d+)?(?!\S)"
_SHAPE = r"(?:ellipse|box|diamond|triangle|cross|empty|house|man|woman|[xy]_fact|[ib]c)(?!\S)"
_VERTEX = re.compile(
    rf"""\s*(\d{{1,18}})(?:[\s,;]+(?:"(.*?)"(?![^\s,;])|'(.*?)'(?!\S)|"""
    rf"""([^\s"]\S*(?:\s+(?!{_NUMBER}|{_SHAPE}|\[)\S+)*))"""
    rf"(?:\s+({_NUMBER})\s+({_NUMBER}))?|[\s,;]*$)",
    re.I,
)
_RELATION = re.compile(r"^[ \t]*\d+:", re.M)
_LINKS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_NODE_DATA = ("partition", "vector", "permutation", "cluster", "hierarchy")


class _Section(NamedTuple):
    kind: str
    counts: list[int]  # the numbers right after the kind
    line: int
    body: str  # starts on `line`, at the end of the heading


def matches(source: Source) -> bool:
    return any(_OPENING.match(line.content) for line in source.head[:5])


def read(source: Source) -> Parsed:
    notes: list[str] = []
    vertices, links = _first_network(source, notes)
    n = vertices.counts[0]
    if not links:
        raise numbered.cut_off(source, "before an *Edges or *Arcs section")
    vertex_lines, numbers, listed, points = _vertices(source, vertices)
    parts = [_links(source, section, vertices.counts, 0 in numbers) for section in links]
    u, v, lines = (np.concatenate([part[i] for part in parts]) for i in range(3))
    weighted = any(part[3] for part in parts)
    del parts
    base = numbered.first_number(numbers, u, v)
    nodes = numbered.indices(source, numbers, vertex_lines, n, base)
    sources = numbered.indices(source, u, lines, n, base)
    targets = numbered.indices(source, v, lines, n, base)
    notes += numbered.closing_notes(source, base, 0 if weighted else n)

    parsed = Parsed(n, sources, targets, range(1, n + 1) if base else None, notes=notes)
    if listed:
        names: list[str | None] = [None] * n
        for node, name, line in zip(nodes.tolist(), listed, vertex_lines.tolist(), strict=True):
            if names[node] not in (None, name):
                raise source.error(f"lists vertex {node + base} again; give each one line", line)
            names[node] = name
        ids = list(map(str, range(base, base + n)))
        parsed.labels, parsed.names = naming.choose(ids, names, notes)
        parsed.positions = coordinates.complete(n, nodes, points, (sources, targets), notes)
    matrices = all(section.kind == "matrix" for section in links) and len(vertices.counts) == 1
    parsed.directed = any(s.kind.startswith("arcs") and s.body.strip() for s in links) or (
        matrices and not numbered.mirrored(sources, targets, n)
    )
    parsed.weighted, parsed.both_ways = weighted, matrices
    return parsed


def _sections(text: str) -> Iterator[_Section]:
    headings = [
        match
        for match in _HEADING.finditer(text)
        if not text[text.rfind("\n", 0, match.start()) + 1 : match.start()].strip()
    ]
    line, counted = 1, 0
    stops = [match.start() for match in headings[1:]] + [len(text)]
    for match, stop in zip(headings, stops, strict=False):
        line += text.count("\n", counted, match.start())
        counted = match.start()
        counts = re.findall(r"\d{1,30}", re.split(r"[^\d\s,;]", match[2], maxsplit=1)[0])
        yield _Section(match[1].lower(), list(map(int, counts)), line, text[match.end() : stop])


def _first_network(source: Source, notes: list[str]) -> tuple[_Section, list[_Section]]:
    """The vertices and the link sections. A project's partitions and vectors have vertices too."""
    vertices, links, in_network = None, [], True
    for section in _sections(source.text):
        if section.kind in ("network", *_NODE_DATA):
            in_network = section.kind == "network"
        elif section.kind == "vertices" and section.counts:
            if in_network and vertices:
                source.warn(f"Only the first network was read; line {section.line} starts another.")
                break
            if in_network:
                limits.check_nodes(source, section.counts[0], section.line)
                vertices = section
        elif section.kind in _LINKS and vertices:
            links.append(section)
        elif section.kind not in ("description", "end"):
            expected = "*Edges, *Arcs or *Matrix" if vertices else "a line like '*Vertices 4'"
            raise numbered.bad_line(source, section.line, expected)
    if not vertices:
        problem = "has no line like '*Vertices 4', as Pajek needs"
        raise source.error(f"{problem}; copy it again if it is cut off, or choose another format")
    if sum(bool(section.body.strip()) for section in links) > 1:
        notes.append("The edges of all sections were put together.")
    return vertices, links


def _vertices(source: Source, section: _Section) -> tuple[Ints, Floats, list[str | None], Floats]:
    """The line, number, name and position of each listed vertex."""
    lines, numbers, places = array("q"), array("d"), array("d")
    names: list[str | None] = []
    for line, content in enumerate(section.body.split("\n"), section.line):
        if vertex := _VERTEX.match(content):
            number, quoted, single, bare, x, y = vertex.groups()
            lines.append(line)
            numbers.append(float(number))
            names.append(naming.unescaped(quoted or single or bare or "").strip() or None)
            places.append(float(x.replace(",", ".")) if x else np.nan)
            places.append(-float(y.replace(",", ".")) if y else np.nan)  # Pajek's y points down
        elif holds_data(Line(line, content)):
            raise numbered.bad_line(source, line, """a vertex like '1 "name"'""")
    return np.array(lines), np.array(numbers), names, np.array(places)


def _links(
    source: Source, section: _Section, counts: list[int], from_zero: bool
) -> tuple[Floats, Floats, Ints, bool]:
    """The two ends and the line of each edge, and whether there are weights."""
    body = _RELATION.sub("", section.body) if ":" in section.body else section.body
    rows = numeric.scan(body, section.line)
    if section.kind.endswith("list"):
        numbered.require(source, numeric.is_whole(rows.column(0)), rows.lines, "a vertex number")
        owners, ends = rows.tails(1)
        return rows.column(0)[owners], np.abs(ends), rows.lines[owners], False
    if section.kind != "matrix":
        if section.counts:
            numbered.check_count(source, len(rows), section.counts[0], section.kind)
        weighted = bool((np.nan_to_num(rows.column(2), nan=1) != 1).any())
        return rows.column(0), rows.column(1), rows.lines, weighted

    # A two-mode network has a row for each of its first vertices, and a column for the others.
    offset = counts[1] if len(counts) > 1 and counts[1] < counts[0] else 0
    height, width = offset or counts[0], counts[0] - offset
    owners, values = rows.tails()
    numbered.require(source, ~np.isnan(values), rows.lines[owners], "a row of numbers")
    if len(values) != height * width:
        problem = f"starts a matrix of {len(values):,} entries, where {height * width:,} are needed"
        raise source.error(f"{problem}; copy the file again if it is cut off", section.line)
    places = np.flatnonzero(values)
    i, j = np.divmod(places, max(width, 1))
    base = 0.0 if from_zero else 1.0
    return (
        i + base,
        j + offset + base,
        rows.lines[owners[places]],
        bool((values[places] != 1).any()),
    )
