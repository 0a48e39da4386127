"""`solve`: checks a request, runs the search and recounts the answer."""

import os
import secrets
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from solver.cnp.algorithms import DEFAULT_ALGORITHM, find_algorithm, resolve_settings
from solver.cnp.improvements import Improvements
from solver.cnp.solution import new_solution
from solver.cnp.warm_up import warm_up
from solver.errors import InputError
from solver.graph import Graph
from solver.memetic.run import Run
from solver.memetic.search import search
from solver.memetic.stop import Control, Limits
from solver.parameters import checked_number
from solver.result import Result

DEFAULT_SECONDS = 10.0
DEFAULT_IDLE_REBUILDS = 2
MAX_THREADS = 256


def solve(
    graph: Graph,
    k: int,
    algorithm: str = DEFAULT_ALGORITHM,
    *,
    time_limit: float | None = None,
    max_generations: int | None = None,
    target: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    callback: Callable[[Any], object] | None = None,
    control: Control | None = None,
    **parameters: Any,
) -> Result:
    """Find `k` nodes whose deletion leaves the fewest connected pairs.

    The run ends at the first of `time_limit` (seconds), `max_generations` and `target` (an
    objective); with none of them, after ten seconds or two rebuilds without a new best. It also
    ends on Ctrl-C, on `control.stop()`, or when `callback`, which is given each event on the
    calling thread, returns True. However it ends, the result is the best solution so far.

    `threads` defaults to all cores, for the algorithms that can use them. `parameters` are
    those of `PARAMETERS`. A mistake in any argument raises `InputError`.
    """
    if not isinstance(graph, Graph):
        raise InputError(
            f"solve needs a Graph, not a {type(graph).__name__}; make one with read_graph, "
            "datasets.load, Graph.from_edges or Graph.from_networkx."
        )
    if callback is not None and not callable(callback):
        raise InputError(f"callback must be a function that takes an event, not {callback!r}.")
    if control is not None and not isinstance(control, Control):
        raise InputError(f"control must be a solver.Control, not {control!r}.")
    k = checked_number("The budget k", k, 0, graph.n_nodes)
    preset = find_algorithm(algorithm)
    settings = resolve_settings(preset, parameters)
    limits = _limits(time_limit, max_generations, target)
    seed = secrets.randbelow(2**31) if seed is None else checked_number("seed", seed, 0)
    threads = _cores() if threads is None else checked_number("threads", threads, 1, MAX_THREADS)
    threads = threads if preset.parallel else 1

    warm_up(algorithm)
    from solver.cnp.enumeration import has_at_most, try_all  # imports numba

    improvements = Improvements(graph)
    run = Run(limits, callback, control, improvements._add)
    with _ctrl_c_ends(run):
        if has_at_most(settings["ps_max"], graph.n_nodes, k):
            try_all(graph, k, run)
        else:
            problem, sizing = preset._problem(graph, k, settings), preset._sizing(settings)
            rng = np.random.default_rng(seed)
            search(problem, sizing, run, rng, settings["quality_weight"], threads)
        if run.best is None:
            _offer_highest_degrees(graph, k, run)
        seconds, removed = run.seconds, run.best.removed
        recount = graph.connected_pairs(removed)
    if recount != run.best.objective or len(set(removed)) != k:
        raise RuntimeError(
            f"Solver bug: it reports {run.best.objective} pairs for {k} nodes, but a recount "
            f"finds {recount} for {len(set(removed))}. Please report this, with seed {seed}."
        )
    return Result(
        objective=recount,
        removed=removed,
        k=k,
        algorithm=algorithm,
        seed=seed,
        threads=threads,
        parameters=settings,
        generations=run.generation,
        seconds=seconds,
        seconds_to_best=run.seconds_to_best,
        stop_reason=str(run.stop_reason),
        history=run.history.records(),
        graph=graph,
        improvements=improvements,
    )


def _limits(seconds: float | None, generations: int | None, target: float | None) -> Limits:
    given: dict[str, float] = {}
    if seconds is not None:
        given["seconds"] = checked_number("time_limit", seconds, 0, whole=False)
    if generations is not None:
        given["generations"] = checked_number("max_generations", generations, 0)
    if target is not None:
        given["target"] = checked_number("target", target, 0, whole=False)
    default = {"seconds": DEFAULT_SECONDS, "idle_rebuilds": DEFAULT_IDLE_REBUILDS}
    return Limits(**(given or default), floor=0)


def _cores() -> int:
    available = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(available or 1, MAX_THREADS)


def _offer_highest_degrees(graph: Graph, k: int, run: Run) -> None:
    """The answer of a run that was stopped before it had one."""
    nodes = np.argsort(-np.diff(graph.indptr), kind="stable")[:k]
    objective = graph.connected_pairs(graph.labels[node] for node in nodes.tolist())
    run.offer(new_solution(graph, nodes, objective))


@contextmanager
def _ctrl_c_ends(run: Run) -> Iterator[None]:
    """Let the first Ctrl-C end the run at a checkpoint, where no solution is half handed over."""
    on_main_thread = threading.current_thread() is threading.main_thread()
    if not on_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return

    def end(*_: object) -> None:
        run.end("interrupt")
        signal.signal(signal.SIGINT, signal.default_int_handler)

    signal.signal(signal.SIGINT, end)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
