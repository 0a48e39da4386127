"""Tell an edge table's header from its edges, and find the two columns of edge ends."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from solver.io.table import Row, is_number

_AFFIX = r"(?:node|vertex|id|name|label|bus|station|city|airport)*"
_SOURCE = re.compile(rf"{_AFFIX}(source|src|from|origin|start|parent|sender|tail){_AFFIX}")
_TARGET = re.compile(
    rf"{_AFFIX}(target|tgt|dst|dest|destination|to|end|child|receiver|recipient|head){_AFFIX}"
)
_ROW_NUMBER = ("", "id", "index", "edge", "edgeid", "no")
_MISSING = ("", "na", "nan", "none", "null", "inf")
_TITLE_ROWS = 5


class Header(NamedTuple):
    """The header is row `row`, and edges have their ends in columns `source` and `target`."""

    row: int
    source: int
    target: int


def find_header(rows: list[Row]) -> Header | None:
    """The header, which may stand under a few lines of title."""
    for index, row in enumerate(rows[: _TITLE_ROWS + 1]):
        columns = named_columns(row.fields)
        # A name such as 'gene1' proves less, so no row above it may pass for an edge.
        if not columns and all(len(above.fields) != len(row.fields) for above in rows[:index]):
            below = rows[index + 1 :]
            columns = _paired_columns(row.fields, below) or _numeric_columns(row.fields, below)
        if columns and not _recurs(row, columns, rows):
            return Header(index, *columns)
        if len(row.fields) >= 2 and all(map(is_number, row.fields)):
            break
    return None


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


def end_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """The positions of the two columns that a header names as an edge's ends."""
    return named_columns(names) or _pair(names)


def _pair(fields: Sequence[str]) -> tuple[int, int] | None:
    """Neighbouring columns like 'gene1' and 'gene2'."""
    names = [_plain(name) for name in fields]
    for i, name in enumerate(names[:-1]):
        stem = name[:-1]
        paired = names[i + 1] == stem + {"1": "2", "a": "b"}.get(name[-1:], "?")
        if paired and len(stem) >= 2 and stem.isalpha():
            return i, i + 1
    return None


def named_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """Columns called something like 'source' and 'target'."""
    sources = [i for i, name in enumerate(names) if _SOURCE.fullmatch(_plain(name))]
    targets = [i for i, name in enumerate(names) if _TARGET.fullmatch(_plain(name))]
    # 'start' and 'end' may be times beside the real 'source' and 'target'.
    for columns in sources, targets:
        columns.sort(key=lambda i: _plain(names[i]) in ("start", "end"))
    return (sources[0], targets[0]) if sources and targets else None


def _paired_columns(fields: list[str], below: list[Row]) -> tuple[int, int] | None:
    """Columns like 'gene1' and 'gene2', unless the nodes below are named in the same way."""
    names = [_plain(name) for name in fields]
    for i, name in enumerate(names[:-1]):
        stem = name[:-1]
        paired = names[i + 1] == stem + {"1": "2", "a": "b"}.get(name[-1:], "?")
        if paired and len(stem) >= 2 and stem.isalpha():
            cells = (_plain(field) for row in below[:1000] for field in row.fields)
            alike = any(re.fullmatch(rf"{stem}(.|[0-9]+)", cell) for cell in cells)
            return None if alike or not below else (i, i + 1)
    return None


def _numeric_columns(names: list[str], below: list[Row]) -> tuple[int, int] | None:
    """The leading columns, if both of them or some further one hold numbers under a word."""
    if len(names) < 2 or not below or any(map(is_number, names[:2])):
        return None
    numeric = [
        not is_number(name)
        and (column < 2 or _plain(name) not in _MISSING)
        and column < len(below[0].fields)
        and all(is_number(row.fields[column]) for row in below if column < len(row.fields))
        for column, name in enumerate(names)
    ]
    if len(names) > 2 and _plain(names[0]) in _ROW_NUMBER and numeric[0]:
        counter = [row.fields[:1] for row in below]
        if counter in ([[str(i + base)] for i in range(len(below))] for base in (0, 1)):
            return 1, 2
    return (0, 1) if all(numeric[:2]) or any(numeric[2:]) else None


def _recurs(header: Row, columns: tuple[int, int], rows: list[Row]) -> bool:
    """Whether a supposed column name is an edge end elsewhere, which makes it a node."""
    names = {header.fields[column] for column in columns}
    return any(
        row.fields[column] in names
        for row in rows
        if row.fields != header.fields
        for column in columns
        if column < len(row.fields)
    )
