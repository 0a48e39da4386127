"""What a format's reader hands back, and the graph that is built from it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from solver.graph import Graph
from solver.report import Report


@dataclass
class Parsed:
    """Edges as the file lists them, with loops and repeats, between nodes `0 .. n - 1`.

    `both_ways` marks a format that lists each edge from both ends, which is then no duplicate.
    `notes` are whole sentences for the report.
    """

    n: int
    sources: ArrayLike
    targets: ArrayLike
    labels: Iterable[Hashable] | None = None
    names: Iterable[str] | None = None
    positions: ArrayLike | None = None
    directed: bool = False
    weighted: bool = False
    notes: list[str] = field(default_factory=list)
    both_ways: bool = False
    columns: tuple[str, str] | None = None
    available_columns: tuple[str, ...] = ()
    header: bool | None = None

    def graph(self, format: str, notes: Sequence[str] = ()) -> Graph:
        u, v = np.asarray(self.sources), np.asarray(self.targets)
        graph = Graph.from_indices(self.n, u, v, self.labels, self.positions, self.names)
        loops = int(np.count_nonzero(u == v))
        distinct = graph.n_edges
        if self.both_ways:
            arcs = np.sort((u.astype(np.int64) * self.n + v)[u != v])
            distinct = len(arcs) - int(np.count_nonzero(arcs[1:] == arcs[:-1]))
        report = Report(
            format=format,
            columns=self.columns,
            available_columns=self.available_columns,
            header=self.header,
            loops=loops,
            duplicates=len(u) - loops - distinct,
            directed=bool(self.directed),
            weighted=bool(self.weighted),
            notes=(*notes, *self.notes),
        )
        return replace(graph, report=report)
