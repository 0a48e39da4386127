"""What the page says of a run that its settings cannot express."""

from __future__ import annotations

import solver
from explorer.playback import Playback
from explorer.views.text import counted

CAPPED = (
    "This run has a cap on components in place of a budget, so only the Analyse tab or Copy as "
    "Python can repeat it; press Clear run to search with a budget here."
)
# By their names in a link.
BEYOND_A_LINK = {
    "protected": "protected nodes",
    "cap": "a cap on components",
    "method": "a usual rule or exact as its algorithm",
}


def other_method(store: Playback) -> str:
    """The algorithm of the result on show, if it is not on the Algorithm menu."""
    result = store.result
    other = isinstance(result, solver.Result) and result.algorithm not in solver.ALGORITHMS
    return result.algorithm if other else ""


def beyond_a_link(store: Playback) -> list[str]:
    present = (store.protected, store.max_component, other_method(store))
    return [name for name, value in zip(BEYOND_A_LINK, present, strict=True) if value]


def link_warning(names: list[str]) -> str:
    what = " and ".join(BEYOND_A_LINK[name] for name in names)
    return (
        f"The run behind this link has {what}, which an Explore link cannot hold, so Start "
        "gives another run; use the saved run, Copy as Python or the Analyse tab."
    )


def summary(store: Playback) -> str:
    """The constraints of the run on show, or nothing."""
    parts = [f"{counted(len(store.protected), 'node')} protected"] if store.protected else []
    if store.max_component:
        parts.append(f"no component above {store.max_component:,}")
    return ", ".join(parts)


def on_opening(store: Playback) -> str:
    """What a new run would keep of the one on show, where that is not everything."""
    if store.max_component:
        return CAPPED
    words = []
    if method := other_method(store):
        words.append(f"This answer is from {method}; a new run here uses the Algorithm menu's.")
    if store.protected:
        words.append(f"New runs keep its {counted(len(store.protected), 'protected node')}.")
    return " ".join([*words, "The Analyse tab has these settings."]) if words else ""
