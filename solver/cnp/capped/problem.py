"""The memetic operators for a cap on components: anneal, and graft the better patches."""

import threading
from itertools import count
from typing import NamedTuple

from numpy.random import Generator

from solver.cnp.capped.tools import CappedTools
from solver.cnp.kernels.jit import Ids
from solver.cnp.plus.tools import sweep
from solver.cnp.solution import Solution, distance, new_solution
from solver.cnp.task import Task
from solver.memetic.problem import Monitor, Problem

# As in vpms-plus, the t-th plan gets `_SWEEPS * t ** _GROWTH` looks at the whole graph.
_SWEEPS, _GROWTH = 150, 0.7
_OPENING_HEAT = 0.3, 0.9
_REHEAT = 0.15, 0.5
_ROUNDS = 6


class Plan(NamedTuple):
    parents: tuple[Solution, ...]
    effort: int


class CappedProblem(Problem[Plan, Solution]):
    def __init__(self, task: Task) -> None:
        self._task, self._plans = task, count(1)
        self._tools: dict[int, CappedTools] = {}  # by thread

    def admit(self, solution: Solution) -> Solution:
        return solution

    def distance(self, first: Solution, second: Solution) -> int:
        return max(distance(first, second), distance(second, first))

    def construct(self, rng: Generator) -> Plan:
        return self._plan()

    def recombine(self, first: Solution, second: Solution, rng: Generator) -> Plan:
        return self._plan(first, second)

    def improve(self, draft: Plan, rng: Generator, monitor: Monitor) -> Solution:
        if (thread := threading.get_ident()) not in self._tools:
            self._tools[thread] = CappedTools(self._task)
        tools = self._tools[thread]
        if draft.parents:
            nodes = tools.grafted(*(parent.indices.copy() for parent in draft.parents))
        else:
            nodes = tools.thinned(self._task.free.copy(), rng)
        # One long, hot annealing that may leave the start behind, and then short, mild ones.
        rounds = [(_OPENING_HEAT, draft.effort // 2)]
        rounds += [(_REHEAT, draft.effort // (2 * _ROUNDS))] * _ROUNDS
        for heat, effort in rounds:
            if monitor.would_improve(len(nodes)):
                monitor.offer(self._solution(nodes))
            monitor.checkpoint()
            donor = tools.annealed(nodes, rng.uniform(*heat), effort, rng, monitor)
            nodes = tools.grafted(nodes, donor)
        return self._solution(tools.thinned(nodes, rng))

    def _plan(self, *parents: Solution) -> Plan:
        return Plan(parents, int(_SWEEPS * next(self._plans) ** _GROWTH * sweep(self._task.graph)))

    def _solution(self, nodes: Ids) -> Solution:
        return new_solution(self._task.graph, nodes, len(nodes))
