"""The flags that name nodes: labels between commas, or a file of them."""

from __future__ import annotations

import os
from argparse import _ActionsContainer
from collections.abc import Hashable, Iterable

from solver.errors import InputError
from solver.files import expanded
from solver.graph import Graph
from solver.io.node_list import find_nodes, read_nodes

FLAGS = {
    "--protect": "nodes that must not be deleted",
    "--delete": "nodes to delete as well",
    "--restore": "deleted nodes to put back",
}


def add_flag(parser: _ActionsContainer, flag: str) -> None:
    parser.add_argument(
        flag,
        metavar="A,B|FILE",
        action="append",
        default=[],
        help=f"{FLAGS[flag]}: labels between commas, or a file with one a line",
    )


def is_file(value: str) -> bool:
    return os.path.isfile(expanded(value))  # noqa: PTH113 - unlike is_file, it never raises


def named(graph: Graph, values: Iterable[str]) -> list[Hashable]:
    nodes: list[Hashable] = []
    for value in values:
        if is_file(value):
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
    return list(dict.fromkeys(nodes))
