"""The Analyse tab's settings as a URL's query, and back."""

from __future__ import annotations

from collections.abc import Mapping

import solver
from explorer import share
from explorer.analysis.settings import NAMES, NUMBERS, Settings

WATCHED = list(dict.fromkeys([*Settings.ASKED, "seed", "time_limit", *NUMBERS]))
_AS_IN_EXPLORE = ("network", "k", "seed", "time_limit")
_ALGORITHM = solver.Parameter("algorithm", "", "", choices=NAMES)


def query(state: Settings) -> dict[str, str]:
    """The user's own network is left out, and so are the names of its nodes."""
    shared = share.query(state)
    values = {name: shared.get(name, "") for name in _AS_IN_EXPLORE}
    values |= {
        "algorithm": state.method,
        **{n.name: getattr(state, name) for name, n in NUMBERS.items()},
    }
    values["protect"] = state.protect if state.network.dataset else ""
    values["time_limit"] = values["time_limit"] or "none"
    del values["k" if state.capped else "max_component"]
    return {name: text.strip() for name, text in values.items() if text.strip()}


def apply(state: Settings, given: Mapping[str, str]) -> list[str]:
    """Take the good values. Each bad one leaves its setting alone and gets a sentence."""
    shared = {name: given[name] for name in _AS_IN_EXPLORE if name in given}
    if shared.get("time_limit") == "none":
        state.time_limit = None
        del shared["time_limit"]
    messages, good = share.apply(state, shared), {}
    for name, setting in {"method": _ALGORITHM, **NUMBERS}.items():
        if setting.name in given:
            try:
                good[name] = str(share.checked(setting, given[setting.name]))
            except solver.InputError as mistake:
                messages.append(share.fallback(mistake, getattr(state, name)))
    if "k" in given or "cap" in good:
        state.capped = "cap" in good
    if "protect" in given:  # a mistake stays in its field, where it holds up any work
        good["protect"] = given["protect"]

    def arrived(_: object) -> None:
        state.param.unwatch(watcher)
        state.param.update(good)

    if state.loading:  # a network brings its own cap, and only it knows its nodes
        watcher = state.param.watch(arrived, "loading", precedence=2)
    else:
        state.param.update(good)
    return messages
