"""Edge lists and edge tables: one edge a row, and further columns that are ignored."""

from __future__ import annotations

import numpy as np

from solver.io import bulk, declared, doubts, ends, header, lookalikes
from solver.io.labels import integers
from solver.io.layout import Layout, find_layout
from solver.io.options import Options
from solver.io.parsed import Parsed
from solver.io.source import Source
from solver.io.table import Row, Table, is_number

NAME = "edge-list"
DESCRIPTION = "one edge a row, as text (SNAP, KONECT), CSV, TSV or xlsx (Gephi, STRING)"
SUFFIXES = (".csv", ".tsv", ".txt", ".edges", ".edgelist", ".xlsx")


def read(table: Table, options: Options, chosen: bool = False) -> Parsed:
    """`chosen` says that the user has named this format, so that it needs no proof."""
    source = table.source
    layout, scanned = find_layout(table, options), None
    if not table.whole:
        scanned = bulk.scan(table, layout.columns, layout.end_names)
        fuller = table.extended(scanned.unusual) if scanned else None
        if fuller and find_layout(fuller, options) == layout:
            table = fuller
        else:
            table, scanned = Table.split(source, table.separator, whole=True), None
            layout = find_layout(table, options)
    rows = [row for row in table.rows[layout.start :] if row.fields != layout.names]
    if not rows:
        raise source.error("has a header and no edges; write one edge a line under it")
    says = declared.from_comments(source)

    may_count = options.header is None and not layout.start and not says.line and len(rows) > 1
    lone = may_count and len(rows[0].fields) == 1  # a node count, or a mistake
    found = ends.collect(table, rows[lone:], layout.columns, scanned)
    nodes = None
    if may_count and 0 < len(rows[0].fields) < 3 and all(map(str.isdecimal, rows[0].fields)):
        rest = found if lone else _without_first(found)
        if nodes := declared.size_line(source, rows[0], rest):
            found, rows = rest, rows[1:]
    if lone and not nodes:
        ends.collect(table, rows[:1], layout.columns, None)

    declared.refuse_too_few(source, says, len(found.codes))
    lookalikes.refuse_cut_off(table, rows, layout.columns)
    lookalikes.refuse_hidden_edges(table, found.labels, layout.line)
    if not (options.columns or chosen):
        lookalikes.refuse_cut_matrix(source, rows, layout.names)
    lookalikes.refuse_table_of_nodes(source, rows[1:])
    if not (options.separator or chosen):
        lookalikes.refuse_split_tuples(source, rows[:100], layout.columns)
    if layout.names:
        lookalikes.refuse_overflow(source, rows, len(layout.names))
    elif not (options.columns or chosen) and layout.columns == (0, 1):
        lookalikes.refuse_further_nodes(table, rows, found.labels)
    if not layout.names and options.header is None:
        doubts.warn_of_unknown_header(table, rows[0], found)
    doubts.warn_of_skipped_rows(table, layout)
    if not options.columns:
        doubts.warn_of_weights_as_nodes(source, rows[:100], layout.columns)
        doubts.warn_of_likelier_columns(source, rows, layout)
    doubts.warn_of_cut_names(table, rows, layout.columns)

    parsed = _two_sided(source, found, says) if says.bipartite else None
    parsed = parsed or _numbered(source, found, says, nodes)
    _describe(parsed, table, layout, rows[:100])
    parsed.directed |= says.directed
    parsed.header = bool(layout.names or nodes)
    return parsed


def _without_first(found: ends.Ends) -> ends.Ends:
    codes = found.codes[1:]
    gone = [code for code in sorted(set(found.codes[0].tolist())) if code not in codes]
    labels = list(found.labels)
    for code in reversed(gone):
        del labels[code]
        codes = codes - (codes > code)
    return ends.Ends(labels, codes)


def _numbered(
    source: Source, found: ends.Ends, says: declared.Declared, nodes: range | None
) -> Parsed:
    """Text labels stay in the order of the file, and integers are sorted."""
    ids = integers(found.labels)
    if ids is None:
        doubts.warn_of_odd_labels(source, found.labels)
        return Parsed(len(found.labels), found.codes[:, 0], found.codes[:, 1], found.labels)
    found.labels.clear()  # millions of strings would double the peak of memory
    count = says.sides[0] if says.sides and says.sides[0] == says.sides[1] else 0
    labels = np.arange(nodes.start, nodes.stop) if nodes else declared.with_isolated(ids, count)
    order, places = np.argsort(ids), np.empty(len(ids), np.int32)
    places[order] = np.searchsorted(labels, ids[order])
    codes = places[found.codes]
    return Parsed(len(labels), codes[:, 0], codes[:, 1], labels.tolist())


def _two_sided(source: Source, found: ends.Ends, says: declared.Declared) -> Parsed | None:
    """KONECT numbers each side of a bipartite network from 1. None if no id is on both."""
    ids = integers(found.labels)
    if ids is None:
        return None
    left, right = (np.unique(ids[column]) for column in found.codes.T)
    if not np.isin(left, right).any():
        return None
    if says.sides:
        left, right = map(declared.with_isolated, (left, right), says.sides)
    labels = [f"L{i}" for i in left.tolist()] + [f"R{i}" for i in right.tolist()]
    sources = np.searchsorted(left, ids)[found.codes[:, 0]]
    targets = np.searchsorted(right, ids)[found.codes[:, 1]] + len(left)
    note = (
        f"{source.name} is bipartite, so the first column's nodes are L1, L2, ... "
        "and the second's R1, R2, ..."
    )
    return Parsed(len(labels), sources, targets, labels, notes=[note])


def _describe(parsed: Parsed, table: Table, layout: Layout, sample: list[Row]) -> None:
    """Say which columns there are, and what those that were left out hold."""
    width = len(layout.names) or max(len(row.fields) for row in sample)
    names = layout.names or [""] * width
    parsed.available_columns = shown = tuple(
        name if name and names.count(name) == 1 else str(i) for i, name in enumerate(names, 1)
    )
    parsed.columns = shown[layout.columns[0]], shown[layout.columns[1]]
    others = [i for i in range(width) if i not in layout.columns]
    for i in others:
        cells = [row.fields[i] for row in sample if i < len(row.fields)]
        named = bool(header.WEIGHT.search(names[i])) if layout.names else i > max(layout.columns)
        parsed.weighted |= named and any(map(is_number, cells))
        parsed.directed |= "directed" in map(str.casefold, cells)
    parsed.weighted |= "{'weight':" in table.lines[0].content
    if len(others) > parsed.weighted:
        parsed.notes.append(f"Only two of the {width} columns were used.")
