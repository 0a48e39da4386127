"""Which node a swap deletes: a random one of a large component, or its longest unmoved."""

import numpy as np

from solver.cnp.kernels.chance import Dice, below
from solver.cnp.kernels.components import DELETED, Residual, around
from solver.cnp.kernels.jit import step
from solver.cnp.kernels.pieces import UNLIMITED
from solver.cnp.kernels.swapper import Swapper

_FREE_DRAWS = 6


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
def _walk(residual: Residual, component: int, count: int) -> None:
    """List at least `count` nodes of `component` in `residual.moved`."""
    queue, head, tail = residual.moved, 0, 1
    queue[0] = residual.member[component]
    residual.component[queue[0]] = DELETED  # marks a node as walked, until the loop below
    while tail < count:
        for other in around(residual, queue[head]):
            if residual.component[other] == component:
                residual.component[other], queue[tail] = DELETED, other
                tail += 1
        head += 1
    for walked in queue[:tail]:
        residual.component[walked] = component


@step
def _draw_node(residual: Residual, component: int, dice: Dice) -> int:
    """A uniform node of `component`: by rejection if it is big, else by walking it."""
    n, size = len(residual.component), residual.size[component]
    if 4 * size * size > n:
        residual.totals.work += n // size
        while True:
            node = below(dice, n)
            if residual.component[node] == component:
                return node
    rank = below(dice, size)
    _walk(residual, component, rank + 1)
    return residual.moved[rank]


@step
def _oldest_node(residual: Residual, swapper: Swapper, component: int) -> int:
    """The node of `component` that has gone longest without moving."""
    n, size, oldest = len(residual.component), residual.size[component], UNLIMITED
    # With the node in the low bits, one minimum finds it, and the long loop is vectorised.
    if 32 * size > n:
        residual.totals.work += n // 8
        for node in range(n):
            age = swapper.moved_at[node] << 31 | node
            oldest = min(oldest, age if residual.component[node] == component else UNLIMITED)
    else:
        _walk(residual, component, size)
        for node in residual.moved[:size]:
            oldest = min(oldest, swapper.moved_at[node] << 31 | np.int64(node))
    return np.uint32(oldest & (2**31 - 1))  # type: ignore[return-value]


@step
def shuffle_ages(swapper: Swapper, dice: Dice) -> None:
    """At the start of a search no node has moved, so their order is left to chance."""
    swapper.totals.moves = 2**20
    for node in range(len(swapper.moved_at)):
        swapper.moved_at[node] = below(dice, swapper.totals.moves)


@step
def note_move(swapper: Swapper, node: int) -> None:
    if len(swapper.moved_at):
        swapper.totals.moves += 1
        if swapper.totals.moves == 2**31:  # no more fit beside a node's number
            swapper.moved_at[:] = swapper.totals.moves = 0
        swapper.moved_at[node] = swapper.totals.moves


@step
def _any_free_node(residual: Residual, dice: Dice) -> int:
    """For large components that are all protected: of a few free nodes, that of the largest."""
    best, seen = residual.free[0], 0
    while seen < _FREE_DRAWS:
        node = residual.free[below(dice, len(residual.free))]
        size = residual.size[residual.component[node]]
        residual.totals.work += 2
        if size and (seen == 0 or size > residual.size[residual.component[best]]):
            best = node
        seen += size > 0
    return best


@step
def choose_victim(residual: Residual, swapper: Swapper, dice: Dice) -> int:
    """A live node that is not protected. There must be one."""
    if swapper.totals.n_large == 0:
        _list_large(residual, swapper)
    for _ in range(_FREE_DRAWS):
        component = _draw_component(swapper, dice)
        if len(swapper.moved_at):
            node = _oldest_node(residual, swapper, component)
        else:
            node = _draw_node(residual, component, dice)
        if not residual.protected[node]:
            return node
        note_move(swapper, node)
    return _any_free_node(residual, dice)
