"""The two-phase swap: delete a node of a large component, then put back the cheapest node."""

from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from solver.cnp.kernels.chance import Dice, below
from solver.cnp.kernels.components import (
    DELETED,
    Residual,
    around,
    put_back,
    return_cost,
)
from solver.cnp.kernels.jit import Floats, Ids, Longs, Scalars, scalars, step
from solver.cnp.kernels.pieces import UNLIMITED, Searches, deletion_gain, split, unsplit
from solver.graph import Graph

_ROUNDING = 1 - 1e-12  # keeps a scaled floor on the safe side


class Swapper(NamedTuple):
    """What saves a swap from pricing every deleted node.

    Invariant: `floor[slot]` is at most the return cost of the deleted node in that slot and,
    unless it is 0, `beside[slot]` has bit `c % 64` set for each component `c` next to that node.
    A cost is linear in each neighbouring component's size with a non-negative constant, so when
    a component shrinks by some ratio, the floors beside it stay valid if scaled by that ratio.
    """

    floor: Floats
    beside: NDArray[np.uint64]
    priced: Longs  # by slot: equals totals.round once the current swap has priced it
    large: Ids  # the first totals.n_large entries are the large components; 0 means unknown
    large_nodes: Longs  # running total of their sizes
    totals: Scalars


def new_swapper(graph: Graph, weighted: bool, same_node: bool) -> Swapper:
    n = graph.n_nodes
    totals = scalars(
        weighted=np.bool_,
        same_node=np.bool_,  # whether the node just deleted may be the one put back
        n_large=np.int64,
        round=np.int64,
        cut=np.int64,  # the pending swap: the node deleted,
        cut_component=np.int64,  # its component,
        ratio=np.float64,  # by how much that shrank,
        choice=np.int64,  # the node to put back,
        cost=np.int64,  # its cost,
        ties=np.int64,  # and how many nodes have that cost
    )
    totals["weighted"], totals["same_node"] = weighted, same_node
    return Swapper(
        floor=np.zeros(n),
        beside=np.zeros(n, np.uint64),
        priced=np.zeros(n, np.int64),
        large=np.zeros(n + 1, np.uint32),
        large_nodes=np.zeros(n + 1, np.int64),
        totals=totals,
    )


@step
def forget(residual: Residual, swapper: Swapper) -> None:
    """Start afresh, after the residual was changed by something else."""
    swapper.floor[: residual.totals.n_deleted] = 0.0
    swapper.totals.n_large = 0


@step
def _bit(component: int) -> np.uint64:
    return np.uint64(np.uint64(1) << np.uint64(component & 63))


@step
def _list_large(residual: Residual, swapper: Swapper) -> None:
    sizes, n = residual.size[: residual.totals.n_numbers], len(residual.component)
    smallest, largest, count = n, 0, 0
    for number in range(len(sizes)):
        smallest = min(smallest, sizes[number] if sizes[number] else n)
        largest = max(largest, sizes[number])
        count += sizes[number] > 0
    if swapper.totals.weighted:
        threshold = min((n - residual.totals.n_deleted) // count + 1, largest)
    else:
        threshold = (smallest + largest + 1) // 2
    n_large = nodes = 0
    for number in range(len(sizes)):
        if sizes[number] >= threshold:
            nodes += sizes[number]
            swapper.large[n_large], swapper.large_nodes[n_large] = number, nodes
            n_large += 1
    swapper.totals.n_large = n_large
    residual.totals.work += len(sizes) // 2


@step
def _draw_component(swapper: Swapper, dice: Dice) -> int:
    n_large = swapper.totals.n_large
    if not swapper.totals.weighted:
        return swapper.large[below(dice, n_large)]
    rank, low, high = below(dice, swapper.large_nodes[n_large - 1]), 0, n_large - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if rank < swapper.large_nodes[middle] else (middle + 1, high)
    return swapper.large[low]


@step
def _draw_node(residual: Residual, component: int, dice: Dice) -> int:
    """A uniform node of `component`: by rejection if it is big, else by walking it."""
    n, size, queue = len(residual.component), residual.size[component], residual.moved
    if 4 * size * size > n:
        residual.totals.work += n // size
        while True:
            node = below(dice, n)
            if residual.component[node] == component:
                return node
    rank, head, tail = below(dice, size), 0, 1
    queue[0] = residual.member[component]
    residual.component[queue[0]] = DELETED  # marks a node as walked, until the loop below
    while tail <= rank:
        for other in around(residual, queue[head]):
            if residual.component[other] == component:
                residual.component[other], queue[tail] = DELETED, other
                tail += 1
        head += 1
    for walked in queue[:tail]:
        residual.component[walked] = component
    return queue[rank]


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
    """Phase one: delete a random node of a large component, and return the pairs saved.

    The objective must be above zero. Follow with `keep_deletion` or `undo_deletion`.
    """
    totals = swapper.totals
    if totals.n_large == 0:
        _list_large(residual, swapper)
    component = _draw_component(swapper, dice)
    node, size = _draw_node(residual, component, dice), residual.size[component]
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
    _void_floors(residual, swapper, node)
    swapper.totals.n_large = 0
