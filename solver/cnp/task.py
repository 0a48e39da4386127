"""What is asked for: a budget or a cap on components, and the nodes that must stay."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.cnp.solution import Solution, labels_of, new_solution
from solver.graph import Graph, sizes_of

Indices = NDArray[np.integer]


@dataclass(frozen=True, eq=False)
class Task:
    """Delete `k` nodes for the fewest pairs or, given `max_component`, as few nodes as will do.

    Under a cap, `k` is unused and a solution's objective is its number of nodes.
    """

    graph: Graph
    k: int = 0
    protected: Indices = field(default_factory=lambda: np.empty(0, np.intp))
    max_component: int | None = None

    @cached_property
    def free(self) -> NDArray[np.uint32]:
        """The nodes that may be deleted, ascending."""
        return np.delete(np.arange(self.graph.n_nodes, dtype=np.uint32), self.protected)

    def sizes(self, nodes: Indices) -> NDArray[np.int64]:
        """The components' sizes without `nodes`, largest first, counted without the kernels."""
        return sizes_of(self.graph.components(labels_of(self.graph, nodes)))

    def allows(self, nodes: Indices, sizes: NDArray[np.int64] | None = None) -> bool:
        """Give the `sizes` that `nodes` leave if they have been counted already."""
        if np.isin(nodes, self.protected).any():
            return False
        if self.max_component is None:
            return len(nodes) == self.k
        sizes = self.sizes(nodes) if sizes is None else sizes
        return bool(sizes.max(initial=0) <= self.max_component)

    def solution(self, nodes: Indices) -> Solution:
        """`nodes` with their objective, counted without the kernels."""
        if self.max_component is not None:
            return new_solution(self.graph, nodes, len(nodes))
        return new_solution(
            self.graph, nodes, self.graph.connected_pairs(labels_of(self.graph, nodes))
        )

    @property
    def floor(self) -> int:
        """An objective that nothing can beat."""
        if self.max_component is not None:
            return int(not self.allows(self.free[:0]))
        return self.solution(self.free).objective if len(self.protected) else 0
