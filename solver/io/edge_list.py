"""Edge lists: one edge a line, with an optional header and further columns that are ignored."""

from __future__ import annotations

import logging
import re
from collections.abc import Iterable

from solver.graph import Graph
from solver.io import lookalikes, table
from solver.io.header import find_header, named_columns
from solver.io.source import Source
from solver.io.table import Row
from solver.io.text import excerpt

log = logging.getLogger(__name__)

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


def read(text: Source) -> Graph:
    rows, separator = table.split(text)
    if not named_columns(rows[0].fields):
        lookalikes.refuse_matrix(text, rows)
        lookalikes.refuse_weight_as_end(text, rows[0])
    header = find_header(rows)
    columns, nodes = (0, 1), None
    if header:
        names = rows[header.row]
        columns = header.source, header.target
        rows = [row for row in rows[header.row + 1 :] if row.fields != names.fields]
        if not rows:
            raise text.error("has a header and no edges; write one edge a line under it")
        ends = " and ".join(excerpt(names.fields[column]) for column in columns)
        log.info("Line %d of %s is a header; edges join %s.", names.number, text.name, ends)
    elif nodes := _declared_nodes(rows):
        log.warning(
            "Line %d of %s was read as the size of the graph; if it is an edge, move it down.",
            rows[0].number,
            text.name,
        )
        rows = rows[1:]

    edges = [_ends(text, row, columns) for row in rows]
    labels = dict.fromkeys(label for edge in edges for label in edge)
    lookalikes.refuse_cut_off(text, rows)
    lookalikes.refuse_hidden_edges(text, labels)
    if header:
        lookalikes.refuse_overflow(text, rows, len(names.fields))
    else:
        lookalikes.refuse_further_nodes(text, rows, labels, separator)
        _warn_of_unknown_header(text, rows, separator)

    if all(map(_INTEGER.fullmatch, labels)):
        numbered = ((int(u), int(v)) for u, v in edges)
        return Graph.from_edges(numbered, nodes or sorted(map(int, labels)))
    _warn_of_case_twins(text, labels)
    return Graph.from_edges(edges)


def _ends(text: Source, row: Row, columns: tuple[int, int]) -> tuple[str, str]:
    source, target = columns
    if len(row.fields) > max(columns) and row.fields[source] and row.fields[target]:
        return row.fields[source], row.fields[target]
    cure = "complete it or start it with #"
    if row.number == text.lines[-1].number:
        cure += ", or copy the file again if it is cut off"
    found = excerpt(" ".join(row.fields))
    raise text.error(f"has {found} where an edge needs two nodes; {cure}", row.number)


def _declared_nodes(rows: list[Row]) -> range | None:
    """The nodes, if the first row is 'nodes' or 'nodes edges' and the other rows bear it out."""
    counts, ends = rows[0].fields, (end for row in rows[1:] for end in row.fields[:2])
    if not counts or counts[1:] not in ([], [str(len(rows) - 1)]):
        return None
    distinct = set(ends)
    if not distinct or not all(map(_INTEGER.fullmatch, [counts[0], *distinct])):
        return None
    n, ids = int(counts[0]), set(map(int, distinct))
    base = 0 if 0 in ids else 1
    # A "count" far above the ids in use is more likely a node.
    fits = min(ids) >= base and max(ids) < base + n <= 2 * max(ids) + 2 <= 200 * len(ids)
    return range(base, base + n) if fits else None


def _warn_of_unknown_header(text: Source, rows: list[Row], separator: str) -> None:
    first = set(rows[0].fields[:2])
    if separator == table.SPACES or len(rows) < 3 or any(map(table.is_number, first)):
        return
    if all(first.isdisjoint(row.fields[:2]) for row in rows[1:]):
        log.warning(
            "Line %d of %s was read as an edge; if it is a header, start it with #.",
            rows[0].number,
            text.name,
        )


def _warn_of_case_twins(text: Source, labels: Iterable[str]) -> None:
    seen: dict[str, str] = {}
    for label in labels:
        if (twin := seen.setdefault(label.casefold(), label)) != label:
            both = f"{excerpt(twin)} and {excerpt(label)}"
            log.warning("%s has both %s; they were read as two nodes.", text.name, both)
            return
