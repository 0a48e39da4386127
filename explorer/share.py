"""A store's settings as a URL's query, and back. A query is a stranger's text."""

from __future__ import annotations

import difflib
import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import solver
from explorer import capacity, constraints
from explorer.networks import load_dataset
from explorer.store import Store
from explorer.terms import defaults_of
from explorer.views.speed import SPEEDS
from solver import datasets

# The params of a store on which its query depends.
WATCHED = [
    *("network", "k", "algorithm", "seed", "threads"),
    *("time_limit", "max_generations", "parameters", "speed", "result", "origin"),
    *("protected", "max_component"),
]
_RANDOM = "random"
_ORIGIN = (
    "The run behind this link began from an earlier best solution, which a link cannot hold; "
    "Start begins from scratch, so ask for the saved run."
)
_LONGEST = 40  # characters of a bad value that are quoted back
MAX_THREADS = 256  # the most that `solve` takes
_LIMITS = ("time_limit", "max_generations")
_KEYS = ("network", "k", "algorithm", "seed", "threads", "speed", *_LIMITS, *solver.PARAMETERS)


def query(store: Store) -> dict[str, str]:
    """The settings that make the run: all but those that are empty or the algorithm's own."""
    algorithm, dataset = solver.ALGORITHMS[store.algorithm], store.network.dataset
    seed = store.result.seed if store.seed is None and store.result else store.seed
    values = {
        "network": dataset.name if dataset else None,
        "k": store.k,
        "algorithm": store.algorithm,
        "seed": _RANDOM if seed is None else seed,
        "threads": store.threads if algorithm.parallel else None,
        **{name: getattr(store, name) for name in _LIMITS},
        "speed": store.speed and f"{store.speed:g}",
        **changed_parameters(store.algorithm, store.parameters),
        "start": None if store.origin is None else "earlier-best",
        "without": ",".join(constraints.beyond_a_link(store)) or None,
    }
    return {name: str(value) for name, value in values.items() if value is not None}


def changed_parameters(algorithm: str, parameters: Mapping[str, Any]) -> dict[str, Any]:
    defaults = defaults_of(algorithm)
    return {name: value for name, value in parameters.items() if value != defaults.get(name)}


def apply(store: Store, query: Mapping[str, str]) -> list[str]:
    """Take the good values. Each bad one leaves its setting alone and gets a plain sentence."""
    messages = [
        f"The link has {quoted(name)}, which is no setting; did it mean {near[0]}?"
        for name in query
        if name not in _KEYS and (near := difflib.get_close_matches(name, _KEYS, 1, 0.8))
    ]
    if "start" in query and store.origin is None:
        messages.append(_ORIGIN)
    if "network" in query:
        messages += _open_network(store, query["network"])
    lost = set(query.get("without", "").split(",")) - set(constraints.beyond_a_link(store))
    if names := [name for name in constraints.BEYOND_A_LINK if name in lost]:
        messages.append(constraints.link_warning(names))
    if store.loading:
        _take_budget_later(store, query)
    else:
        messages += _take(store, _budget(store), query)
    for setting in _settings():
        messages += _take(store, setting, query)
    for name, parameter in solver.PARAMETERS.items():
        if name in query and name not in store.parameters:
            messages.append(f"The link sets {name}, which {store.algorithm} does not have.")
        elif name in query:
            try:
                store.parameters = store.parameters | {name: checked(parameter, query[name])}
            except solver.InputError as mistake:
                messages.append(fallback(mistake, store.parameters[name]))
    return messages


def number(text: str) -> float | str | None:
    """None for no text; what is not a number is passed on, to be refused by name."""
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    return text.strip() or None


def quoted(text: str) -> str:
    return repr(_shortened(text))


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST else text[:_LONGEST] + "…"


def _budget(store: Store) -> solver.Parameter:
    return solver.Parameter("k", 0, "", low=0, high=store.network.graph.n_nodes)


def _settings() -> list[solver.Parameter]:
    caps = capacity.caps()
    longest = caps.max_seconds if caps.max_seconds < math.inf else None
    return [
        solver.Parameter("algorithm", "", "", choices=tuple(solver.ALGORITHMS)),
        # A browser's number field holds no larger whole number exactly.
        solver.Parameter("seed", 0, "", low=0, high=2**53 - 1),
        solver.Parameter("threads", 0, "", low=1, high=min(caps.max_runs, MAX_THREADS)),
        solver.Parameter("time_limit", 0.0, "", low=0, high=longest),
        # Any faster, and a run would be at full speed on the place of a slowed one.
        solver.Parameter("speed", 0.0, "", low=1, high=max(filter(None, SPEEDS))),
        solver.Parameter("max_generations", 0, "", low=0),
    ]


def checked(setting: solver.Parameter, text: str) -> Any:
    text = _shortened(text.strip())
    return setting.check(text if setting.choices or not text else number(text))


def _take(store: Store, setting: solver.Parameter, query: Mapping[str, str]) -> list[str]:
    name = setting.name
    if name not in query:
        return []
    try:
        drawn = name == "seed" and query[name] == _RANDOM
        setattr(store, name, None if drawn else checked(setting, query[name]))
    except solver.InputError as mistake:
        return [fallback(mistake, getattr(store, name))]
    return []


def fallback(mistake: solver.InputError, kept: object) -> str:
    instead = "the default" if kept is None else kept
    return f"The link's {str(mistake).removesuffix('.')}; using {instead} instead."


def _open_network(store: Store, name: str) -> list[str]:
    """Only the catalogue is consulted, so that no text can lead to a file."""
    by_name = {known.casefold(): dataset for known, dataset in datasets.catalog().items()}
    dataset = by_name.get(name.strip().casefold())
    if dataset is None:
        return [
            f"The link's network {quoted(name)} is not on the Network menu; "
            f"using {store.network.name} instead."
        ]
    if store.result and store.network.dataset == dataset:
        return []  # the run that the server was started with stays on show
    if dataset.group == "benchmark":
        store.choose(dataset.name)  # it may have to be downloaded
    else:
        store.show(load_dataset(dataset.name))
    return []


def _take_budget_later(store: Store, query: Mapping[str, str]) -> None:
    """A network brings its own budget when it arrives, and only then can k be checked."""
    awaited = store.loading

    def arrived(_: object) -> None:
        store.param.unwatch(watcher)
        if store.network.name == awaited and (messages := _take(store, _budget(store), query)):
            store.error = messages[0]

    watcher = store.param.watch(arrived, "loading", precedence=1)
