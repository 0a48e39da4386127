"""How `vpms-plus` makes one member or offspring: an opening, then rounds of reheat and graft."""

import math
from collections.abc import Callable
from functools import reduce

import numpy as np
from numpy.random import Generator

from solver.cnp.crossover import double_backbone, reporter
from solver.cnp.kernels.chance import new_dice
from solver.cnp.kernels.jit import Ids
from solver.cnp.plus.design import Range
from solver.cnp.plus.graft import Partition, graft, partition
from solver.cnp.plus.plan import Member, Opening, Plan
from solver.cnp.plus.tools import Tools, sweep
from solver.cnp.solution import Solution, new_solution
from solver.memetic.events import PhaseProgress
from solver.memetic.problem import Monitor

_LEAST_SWEEP = 15_000  # on a smaller graph, the Python around a short reheat would dominate
_DLAS_SWEEPS = 50
_SWAP_REPAIRS = 20  # the swap's repair prices every deleted node each time; beyond this, refill


class Job:
    def __init__(
        self, plan: Plan, tools: Tools, inherit: float, rng: Generator, monitor: Monitor
    ) -> None:
        self._plan, self._tools, self._design = plan, tools, tools.design
        self._inherit, self._rng, self._dice, self._monitor = inherit, rng, new_dice(rng), monitor
        self._price = plan.price
        self._start = tools.work
        self._phase = "", 0, 0  # its name, and its start and end on the work clock
        self._best = math.inf if plan.goal is None else plan.goal

    def run(self) -> Member:
        plan, tools = self._plan, self._tools
        parents = [self._partition(parent.indices) for parent in plan.parents]
        if plan.opening is Opening.FRESH:
            current = self._fresh()
        elif plan.opening is Opening.BACKBONE:
            current = self._backbone()
        else:
            current = self._cross(parents[0], parents[1:])
            self._show("graft", current.deleted, current)
        self._offer(current)
        current = self._rounds(current)
        if plan.opening is not Opening.GRAFT:
            current = self._cross(current, parents)
        for parent in plan.parents:
            if parent.objective == current.objective:
                return parent  # refused as a duplicate, where a near-copy would crowd others out
        solution = new_solution(tools.graph, current.deleted, current.objective)
        return Member(solution.objective, solution.indices, tools.graph, self._price)

    def _cross(self, own: Partition, others: list[Partition]) -> Partition:
        """The graft of them all if it beats each. If not, `own` keeps the population varied."""
        child = reduce(self._graft, others, own)
        return child if all(child.objective < other.objective for other in others) else own

    def _fresh(self) -> Partition:
        """Delete everything, put the cheapest back, and anneal."""
        tools, design, goal = self._tools, self._design, self._plan.goal
        degrees = np.diff(tools.graph.indptr)[tools.free]
        order = tools.free[np.argsort(degrees + 2 * self._rng.random(len(degrees)))]
        if goal:
            nodes = tools.refill(order, goal * design.fragments, self._monitor)
            return self._open(nodes, goal, design.fresh_heat)
        greedy = self._partition(tools.refill(order, math.inf, self._monitor))
        self._offer(greedy)
        nodes, goal = greedy.deleted, greedy.objective
        if goal == 0:
            return greedy
        if self._plan.number == 2:  # some graphs shatter far beyond what the greedy start suggests
            goal = math.ceil(goal * design.bold_goal)
            nodes = tools.refill(order, goal * design.fragments, self._monitor)
        annealed = self._open(nodes, goal, design.fresh_heat)
        return min(greedy, annealed, key=lambda found: found.objective)

    def _backbone(self) -> Partition:
        """Anneal from all that either parent deletes, or make the paper's offspring."""
        (first, second), design = self._plan.parents, self._design
        if self._rng.random() < design.backbone_reheats:
            union = np.union1d(first.indices, second.indices)
            child = self._open(union, min(first.objective, second.objective), design.backbone_heat)
            self._show("annealed", union, child)
            return child
        nodes = double_backbone(first, second, self._inherit, self._rng)
        report = reporter(self._monitor, "backbone", self._plan.parents, nodes)
        return self._polish(nodes, self._plan.effort // 2, report)

    def _show(self, kind: str, nodes: Ids, child: Partition) -> None:
        if report := reporter(self._monitor, kind, self._plan.parents, nodes):
            report(new_solution(self._tools.graph, child.deleted, child.objective))

    def _open(self, nodes: Ids, goal: int, heat: Range) -> Partition:
        effort = max(1, int(self._plan.effort * self._design.opening))
        self._phase = "annealing", self._tools.work, self._tools.work + effort
        nodes = self._anneal(nodes, goal, heat, effort)
        return self._polish(nodes, effort // 25)

    def _rounds(self, current: Partition) -> Partition:
        tools, end = self._tools, self._start + self._plan.effort
        self._phase = "reheating", tools.work, end
        while tools.work < end and current.objective:
            if self._rng.random() < self._design.dlas_share:
                donor = self._polish(current.deleted, _DLAS_SWEEPS * sweep(tools.graph))
            else:
                donor = self._reheat(current, end - tools.work)
            current = self._graft(current, donor)
        return current

    def _reheat(self, current: Partition, effort_left: int) -> Partition:
        """Anneal a copy briefly. It is seldom better as a whole, but often in some patches."""
        design, unit = self._design, max(sweep(self._tools.graph), _LEAST_SWEEP)
        shortest, longest = design.reheat_sweeps
        # Even in 1 / length: each doubling of the length gets the same share of the work.
        sweeps = 1 / self._rng.uniform(1 / longest, 1 / shortest)
        effort = int(min(sweeps * unit, max(effort_left, shortest * unit)))
        return self._partition(
            self._anneal(current.deleted, current.objective, design.reheat_heat, effort)
        )

    def _anneal(self, nodes: Ids, goal: int, heat: Range, effort: int) -> Ids:
        moves = self._design.mixes[self._rng.integers(len(self._design.mixes))]
        nodes, self._price = self._tools.anneal(
            nodes, goal, self._price, self._draw(heat), moves, effort, self._dice, self._report
        )
        return nodes

    def _report(self) -> None:
        tools, (phase, start, end) = self._tools, self._phase
        if self._monitor.wants_sample():
            fraction = min((tools.work - start) / (end - start), 1.0)
            state = (tools.objective, self._best, tools.temperature, len(tools.deleted))
            self._monitor.sample(PhaseProgress, phase, fraction, *state)
        self._monitor.checkpoint()

    def _polish(
        self, nodes: Ids, effort: int, on_repaired: Callable[[Solution], None] | None = None
    ) -> Partition:
        """Repair to the budget, and run DLAS for at most `effort`."""
        if len(nodes) > self._tools.k + _SWAP_REPAIRS:
            nodes = self._tools.refill(nodes, math.inf, self._monitor)
        effort = effort if self._design.dlas_share else 0
        found = self._tools.swaps.improve(nodes, self._dice, self._monitor, effort, on_repaired)
        return self._partition(found.indices)

    def _graft(self, stock: Partition, donor: Partition) -> Partition:
        """The better of the two that fits the budget, with the other's better patches."""
        tools = self._tools
        if donor.objective < stock.objective and len(donor.deleted) <= tools.k:
            stock, donor = donor, stock
        if self._design.grafts:
            stock = graft(tools.residual, stock, donor, tools.k, self._anchor_size(stock))
        if len(stock.deleted) < tools.k:
            stock = self._polish(stock.deleted, 0)
        self._offer(stock)
        return stock

    def _anchor_size(self, stock: Partition) -> float:
        """Anchors are priced only roughly, so they are used as often as components are large."""
        least, largest = self._design.least_anchor, int(stock.size.max())
        if self._rng.random() * 8 * least >= largest:
            return math.inf
        return self._draw((least, max(least, largest)))

    def _offer(self, found: Partition) -> None:
        self._best = min(self._best, found.objective)
        if self._monitor.would_improve(found.objective):
            self._monitor.offer(new_solution(self._tools.graph, found.deleted, found.objective))
        self._monitor.checkpoint()

    def _partition(self, nodes: Ids) -> Partition:
        return partition(self._tools.residual, nodes)

    def _draw(self, bounds: Range) -> float:
        low, high = bounds
        return float(low * (high / low) ** self._rng.random())
