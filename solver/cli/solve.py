"""Search for the k nodes whose deletion leaves the fewest connected pairs."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import replace

import solver
from solver.cli import answer, export, reading, searching, targets
from solver.cli.output import print_fields, print_json
from solver.cli.saved import match_labels, open_graph_or_run, read_claim
from solver.request import DEFAULT_SECONDS
from solver.runfile.autosave import Autosave
from solver.search import Search


def add_arguments(parser: ArgumentParser) -> None:
    reading.add_arguments(parser)
    searching.add_flags(parser)
    add = parser.add_argument
    add("--start", metavar="FILE", help="begin from the nodes of a run file or a --json result")
    add("--output", metavar="FILE", help="keep the run in this file, up to date while it searches")
    export.add_flags(parser)
    about = (
        f"The first one reached ends the run; with none, it takes {DEFAULT_SECONDS:g} s, or "
        "less if the search stagnates. Ctrl-C also ends it, and prints the best so far."
    )
    searching.add_limits(parser, about, target=True)
    searching.add_parameters(parser)


def run(arguments: Namespace) -> int:
    # Mistakes are reported first, so that nobody waits for the compiler to hear of a typo.
    options = searching.checked_options(arguments)
    _check_files(arguments)
    graph, dataset, earlier = open_graph_or_run(arguments)
    if arguments.start is not None:
        options["start"] = match_labels(graph, read_claim(arguments.start)["removed"])
    search = Search(searching.checked_request(arguments, graph, dataset, earlier, options))
    reading.announce(graph, dataset)
    searching.prepare(search.request, options)

    extras = {"name": searching.network_name(arguments, dataset, earlier)}
    saver = Autosave(search, arguments.output, extras) if arguments.output else None
    result = replace(searching.watch(search, saver), extras=extras)

    if arguments.json:
        print_json(answer.json_fields(result))
    else:
        print_fields(answer.summary(result, dataset))
    # The answer is out, so a file that cannot be written loses nothing.
    try:
        if saver:
            saver.write(result)
    finally:
        targets.write(arguments, export.writers(result))
    return 0


def _check_files(arguments: Namespace) -> None:
    targets.check(arguments, export.FLAGS)
    # A run may go on in the file that it began from.
    resumed = ["start", "graph"] if solver.is_run_file(arguments.graph) else ["start"]
    targets.check(arguments, ["--output"], may_replace=["output", *resumed])
