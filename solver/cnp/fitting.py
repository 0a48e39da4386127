"""Turns any set of nodes into a solution of a task."""

import math

import numpy as np

from solver.cnp.capped.tools import CappedTools
from solver.cnp.kernels import greedy
from solver.cnp.kernels.components import load, new_residual
from solver.cnp.kernels.pieces import UNLIMITED
from solver.cnp.solution import Solution, new_solution
from solver.cnp.task import Indices, Task


def fitted(task: Task, nodes: Indices) -> Solution:
    """Drop protected nodes; then add the hubs of large components, or put back the cheapest."""
    graph, k = task.graph, task.k
    deleted = np.setdiff1d(nodes, task.protected).astype(np.uint32)
    if task.max_component is not None:
        return task.solution(CappedTools(task).repaired(deleted, np.random.default_rng(0)))
    residual = new_residual(graph)
    load(residual, deleted)
    if len(deleted) < k:
        # A deleted node's component has size 0, so it comes last.
        worth = (np.diff(graph.indptr) + 1.0) * residual.size[residual.component]
        hubs = task.free[np.argsort(-worth[task.free], kind="stable")[: k - len(deleted)]]
        load(residual, np.concatenate([deleted, hubs]))
    elif len(deleted) > k:
        greedy.refill(residual, greedy.new_refill(deleted), k, math.inf, UNLIMITED)
    return new_solution(graph, residual.deleted[:k], residual.totals["objective"])
