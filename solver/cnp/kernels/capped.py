"""Moves that keep every component within a cap on its size, with as few deletions as they can."""

from typing import NamedTuple

from solver.cnp.kernels.chance import Dice, below, exponential
from solver.cnp.kernels.components import DELETED, Residual, around, put_back
from solver.cnp.kernels.jit import Ids, kernel, step
from solver.cnp.kernels.pieces import UNLIMITED, Searches, deletion_gain, split


class Cooling(NamedTuple):
    """From `hot` to `cold`, in units of one deletion, over `effort` on the work clock."""

    start: int
    effort: int
    hot: float
    cold: float


@step
def _begin_count(residual: Residual) -> None:
    residual.totals.stamp += 1
    residual.counted[DELETED] = residual.totals.stamp


@step
def _uncounted(residual: Residual, node: int) -> int:
    """The size of this node's component, or 0 if it has been counted."""
    component = residual.component[node]
    return residual.size[component] * (residual.counted[component] != residual.totals.stamp)


@step
def _count(residual: Residual, node: int) -> int:
    size = _uncounted(residual, node)
    residual.counted[residual.component[node]] = residual.totals.stamp
    return size


@kernel
def fill(residual: Residual, order: Ids, cap: int) -> None:
    """Put back, in order, each deleted node whose component would then be within `cap`."""
    for node in order:
        if residual.component[node] == DELETED:
            _begin_count(residual)
            joined = 1
            for other in around(residual, node):
                joined += _count(residual, other)
            if joined <= cap:
                put_back(residual, node)


@step
def _try_return(
    residual: Residual, searches: Searches, cap: int, allowance: float, dice: Dice
) -> None:
    """A deleted node joins the components that fit, and its neighbours in the others go."""
    node = residual.deleted[below(dice, residual.totals.n_deleted)]
    neighbours, joined, change = around(residual, node), 1, -1
    residual.totals.work += 8
    _begin_count(residual)
    for other in neighbours:
        if residual.protected[other]:
            joined += _count(residual, other)
    first, degree = int(below(dice, len(neighbours))), len(neighbours)
    for i in range(first, first + degree):
        other = neighbours[i if i < degree else i - degree]
        if joined + _uncounted(residual, other) <= cap:
            joined += _count(residual, other)
        else:
            change += 1
    if change > allowance or joined > cap:
        return
    for other in neighbours:
        if joined + _uncounted(residual, other) <= cap:  # an eviction may have cut it loose
            joined += _count(residual, other)
        else:
            deletion_gain(residual, searches, other, UNLIMITED)
            split(residual, searches, other)
    put_back(residual, node)


@kernel
def cool(
    residual: Residual, searches: Searches, cap: int, cooling: Cooling, dice: Dice, until: int
) -> bool:
    """Anneal, and return whether the cooling is over or else the work clock passed `until`."""
    totals = residual.totals
    while totals.work < cooling.start + cooling.effort and totals.n_deleted:
        if totals.work >= until:
            return False
        fraction = (totals.work - cooling.start) / cooling.effort
        temperature = cooling.hot + (cooling.cold - cooling.hot) * fraction
        _try_return(residual, searches, cap, temperature * exponential(dice), dice)
    return True
