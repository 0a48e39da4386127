"""Count a graph's nodes, edges, components and connected pairs."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from solver.cli import reading
from solver.cli.output import print_fields, print_json
from solver.graph import pairs_within, sizes_of


def add_arguments(parser: ArgumentParser) -> None:
    reading.add_arguments(parser)


def run(arguments: Namespace) -> int:
    graph, dataset = reading.open_graph(arguments)
    reading.announce(graph, dataset)
    sizes = sizes_of(graph.components())
    fields: dict[str, object] = {
        "nodes": graph.n_nodes,
        "edges": graph.n_edges,
        "components": len(sizes),
        "connected_pairs": pairs_within(sizes),
    }
    if dataset:
        for name in "k", "best_known", "description", "credit":
            fields[name] = getattr(dataset, name)
    (print_json if arguments.json else print_fields)(fields)
    return 0
