"""What a lesson is made of. Texts are templates, which the facts of the live run fill in."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import solver
from explorer.lessons.stage import Stage


@dataclass(frozen=True)
class Until:
    """Run at `speed` to the next `kind` of event for which `when` holds, and pause there.

    Without a `kind` the run goes to its end. `watch` is on the page in the meantime.
    No lesson runs at full speed, since a server has few places for such runs.
    """

    watch: str
    kind: type[solver.Event] | None = None
    when: Callable[[Any], bool] | None = None
    speed: float = 50  # generations a second
    swaps: float | None = None  # iterations a second, to follow one local search

    def met_by(self, event: solver.Event | None) -> bool:
        if self.kind is None or not isinstance(event, self.kind):
            return False
        return self.when is None or self.when(event)


@dataclass(frozen=True)
class Step:
    """A stretch of the run, and what is said where it pauses.

    `{best}` in `text` is a fact of this moment, `{stuck.best}` one of the step named stuck, and
    `{rebuilds:rebuild}` a count with its noun. `button` leads on to the next step.
    """

    name: str
    title: str
    run: Until | None
    text: str
    button: str = "Next"


@dataclass(frozen=True)
class Knob:
    """A choice between values, by their labels, of one argument of `solve`."""

    setting: str
    label: str
    choices: Mapping[str, Any]

    @classmethod
    def of(cls, setting: str, label: str, *values: Any) -> Knob:
        return cls(setting, label, {str(value): value for value in values})

    def describe(self, value: Any) -> str:
        return next(f"{self.label} {text}" for text, each in self.choices.items() if each == value)


@dataclass(frozen=True)
class Exercise:
    """Something to try: a new run with the knobs' values, summed up by `outcome`."""

    text: str
    knobs: tuple[Knob, ...]
    run: Until
    outcome: str
    button: str = "Run"


@dataclass(frozen=True)
class Lesson:
    """`settings` are arguments of `solve`: a seed and a limit in generations make it repeatable."""

    name: str
    title: str
    summary: str
    network: str
    settings: Mapping[str, Any]
    stage: type[Stage]
    steps: tuple[Step, ...] = field(repr=False)
    exercise: Exercise = field(repr=False)
