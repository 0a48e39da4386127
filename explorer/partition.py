"""What is left of a graph without some nodes, counted without the solver's kernels."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

import solver


@dataclass(frozen=True, eq=False)
class Partition:
    components: NDArray[np.intp]  # as from Graph.components
    sizes: NDArray[np.intp]

    @classmethod
    def count(cls, graph: solver.Graph, removed: Sequence[Hashable] = ()) -> Partition:
        components = graph.components(removed)
        return cls(components, np.bincount(components[components >= 0]))

    @classmethod
    def recount(
        cls, graph: solver.Graph, found: solver.NewBest | solver.Result, capped: bool = False
    ) -> Partition:
        """Count a solution of the solver's, whose objective must agree.

        A new best of a run that is `capped` counts deletions.
        """
        solution = found.solution if isinstance(found, solver.NewBest) else found
        partition = cls.count(graph, solution.removed)
        count, unit = partition.pairs, "connected pairs"
        if capped and isinstance(found, solver.NewBest):
            count, unit = int((partition.components < 0).sum()), "deletions"
        if count != found.objective:
            raise RuntimeError(
                f"the solver reported {found.objective:,} {unit}, but a recount gives {count:,}."
            )
        return partition

    @property
    def pairs(self) -> int:
        sizes = self.sizes.astype(np.int64)
        return int((sizes * (sizes - 1) // 2).sum())
