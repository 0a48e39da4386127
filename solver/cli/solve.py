"""Search for the k nodes whose deletion leaves the fewest connected pairs."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

import solver
from solver.cli import export, protection, reading
from solver.cli.output import note, print_fields, print_json
from solver.cli.progress import Progress
from solver.cli.saved import match_labels, open_graph_or_run, read_claim
from solver.compiling import warm_up_for
from solver.datasets import Dataset
from solver.files import check_writable, same_file
from solver.methods import METHODS
from solver.parameters import checked_number
from solver.request import DEFAULT_SECONDS, MAX_THREADS, Request
from solver.runfile.autosave import Autosave
from solver.search import Search
from solver.summary import STOP_REASONS


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def add_arguments(parser: ArgumentParser) -> None:
    reading.add_arguments(parser)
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
        default=solver.DEFAULT_ALGORITHM,
        metavar="NAME",
        help="%(choices)s; default: %(default)s",
    )
    protection.add_flag(parser)
    add("--seed", type=int, metavar="N", help="default: drawn at random and reported")
    add("--threads", type=int, metavar="N", help="for a parallel algorithm (default: all cores)")
    add("--start", metavar="FILE", help="begin from the nodes of a run file or a --json result")
    add("--output", metavar="FILE", help="keep the run in this file, up to date while it searches")
    export.add_flags(parser)

    add = parser.add_argument_group(
        "limits",
        f"The first one reached ends the run; with none, it takes {DEFAULT_SECONDS:g} s, or "
        "less if the search stagnates. "
        "Ctrl-C also ends it, and prints the best so far.",
    ).add_argument
    add("--time-limit", type=float, metavar="S", help="seconds of search, or inf")
    add("--max-generations", type=int, metavar="N", help="generations")
    add("--target", type=float, metavar="F", help="an objective that is good enough")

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


def run(arguments: Namespace) -> int:
    # Mistakes are reported first, so that nobody waits for the compiler to hear of a typo.
    options = _checked_options(arguments)
    _check_files(arguments)
    graph, dataset, earlier = open_graph_or_run(arguments)
    k, cap = _goal(arguments, dataset, earlier)
    options["protected"] = protection.protected(arguments, graph) or (earlier and earlier.protected)
    if arguments.start is not None:
        options["start"] = match_labels(graph, read_claim(arguments.start)["removed"])
    request = Request.checked(graph, k, arguments.algorithm, max_component=cap, **options)
    search = Search(request)
    reading.announce(graph, dataset)
    for name in options.keys() & solver.PARAMETERS.keys():
        if name not in request.settings:
            note(f"{flag(name)} has no effect on {arguments.algorithm}.")

    warm_up_for(request.algorithm, cap is not None, lambda: note("Compiling, first run only..."))
    count = "the fewest" if k is None else f"{k:,}"
    note(f"Deleting {count} of {graph.n_nodes:,} nodes with {arguments.algorithm}; Ctrl-C stops.")
    name = dataset.name if dataset else Path(arguments.graph).name
    extras = {"name": earlier.extras.get("name", name) if earlier else name}
    saver = Autosave(search, arguments.output, extras) if arguments.output else None
    result = replace(_watched(search, saver), extras=extras)

    if arguments.json:
        keys = (field.name for field in fields(result) if field.name != "history")
        largest = int(request.task.sizes(graph.index_of(result.removed)).max(initial=0))
        print_json(
            {key: getattr(result, key) for key in (*keys, "gap")} | {"largest_component": largest}
        )
    else:
        print_fields(_summary(result, graph, dataset))
    # The answer is out, so a file that cannot be written loses nothing.
    try:
        if saver:
            saver.write(result)
    finally:
        export.write(arguments, result)
    return 0


def _goal(
    arguments: Namespace, dataset: Dataset | None, earlier: solver.Result | None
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
    if earlier and earlier.max_component:
        return None, earlier.max_component
    if known := dataset or earlier:
        return known.k, None
    raise solver.InputError("A file has no budget; say how many nodes to delete, as in -k 10.")


def _check_files(arguments: Namespace) -> None:
    export.check(arguments)
    if (output := arguments.output) is not None:
        check_writable(output)
        if same_file(output, arguments.graph) and not solver.is_run_file(output):
            raise solver.InputError(
                f"--output {output} would overwrite the input graph; choose another name."
            )


def _watched(search: Search, saver: Autosave | None) -> solver.Result:
    progress = Progress()

    def follow(event: solver.Event) -> None:
        if saver:
            saver(event)
        progress(event)

    try:
        return search.run(follow)
    finally:
        progress.clear()


def _checked_options(arguments: Namespace) -> dict[str, Any]:
    limits = ("time_limit", "max_generations", "target", "seed", "threads")
    given = ((name, getattr(arguments, name)) for name in (*limits, *solver.PARAMETERS))
    options = {name: value for name, value in given if value is not None}
    for name, value in options.items():
        if parameter := solver.PARAMETERS.get(name):
            low, high = parameter.low, parameter.high
        else:
            low, high = (1, MAX_THREADS) if name == "threads" else (0, None)
        if not isinstance(value, str):
            checked_number(flag(name), value, low, high, whole=isinstance(value, int))
    return options


def _summary(
    result: solver.Result, graph: solver.Graph, dataset: Dataset | None
) -> dict[str, object]:
    best_known = None
    plain = not result.protected and result.max_component is None
    if plain and dataset and dataset.best_known is not None and dataset.k == result.k:
        standing = "proven optimal" if dataset.proven_optimal else "published up to 2023"
        best_known = f"{dataset.best_known:,} ({standing})"
    return {
        "objective": f"{result.objective:,} connected pairs, from {graph.connected_pairs():,}",
        "best_known": best_known,
        "deletions": result.max_component
        and f"{result.k:,}, which leave no component above {result.max_component:,}",
        "lower_bound": None
        if result.gap is None
        else f"{result.lower_bound:,} (gap {result.gap:.1%})",
        "protected": len(result.protected) or None,
        "removed": ", ".join(map(str, result.removed)) or "nothing",
        "algorithm": result.algorithm,
        "seed": str(result.seed),
        "generations": result.generations,
        "seconds": f"{result.seconds:.2f} (best found at {result.seconds_to_best:.2f})",
        "stopped_by": STOP_REASONS.get(result.stop_reason, result.stop_reason),
    }
