"""The `solve` call that repeats what a store shows."""

from __future__ import annotations

import math
from string import ascii_lowercase
from typing import Any

import solver
from explorer.constraints import other_method
from explorer.share import changed_parameters
from explorer.store import Store
from explorer.terms import is_parallel


def python_call(store: Store, *others: Store) -> str:
    """The run on show as far as it has come, or else the run that the settings would make.

    `others` are stores on the same network, each of which gets a call of its own.
    """
    dataset = store.network.dataset
    graph = (
        f"graph = solver.datasets.load({_literal(dataset.name)})"
        if dataset
        else "# First set graph to your network, for example with solver.read_graph(path)."
    )
    stores = (store, *others)
    names = [f"result_{letter}" for letter in ascii_lowercase] if others else ["result"]
    calls = "".join(_call(name, each) for name, each in zip(names, stores, strict=False))
    return f"import solver\n\n{graph}\n{calls}"


def _call(variable: str, store: Store) -> str:
    arguments = "".join(
        f"    {name}={_literal(value)},\n"
        for name, value in _arguments(store).items()
        if value is not None
    )
    return f"{variable} = solver.solve(\n    graph,\n{arguments})\n"


def _arguments(store: Store) -> dict[str, Any]:
    result, history = store.result, store.timeline.present()
    limits = {"time_limit": store.time_limit, "max_generations": store.max_generations}
    run: Store | solver.Result = store
    start = store.origin if store.active else None
    if result and _made_by_settings(result, store):
        run, start = result, result.start
        found = max((row.generation for row in result.history if row.event == "best"), default=0)
        reached = result.k if result.max_component else result.objective
        limits = _ending(result.generations, found, reached)
        if other_method(store):  # which has no generations
            limits = dict(result.limits)
    elif store.active and history.best:
        limits = _ending(history.generation, history.best.generation, history.best.objective)
    return {
        "k": None if run.max_component else run.k,
        "max_component": run.max_component,
        "algorithm": run.algorithm,
        "seed": run.seed,
        "threads": run.threads if is_parallel(run.algorithm) else None,
        **limits,
        **changed_parameters(run.algorithm, run.parameters),
        "protected": list(run.protected) or None,
        "start": None if start is None else list(start),
    }


def _made_by_settings(result: solver.Result, store: Store) -> bool:
    if result.max_component:  # the settings make no such run
        return True
    names = ("k",) if other_method(store) else ("k", "algorithm", "parameters")
    same = all(getattr(result, name) == getattr(store, name) for name in names)
    return same and store.seed in (None, result.seed)


def _ending(generations: int, best_found_after: int, objective: float) -> dict[str, Any]:
    """Limits that end a run at the same place on any machine, which seconds would not."""
    if best_found_after < generations:
        return {"max_generations": generations}
    return {"max_generations": generations + 1, "target": objective}


def _literal(value: object) -> str:
    if isinstance(value, float) and not math.isfinite(value):
        return f'float("{value}")'
    plain = isinstance(value, str) and value.replace("-", "_").isidentifier()
    return f'"{value}"' if plain else repr(value)
