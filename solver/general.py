"""`evolve`: the memetic loop on a problem of the user's own."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from solver.errors import InputError
from solver.memetic.history import Records
from solver.memetic.interrupt import ctrl_c_ends
from solver.memetic.problem import Problem
from solver.memetic.run import Run
from solver.memetic.search import search
from solver.memetic.sizing import FixedSizing, VariableSizing
from solver.memetic.stop import Control, Limits
from solver.parameters import OF_THE_LOOP, PARAMETERS
from solver.request import checked_limits, checked_seed, checked_threads, stopping_rules

_OPERATORS = ("construct", "recombine", "improve", "distance", "learn")


@dataclass(frozen=True)
class Outcome:
    """How `evolve` ended. `best` is None only if it was stopped before the first solution."""

    best: Any
    seed: int
    parameters: dict[str, Any] = field(repr=False)
    generations: int
    seconds: float
    seconds_to_best: float
    stop_reason: str
    history: Records = field(repr=False)


def evolve(
    problem: Problem[Any, Any],
    *,
    variable: bool = True,
    time_limit: float | None = None,
    max_generations: int | None = None,
    target: float | None = None,
    seed: int | None = None,
    threads: int = 1,
    callback: Callable[[Any], object] | None = None,
    control: Control | None = None,
    **parameters: Any,
) -> Outcome:
    """Minimise `problem` with the loop, limits and events of `solve`.

    `parameters` are `ps_max`, `ps_inc`, `max_idle_gens` and `quality_weight`. Unless `variable`,
    the population stays at `ps_max`.
    """
    if missing := [name for name in _OPERATORS if not callable(getattr(problem, name, None))]:
        raise InputError(f"The problem has no method {missing[0]}; subclass solver.Problem.")
    if unknown := [name for name in parameters if name not in OF_THE_LOOP]:
        raise InputError(f"evolve has no parameter {unknown[0]!r}, only {', '.join(OF_THE_LOOP)}.")
    settings = {
        name: PARAMETERS[name].check(parameters.get(name, PARAMETERS[name].default))
        for name in OF_THE_LOOP
    }
    ps_max, ps_inc, max_idle_gens, quality_weight = settings.values()
    sizing = VariableSizing(ps_max, ps_inc, max_idle_gens) if variable else FixedSizing(ps_max)
    limits = checked_limits(
        -np.inf, time_limit=time_limit, max_generations=max_generations, target=target
    )
    seed, threads = checked_seed(seed), checked_threads(threads)
    run = Run(stopping_rules(limits, Limits.floor), callback, control)
    with ctrl_c_ends(run):
        search(problem, sizing, run, np.random.default_rng(seed), quality_weight, threads)
    return Outcome(
        best=run.best,
        seed=seed,
        parameters=settings if variable else {"ps_max": ps_max, "quality_weight": quality_weight},
        generations=run.generation,
        seconds=run.seconds,
        seconds_to_best=run.seconds_to_best,
        stop_reason=str(run.stop_reason),
        history=run.history.records(),
    )
