"""The paper's operators for the Critical Node Problem."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from numpy.random import Generator

from solver.cnp.crossover import double_backbone, reporter
from solver.cnp.kernels.chance import new_dice
from solver.cnp.kernels.jit import Ids
from solver.cnp.local_search import SwapSearch, Walk
from solver.cnp.solution import Solution, distance
from solver.cnp.task import Task
from solver.memetic.problem import Monitor


class Draft(NamedTuple):
    """Nodes to delete, not always k of them."""

    nodes: Ids
    parents: tuple[Solution, ...] = ()


class PaperProblem:
    """Random construction, double-backbone crossover and DLAS or a `walk`, on one thread."""

    distance = staticmethod(distance)

    def __init__(self, task: Task, settings: Mapping[str, Any], walk: Walk | None = None) -> None:
        self._free, self._k = task.free, task.k
        self._settings = settings
        self._search = SwapSearch(task, settings, walk)

    def admit(self, solution: Solution) -> Solution:
        return solution

    def construct(self, rng: Generator) -> Draft:
        return Draft(rng.choice(self._free, self._k, replace=False))

    def recombine(self, first: Solution, second: Solution, rng: Generator) -> Draft:
        nodes = double_backbone(first, second, self._settings["inherit_probability"], rng)
        return Draft(nodes, (first, second))

    def improve(self, draft: Draft, rng: Generator, monitor: Monitor) -> Solution:
        report = reporter(monitor, "backbone", draft.parents, draft.nodes)
        return self._search.improve(draft.nodes, new_dice(rng), monitor, on_repaired=report)

    def learn(self, draft: Draft, solution: Solution) -> None:
        """The paper's operators do not adapt."""
