"""Graphs with too few solutions to fill a population are settled by trying them all."""

from itertools import combinations

import numpy as np

from solver.cnp.kernels.components import load, new_residual
from solver.cnp.solution import new_solution
from solver.cnp.task import Task
from solver.memetic.run import Run


def has_at_most(solutions: int, n: int, k: int) -> bool:
    """Whether n choose k is at most `solutions`, without working out a huge number."""
    count = 1
    for i in range(min(k, n - k)):
        count = count * (n - i) // (i + 1)
        if count > solutions:
            return False
    return True


def try_all(task: Task, run: Run) -> None:
    graph = task.graph
    residual = new_residual(graph)
    for nodes in combinations(task.free.tolist(), task.k):
        load(residual, np.array(nodes, np.uint32))
        run.offer(new_solution(graph, nodes, residual.totals["objective"]))
    run.end("optimal")
