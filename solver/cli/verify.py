"""Recount a saved result without the search's code."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections import Counter

from solver.cli import reading
from solver.cli.output import note, print_json, say
from solver.cli.saved import claim_of, match_labels, open_graph_or_run, read_claim
from solver.errors import InputError
from solver.graph import pairs_within, sizes_of
from solver.io.text import excerpt
from solver.runfile.reading import is_run_file


def add_arguments(parser: ArgumentParser) -> None:
    reading.add_arguments(parser)
    parser.add_argument(
        "result",
        metavar="RESULT.json",
        nargs="?",
        help="a run file, or what `vpms solve --json` printed; not needed if GRAPH is a run file",
    )


def run(arguments: Namespace) -> int:
    if arguments.result is None and not is_run_file(arguments.graph):
        raise InputError(f"{arguments.graph} is not a run file; give GRAPH and RESULT.json.")
    claim = {} if arguments.result is None else read_claim(arguments.result)
    graph, _, saved = open_graph_or_run(arguments)
    if saved and not claim:
        claim = claim_of(saved)
    uses = Counter(match_labels(graph, claim["removed"]))
    sizes = sizes_of(graph.components(uses))
    objective, largest = pairs_within(sizes), int(sizes.max(initial=0))

    problems = []
    if (claimed := claim.get("objective")) not in (None, objective):
        problems.append(f"The file claims {claimed:,} connected pairs, but {objective:,} remain.")
    if repeated := [label for label, count in uses.items() if count > 1]:
        problems.append(f"Node {excerpt(str(repeated[0]))} is listed more than once.")
    if (k := claim.get("k")) is not None and len(uses) > k:
        problems.append(f"{len(uses):,} nodes are deleted, which is over the budget of {k:,}.")
    if broken := [n for n in match_labels(graph, claim.get("protected") or []) if n in uses]:
        problems.append(f"Node {excerpt(str(broken[0]))} is protected, but deleted.")
    if (cap := claim.get("max_component")) is not None and largest > cap:
        problems.append(f"A component of {largest:,} nodes remains, over the cap of {cap:,}.")

    for problem in problems:
        note(problem)
    if arguments.json:
        print_json({"objective": objective, "claimed": claimed, "valid": not problems})
    else:
        verdict = "Not valid" if problems else "Recounted" if claimed is None else "Valid"
        say(f"{verdict}: without its {len(uses):,} nodes, {objective:,} pairs stay connected.")
    return 1 if problems else 0
