"""One thread's kernels for a cap on components. Every set of nodes that they return meets it."""

import math

import numpy as np
from numpy.random import Generator

from solver.cnp.kernels import capped
from solver.cnp.kernels.chance import new_dice
from solver.cnp.kernels.components import DELETED, load, new_residual
from solver.cnp.kernels.jit import Ids
from solver.cnp.kernels.pieces import new_searches
from solver.cnp.local_search import SLICE
from solver.cnp.task import Task
from solver.memetic.problem import Monitor

_RISE = 1.25
_COLD = 0.08


class CappedTools:
    def __init__(self, task: Task) -> None:
        assert task.max_component is not None
        self._task, self._cap = task, task.max_component
        self._degrees = np.diff(task.graph.indptr)
        self._residual = new_residual(task.graph, task.protected)
        self._searches = new_searches(task.graph)

    @property
    def work(self) -> int:
        return int(self._residual.totals["work"])

    @property
    def _deleted(self) -> Ids:
        return self._residual.deleted[: self._residual.totals["n_deleted"]].copy()

    def thinned(self, nodes: Ids, rng: Generator) -> Ids:
        """Delete `nodes`, which meet the cap, and put back all that can be: small joins first."""
        load(self._residual, nodes)
        order = nodes[np.argsort(self._degrees[nodes] + 2 * rng.random(len(nodes)))]
        size = 0
        while size < self._cap:
            size = min(self._cap, max(size + 1, math.ceil(size * _RISE)))
            capped.fill(self._residual, order, size)
        return self._deleted

    def repaired(self, nodes: Ids, rng: Generator) -> Ids:
        """Any nodes, made to meet the cap by starting again within each component that is over."""
        load(self._residual, nodes)
        free = self._task.free
        over = free[self._residual.size[self._residual.component[free]] > self._cap]
        return self.thinned(np.concatenate([nodes, over]), rng)

    def annealed(
        self, nodes: Ids, hot: float, effort: int, rng: Generator, monitor: Monitor
    ) -> Ids:
        load(self._residual, nodes)
        cooling = capped.Cooling(self.work, effort, hot, _COLD)
        state = self._residual, self._searches, self._cap, cooling, new_dice(rng)
        while not capped.cool(*state, self.work + SLICE):
            monitor.checkpoint()
        capped.fill(self._residual, self._deleted, self._cap)
        return self._deleted

    def grafted(self, stock: Ids, donor: Ids) -> Ids:
        """Without the nodes that both delete, take each patch from whichever deletes fewer."""
        shared = np.intersect1d(stock, donor, assume_unique=True)
        load(self._residual, shared)
        patch, count = self._residual.component, len(self._residual.size)
        ours, theirs = (np.bincount(patch[nodes], minlength=count) for nodes in (stock, donor))
        follow = theirs <= ours  # ties too, so that the search drifts across plateaus
        follow[DELETED] = True
        return np.concatenate([stock[~follow[patch[stock]]], donor[follow[patch[donor]]]])
