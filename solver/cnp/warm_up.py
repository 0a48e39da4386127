"""Compiles or loads an algorithm's kernels ahead of a run, so that its clock covers only search."""

import threading
from collections.abc import Callable
from typing import Any

import numpy as np

from solver.cnp.algorithms import DEFAULT_ALGORITHM, Algorithm, find_algorithm
from solver.graph import Graph
from solver.memetic.run import Run
from solver.memetic.stop import Limits

_ready: set[str] = set()
_lock = threading.Lock()  # importing numba from two threads at once can fail


def warm_up(
    algorithm: str = DEFAULT_ALGORITHM, on_compile: Callable[[], object] | None = None
) -> None:
    """Get `algorithm` ready. `on_compile` is called once if the disk cache does not have it."""
    preset = find_algorithm(algorithm)
    if algorithm not in _ready:
        with _lock:
            _exercise(preset, on_compile)
            _ready.add(algorithm)


def _exercise(preset: Algorithm, on_compile: Callable[[], object] | None) -> None:
    from numba.core import event

    from solver.cnp.fitting import fitted

    pending = [] if on_compile is None else [on_compile]

    class Announcer(event.Listener):
        def on_start(self, event: Any) -> None:
            if pending:
                pending.pop()()

        def on_end(self, event: Any) -> None:
            pass

    ring = Graph.from_indices(12, np.arange(12), np.roll(np.arange(12), 1))
    rng, run = np.random.default_rng(0), Run(Limits())
    with event.install_listener("numba:compile", Announcer()):
        fitted(ring, np.arange(4), 3)
        problem = preset._problem(ring, 3, preset.defaults)
        first, second = (problem.improve(problem.construct(rng), rng, run) for _ in range(2))
        for _ in range(4):  # enough to reach every kernel, which a test checks
            problem.improve(problem.recombine(first, second, rng), rng, run)
