"""Rules that look again after each deletion. Ties fall at random."""

import heapq
from collections.abc import Callable, Iterator

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from solver.baselines.scores import adjacency
from solver.baselines.trees import break_trees
from solver.cnp.task import Task
from solver.graph import Graph
from solver.memetic.problem import Monitor

_STEPS_A_CHECKPOINT = 200


class Remainder:
    """A graph that loses nodes. `degrees` counts the neighbours that are still `live`."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self.live = np.ones(graph.n_nodes, bool)
        self.degrees = np.diff(graph.indptr).astype(np.int64)

    def neighbours(self, node: int) -> NDArray[np.int32]:
        around = self._graph.indices[self._graph.indptr[node] : self._graph.indptr[node + 1]]
        return around[self.live[around]]

    def remove(self, node: int) -> None:
        self.live[node] = False
        self.degrees[self.neighbours(node)] -= 1


def _highest_first(
    task: Task,
    bounds: NDArray[np.number],
    score: Callable[[int], float],
    rng: Generator,
    monitor: Monitor,
) -> Iterator[int]:
    """Scores only fall, from `bounds`, so a node is scored again only when it reaches the top."""
    nodes = rng.permutation(task.free)
    heap = list(zip((-bounds[nodes]).tolist(), range(len(nodes)), nodes.tolist(), strict=True))
    heapq.heapify(heap)
    steps = 0
    while heap:
        if not (steps := (steps + 1) % _STEPS_A_CHECKPOINT):
            monitor.checkpoint()
        known, tie, node = heap[0]
        if (now := -score(node)) > known:
            heapq.heapreplace(heap, (now, tie, node))
        else:
            yield heapq.heappop(heap)[2]


def adaptive_degree(task: Task, rng: Generator, monitor: Monitor) -> Iterator[int]:
    rest = Remainder(task.graph)
    for node in _highest_first(task, rest.degrees, rest.degrees.item, rng, monitor):
        rest.remove(node)
        yield node


def collective_influence(task: Task, rng: Generator, monitor: Monitor) -> Iterator[int]:
    """Morone and Makse (2015) at radius 2, with ties to the higher degree and no reinsertion."""
    rest, matrix = Remainder(task.graph), adjacency(task.graph)
    tie = 1 / (rest.degrees.max(initial=0) + 1)

    def score(node: int) -> float:
        near = rest.neighbours(node)
        if len(near) < 2:
            return len(near) * tie
        far = np.concatenate([rest.neighbours(other) for other in near.tolist()])
        rim = np.setdiff1d(far, np.append(near, node))
        return float((len(near) - 1) * (rest.degrees[rim] - 1).sum() + len(near) * tie)

    spare = np.maximum(rest.degrees - 1, 0)
    bounds = spare * (matrix @ (matrix @ spare)) + 1  # walks of two steps reach the rim and more
    for node in _highest_first(task, bounds, score, rng, monitor):
        rest.remove(node)
        yield node


def corehd(task: Task, rng: Generator, monitor: Monitor) -> Iterator[int]:
    """Zdeborová, Zhang and Zhou (2016): the hubs of the 2-core, and then the trees that remain."""
    core, live = Remainder(task.graph), np.ones(task.graph.n_nodes, bool)

    def peel(doomed: list[int]) -> None:
        while doomed:
            if core.live[node := doomed.pop()]:
                core.remove(node)
                around = core.neighbours(node)
                doomed += around[core.degrees[around] < 2].tolist()

    def score(node: int) -> int:
        return core.degrees.item(node) if core.live[node] else 0

    peel(np.flatnonzero(core.degrees < 2).tolist())
    for node in _highest_first(task, core.degrees, score, rng, monitor):
        if not core.live[node]:
            break
        peel([node])
        live[node] = False
        yield node
    yield from break_trees(task, live, monitor)
