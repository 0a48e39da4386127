"""Warn of readings that are the likeliest, but that the user may not have meant."""

from __future__ import annotations

import unicodedata
from itertools import filterfalse, islice

import numpy as np

from solver.io import header
from solver.io.ends import Ends
from solver.io.layout import Layout
from solver.io.source import Source
from solver.io.table import SPACES, Row, Table, is_number, without_tail
from solver.io.text import excerpt, option


def warn_of_unknown_header(table: Table, first: Row, found: Ends) -> None:
    if len(found.codes) < 3 or any(is_number(found.labels[code]) for code in found.codes[0]):
        return
    # In a list separated by spaces, a lone first edge is likelier than an unknown header.
    alone = all(code not in found.codes[1:] for code in found.codes[0])
    if alone and (table.separator != SPACES or len(found.labels) < len(found.codes)):
        table.source.warn(
            f"Line {first.number} of {table.source.name} was read as an edge; "
            f"if it is a header, give {option('header', True)}."
        )


def warn_of_skipped_rows(table: Table, layout: Layout) -> None:
    source = table.source
    for number, fields in table.rows[: layout.start][:1]:
        if number != layout.line:
            title = excerpt(" ".join(fields))
            source.warn(f"{source.name} starts with {title}, which was skipped as a title.")
    width = len(table.rows[-1].fields)
    for number, content in table.comments:
        if number > table.rows[0].number and table.looks_like_row(content, width):
            source.warn(
                f"Line {number} of {source.name} was skipped as a comment; "
                'if it is an edge, put its first name in "quotes".'
            )
            return


def warn_of_weights_as_nodes(source: Source, rows: list[Row], columns: tuple[int, int]) -> None:
    firsts, seconds = ([row.fields[column] for row in rows] for column in columns)
    if all(map(is_number, seconds)) and "." in "".join(seconds) and not any(map(is_number, firsts)):
        source.warn(
            f"Column {columns[1] + 1} of {source.name} was read as nodes; "
            f"if it holds weights, give the two of nodes, as in {option('columns', 1, 3)}."
        )


def warn_of_likelier_columns(source: Source, rows: list[Row], layout: Layout) -> None:
    """The columns that were read have no node in common, and two others have many."""
    names = layout.names[:12]
    if len(names) < 3 or header.end_columns(names) or header.shared(rows, *layout.columns):
        return
    for i in range(1, len(names) - 1):
        if not any(map(header.WEIGHT.search, names[i : i + 2])):
            cells = {cell for row in rows for cell in row.fields[i : i + 2]}
            if 3 * len(header.shared(rows, i, i + 1)) >= len(cells) > 3:
                source.warn(
                    f"Columns {layout.columns[0] + 1} and {layout.columns[1] + 1} of {source.name} "
                    f"were read as the nodes, but have none in common; if {excerpt(names[i])} and "
                    f"{excerpt(names[i + 1])} hold them, give {option('columns', i + 1, i + 2)}."
                )
                return


def warn_of_cut_names(table: Table, rows: list[Row], columns: tuple[int, int]) -> None:
    """Where names may hold spaces, what looks like a remark may be the rest of one."""
    if table.separator == SPACES:
        return
    cut = {
        line.number
        for line in table.lines
        if "#" in line.content and without_tail(line, table.separator) != line
    }
    for number, fields in rows if cut else ():
        if number in cut and len(fields) == max(columns) + 1 and not is_number(fields[-1]):
            table.source.warn(
                f"Line {number} of {table.source.name} ends in a remark, which was skipped; "
                'if it is part of a name, put the name in "quotes".'
            )
            return


def warn_of_odd_labels(source: Source, labels: list[str]) -> None:
    words = list(islice(filterfalse(str.isdecimal, labels), 3))
    if 0 < len(words) < 3 and len(labels) >= 10:
        source.warn(f"{source.name} has numbers for nodes, but {excerpt(words[0])} is a node too.")
    elif twins := _twins(labels):
        both = " and ".join(map(excerpt, twins))
        source.warn(f"{source.name} has both {both}; they were read as two nodes.")


def _twins(labels: list[str]) -> tuple[str, str] | None:
    """Two labels that differ only in case, width or a full stop, or as 7 and 7.0 do."""
    hashes = np.fromiter(map(hash, map(_folded, labels)), np.int64, len(labels))
    ordered = np.sort(hashes)
    seen: dict[str, str] = {}
    for i in np.flatnonzero(np.isin(hashes, ordered[1:][ordered[1:] == ordered[:-1]])):
        if (twin := seen.setdefault(_folded(labels[i]), labels[i])) != labels[i]:
            return twin, labels[i]
    return None


def _folded(label: str) -> str:
    return unicodedata.normalize("NFKC", label).casefold().removesuffix(".0").rstrip(".")
