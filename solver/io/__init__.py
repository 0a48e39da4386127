"""Read graph files. Each format has one small module; `read_graph` chooses by content."""

from __future__ import annotations

from collections.abc import Sequence

from solver.graph import Graph
from solver.io import choice, opening
from solver.io.choice import FORMATS
from solver.io.options import Options, checked_encoding
from solver.io.source import Source, log

__all__ = ["FORMATS", "read_graph"]


def read_graph(
    path: opening.Readable,
    *,
    format: str | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Graph:
    """Read a graph from a path or an open binary file, plain or gzipped, in any of `FORMATS`.

    Direction, weights, loops and repeated edges are dropped, and `graph.report` says what was read
    and assumed. A file that cannot be read for certain raises `InputError`.

    Each option overrides what would be found from the file. `columns` are the two that hold the
    nodes, by name or by number from 1; `header` says whether the first row names the columns;
    `separator` is one character, "tab" or "space"; `sheet` is a workbook's sheet of edges.
    """
    options = Options.checked(columns, header, separator, sheet)
    chosen = None if format is None else choice.format_named(format)
    source = Source(*opening.load(path), checked_encoding(encoding))
    name, parsed = choice.read(source, chosen, options)
    notes = source.notes
    del source  # a large file's text need not be held while the graph is built
    graph = parsed.graph(name, notes)
    log.info("%s", graph.report)
    return graph
