"""The paper's operators for the Critical Node Problem."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.random import Generator

from solver.cnp.crossover import double_backbone
from solver.cnp.kernels.chance import new_dice
from solver.cnp.kernels.jit import Ids
from solver.cnp.local_search import SwapSearch
from solver.cnp.solution import Solution, distance
from solver.graph import Graph
from solver.memetic.problem import Monitor


class PaperProblem:
    """Random construction, double-backbone crossover and DLAS, on one thread."""

    distance = staticmethod(distance)

    def __init__(self, graph: Graph, k: int, settings: Mapping[str, Any]) -> None:
        self._n, self._k = graph.n_nodes, k
        self._inherit_probability = settings["inherit_probability"]
        self._search = SwapSearch(graph, k, settings)

    def construct(self, rng: Generator) -> Ids:
        return rng.choice(self._n, self._k, replace=False).astype(np.uint32)

    def recombine(self, first: Solution, second: Solution, rng: Generator) -> Ids:
        return double_backbone(first, second, self._inherit_probability, rng)

    def improve(self, draft: Ids, rng: Generator, monitor: Monitor) -> Solution:
        return self._search.improve(draft, new_dice(rng), monitor)

    def learn(self, draft: Ids, solution: Solution) -> None:
        """The paper's operators do not adapt."""
