"""Write a saved run's critical nodes, history, graph or report."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from typing import Any

import solver
from solver import export
from solver.cli import targets
from solver.cli.output import print_json
from solver.errors import InputError

FLAGS: dict[str, tuple[Callable[..., None], str]] = {
    "--nodes-csv": (export.nodes_csv, "the critical nodes, as CSV"),
    "--history-csv": (export.history_csv, "the course of the search, as CSV"),
    "--graphml": (export.graphml, "the graph with the answer, for Gephi or Cytoscape"),
    "--report": (export.report, "an HTML report that opens offline"),
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("run_file", metavar="RUNFILE", help="what `vpms solve --output` saved")
    add_flags(parser)


def run(arguments: Namespace) -> int:
    if not (paths := targets.given(arguments, FLAGS)):
        raise InputError(f"There is nothing to write; add one of {', '.join(FLAGS)}.")
    targets.check(arguments, FLAGS)
    targets.write(arguments, writers(solver.load_run(arguments.run_file)))
    if arguments.json:
        print_json({targets.key(flag): path for flag, path in paths.items()})
    return 0


def add_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("exports")
    for flag, (_, what) in FLAGS.items():
        group.add_argument(flag, metavar="FILE", help=f"write {what}")


def writers(result: solver.Result, **analyses: Any) -> targets.Writers:
    """`analyses` are the tables for the report."""
    plain = {flag: partial(writer, result) for flag, (writer, _) in FLAGS.items()}
    return plain | {"--report": partial(export.report, result, **analyses)}
