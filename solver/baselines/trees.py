"""Breaks up a forest, always at the middle of its largest tree."""

import heapq
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from solver.cnp.task import Task
from solver.memetic.problem import Monitor

Tree = dict[int, int]  # each node's parent, in breadth-first order; the root's is -1


def break_trees(task: Task, remaining: NDArray[np.bool_], monitor: Monitor) -> Iterator[int]:
    """Protected nodes may still form cycles, and then a spanning tree stands for the component."""
    indptr, indices = task.graph.indptr.tolist(), task.graph.indices.tolist()
    live, protected = remaining.tolist(), set(task.protected.tolist())
    heap: list[tuple[int, int, Tree]] = []

    def plant(nodes: Iterable[int]) -> None:
        seen: set[int] = set()
        for root in nodes:
            if live[root] and root not in seen:
                tree, queue = {root: -1}, [root]
                for node in queue:
                    for other in indices[indptr[node] : indptr[node + 1]]:
                        if live[other] and other not in tree:
                            tree[other] = node
                            queue.append(other)
                seen.update(tree)
                heapq.heappush(heap, (-len(tree), root, tree))

    plant(range(len(live)))
    while heap:
        monitor.checkpoint()
        *_, tree = heapq.heappop(heap)
        pieces = _largest_pieces(tree)
        if free := [node for node in tree if node not in protected]:
            middle = min(free, key=pieces.__getitem__)
            live[middle] = False
            yield middle
            plant(tree)


def _largest_pieces(tree: Tree) -> dict[int, int]:
    """For each node, the size of the largest piece that its deletion leaves."""
    size, largest = dict.fromkeys([*tree, -1], 1), dict.fromkeys([*tree, -1], 0)
    for node, parent in reversed(tree.items()):
        size[parent] += size[node]
        largest[parent] = max(largest[parent], size[node])
        largest[node] = max(largest[node], len(tree) - size[node])
    return largest
