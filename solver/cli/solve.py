"""Search for the k nodes whose deletion leaves the fewest connected pairs."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from dataclasses import replace

import solver
from solver.cli import answer, export, reading, searching, targets
from solver.cli.output import print_fields, print_json
from solver.cli.saved import open_graph_or_run, read_claim
from solver.files import same_file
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
    start = None if arguments.start is None else read_claim(arguments.start)
    search = Search(searching.checked_request(arguments, graph, dataset, earlier, options, start))
    if not earlier:
        reading.announce(graph, dataset)
    searching.prepare(search.request, options)

    extras = {"name": searching.network_name(arguments, dataset, earlier)}
    saver = Autosave(search, arguments.output, extras) if arguments.output else None
    result = replace(searching.watch(search, saver), extras=extras)

    # The answer and each file are tried whatever became of the others.
    with ExitStack() as then:
        then.callback(targets.write, arguments, export.writers(result))
        if saver:
            then.callback(saver.write, result)
        if arguments.json:
            print_json(answer.json_fields(result))
        else:
            print_fields(answer.summary(result, dataset))
    return 0


def _check_files(arguments: Namespace) -> None:
    targets.check(arguments, export.FLAGS)
    # A run may go on in the file that it began from.
    replaced, output = ["output", "start"], arguments.output
    if output and solver.is_run_file(arguments.graph) and same_file(output, arguments.graph):
        if not (arguments.start and same_file(output, arguments.start)):
            raise solver.InputError(
                f"--output {output} would replace that run with a new search; "
                f"add --start {output} to go on from its best, or choose another name."
            )
        replaced.append("graph")
    targets.check(arguments, ["--output"], may_replace=replaced)
