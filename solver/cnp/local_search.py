"""Drives the DLAS kernel in slices, so that a run can be watched, paused and stopped."""

from collections.abc import Callable, Mapping
from enum import Enum, auto
from itertools import cycle
from typing import Any

import numpy as np

from solver.cnp.events import Iteration
from solver.cnp.kernels import dlas, greedy
from solver.cnp.kernels.chance import Dice
from solver.cnp.kernels.components import Residual, load, new_residual
from solver.cnp.kernels.jit import Ids
from solver.cnp.kernels.pieces import UNLIMITED, new_searches
from solver.cnp.kernels.swapper import new_swapper
from solver.cnp.solution import Solution, new_solution
from solver.cnp.task import Task
from solver.memetic.events import FitnessArray, PhaseProgress
from solver.memetic.problem import Monitor

SLICE = 3_000_000  # work between checkpoints: about ten milliseconds

# A short search ends long before the next sample is due, and is flat for most of its length.
# Successive samples are therefore taken this many iterations in, to replay a typical descent.
_SAMPLE_OFFSETS = tuple(round(4 * 1.12**i) for i in range(48))


class Walk(Enum):
    """A search that takes every swap, by the node of a large component that it deletes."""

    RANDOM = auto()
    OLDEST = auto()


def refill(residual: Residual, order: Ids, k: int, objective: float, monitor: Monitor) -> Ids:
    """Delete `order`, then put back the cheapest down to `k` nodes or up to `objective`."""
    load(residual, order)
    state, totals = greedy.new_refill(order), residual.totals
    while not greedy.refill(residual, state, k, float(objective), int(totals["work"]) + SLICE):
        monitor.checkpoint()
    return residual.deleted[: totals["n_deleted"]].copy()


class SwapSearch:
    """One thread's working memory for the paper's local search, or for a `walk`."""

    def __init__(self, task: Task, settings: Mapping[str, Any], walk: Walk | None = None) -> None:
        graph, k = task.graph, task.k
        self._graph = graph
        self.residual = new_residual(graph, task.protected)
        self._searches = new_searches(graph)
        self._swapper = new_swapper(
            graph,
            settings["large_components"] == "weighted",
            settings["put_back"] == "any",
            walk is Walk.OLDEST,
        )
        self._acceptance = "always" if walk else settings["acceptance"]
        longest = settings["max_idle_iters"]
        self._dlas = dlas.new_dlas(
            k, 1 if walk else settings["history_length"], longest, self._acceptance
        )
        self._offsets = cycle([n for n in _SAMPLE_OFFSETS if n < longest] or [0])

    @property
    def work(self) -> int:
        return int(self.residual.totals["work"])

    def improve(
        self,
        nodes: Ids,
        dice: Dice,
        monitor: Monitor,
        effort: int = UNLIMITED,
        on_repaired: Callable[[Solution], None] | None = None,
    ) -> Solution:
        """Repair `nodes` to the budget, then search from there for at most `effort` work."""
        state = (self.residual, self._searches, self._swapper, self._dlas, dice)
        load(self.residual, np.array(nodes, np.uint32))
        while not dlas.repair(*state, self.work + SLICE):
            monitor.checkpoint()
        if on_repaired:
            on_repaired(self._best())
        end, ended = self.work + effort, False
        while not ended and self.work < end:
            until = min(self.work + SLICE, end)
            if not monitor.traces(Iteration) and monitor.wants_sample():
                moment = int(self._dlas.totals["iters"]) + next(self._offsets)
                dlas.descend(*state, until, moment)
                self._sample(monitor)
            while monitor.traces(Iteration) and self._trace_one(dice, until, monitor):
                if monitor.wants_sample():
                    self._sample(monitor)
            ended = dlas.descend(*state, until, UNLIMITED)
            if not ended:
                if monitor.would_improve(self._dlas.totals["f_best"]):
                    monitor.offer(self._best())
                monitor.checkpoint()
        return self._best()

    def _best(self) -> Solution:
        return new_solution(self._graph, self._dlas.best, self._dlas.totals["f_best"])

    def _sample(self, monitor: Monitor) -> None:
        totals, values = self._dlas.totals, tuple(self._dlas.fitness.tolist())
        iteration, idle = int(totals["iters"]), int(totals["idle_iters"])
        state = int(self.residual.totals["objective"]), int(totals["f_best"])
        if self._acceptance == "always":
            # As a share of the search's length, were it to improve no more.
            fraction = iteration / (iteration - idle + int(totals["max_idle_iters"]))
            monitor.sample(PhaseProgress, "exchanging", fraction, *state, 0.0, len(self._dlas.best))
        else:
            monitor.sample(FitnessArray, iteration, values, max(values), *state)

    def _trace_one(self, dice: Dice, until: int, monitor: Monitor) -> bool:
        """Make one iteration and report it, unless the search or the slice is over."""
        totals, swap, residual = self._dlas.totals, self._swapper.totals, self.residual
        done, previous = int(totals["iters"]), int(residual.totals["objective"])
        slot = done % len(self._dlas.fitness)
        threshold = int(totals["f_max"] if self._acceptance == "dlas" else self._dlas.fitness[slot])
        dlas.descend(residual, self._searches, self._swapper, self._dlas, dice, until, done + 1)
        if totals["iters"] == done:
            return False
        candidate, accepted = int(totals["candidate"]), bool(totals["accepted"])
        if not accepted:
            rule = "same_node" if swap["cut"] == swap["choice"] else "rejected"
        elif self._acceptance == "always":
            rule = "always"
        elif self._acceptance == "lahc":
            rule = "no_worse" if candidate <= previous else "below_late"
        else:
            rule = "equal" if candidate == previous else "below_max"
        values, current = tuple(self._dlas.fitness.tolist()), int(residual.totals["objective"])
        monitor.trace(
            Iteration,
            *(done + 1, self._acceptance, int(swap["cut"]), int(swap["choice"])),
            *(previous, candidate, threshold, accepted, rule),
            *(slot, values, max(values), current, int(totals["f_best"]), int(totals["idle_iters"])),
            new_solution(self._graph, residual.deleted[: len(self._dlas.best)], current),
        )
        return True
