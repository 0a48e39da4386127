"""Recount a saved result without the search's code."""

from __future__ import annotations

import json
import unicodedata
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Hashable
from pathlib import Path
from typing import Any

from solver.cli.output import GRAPH_HELP, note, print_json
from solver.datasets import open_graph
from solver.errors import InputError
from solver.graph import Graph
from solver.io.text import decode, excerpt, read_bytes

_CURE = "save a result with `vpms solve GRAPH --json > result.json`"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help=GRAPH_HELP)
    parser.add_argument(
        "result", metavar="RESULT.json", type=Path, help="what `vpms solve --json` printed"
    )


def run(arguments: Namespace) -> int:
    claim = _read_claim(arguments.result)
    graph, _ = open_graph(arguments.graph)
    uses = Counter(_match_labels(graph, claim["removed"]))
    objective = graph.connected_pairs(uses)

    problems = []
    if (claimed := claim.get("objective")) not in (None, objective):
        problems.append(f"The file claims {claimed:,} connected pairs, but {objective:,} remain.")
    if repeated := [label for label, count in uses.items() if count > 1]:
        problems.append(f"Node {excerpt(str(repeated[0]))} is listed more than once.")
    if (k := claim.get("k")) is not None and len(uses) > k:
        problems.append(f"{len(uses):,} nodes are deleted, which is over the budget of {k:,}.")

    for problem in problems:
        note(problem)
    if arguments.json:
        print_json({"objective": objective, "claimed": claimed, "valid": not problems})
    else:
        verdict = "Not valid" if problems else "Recounted" if claimed is None else "Valid"
        print(f"{verdict}: without its {len(uses):,} nodes, {objective:,} pairs stay connected.")
    return 1 if problems else 0


def _read_claim(path: Path) -> dict[str, Any]:
    text = decode(path.name, read_bytes(path))
    try:
        claim = json.loads(text)
    except (ValueError, RecursionError) as error:
        where = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        problem = f"is not valid JSON{where}" if text.strip() else "is empty"
        raise InputError(f"{path.name} {problem}; {_CURE}.") from None
    if not isinstance(claim, dict) or not isinstance(claim.get("removed"), list):
        raise InputError(f'{path.name} has no list of nodes under "removed"; {_CURE}.')
    for key in "objective", "k":
        if type(claim.get(key)) not in (int, float, type(None)):
            raise InputError(f'"{key}" in {path.name} is not a number; {_CURE}.')
    return claim


def _match_labels(graph: Graph, written: list[object]) -> list[Hashable]:
    """Match by text, so that 7 and "7" are the same node."""
    labels = {str(label): label for label in graph.labels}
    try:
        return [labels[unicodedata.normalize("NFC", str(label))] for label in written]
    except KeyError as missing:
        raise InputError(
            f"The graph has no node {excerpt(missing.args[0])}; give the graph that was solved."
        ) from None
