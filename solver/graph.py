"""An immutable simple undirected graph that remembers the user's labels."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from solver.errors import InputError
from solver.report import Report

_Array = TypeVar("_Array", bound=np.ndarray)


def frozen(array: _Array) -> _Array:
    """Make `array` read-only and return it."""
    array.flags.writeable = False
    return array


def sizes_of(components: NDArray[np.intp]) -> NDArray[np.int64]:
    """The size of each component that `Graph.components` has numbered, so the largest first."""
    return np.bincount(components[components >= 0]).astype(np.int64)


def pairs_within(sizes: NDArray[np.int64]) -> int:
    return int((sizes * (sizes - 1) // 2).sum())


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A graph in compressed sparse rows. Build one with a `from_*` method or `read_graph`.

    Node `i` is called `labels[i]`, and its neighbours are `indices[indptr[i]:indptr[i + 1]]`,
    ascending. Direction, loops and repeated edges are dropped on the way in. `report` says
    how a file was read, and is None for a graph from elsewhere.
    """

    indptr: NDArray[np.int32]
    indices: NDArray[np.int32]
    labels: Sequence[Hashable]
    positions: NDArray[np.float64] | None = None
    _names: tuple[str, ...] | None = None
    report: Report | None = None

    @classmethod
    def from_indices(
        cls,
        n: int,
        sources: ArrayLike,
        targets: ArrayLike,
        labels: Iterable[Hashable] | None = None,
        positions: ArrayLike | None = None,
        names: Iterable[str] | None = None,
    ) -> Graph:
        """Build a graph on nodes `0 .. n - 1` from two arrays of edge ends."""
        if not isinstance(n, int | np.integer) or not 0 <= n < 2**31 - 2:
            raise InputError(f"The node count must be a whole number from 0 to 2^31, not {n!r}.")
        u, v = _edge_ends(sources, n), _edge_ends(targets, n)
        if len(u) != len(v):
            raise InputError(f"There are {len(u)} sources and {len(v)} targets; give one of each.")
        own_labels = range(n) if labels is None else tuple(labels)
        distinct = labels is None or isinstance(labels, range) or len(set(own_labels)) == n
        if len(own_labels) != n or not distinct:
            raise InputError(f"Give {n} distinct labels, one for each node.")
        own_names = None if names is None else tuple(map(str, names))
        if own_names is not None and len(own_names) != n:
            raise InputError(f"Give {n} names, one for each node, not {len(own_names)}.")

        u, v = u[u != v], v[u != v]
        ends = (np.concatenate([u, v]), np.concatenate([v, u]))
        matrix = csr_array((np.ones(2 * len(u), bool), ends), shape=(n, n))
        matrix.sum_duplicates()
        return cls(
            frozen(matrix.indptr.astype(np.int32)),
            frozen(matrix.indices.astype(np.int32)),
            own_labels,
            None if positions is None else _coordinates(positions, n),
            own_names,
        )

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[Sequence[Hashable]],
        nodes: Iterable[Hashable] | None = None,
        positions: Mapping[Any, Sequence[float]] | None = None,
    ) -> Graph:
        """Build a graph from pairs of labels. `nodes` fixes the order and adds isolated ones."""
        index = {} if nodes is None else {v: i for i, v in enumerate(dict.fromkeys(nodes))}
        ends: list[int] = []
        for edge in edges.tolist() if isinstance(edges, np.ndarray) else edges:
            try:
                u, v = () if isinstance(edge, str) else edge
                ends += index.setdefault(u, len(index)), index.setdefault(v, len(index))
            except (TypeError, ValueError):
                raise InputError(f"An edge must be a pair of labels, not {edge!r}.") from None
        try:
            xy = None if positions is None else [positions[label] for label in index]
        except KeyError as missing:
            raise InputError(f"Node {missing} has no position; give all or none.") from None
        return cls.from_indices(len(index), ends[0::2], ends[1::2], index, xy)

    @classmethod
    def from_networkx(cls, graph: Any) -> Graph:
        """Convert a networkx graph, with its `pos` (where all have one) and `name` attributes."""
        index = {label: i for i, label in enumerate(graph.nodes)}
        ends = np.array([(index[u], index[v]) for u, v in graph.edges()], int).reshape(-1, 2)
        xy = [position for _, position in graph.nodes(data="pos")]
        planar = bool(xy) and all(np.shape(position) == (2,) for position in xy)
        names = [data.get("name", label) for label, data in graph.nodes(data=True)]
        return cls.from_indices(
            len(index), ends[:, 0], ends[:, 1], index, xy if planar else None, names
        )

    @property
    def n_nodes(self) -> int:
        return len(self.indptr) - 1

    @property
    def n_edges(self) -> int:
        return len(self.indices) // 2

    @cached_property
    def names(self) -> Sequence[str]:
        """What to show for each node. Unlike labels, names may repeat."""
        return self._names or tuple(map(str, self.labels))

    @cached_property
    def edges(self) -> NDArray[np.int32]:
        """Each edge once, as a row of two node indices, the smaller first."""
        sources = np.repeat(np.arange(self.n_nodes, dtype=np.int32), np.diff(self.indptr))
        once = sources < self.indices
        return frozen(np.column_stack([sources[once], self.indices[once]]))

    @cached_property
    def _index(self) -> dict[Hashable, int]:
        return {label: i for i, label in enumerate(self.labels)}

    def index_of(self, labels: Iterable[Hashable]) -> NDArray[np.intp]:
        """The node index of each label."""
        try:
            return np.array([self._index[label] for label in labels], np.intp)
        except KeyError as missing:
            raise InputError(f"The graph has no node {missing}; check the label.") from None

    def components(self, removed: Iterable[Hashable] = ()) -> NDArray[np.intp]:
        """Each node's component without `removed`: 0 is the largest, and -1 a removed node."""
        live = np.ones(self.n_nodes, bool)
        live[self.index_of(removed)] = False
        numbers = np.full(self.n_nodes, -1, np.intp)
        if live.any():
            entries = (np.ones(len(self.indices), bool), self.indices, self.indptr)
            matrix = csr_array(entries, shape=(self.n_nodes, self.n_nodes))[live][:, live]
            _, found = connected_components(matrix, directed=False)
            by_size = np.argsort(-np.bincount(found), kind="stable")
            numbers[live] = np.argsort(by_size)[found]
        return numbers

    def connected_pairs(self, removed: Iterable[Hashable] = ()) -> int:
        """The objective: pairs still joined by a path. It shares no code with the kernels."""
        return pairs_within(sizes_of(self.components(removed)))

    def __repr__(self) -> str:
        return f"Graph({self.n_nodes:,} nodes, {self.n_edges:,} edges)"


def _edge_ends(values: ArrayLike, n: int) -> NDArray[np.int32]:
    ends = np.asarray(values)
    whole = ends.dtype.kind in "iu"
    if ends.ndim != 1 or (ends.size and not (whole and ends.min() >= 0 and ends.max() < n)):
        raise InputError(f"Edge ends must be a flat list of node indices from 0 to {n - 1}.")
    return ends.astype(np.int32)


def _coordinates(positions: ArrayLike, n: int) -> NDArray[np.float64]:
    problem = f"Positions must be {n} pairs of finite numbers, one for each node."
    try:
        xy = np.array(positions, np.float64)
    except (TypeError, ValueError):
        raise InputError(problem) from None
    if (n and xy.shape != (n, 2)) or not np.isfinite(xy).all():
        raise InputError(problem)
    return frozen(xy.reshape(n, 2))
