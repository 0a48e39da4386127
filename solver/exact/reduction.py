"""Shrinks a task before it becomes a programme, and refuses one that would be too large."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.cnp.task import Task
from solver.errors import InputError
from solver.graph import Graph

MAX_CONSTRAINTS = 300_000


class Reduced(NamedTuple):
    """The graph without its leaves, each of which is counted in its neighbour's weight."""

    graph: Graph
    original: NDArray[np.intp]  # each node's index in the whole graph
    weight: NDArray[np.int64]
    kept: NDArray[np.bool_]  # protected, or left alone by some best solution


def folded(task: Task) -> Reduced:
    """Refuses a graph that is too large even so."""
    graph = task.graph
    degrees = np.diff(graph.indptr)
    kept = np.zeros(graph.n_nodes, bool)
    kept[task.protected] = True
    leaves = np.flatnonzero(degrees == 1)
    stems = graph.indices[graph.indptr[leaves]]
    folds = ~kept[stems] & ((degrees[stems] > 1) | (stems < leaves))
    weight = 1 + np.bincount(stems[folds], minlength=graph.n_nodes)
    original = np.delete(np.arange(graph.n_nodes), leaves[folds])
    edges = graph.edges[np.isin(graph.edges, original).all(axis=1)]
    small = Graph.from_indices(len(original), *np.searchsorted(original, edges).T)
    _check_size(small, graph)
    return Reduced(small, original, weight[original], kept[original])


def reduced(task: Task) -> Reduced:
    """A node whose neighbours are all joined is never a better deletion than one of those."""
    graph, small = task.graph, folded(task)
    original, degrees = small.original, np.diff(graph.indptr)
    kept = np.zeros(graph.n_nodes, bool)
    kept[task.protected] = True
    # Nodes that are kept for this reason are not neighbours, so each has one to stand in for it.
    simple = np.flatnonzero(~kept[original] & (small.weight == 1) & (degrees[original] < 30))
    for node in original[simple].tolist():
        around = _neighbours(graph, node)
        if not kept[around].any() and all(
            np.isin(around, _neighbours(graph, other)).sum() == len(around) - 1 for other in around
        ):
            kept[node] = True
    return small._replace(kept=kept[original])


def _neighbours(graph: Graph, node: int) -> NDArray[np.int32]:
    return graph.indices[graph.indptr[node] : graph.indptr[node + 1]]


def _check_size(small: Graph, graph: Graph) -> None:
    """A pair in one component takes a constraint for each neighbour of its lesser node."""
    degrees, components = np.diff(small.indptr), small.components()
    order = np.lexsort((degrees, components))
    later = np.cumsum(np.bincount(components))[components[order]] - np.arange(len(order)) - 1
    if (constraints := int((degrees[order] * later).sum())) > MAX_CONSTRAINTS:
        raise InputError(
            f"exact is for small graphs: these {graph.n_nodes:,} nodes and {graph.n_edges:,} edges "
            f"would need {constraints:,} constraints, over the limit of {MAX_CONSTRAINTS:,}; "
            "use vpms-plus."
        )
