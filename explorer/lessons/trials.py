"""Variable and fixed populations over many seeds, compared at equal numbers of local searches.

Generations would flatter a large population, whose members cost a local search each before its
first generation, and seconds would differ from one machine to the next.
"""

from __future__ import annotations

from concurrent.futures import Future
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

import solver
from explorer.history import History
from explorer.networks import load_dataset
from explorer.runner import in_background

NETWORK = "africa"
SEEDS = range(1, 21)
SMALL, LARGE = 2, 20
EARLY, LATE = 26, 200  # local searches
SETTINGS: dict[str, Any] = {
    "k": 25,
    "algorithm": "vpms",
    "ps_max": LARGE,
    "max_idle_gens": 10,
    "max_idle_iters": 100,
    "max_generations": LATE,
}
RIVALS: dict[str, dict[str, Any]] = {
    "variable": {},
    "small": {"algorithm": "fpms", "ps_max": SMALL},
    "large": {"algorithm": "fpms", "ps_max": LARGE},
}


@dataclass(frozen=True, eq=False)
class Progress:
    """The best objective at the end of each generation, and the local searches made by then."""

    searches: NDArray[np.float64]
    best: NDArray[np.float64]

    @classmethod
    def of(cls, history: History) -> Progress:
        rows, steps = history.generations, history.improvements
        growth = np.diff(rows["size"], prepend=0)
        newcomers = np.where(growth < 0, rows["size"] - 1, growth)  # a rebuild keeps one member
        latest = np.searchsorted(steps["generation"], rows["generation"], side="right") - 1
        return cls(rows["generation"] + newcomers.cumsum(), steps["value"][latest])

    def after(self, rosters: list[solver.Roster]) -> Progress:
        """This, preceded by the making of the first members."""
        first = [min(m.objective for m in r.members) for r in rosters if r.cause == "start"]
        counts = np.arange(1, len(first) + 1)
        return Progress(np.append(counts, self.searches), np.append(first, self.best))

    def until(self, searches: float) -> Progress:
        made = self.searches <= searches
        return Progress(self.searches[made], self.best[made])

    def at(self, searches: float) -> int:
        return int(self.until(searches).best[-1])


Trial = dict[str, Progress]


def trial(seed: int) -> Trial:
    """One run of each rival."""
    return {rival: _run(seed, changes) for rival, changes in RIVALS.items()}


def _run(seed: int, changes: dict[str, Any]) -> Progress:
    events: list[solver.Event] = []
    control = solver.Control()
    control.trace(solver.Roster)

    def record(event: solver.Event) -> None:
        events.append(event)
        if isinstance(event, solver.Generation):
            control.trace()  # only the first members are wanted

    graph = load_dataset(NETWORK).graph
    solver.solve(graph, seed=seed, callback=record, control=control, **SETTINGS | changes)
    rosters = [event for event in events if isinstance(event, solver.Roster)]
    return Progress.of(History().extended(events)).after(rosters)


@cache
def trials() -> Future[dict[int, Trial]]:
    """They always end the same, so the first tab that asks runs them for all."""
    return in_background("vpms-trials", lambda: {seed: trial(seed) for seed in SEEDS})


def mean(runs: list[Trial], rival: str, searches: int) -> int:
    return round(sum(run[rival].at(searches) for run in runs) / len(runs))


def score(runs: list[Trial], rival: str, searches: int) -> tuple[int, int, int]:
    """How often the variable population is ahead of `rival`, level with it, and behind it."""
    leads = np.array([run[rival].at(searches) - run["variable"].at(searches) for run in runs])
    return int((leads > 0).sum()), int((leads == 0).sum()), int((leads < 0).sum())
