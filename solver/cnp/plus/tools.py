"""One thread's kernels for `vpms-plus`, driven in slices so that a run can be stopped."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from solver.cnp.kernels import annealing
from solver.cnp.kernels.annealing import Mix, Schedule
from solver.cnp.kernels.chance import Dice
from solver.cnp.kernels.components import load
from solver.cnp.kernels.cuts import new_trial
from solver.cnp.kernels.jit import Ids
from solver.cnp.local_search import SLICE, SwapSearch, refill
from solver.cnp.plus.design import Design
from solver.cnp.task import Task
from solver.graph import Graph
from solver.memetic.problem import Monitor


def sweep(graph: Graph) -> int:
    """The work of looking at every node and edge once."""
    return 2 * (graph.n_nodes + graph.n_edges)


class Tools:
    """The greedy refill, the annealer and DLAS, all working on one residual graph."""

    def __init__(self, task: Task, settings: Mapping[str, Any], design: Design) -> None:
        graph, k = task.graph, task.k
        self.graph, self.k, self.free, self.design = graph, k, task.free, design
        self.swaps = SwapSearch(task, settings)
        self.residual = self.swaps.residual
        self._annealer = annealing.new_annealer(k)
        self._trial = new_trial(graph.n_nodes)

    @property
    def work(self) -> int:
        return self.swaps.work

    @property
    def objective(self) -> int:
        return int(self.residual.totals["objective"])

    @property
    def deleted(self) -> Ids:
        return self.residual.deleted[: self.residual.totals["n_deleted"]].copy()

    @property
    def temperature(self) -> float:
        return float(self._annealer.totals["temperature"])

    def refill(self, order: Ids, objective: float, monitor: Monitor) -> Ids:
        return refill(self.residual, order, self.k, objective, monitor)

    def anneal(
        self,
        nodes: Ids,
        goal: float,
        price: float | None,
        heat: float,
        mix: Mix,
        effort: int,
        dice: Dice,
        after_slice: Callable[[], None],
    ) -> tuple[Ids, float]:
        """Anneal from `nodes`. Return nodes that may miss the budget, and the price learnt."""
        design, totals = self.design, self._annealer.totals
        # What a deletion saves, roughly: twice its share of the goal, or a few nodes of a giant.
        worth = max(1.0, min(2 * goal / self.k, 4 * math.sqrt(2 * goal)))
        load(self.residual, nodes)
        schedule = Schedule(
            start=self.work,
            effort=effort,
            hot=heat,
            cold=design.cold,
            switch=design.switch,
            goal=float(goal),
            goal_width=design.goal_width * math.sqrt(self.k) * worth,
            budget_width=max(3.0, design.budget_width * math.sqrt(self.k)),
            lag=design.lag,
            recount_every=design.recount_sweeps * sweep(self.graph),
        )
        start_price = 1 / worth if price is None else min(max(price, 0.1 / worth), 10 / worth)
        annealing.begin(self._annealer, schedule, start_price)
        state = (self.residual, self._trial, self._annealer, schedule, mix, dice)
        while not annealing.anneal(*state, self.work + min(SLICE, effort // 2 + 1)):
            after_slice()
        best = np.array(self._annealer.best[: totals["n_best"]])
        return (best if len(best) else self.deleted), float(totals["goal_price"])
