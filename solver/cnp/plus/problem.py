"""`vpms-plus` as a memetic problem: plans are drawn in order, and carried out on any thread."""

import threading
from collections.abc import Mapping
from typing import Any

from numpy.random import Generator

from solver.cnp.plus.design import Design
from solver.cnp.plus.job import Job
from solver.cnp.plus.plan import Member, Opening, Plan
from solver.cnp.plus.tools import Tools, sweep
from solver.cnp.solution import Solution, distance
from solver.cnp.task import Task
from solver.memetic.problem import Monitor


class PlusProblem:
    """Effort rises from plan to plan, so a run is good early and never needs to know its limit.

    Plans made at about the same time get comparable effort, which keeps all threads busy.
    """

    distance = staticmethod(distance)

    def __init__(
        self, task: Task, settings: Mapping[str, Any], design: Design | None = None
    ) -> None:
        self._task, self._graph, self._settings = task, task.graph, settings
        self._design = design or Design()
        self._tools: dict[int, Tools] = {}  # by thread
        self._plans = 0
        self._best: Member | None = None

    @property
    def work(self) -> int:
        return sum(tools.work for tools in self._tools.values())

    def admit(self, solution: Solution) -> Member:
        self._best = Member(solution.objective, solution.indices, self._graph, None)
        return self._best

    def construct(self, rng: Generator) -> Plan:
        return self._plan(Opening.FRESH)

    def recombine(self, first: Member, second: Member, rng: Generator) -> Plan:
        opening = Opening(rng.choice(len(Opening), p=self._design.openings))
        return self._plan(opening, first, second)

    def improve(self, draft: Plan, rng: Generator, monitor: Monitor) -> Member:
        thread = threading.get_ident()
        if thread not in self._tools:
            self._tools[thread] = Tools(self._task, self._settings, self._design)
        return Job(
            draft, self._tools[thread], self._settings["inherit_probability"], rng, monitor
        ).run()

    def learn(self, draft: Plan, solution: Member) -> None:
        if self._best is None or solution.objective <= self._best.objective:
            self._best = solution

    def _plan(self, opening: Opening, *parents: Member) -> Plan:
        self._plans += 1
        design, best = self._design, self._best
        effort = int(design.sweeps[opening] * self._plans**design.growth * sweep(self._graph))
        goal, price = (best.objective, best.price) if best else (None, None)
        return Plan(self._plans, opening, parents, effort, goal, price)
