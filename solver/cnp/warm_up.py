"""Compiles or loads an algorithm's kernels ahead of a run, so that its clock covers only search."""

from collections.abc import Callable
from typing import Any

import numpy as np

from solver.cnp.algorithms import DEFAULT_ALGORITHM, find_algorithm
from solver.graph import Graph
from solver.memetic.run import Run
from solver.memetic.stop import Limits

_ready: set[str] = set()


def warm_up(
    algorithm: str = DEFAULT_ALGORITHM, on_compile: Callable[[], object] | None = None
) -> None:
    """Get `algorithm` ready. `on_compile` is called once if the disk cache does not have it."""
    preset = find_algorithm(algorithm)
    if algorithm in _ready:
        return
    from numba.core import event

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
        problem = preset._problem(ring, 3, preset.defaults)
        first, second = (problem.improve(problem.construct(rng), rng, run) for _ in range(2))
        problem.improve(problem.recombine(first, second, rng), rng, run)
    _ready.add(algorithm)
