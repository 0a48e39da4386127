"""Choose a workbook's sheet of edges, and add what its sheet of nodes says."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from solver.io import header, workbook
from solver.io.formats.numeric import number
from solver.io.labels import typed
from solver.io.options import Options
from solver.io.parsed import Parsed
from solver.io.source import Source
from solver.io.table import Table, is_number
from solver.io.text import excerpt, option

_EDGE_SHEETS = ("edges", "edge", "links", "edgelist", "edgetable", "connections", "matrix")
_NODE_SHEETS = ("nodes", "node", "vertices", "nodelist", "nodetable")
_IDS = ("id", "nodeid", "node", "vertex", "key", "name", "label")
_PLACES = ("x", "y"), ("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat")


def read(
    source: Source, options: Options, read_table: Callable[[Table], tuple[str, Parsed]]
) -> tuple[str, Parsed]:
    sheets = workbook.sheets(source)
    tables = {title: Table.split(sheet, "\t") for title, sheet in sheets.items()}
    if not tables:
        raise source.error("holds no edges; write one edge a row, in two columns")
    title = _edge_sheet(source, tables, options.sheet)
    name, parsed = read_table(tables.pop(title))
    parsed.notes.append(f"The edges are from the xlsx sheet {excerpt(title)}.")
    for other, table in tables.items():
        if _lists_nodes(other, table) and parsed.labels is not None:
            if _add_nodes(parsed, Table.split(table.source, "\t", whole=True)):
                parsed.notes.append(f"The nodes are from the sheet {excerpt(other)}.")
                break
            source.warn(f"The sheet {excerpt(other)} was ignored: no column has the nodes' ids.")
    return name, parsed


def _edge_sheet(source: Source, tables: dict[str, Table], given: str | None) -> str:
    titles = [title for title in tables if given is None or title.casefold() == given.casefold()]
    if given is None:
        headed = [title for title in titles if _has_ends(tables[title])]
        wide = [
            title
            for title in titles
            if not _lists_nodes(title, tables[title])
            and any(len(row.fields) > 1 for row in tables[title].rows)
        ]
        named = [title for title in titles if header.plain(title) in _EDGE_SHEETS]
        titles = named or headed or wide or titles
    if len(titles) == 1:
        return titles[0]
    problem = "has several sheets that may hold the edges" if titles else f"has no sheet {given!r}"
    choices = titles or list(tables)
    cure = f"choose from {', '.join(map(excerpt, choices[:12]))} with {option('sheet', choices[0])}"
    raise source.error(f"{problem}; {cure}, or save that sheet as CSV")


def _has_ends(table: Table) -> bool:
    return any(header.end_columns(row.fields) for row in table.rows[: header.TITLE_ROWS + 1])


def _lists_nodes(title: str, table: Table) -> bool:
    headed = any(header.names_nodes(row.fields) for row in table.rows[: header.TITLE_ROWS + 1])
    return header.plain(title) in _NODE_SHEETS or (headed and not _has_ends(table))


def _add_nodes(parsed: Parsed, table: Table) -> bool:
    """Add isolated nodes, names and coordinates, if a column of ids fits the edges."""
    labels = [str(label) for label in parsed.labels or ()]
    for start, row in enumerate(table.rows[: header.TITLE_ROWS + 1]):
        columns = [header.plain(name) for name in row.fields]
        records = [dict(zip(columns, r.fields, strict=False)) for r in table.rows[start + 1 :]]
        keyed = [{r[key]: r for r in records if r.get(key)} for key in _IDS if key in columns]
        nodes = max(keyed, key=lambda found: len(found.keys() & labels), default={})
        if nodes.keys() & labels:
            break
    else:
        return False
    labels = list(dict.fromkeys([*labels, *nodes]))
    details = [nodes.get(label, {}) for label in labels]
    parsed.n, parsed.labels = len(labels), typed(labels)
    parsed.names = [
        node.get("label") or node.get("name") or label
        for node, label in zip(details, labels, strict=True)
    ]
    for axes in _PLACES:
        cells = [node.get(axis, "") for node in details for axis in axes]
        if all(map(is_number, cells)):
            xy = np.array(list(map(number, cells))).reshape(-1, 2)
            parsed.positions = xy if np.isfinite(xy).all() else None
            break
    return True
