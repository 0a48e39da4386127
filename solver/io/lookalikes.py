"""Refuse tables that would pass for an edge list and give the wrong graph."""

from __future__ import annotations

from collections.abc import Collection

from solver.io.source import Source
from solver.io.table import SPACES, Row, is_number
from solver.io.text import excerpt
from solver.io.unsupported import refusal

_QUOTE = 'put names that hold the separator in "quotes"'


def refuse_matrix(source: Source, rows: list[Row]) -> None:
    cells = [row.fields for row in rows]
    first, rest = cells[0], cells[1:]
    if _is_bare_matrix(cells) or _is_bare_matrix(rest) or _is_labelled_matrix(first, rest):
        raise refusal(source, "an adjacency matrix")
    sized = len(first) == 3 and first[0] == first[1] and first[2] == str(len(rest))
    if sized and first[0].isdecimal() and first[0] not in ("0", "1"):
        raise refusal(source, "Matrix Market without its banner")


def _is_bare_matrix(cells: list[list[str]]) -> bool:
    n = len(cells)
    if n < 3 or not all(len(row) == n and all(map(is_number, row)) for row in cells):
        return False
    values = [[float(cell.replace(",", ".")) for cell in row] for row in cells]
    binary = all(value in (0, 1) for row in values for value in row)
    # Three or four columns are usual for weighted edges, so there it takes more to be a matrix.
    return n > 4 or binary or not any(row[i] for i, row in enumerate(values))


def _is_labelled_matrix(names: list[str], rest: list[list[str]]) -> bool:
    n = len(rest)
    has_corner = len(names) == n + 1 and not is_number(names[0])
    if n < 2 or not (has_corner or (len(names) == n and any(len(row) > n for row in rest))):
        return False
    return names[-n:] == [row[0] for row in rest if row]


def refuse_weight_as_end(source: Source, first: Row) -> None:
    if "weight" in (field.casefold() for field in first.fields[:2]):
        problem = "has a weight column where an edge needs two nodes"
        raise source.error(f"{problem}; call their columns source and target", first.number)


def refuse_cut_off(source: Source, rows: list[Row]) -> None:
    """A last line without its line end, and shorter than all the others, has lost something."""
    *others, last = rows
    if (
        source.ends_mid_line
        and len(others) > 1
        and len(last.fields) == 2
        and source.lines[-1].content.rstrip('"').endswith(last.fields[-1])
        and all(len(row.fields) > 2 for row in others)
    ):
        problem = "is shorter than the others, so the file looks cut off"
        raise source.error(f"{problem}; copy it again or complete the line", last.number)


def refuse_hidden_edges(source: Source, labels: Collection[str]) -> None:
    """Where names start with a comment mark, as hashtags do, a comment may be an edge."""
    marks = tuple({label[0] for label in labels if label[0] in "#%"})
    for number, content in source.comments:
        if content.startswith(marks) and content[1:2].isalnum():
            problem = f"may be a comment or an edge, since some names start with {content[0]}"
            raise source.error(f'{problem}; delete it or put the name in "quotes"', number)


def refuse_overflow(source: Source, rows: list[Row], width: int) -> None:
    """Under a header, words beyond the last column mean that a name was split."""
    for number, fields in rows:
        if not all(map(is_number, fields[width:])):
            problem = f"has {len(fields)} fields under a header of {width}"
            raise source.error(f"{problem}; {_QUOTE}", number)


def refuse_further_nodes(
    source: Source, rows: list[Row], labels: Collection[str], separator: str
) -> None:
    """Without a header, nothing after the second column may look like a node."""
    if all(row.fields[0].endswith(":") or row.fields[1] == ":" for row in rows):
        raise refusal(source, "an adjacency list of names")
    ragged = len({len(row.fields) for row in rows}) > 1
    for number, fields in rows:
        for field in fields[2:]:
            if is_number(field):
                suspect = ragged and field in labels
            else:
                suspect = field in labels or (separator == SPACES and not field[:1].isdigit())
            if suspect:
                raise source.error(
                    f"has {excerpt(field)} after two nodes, as an adjacency list or SIF would; "
                    f"write one edge a line, {_QUOTE}, or name the columns in a header such as "
                    "'source target type'",
                    number,
                )
