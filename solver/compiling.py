"""Compiles or loads an algorithm's kernels ahead of a run, so that its clock covers only search."""

import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from solver.cnp.algorithms import ALGORITHMS, DEFAULT_ALGORITHM, Algorithm, operators
from solver.cnp.task import Task
from solver.graph import Graph
from solver.memetic.run import Run
from solver.memetic.stop import Limits, Stopped
from solver.methods import EXACT, find_algorithm

_ready: set[tuple[str, bool]] = set()
_lock = threading.Lock()  # importing numba from two threads at once can fail


def warm_up(
    algorithm: str = DEFAULT_ALGORITHM, on_compile: Callable[[], object] | None = None
) -> None:
    """Get `algorithm` ready. `on_compile` is called once if the disk cache does not have it."""
    warm_up_for(find_algorithm(algorithm), False, on_compile)


def warm_up_for(
    algorithm: Algorithm, capped: bool, on_compile: Callable[[], object] | None = None
) -> None:
    """A cap on components has kernels of its own."""
    if algorithm is EXACT:  # its only kernels are those of the search that goes first
        algorithm = ALGORITHMS["vpms-plus"]
    if (algorithm.name, capped) in _ready:
        return
    with _lock:
        from numba.core import event

        pending = [] if on_compile is None else [on_compile]

        class Announcer(event.Listener):
            def on_start(self, event: Any) -> None:
                if pending:
                    pending.pop()()

            def on_end(self, event: Any) -> None:
                pass

        with event.install_listener("numba:compile", Announcer()):
            _exercise(algorithm, capped)
        _ready.add((algorithm.name, capped))


def _exercise(algorithm: Algorithm, capped: bool) -> None:
    from solver.cnp.fitting import fitted

    ring = Graph.from_indices(12, np.arange(12), np.roll(np.arange(12), 1))
    task = Task(ring, 3, max_component=3 if capped else None)
    rng, run = np.random.default_rng(0), Run(Limits())
    fitted(task, np.arange(4))
    if algorithm._direct:
        with suppress(Stopped):
            algorithm._direct(task, run, rng)
        return
    problem = operators(algorithm, task, algorithm.defaults)
    first, second = (problem.improve(problem.construct(rng), rng, run) for _ in range(2))
    for _ in range(4):  # enough to reach every kernel, which a test checks
        problem.improve(problem.recombine(first, second, rng), rng, run)
