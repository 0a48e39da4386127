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
_OPPOSITES = [
    ("source", "target"),
    ("source", "destination"),
    ("src", "dst"),
    ("src", "dest"),
    ("from", "to"),
    ("origin", "destination"),
    ("origin", "dest"),
]
# Names that stand for an edge's ends only together, and could as well be two nodes.
_COUPLES = [
    ("u", "v"),
    ("i", "j"),
    ("ego", "alter"),
    ("subject", "object"),
    ("caller", "callee"),
    ("citing", "cited"),
    ("bait", "prey"),
    ("von", "nach"),
]
_MEASURE = re.compile(r"lat(itude)?|lo?ng?|longitude|time|date|year")
_TIMES = ("start", "end")
WEIGHT = re.compile(r"weight|score|value|cost|length|distance|capacity|count|strength|^w$", re.I)
_UNNAMED = ("", "unnamed0")  # the index of a DataFrame, saved once or twice
_ROW_NUMBER = ("id", "index", "edge", "edgeid", "no")
_MISSING = ("", "na", "nan", "none", "null", "inf")
TITLE_ROWS = 12


class Header(NamedTuple):
    """The header is row `row`, and edges have their ends in columns `source` and `target`."""

    row: int
    source: int
    target: int


def find_header(rows: list[Row]) -> Header | None:
    """The header, which may stand under a few lines of title."""
    for index, row in enumerate(rows[: TITLE_ROWS + 1]):
        above, below = rows[:index], rows[index + 1 :]
        columns = named_columns(row.fields)
        if columns and _is_title(row, columns, below):
            continue
        alike = [other for other in above if len(other.fields) == len(row.fields)]
        # A name such as 'gene1' proves less, so no row above it may pass for an edge.
        if not columns and not alike:
            columns = _paired_columns(row.fields, below) or _numeric_columns(row.fields, below)
        elif not columns and len(below) > 2 and _all_numbers(below):
            columns = _numeric_columns(row.fields, below)
        if columns and not _recurs(row, columns, rows):
            if any(_recurs(other, columns, rows) for other in alike):
                return None  # those rows are edges, and so is this one
            return Header(index, *columns)
        if len(row.fields) >= 2 and all(map(is_number, row.fields)):
            break
    return None


def _is_title(row: Row, columns: tuple[int, int], below: list[Row]) -> bool:
    """Whether the row is a phrase such as 'Links from here to there'."""
    return (
        bool(below)
        and all(len(other.fields) <= max(columns) for other in below[:100])
        and (max(columns) > 1)
    )


def _all_numbers(rows: list[Row]) -> bool:
    return all(is_number(field) for row in rows for field in row.fields[:2])


def names_nodes(names: Sequence[str]) -> bool:
    """Whether this is the header of a table of nodes, such as Gephi's."""
    return [plain(name) for name in names[:2]] in (["id", "label"], ["id", "name"])


def counts_rows(rows: list[Row]) -> bool:
    """Whether the first column numbers the rows, from 0 or 1."""
    counter = [row.fields[:1] for row in rows[:1000]]
    return counter in ([[str(i + base)] for i in range(len(counter))] for base in (0, 1))


def identifies_rows(rows: list[Row]) -> bool:
    """Whether the first column gives each row a whole number of its own."""
    ids = {row.fields[0] for row in rows if row.fields}
    return len(ids) == len(rows) and all(map(str.isdecimal, ids))


def shared(rows: list[Row], first: int, second: int) -> set[str]:
    """The cells that stand in both columns, as nodes do in those of an edge's ends."""
    full = [row.fields for row in rows if len(row.fields) > max(first, second)]
    return {fields[first] for fields in full} & {fields[second] for fields in full}


def plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


def end_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """The positions of the two columns that a header names as an edge's ends."""
    return named_columns(names) or _pair(names)


def _pair(fields: Sequence[str]) -> tuple[int, int] | None:
    """Neighbouring columns like 'gene1' and 'gene2'."""
    names = [plain(name) for name in fields]
    for i, name in enumerate(names[:-1]):
        stem = name[:-1]
        paired = names[i + 1] == stem + {"1": "2", "a": "b"}.get(name[-1:], "?")
        if paired and len(stem) >= 2 and stem.isalpha() and not _MEASURE.fullmatch(stem):
            return i, i + 1
    couples = (couple for couple in _COUPLES if all(name in names for name in couple))
    return next(((names.index(u), names.index(v)) for u, v in couples), None)


def named_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """Columns called something like 'source' and 'target'."""
    plains = list(map(plain, names))
    sources = [(i, match) for i, name in enumerate(plains) if (match := _SOURCE.fullmatch(name))]
    targets = [(i, match) for i, name in enumerate(plains) if (match := _TARGET.fullmatch(name))]
    if not (sources and targets):
        return _mirrored(names)
    misfit, columns = min((_misfit(u, v), (i, j)) for i, u in sources[:9] for j, v in targets[:9])
    return (_mirrored(names) or _pair(names) or columns) if misfit[0] else columns


def _misfit(source: re.Match[str], target: re.Match[str]) -> tuple[int, bool, bool]:
    """'start' and 'end' may be times, 'source_id' goes with 'target_id', and 'from' with 'to'."""
    return (
        (source[0] in _TIMES) + (target[0] in _TIMES),
        source[0].replace(source[1], "") != target[0].replace(target[1], ""),
        (source[1], target[1]) not in _OPPOSITES,
    )


def _mirrored(names: Sequence[str]) -> tuple[int, int] | None:
    """Columns like 'from_stop' and 'to_stop', which differ only in the word for the end."""
    words = [re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[^\W_]+", name) for name in names[:200]]
    phrases = [f" {' '.join(name).casefold()} " for name in words]
    for i, phrase in enumerate(phrases):
        for source, target in _OPPOSITES:
            if f" {source} " in phrase:
                opposite = phrase.replace(f" {source} ", f" {target} ")
                if opposite in phrases:
                    return i, phrases.index(opposite)
    return None


def _paired_columns(fields: list[str], below: list[Row]) -> tuple[int, int] | None:
    """Columns like 'gene1' and 'gene2', unless the nodes below are named in the same way."""
    if not below or not (columns := _pair(fields)):
        return None
    stem = plain(fields[columns[0]])[:-1]
    cells = (plain(field) for row in below[:1000] for field in row.fields)
    alike = re.compile(rf"{stem}(.|[0-9]+)" if stem else "[a-z]")
    return None if any(map(alike.fullmatch, cells)) else columns


def _numeric_columns(names: list[str], below: list[Row]) -> tuple[int, int] | None:
    """The leading columns, if both of them or some further one hold numbers under a word."""
    if len(names) < 2 or not below or any(map(is_number, names[:2])):
        return None
    numeric = [
        not is_number(name)
        and (column < 2 or plain(name) not in _MISSING)
        and column < len(below[0].fields)
        and all(is_number(row.fields[column]) for row in below if column < len(row.fields))
        for column, name in enumerate(names)
    ]
    if len(names) > 2 and numeric[0] and _is_row_number(names, below):
        return 1, 2
    # One stray cell does not turn the header into an edge.
    words = sum(not is_number(field) for row in below for field in row.fields[:2])
    stray = words == 1 and len(below) > 3 and all(len(row.fields) > 1 for row in below)
    return (0, 1) if all(numeric[:2]) or any(numeric[2:]) or stray else None


def _is_row_number(names: list[str], below: list[Row]) -> bool:
    """Whether the first column is the edge's own number, and not one of its ends."""
    if plain(names[0]) in _UNNAMED:
        return identifies_rows(below) or not WEIGHT.search(names[2])
    if plain(names[0]) not in _ROW_NUMBER or WEIGHT.search(names[2]):
        return False
    if plain(names[1]).startswith("parent"):
        return False
    return counts_rows(below) or (
        identifies_rows(below) and not shared(below, 0, 1) and bool(shared(below, 1, 2))
    )


def _recurs(header: Row, columns: tuple[int, int], rows: list[Row]) -> bool:
    """Whether a supposed column name is an edge end elsewhere, which makes it a node."""
    names = {header.fields[column] for column in columns} - {""}
    return any(
        row.fields[column] in names
        for row in rows
        if row.fields != header.fields
        for column in columns
        if column < len(row.fields)
    )
