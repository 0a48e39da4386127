"""What the commands that search share: the flags, their checks, and the watched run."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

import solver
from solver.cli import nodes
from solver.cli.output import note
from solver.cli.progress import Progress
from solver.cli.saved import claim_of, match_labels
from solver.compiling import warm_up_for
from solver.datasets import Dataset
from solver.methods import METHODS
from solver.parameters import OF_THE_LOOP, checked_number
from solver.request import MAX_THREADS, Request
from solver.runfile.autosave import Autosave
from solver.search import Search


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def add_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("-k", type=int, help="how many nodes to delete (default: a dataset's own k)")
    add(
        "--max-component",
        type=int,
        metavar="L",
        help="in place of -k: the fewest deletions that leave no component above L nodes",
    )
    add(
        "--algorithm",
        choices=list(METHODS),
        metavar="NAME",
        help=f"%(choices)s; default: {solver.DEFAULT_ALGORITHM}",
    )
    nodes.add_flag(parser, "--protect")
    add("--seed", type=int, metavar="N", help="default: drawn at random and reported")
    add("--threads", type=int, metavar="N", help="for a parallel algorithm (default: all cores)")


def add_limits(parser: ArgumentParser, about: str, *, target: bool) -> None:
    add = parser.add_argument_group("limits", about).add_argument
    add("--time-limit", type=float, metavar="S", help="seconds of search, or inf")
    add("--max-generations", type=int, metavar="N", help="generations")
    if target:
        add("--target", type=float, metavar="F", help="an objective that is good enough")


def add_parameters(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("search parameters").add_argument
    for parameter in solver.PARAMETERS.values():
        kind = type(parameter.default)
        add(
            flag(parameter.name),
            type=kind,
            choices=parameter.choices or None,
            metavar={int: "N", float: "X"}.get(kind),
            help=f"{parameter.help} Default: {_defaults(parameter)}.".replace("%", "%%"),
        )


def _defaults(parameter: solver.Parameter) -> str:
    own = {
        name: algorithm.defaults[parameter.name]
        for name, algorithm in solver.ALGORITHMS.items()
        if parameter.name in algorithm.defaults
    }
    if len(set(own.values())) == 1:
        return str(next(iter(own.values())))
    return ", ".join(f"{value} for {name}" for name, value in own.items())


def checked_options(arguments: Namespace) -> dict[str, Any]:
    limits = ("time_limit", "max_generations", "target", "seed", "threads")
    given = ((name, getattr(arguments, name, None)) for name in (*limits, *solver.PARAMETERS))
    options = {name: value for name, value in given if value is not None}
    for name, value in options.items():
        if parameter := solver.PARAMETERS.get(name):
            low, high = parameter.low, parameter.high
        else:
            low, high = (1, MAX_THREADS) if name == "threads" else (0, None)
        if not isinstance(value, str):
            checked_number(flag(name), value, low, high, whole=isinstance(value, int))
    return options


def checked_request(
    arguments: Namespace,
    graph: solver.Graph,
    dataset: Dataset | None,
    earlier: solver.Result | None,
    options: dict[str, Any],
    start: dict[str, Any] | None = None,
) -> Request:
    """`earlier` is the run that held the graph, and `start` the claim of the answer to begin from.

    Each lends its goal where the flags have none, and keeps its protected nodes.
    """
    claims = [claim for claim in (earlier and claim_of(earlier), start) if claim]
    k, cap = _goal(arguments, dataset, claims)
    protected = nodes.named(graph, arguments.protect)
    for claim in claims:
        protected += match_labels(graph, claim.get("protected") or ())
    if start:
        options = options | {"start": match_labels(graph, start["removed"])}
    algorithm = arguments.algorithm or solver.DEFAULT_ALGORITHM
    return Request.checked(graph, k, algorithm, protected=protected, max_component=cap, **options)


def _goal(
    arguments: Namespace, dataset: Dataset | None, claims: list[dict[str, Any]]
) -> tuple[int | None, int | None]:
    """The budget or the cap on components, of which one is None."""
    k, cap = arguments.k, arguments.max_component
    if k is not None and cap is not None:
        raise solver.InputError(
            "Give -k or --max-component, not both: one is found from the other."
        )
    if cap is not None:
        return None, checked_number("--max-component", cap, 1)
    if k is not None:
        return k, None
    for claim in claims:
        if claim.get("max_component") is not None:
            return None, claim["max_component"]
        if claim.get("k") is not None:
            return claim["k"], None
    if dataset:
        return dataset.k, None
    raise solver.InputError("A file has no budget; say how many nodes to delete, as in -k 10.")


def network_name(
    arguments: Namespace, dataset: Dataset | None, earlier: solver.Result | None
) -> Any:
    name = dataset.name if dataset else Path(arguments.graph).name
    return earlier.extras.get("name", name) if earlier else name


def prepare(request: Request, options: dict[str, Any]) -> None:
    """Say which flags have no effect, and compile."""
    capped = request.task.max_component is not None
    for name in sorted(options.keys() & solver.PARAMETERS.keys()):
        if name not in request.settings:
            note(f"{flag(name)} has no effect on {request.algorithm.name}.")
        elif capped and name not in OF_THE_LOOP:
            note(f"{flag(name)} has no effect under a cap on components.")
    warm_up_for(request.algorithm, capped, lambda: note("Compiling, first run only..."))


def watch(search: Search, saver: Autosave | None = None) -> solver.Result:
    task, algorithm = search.request.task, search.request.algorithm.name
    count = f"{task.k:,}" if task.max_component is None else "the fewest"
    note(f"Deleting {count} of {task.graph.n_nodes:,} nodes with {algorithm}; Ctrl-C stops.")
    progress = Progress()

    def follow(event: solver.Event) -> None:
        if saver:
            saver(event)
        progress(event)

    try:
        return search.run(follow, on_checkpoint=saver.catch_up if saver else None)
    finally:
        progress.clear()
