"""Turns any set of nodes into a solution with exactly k of them."""

import math

import numpy as np
from numpy.typing import NDArray

from solver.cnp.kernels import greedy
from solver.cnp.kernels.components import load, new_residual
from solver.cnp.kernels.pieces import UNLIMITED
from solver.cnp.solution import Solution, new_solution
from solver.graph import Graph


def fitted(graph: Graph, nodes: NDArray[np.intp], k: int) -> Solution:
    """Add the hubs of large components, or put back the cheapest nodes."""
    residual = new_residual(graph)
    deleted = nodes.astype(np.uint32)
    load(residual, deleted)
    if len(deleted) < k:
        # A deleted node's component has size 0, so it comes last.
        worth = (np.diff(graph.indptr) + 1.0) * residual.size[residual.component]
        hubs = np.argsort(-worth, kind="stable")[: k - len(deleted)]
        load(residual, np.concatenate([deleted, hubs.astype(np.uint32)]))
    elif len(deleted) > k:
        greedy.refill(residual, greedy.new_refill(deleted), k, math.inf, UNLIMITED)
    return new_solution(graph, residual.deleted[:k], residual.totals["objective"])
