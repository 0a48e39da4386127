"""Write a saved run's critical nodes, history, graph or report."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path

import solver
from solver import export
from solver.cli.output import note, print_json
from solver.errors import InputError
from solver.files import check_writable, same_file

_EXPORTS: dict[str, tuple[Callable[..., None], str]] = {
    "--nodes-csv": (export.nodes_csv, "the critical nodes, as CSV"),
    "--history-csv": (export.history_csv, "the course of the search, as CSV"),
    "--graphml": (export.graphml, "the graph with the answer, for Gephi or Cytoscape"),
    "--report": (export.report, "an HTML report that opens offline"),
}
# The other files that a command may name, by their argument.
_OTHERS = {
    "graph": "the input graph",
    "run_file": "the run file",
    "start": "the file of --start",
    "output": "the file of --output",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("run_file", metavar="RUNFILE", help="what `vpms solve --output` saved")
    add_flags(parser)


def run(arguments: Namespace) -> int:
    if not (targets := _targets(arguments)):
        raise InputError(f"There is nothing to write; add one of {', '.join(_EXPORTS)}.")
    check(arguments)
    write(arguments, solver.load_run(arguments.run_file))
    if arguments.json:
        print_json({_key(flag): path for flag, path in targets.items()})
    return 0


def add_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("exports")
    for flag, (_, what) in _EXPORTS.items():
        group.add_argument(flag, metavar="FILE", help=f"write {what}")


def check(arguments: Namespace) -> None:
    """Refuse a file that cannot be written, or that the command uses for something else."""
    taken = {what: path for key, what in _OTHERS.items() if (path := getattr(arguments, key, None))}
    taken |= {f"the file {path} of --protect": path for path in getattr(arguments, "protect", ())}
    for flag, path in _targets(arguments).items():
        check_writable(path)
        for what, other in taken.items():
            if same_file(path, other):
                raise InputError(f"{flag} {path} would overwrite {what}; choose another name.")
        taken[f"the file of {flag}"] = path


def write(arguments: Namespace, result: solver.Result) -> None:
    """Write what was asked for. One that fails does not cost the others."""
    name = result.extras.get("name") or Path(getattr(arguments, "graph", "")).name
    failures = []
    for flag, path in _targets(arguments).items():
        writer, _ = _EXPORTS[flag]
        try:
            (partial(writer, name=name) if writer is export.report else writer)(result, path)
        except InputError as error:
            failures.append(str(error))
        else:
            note(f"Wrote {path}.")
    if failures:
        raise InputError("\n".join(failures))


def _targets(arguments: Namespace) -> dict[str, str]:
    given = {flag: getattr(arguments, _key(flag)) for flag in _EXPORTS}
    return {flag: path for flag, path in given.items() if path is not None}


def _key(flag: str) -> str:
    return flag.removeprefix("--").replace("-", "_")
