"""Choose a file's format: as the user says, else by content, else by the end of its name."""

from __future__ import annotations

import re
from functools import partial

from solver.errors import InputError
from solver.io import adjacency, edge_list, formats, limits, matrix, sheets, unsupported, workbook
from solver.io.formats import matrix_market, metis, sif
from solver.io.options import Options
from solver.io.parsed import Parsed
from solver.io.source import Source
from solver.io.table import Table

_READERS = {module.NAME: module for module in (adjacency, *formats.MODULES)}
_MODULES = (edge_list, matrix, *_READERS.values())
# These may be tables as well, and are if the user speaks of columns.
_UNMARKED = (adjacency, metis, sif)
# How GML and DIMACS begin, which in a cut-off file would pass for an edge.
_PREAMBLE = re.compile(r"\s*((creator|version|graph)\b|c\s+\S\S|\*)", re.I)

FORMATS: dict[str, str] = {module.NAME: module.DESCRIPTION for module in _MODULES}


def format_named(given: str) -> str:
    """The format with this name or extension."""
    key = re.sub(r"[\W_]", "", str(given).lower())
    for module in _MODULES:
        if key == module.NAME.replace("-", "") or f".{key}" in module.SUFFIXES:
            return module.NAME
    raise InputError(f"There is no format {given!r}; choose from {', '.join(FORMATS)}.")


def read(source: Source, chosen: str | None, options: Options) -> tuple[str, Parsed]:
    """The name of the file's format, and its content."""
    if workbook.matches(source):
        if chosen in _READERS:
            raise source.error(f"is a workbook or zip archive, not {chosen}; leave the format out")
        return sheets.read(source, options, partial(_read_table, chosen=chosen, options=options))
    unsupported.refuse_container(source.name, source.data)
    limits.check_lines(source)
    if not source.head:
        raise source.error("holds no edges; write one edge a line, such as 'a b'")

    chosen = chosen or _by_content(source, options)
    if chosen and chosen in _READERS:
        if options != Options():
            source.warn(f"Options for tables have no effect on {chosen}.")
        return chosen, _READERS[chosen].read(source)
    named = next((name for name, m in _READERS.items() if source.suffix in m.SUFFIXES), None)
    if chosen or options != Options():
        named = None
    try:
        if not chosen:
            unsupported.refuse_text(source)
        if not (named and _PREAMBLE.match(source.head[0].content) and len(source.head) < 30):
            return _read_table(Table.split(source, options.separator), chosen, options)
    except InputError:
        # Many a .mtx file is a plain edge list.
        if named in (None, matrix_market.NAME):
            raise
    assert named
    return named, _READERS[named].read(source)


def _by_content(source: Source, options: Options) -> str | None:
    for name, module in _READERS.items():
        if not (module in _UNMARKED and options != Options()) and module.matches(source):
            return name
    return None


def _read_table(table: Table, chosen: str | None, options: Options) -> tuple[str, Parsed]:
    may_be_matrix = chosen == matrix.NAME or not (chosen or options.columns)
    if may_be_matrix and (parsed := matrix.read(table, chosen=bool(chosen))):
        return matrix.NAME, parsed
    return edge_list.NAME, edge_list.read(table, options, chosen=bool(chosen))
