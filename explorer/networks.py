"""A graph together with what the page says about it."""

from __future__ import annotations

import math
import os
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import solver
from solver import datasets


@dataclass(frozen=True, eq=False)
class Network:
    """`dataset` is the catalog entry, or None for the user's own graph."""

    name: str
    graph: solver.Graph
    dataset: datasets.Dataset | None = None

    @property
    def default_k(self) -> int:
        n = self.graph.n_nodes
        return self.dataset.k if self.dataset else min(n, max(1, n // 20))

    @property
    def x_scale(self) -> float:
        """The built-in maps are in degrees, and those of longitude shrink towards the poles."""
        xy = self.graph.positions
        if self.dataset is None or xy is None or (abs(xy) > (180, 90)).any():
            return 1.0
        return math.cos(math.radians(xy[:, 1].mean()))

    def best_known(self, k: int | None) -> int | None:
        """The published value, which holds for the published budget only."""
        return self.dataset.best_known if self.dataset and k == self.dataset.k else None


@lru_cache(maxsize=8)
def load_dataset(name: str) -> Network:
    """Tabs share the graph, and with it its layout."""
    return Network(name, datasets.load(name), datasets.catalog()[name])


def open_network(source: Network | solver.Graph | str | os.PathLike[str] | None) -> Network:
    """Take a graph, a path or a dataset's name; None gives the default dataset."""
    if source is None:
        return load_dataset(datasets.DEFAULT)
    if isinstance(source, Network):
        return source
    if isinstance(source, solver.Graph):
        return Network("Your graph", source)
    if not isinstance(source, str | os.PathLike):
        raise solver.InputError(
            f"Cannot explore a {type(source).__name__}; give a dataset's name, a path or a "
            "solver.Graph, which Graph.from_edges and Graph.from_networkx build."
        )
    graph, dataset = datasets.open_graph(os.fspath(source))
    if dataset:
        return Network(dataset.name, graph, dataset)
    name = Path(source).name
    return Network(f"{name} (file)" if name in datasets.catalog() else name, graph)
