"""The two-phase swap: delete a node of a large component, then put back the cheapest node."""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from solver.cnp.kernels.chance import Dice, below
from solver.cnp.kernels.components import (
    DELETED,
    Residual,
    around,
    put_back,
    return_cost,
)
from solver.cnp.kernels.jit import Scalars, step
from solver.cnp.kernels.pieces import UNLIMITED, Searches, deletion_gain, split, unsplit
from solver.cnp.kernels.swapper import Swapper
from solver.cnp.kernels.victims import choose_victim, note_move

_ROUNDING = 1 - 1e-12  # keeps a scaled floor on the safe side


@step
def forget(residual: Residual, swapper: Swapper) -> None:
    """Start afresh, after the residual was changed by something else."""
    swapper.floor[: residual.totals.n_deleted] = 0.0
    swapper.totals.n_large = 0


@step
def _bit(component: int) -> np.uint64:
    return np.uint64(np.uint64(1) << np.uint64(component & 63))


@step
def _consider(totals: Scalars, node: int, cost: int, dice: Dice) -> None:
    if cost < totals.cost:
        totals.choice, totals.cost, totals.ties = node, cost, 1
    elif cost == totals.cost:
        totals.ties += 1
        if below(dice, totals.ties) == 0:
            totals.choice = node


@step
def _price_neighbours(residual: Residual, swapper: Swapper, node: int, dice: Dice) -> None:
    """Price the deleted nodes next to a node that the pending swap has changed."""
    totals = swapper.totals
    for other in around(residual, node):
        if residual.component[other] == DELETED:
            slot = residual.slot[other]
            if swapper.priced[slot] != totals.round:
                swapper.priced[slot] = totals.round
                _consider(totals, other, return_cost(residual, other, totals.cost), dice)


@step
def _price_rest(residual: Residual, swapper: Swapper, dice: Dice) -> None:
    """Price the other deleted nodes whose floor leaves them a chance."""
    totals, floor, beside = swapper.totals, swapper.floor, swapper.beside
    shrunk, ratio, cost = _bit(totals.cut_component), totals.ratio, float(totals.cost)
    n_deleted = residual.totals.n_deleted
    residual.totals.work += n_deleted // 8
    for start in range(0, n_deleted, 64):
        floors, besides = floor[start : min(start + 64, n_deleted)], beside[start:]
        hopeful = np.uint64(0)  # found without branches, so that the loop is vectorised
        for i in range(len(floors)):
            bound = floors[i] * (ratio if besides[i] & shrunk else 1.0)
            hopeful |= np.uint64(bound <= cost) << np.uint64(i)
        while hopeful:
            slot = start + np.int64(trailing_zeros(hopeful))  # type: ignore[call-arg]
            hopeful &= hopeful - np.uint64(1)
            if swapper.priced[slot] != totals.round:
                node = residual.deleted[slot]
                exact = return_cost(residual, node, np.inf)
                if floor[slot] == 0.0:
                    beside[slot] = _components_beside(residual, node)
                floor[slot] = max(floor[slot], exact)
                _consider(totals, node, exact, dice)
                cost = float(totals.cost)


@step
def _components_beside(residual: Residual, node: int) -> np.uint64:
    bits = np.uint64(0)
    for other in around(residual, node):
        bits |= _bit(residual.component[other])
    return bits


@step
def _void_floors(residual: Residual, swapper: Swapper, node: int) -> None:
    """Drop the floors next to `node` and to the nodes that its move renumbered."""
    for i in range(-1, residual.totals.n_moved):
        for other in around(residual, node if i < 0 else residual.moved[i]):
            if residual.component[other] == DELETED:
                swapper.floor[residual.slot[other]] = 0.0


@step
def try_deletion(residual: Residual, searches: Searches, swapper: Swapper, dice: Dice) -> int:
    """Phase one: delete a node of a large component, and return the pairs saved.

    The objective must be above zero. Follow with `keep_deletion` or `undo_deletion`.
    """
    totals = swapper.totals
    node = choose_victim(residual, swapper, dice)
    component = residual.component[node]
    size = residual.size[component]
    note_move(swapper, node)
    gain = deletion_gain(residual, searches, node, UNLIMITED)
    split(residual, searches, node)
    totals.cut, totals.cut_component = node, component
    totals.ratio = residual.size[component] / size * _ROUNDING
    swapper.floor[residual.slot[node]] = 0.0
    return gain


@step
def choose_return(residual: Residual, swapper: Swapper, gain: int, dice: Dice) -> None:
    """Phase two: find the cheapest node to put back, ties at random.

    A negative `gain` says that no deletion is pending.
    """
    totals = swapper.totals
    totals.round += 1
    totals.cost = UNLIMITED
    if gain < 0:
        totals.ratio = 1.0
    else:
        if totals.same_node:
            _consider(totals, totals.cut, gain, dice)
        swapper.priced[residual.slot[totals.cut]] = totals.round
        for i in range(-1, residual.totals.n_moved):
            _price_neighbours(residual, swapper, totals.cut if i < 0 else residual.moved[i], dice)
    _price_rest(residual, swapper, dice)


@step
def undo_deletion(residual: Residual, swapper: Swapper) -> None:
    unsplit(residual, swapper.totals.cut, swapper.totals.cut_component)


@step
def keep_deletion(residual: Residual, swapper: Swapper) -> None:
    totals = swapper.totals
    shrunk, ratio = _bit(totals.cut_component), totals.ratio
    floors = swapper.floor[: residual.totals.n_deleted]
    for slot in range(len(floors)):
        floors[slot] *= ratio if swapper.beside[slot] & shrunk else 1.0
    _void_floors(residual, swapper, totals.cut)
    totals.n_large = 0


@step
def return_choice(residual: Residual, swapper: Swapper) -> None:
    """Put back the node that `choose_return` found."""
    node = swapper.totals.choice
    slot, last = residual.slot[node], residual.totals.n_deleted - 1
    swapper.floor[slot], swapper.beside[slot] = swapper.floor[last], swapper.beside[last]
    put_back(residual, node)
    note_move(swapper, node)
    _void_floors(residual, swapper, node)
    swapper.totals.n_large = 0
