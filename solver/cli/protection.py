"""The --protect flag: labels between commas, or a file of them."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Hashable

from solver.errors import InputError
from solver.graph import Graph
from solver.io.node_list import find_nodes, read_nodes


def add_flag(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--protect",
        metavar="A,B|FILE",
        action="append",
        default=[],
        help="nodes that must not be deleted: labels between commas, or a file with one a line",
    )


def protected(arguments: Namespace, graph: Graph) -> list[Hashable]:
    nodes: list[Hashable] = []
    for value in arguments.protect:
        if os.path.isfile(os.path.expanduser(value)):  # noqa: PTH111, PTH113 - these never raise
            nodes += read_nodes(graph, value)
        else:
            try:
                nodes += find_nodes(graph, value)
            except InputError as error:
                if "." not in value and os.sep not in value:
                    raise
                raise InputError(
                    f"There is no file {value}, and {str(error)[0].lower()}{str(error)[1:]}"
                ) from None
    return nodes
