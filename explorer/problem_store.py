"""A store for a problem of the user's own, which has no network."""

from __future__ import annotations

import math
from collections.abc import Hashable
from typing import Any

import solver
from explorer.pacing import Goal, Pacer
from explorer.runner import Runner
from explorer.store import Store
from explorer.terms import GENERAL


class ProblemStore(Store):
    """Runs `solver.evolve` with `settings`. Its `result` is a `solver.Outcome`."""

    terms = GENERAL

    def __init__(self, problem: solver.Problem[Any, Any], **settings: Any) -> None:
        if taken := [name for name in ("callback", "control") if name in settings]:
            raise solver.InputError(f"Live steers the run itself; leave out {taken[0]}.")
        super().__init__(
            None,
            algorithm="vpms" if settings.get("variable", True) else "fpms",  # for the sizing only
        )
        self.parameters = {
            name: solver.PARAMETERS[name].check(settings.get(name, default))
            for name, default in self.parameters.items()
        }
        if settings.get("time_limit") is None:
            settings["time_limit"] = math.inf
        self._problem, self._settings = problem, settings
        self.reset()

    def warm_up(self) -> None:
        """There are no kernels to load."""

    def _launch(self, goal: Goal | None, origin: tuple[Hashable, ...] | None) -> Runner:
        return Runner(self._problem, Pacer(self.speed), goal, **self._settings)

    def _why_never(self, kind: type[solver.Event]) -> str:
        if self.idle_threshold is None and kind in (solver.Expansion, solver.Rebuild):
            return "With variable=False the population keeps its size; leave that setting out."
        return super()._why_never(kind)
