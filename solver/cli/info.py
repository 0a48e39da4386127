"""Count a graph's nodes, edges, components and connected pairs."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from solver.cli import reading
from solver.cli.output import print_fields, print_json


def add_arguments(parser: ArgumentParser) -> None:
    reading.add_arguments(parser)


def run(arguments: Namespace) -> int:
    graph, dataset = reading.open_graph(arguments)
    reading.announce(graph, dataset)
    fields: dict[str, object] = {
        "nodes": graph.n_nodes,
        "edges": graph.n_edges,
        "components": int(graph.components().max(initial=-1)) + 1,
        "connected_pairs": graph.connected_pairs(),
    }
    if dataset:
        for name in "k", "best_known", "description", "credit":
            fields[name] = getattr(dataset, name)
    (print_json if arguments.json else print_fields)(fields)
    return 0
