"""Drives the DLAS kernel in slices, so that a run can be watched, paused and stopped."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np

from solver.cnp.kernels import dlas
from solver.cnp.kernels.chance import Dice
from solver.cnp.kernels.components import load, new_residual
from solver.cnp.kernels.jit import Ids
from solver.cnp.kernels.pieces import UNLIMITED, new_searches
from solver.cnp.kernels.swap import new_swapper
from solver.cnp.solution import Solution, new_solution
from solver.graph import Graph
from solver.memetic.events import FitnessArray
from solver.memetic.problem import Monitor

SLICE = 3_000_000  # work between checkpoints: about ten milliseconds

# A short search ends long before the next sample is due, and is flat for most of its length.
# Successive samples are therefore taken this many iterations in, to replay a typical descent.
_SAMPLE_OFFSETS = tuple(round(4 * 1.12**i) for i in range(48))


class SwapSearch:
    """One thread's working memory for the paper's local search."""

    def __init__(self, graph: Graph, k: int, settings: Mapping[str, Any]) -> None:
        self.graph = graph
        self.residual = new_residual(graph)
        self.searches = new_searches(graph)
        self._swapper = new_swapper(
            graph, settings["large_components"] == "weighted", settings["put_back"] == "any"
        )
        self._dlas = dlas.new_dlas(k, settings["history_length"], settings["max_idle_iters"])
        longest = settings["max_idle_iters"]
        self._offsets = cycle([n for n in _SAMPLE_OFFSETS if n < longest] or [0])

    @property
    def work(self) -> int:
        return int(self.residual.totals["work"])

    def improve(
        self, nodes: Ids, dice: Dice, monitor: Monitor, effort: int = UNLIMITED
    ) -> Solution:
        """Repair `nodes` to the budget, then search from there for at most `effort` work."""
        state = (self.residual, self.searches, self._swapper, self._dlas, dice)
        load(self.residual, np.array(nodes, np.uint32))
        while not dlas.repair(*state, self.work + SLICE):
            monitor.checkpoint()
        end, ended = self.work + effort, False
        while not ended and self.work < end:
            until = min(self.work + SLICE, end)
            if monitor.wants_sample():
                moment = int(self._dlas.totals["iters"]) + next(self._offsets)
                dlas.descend(*state, until, moment)
                self._sample(monitor)
            ended = dlas.descend(*state, until, UNLIMITED)
            if not ended:
                if monitor.would_improve(self._dlas.totals["f_best"]):
                    monitor.offer(self._best())
                monitor.checkpoint()
        return self._best()

    def _best(self) -> Solution:
        return new_solution(self.graph, self._dlas.best, self._dlas.totals["f_best"])

    def _sample(self, monitor: Monitor) -> None:
        totals = self._dlas.totals
        monitor.sample(
            FitnessArray,
            int(totals["iters"]),
            tuple(self._dlas.fitness.tolist()),
            int(totals["f_max"]),
            int(self.residual.totals["objective"]),
            int(totals["f_best"]),
        )
