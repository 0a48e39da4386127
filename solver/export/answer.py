"""A result, recounted, as every export sees it."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.graph import Graph, pairs_within, sizes_of
from solver.result import Result


@dataclass(frozen=True, eq=False)
class Answer:
    result: Result
    graph: Graph
    components: NDArray[np.intp]  # as from Graph.components
    sizes: NDArray[np.int64]
    critical: NDArray[np.intp]  # node indices, the highest degree first

    @classmethod
    def of(cls, result: Result) -> Answer:
        if not isinstance(result, Result) or result.graph is None:
            raise InputError(
                "Only a result with its graph exports; use one from solve or load_run."
            )
        graph = result.graph
        components = graph.components(result.removed)
        sizes = sizes_of(components)
        if (pairs := pairs_within(sizes)) != result.objective:
            raise InputError(
                f"The result claims {result.objective:,} connected pairs, but {pairs:,} remain; "
                "export it as the solver returned it."
            )
        critical = np.flatnonzero(components < 0)
        critical = critical[np.argsort(-np.diff(graph.indptr)[critical], kind="stable")]
        return cls(result, graph, components, sizes, critical)

    @property
    def protected(self) -> NDArray[np.intp]:
        return self.graph.index_of(self.result.protected)

    def nodes(self) -> list[tuple[Hashable, str, int]]:
        """The label, display name and degree of each critical node."""
        graph, degrees = self.graph, np.diff(self.graph.indptr)
        return [(graph.labels[i], graph.names[i], int(degrees[i])) for i in self.critical.tolist()]
