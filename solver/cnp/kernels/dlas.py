"""Diversified late acceptance search: Algorithm 3 of Zhou et al., after Namazi et al. (2018).

Late acceptance hill climbing (LAHC; Burke and Bykov 2017) differs only in `accepts` and `replace`,
and so does a walk that takes every swap.
"""

from typing import NamedTuple

import numpy as np

from solver.cnp.kernels.chance import Dice
from solver.cnp.kernels.components import Residual
from solver.cnp.kernels.jit import Ids, Longs, Scalars, kernel, scalars, step
from solver.cnp.kernels.pieces import Searches
from solver.cnp.kernels.swap import (
    choose_return,
    forget,
    keep_deletion,
    return_choice,
    try_deletion,
    undo_deletion,
)
from solver.cnp.kernels.swapper import Swapper
from solver.cnp.kernels.victims import shuffle_ages

DLAS, LAHC, ALWAYS = range(3)
RULES = {"dlas": DLAS, "lahc": LAHC, "always": ALWAYS}


class Dlas(NamedTuple):
    """Invariant: `best` holds the nodes whose deletion gives `totals.f_best`. Under DLAS,
    `totals.f_max` is the largest entry of `fitness`, and at least `totals.nbr_max` (one or more)
    entries equal it."""

    fitness: Longs
    best: Ids
    totals: Scalars


def new_dlas(k: int, history_length: int, max_idle_iters: int, acceptance: str = "dlas") -> Dlas:
    totals = scalars(
        rule=np.int64,
        max_idle_iters=np.int64,
        iters=np.int64,
        idle_iters=np.int64,
        f_max=np.int64,
        nbr_max=np.int64,
        f_best=np.int64,
        candidate=np.int64,  # of the last iteration, for those who watch
        accepted=np.bool_,
    )
    totals["max_idle_iters"], totals["rule"] = max_idle_iters, RULES[acceptance]
    return Dlas(np.zeros(history_length, np.int64), np.zeros(k, np.uint32), totals)


@step
def begin(dlas: Dlas, objective: int) -> None:
    totals = dlas.totals
    dlas.fitness[:] = objective
    totals.f_max, totals.nbr_max = objective, len(dlas.fitness)
    totals.iters = totals.idle_iters = 0


@step
def accepts(dlas: Dlas, candidate: int, current: int) -> bool:
    totals = dlas.totals
    if totals.rule == DLAS:
        return candidate == current or candidate < totals.f_max
    late = dlas.fitness[totals.iters % len(dlas.fitness)]
    return totals.rule == ALWAYS or candidate <= max(current, late)


@step
def replace(dlas: Dlas, current: int, previous: int) -> None:
    """End an iteration that went from `previous` to `current` by updating the fitness array."""
    fitness, totals = dlas.fitness, dlas.totals
    v = totals.iters % len(fitness)
    totals.iters += 1
    if totals.rule != DLAS or current > fitness[v]:
        fitness[v] = current
    elif current < fitness[v] and current < previous:
        totals.nbr_max -= fitness[v] == totals.f_max
        fitness[v] = current
        if totals.nbr_max == 0:
            totals.f_max = current
            for value in fitness:
                if value > totals.f_max:
                    totals.f_max, totals.nbr_max = value, 0
                totals.nbr_max += value == totals.f_max


@step
def _keep_best(residual: Residual, dlas: Dlas) -> None:
    dlas.totals.f_best, dlas.totals.idle_iters = residual.totals.objective, 0
    for slot in range(len(dlas.best)):
        dlas.best[slot] = residual.deleted[slot]


@kernel
def repair(
    residual: Residual, searches: Searches, swapper: Swapper, dlas: Dlas, dice: Dice, until: int
) -> bool:
    """Reach the budget with the halves of the swap, and set up a search from there.

    Returns False, to be called again, if the work clock passes `until` first.
    """
    totals, k = residual.totals, len(dlas.best)
    forget(residual, swapper)
    while totals.n_deleted != k:
        if totals.work >= until:
            return False
        if totals.n_deleted > k:
            choose_return(residual, swapper, -1, dice)
            return_choice(residual, swapper)
        else:
            try_deletion(residual, searches, swapper, dice)
            keep_deletion(residual, swapper)
    begin(dlas, totals.objective)
    shuffle_ages(swapper, dice)
    _keep_best(residual, dlas)
    return True


@kernel
def descend(
    residual: Residual,
    searches: Searches,
    swapper: Swapper,
    dlas: Dlas,
    dice: Dice,
    until: int,
    last_iteration: int,
) -> bool:
    """Run the search, and return whether it has ended.

    It breaks off when the work clock passes `until`, or at `last_iteration`. All state is in
    the arguments, so where it breaks off has no effect on where it ends.
    """
    totals = dlas.totals
    while totals.idle_iters < totals.max_idle_iters and totals.f_best > 0:
        if residual.totals.work >= until or totals.iters >= last_iteration:
            return False
        previous = residual.totals.objective
        gain = try_deletion(residual, searches, swapper, dice)
        choose_return(residual, swapper, gain, dice)
        candidate = previous - gain + swapper.totals.cost
        moves = swapper.totals.choice != swapper.totals.cut
        totals.candidate, totals.accepted = candidate, moves and accepts(dlas, candidate, previous)
        if totals.accepted:
            keep_deletion(residual, swapper)
            return_choice(residual, swapper)
        else:
            undo_deletion(residual, swapper)
        totals.idle_iters += 1
        if residual.totals.objective < totals.f_best:
            _keep_best(residual, dlas)
        replace(dlas, residual.totals.objective, previous)
    return True
