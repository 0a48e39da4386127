"""The arguments that name a graph and say how to read it, shared by the commands."""

from __future__ import annotations

from argparse import ArgumentParser, BooleanOptionalAction, Namespace

from solver import datasets
from solver.cli.output import GRAPH_HELP, note
from solver.graph import Graph
from solver.io import FORMATS
from solver.io.source import log

_OPTIONS = ("format", "columns", "header", "separator", "encoding", "sheet")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help=GRAPH_HELP)
    add = parser.add_argument_group("reading a file", "Each is found from the file if left out.")
    add.add_argument("--format", metavar="NAME", help=", ".join(FORMATS))
    add.add_argument(
        "--columns",
        nargs=2,
        metavar=("FROM", "TO"),
        help="the two columns of nodes, by name or by number from 1",
    )
    add.add_argument(
        "--header", action=BooleanOptionalAction, help="whether the first row names the columns"
    )
    add.add_argument("--separator", metavar="MARK", help="one character, 'tab' or 'space'")
    add.add_argument("--encoding", metavar="NAME", help="such as cp1250 or shift_jis")
    add.add_argument("--sheet", metavar="NAME", help="a workbook's sheet of edges")


def open_graph(arguments: Namespace) -> tuple[Graph, datasets.Dataset | None]:
    """The graph that the arguments name. Follow with `announce`, once all else is checked."""
    options = {name: getattr(arguments, name) for name in _OPTIONS}
    was, log.disabled = log.disabled, True  # the report holds all that is logged
    try:
        graph, dataset = datasets.open_graph(arguments.graph, **options)
    finally:
        log.disabled = was
    return graph, dataset


def announce(graph: Graph, dataset: datasets.Dataset | None) -> None:
    if graph.report and not dataset:
        note(str(graph.report))
