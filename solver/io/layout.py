"""Where a table's edges start and which columns hold their ends, as found or as given."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from solver.io import header, lookalikes
from solver.io.options import Options
from solver.io.table import SPACES, Row, Table, is_number
from solver.io.text import excerpt, option

_ARROW = re.compile(r"<?(-{1,2}|=)>?|[→↔–]")


class Layout(NamedTuple):
    """The edges are the rows from `start` on. A header has `names`, and is on `line`."""

    start: int
    columns: tuple[int, int]
    names: list[str]
    line: int | None = None

    @property
    def end_names(self) -> set[str]:
        return {self.names[i] for i in self.columns} if self.names else set()


def find_layout(table: Table, options: Options) -> Layout:
    layout = Layout(0, (0, 1), [])
    if options.header is not False:
        layout = _found(table, options) or Layout(_title_rows(table), (0, 1), [])
    if options.header and not layout.names:
        layout = _under(table, _first_full_row(table), (0, 1))
    if options.columns:
        first, second = (_position(table, layout, column) for column in options.columns)
        if first == second:
            raise table.source.error("needs two columns of nodes; give two different ones")
        return layout._replace(columns=(first, second))
    if not layout.names and _has_arrows(table.rows[layout.start :]):
        return layout._replace(columns=(0, 2))
    if options.header is not False and not header.end_columns(layout.names):
        first = max(layout.start - bool(layout.names), 0)
        lookalikes.refuse_other_columns(table.source, table.rows[first], table.rows[first + 1 :])
    return layout


def _found(table: Table, options: Options) -> Layout | None:
    wanted = {
        header.plain(c)
        for c in options.columns or ()
        if not str(c).isdecimal() and isinstance(c, str)
    }
    for index, row in enumerate(table.rows[: header.TITLE_ROWS + 1] if wanted else []):
        if wanted <= set(map(header.plain, row.fields)):
            return _under(table, index, (0, 1))
    if numbered := _numbered_header(table):
        return numbered
    if found := header.find_header(table.rows):
        return _under(table, found.row, (found.source, found.target))
    return _in_comment(table, wanted)


def _has_arrows(rows: list[Row]) -> bool:
    """Whether the rows are like '1 -> 2'."""
    return all(len(row.fields) > 2 and _ARROW.fullmatch(row.fields[1]) for row in rows)


def _numbered_header(table: Table) -> Layout | None:
    """pandas calls columns without a name 0, 1, ..., and leaves the cell above its index empty."""
    title = _title_rows(table)
    (number, names), *below = table.rows[title:]
    indexed = names[:1] == [""]
    counted = names[indexed:]
    if not below or len(counted) < 2 or counted != list(map(str, range(len(counted)))):
        return None
    if indexed and header.identifies_rows(below):
        return Layout(title + 1, (1, 2), [""] * len(names), number)
    if indexed or len(below) < 2 or any(is_number(f) for row in below for f in row.fields[:2]):
        return None
    return Layout(title + 1, (0, 1), [""] * len(names), number)


def _has_row_names(table: Table, index: int) -> bool:
    """R and a printed DataFrame have row numbers without a name above them."""
    (number, names), *below = table.rows[index:]
    if {len(row.fields) for row in below} != {len(names) + 1}:
        return False
    above = next(line.content for line in table.lines if line.number == number)
    last = table.lines[-1].content
    if last.startswith('"'):
        return header.identifies_rows(below)
    indented = above[0].isspace() and not last[0].isspace()
    # A number at the end may as well be a weight without a name.
    words = not any(is_number(row.fields[-1]) for row in below)
    return (indented or words) and header.counts_rows(below)


def _under(table: Table, index: int, columns: tuple[int, int]) -> Layout:
    number, names = table.rows[index]
    if _has_row_names(table, index):
        return Layout(index + 1, (columns[0] + 1, columns[1] + 1), ["", *names], number)
    return Layout(index + 1, columns, names + [""] * (2 - len(names)), number)


def _in_comment(table: Table, wanted: set[str]) -> Layout | None:
    """A header written as the last comment, as by STRING ('#node1') and SNAP."""
    start = _title_rows(table)
    above = [line for line in table.comments if line.number < table.rows[start].number]
    if not above:
        return None
    number, content = above[-1]
    widths = [len(row.fields) for row in table.rows[start : start + 100]]
    for line in content.lstrip("#%/ \t"), content:
        names = table.fields_of(line)
        columns = header.end_columns(names)
        prose = table.separator == SPACES and content[1:2] == " " and columns != (0, 1)
        fits = len(names) == max(widths) or (len(names) > max(widths) > 2 and line != content)
        if wanted and fits and wanted <= set(map(header.plain, names)):
            return Layout(start, (0, 1), names, number)
        if columns and fits and max(columns) < max(widths) and not prose:
            return Layout(start, columns, names, number)
    return None


def _title_rows(table: Table) -> int:
    """How many rows at the top hold one cell of text that is no node."""
    rows = table.rows
    for index, row in enumerate(rows[: header.TITLE_ROWS + 1]):
        if len(row.fields) != 1 or is_number(row.fields[0]):
            titles = {title.fields[0] for title in rows[:index]}
            alone = titles and all(titles.isdisjoint(other.fields) for other in rows[index:])
            return index if alone and table.separator != SPACES else 0
    return 0


def _first_full_row(table: Table) -> int:
    top = table.rows[: header.TITLE_ROWS + 1]
    return next((i for i, row in enumerate(top) if len(row.fields) > 1), 0)


def _position(table: Table, layout: Layout, column: str | int) -> int:
    names: Sequence[str] = layout.names
    if isinstance(column, str):
        if column in names:
            return names.index(column)
        if header.plain(column) in (plain := [header.plain(name) for name in names]):
            return plain.index(header.plain(column))
    width = len(names) or max(len(row.fields) for row in table.rows[:100])
    if str(column) in map(str, range(1, width + 1)):
        return int(column) - 1
    known = ", ".join(map(excerpt, names[:12])) + ", ..." * (len(names) > 12)
    cure = f"choose from {known}" if names else f"give numbers, as in {option('columns', 1, 2)}"
    raise table.source.error(f"has {width} columns and none is {excerpt(str(column))}; {cure}")
