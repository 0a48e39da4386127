"""Takes a store through a lesson. It knows no widget."""

from __future__ import annotations

import time
from types import SimpleNamespace
from typing import Any

import param
from param.parameterized import batch_call_watchers

import solver
from explorer.lessons.script import Lesson, Step, Until
from explorer.lessons.wording import worded
from explorer.networks import load_dataset
from explorer.store import Store

_OUTCOMES = 3  # of the exercise, kept for comparison
_ENDED = "This lesson's run was ended before its time. Start over to repeat it."


class Player(param.Parameterized):
    """`phase` is 'running' towards a pause, 'held' short of it, 'arrived' there, or 'ended'."""

    position: Any = param.Integer(default=0, doc="The step; after the last comes the exercise.")
    phase: Any = param.Selector(objects=["arrived", "running", "held", "ended"])
    text: Any = param.String(default="", doc="HTML.")
    outcomes: Any = param.List(default=[], doc="HTML, the latest first.")

    def __init__(self, lesson: Lesson) -> None:
        super().__init__()
        self.lesson = lesson
        self.settings = dict(lesson.settings)
        self.store = Store(load_dataset(lesson.network), **self.store_settings())
        self.stage = lesson.stage(self.store)
        self.facts: dict[str, SimpleNamespace] = {}  # of each step so far, by its name
        self._origin: solver.Event | None = None  # where the present stretch began
        self._labels = ""
        self._moved = 0.0

    def store_settings(self) -> dict[str, Any]:
        """The lesson's settings with the knobs' values, as a `Store` takes them."""
        own = {name: v for name, v in self.settings.items() if name not in solver.PARAMETERS}
        return own | {"parameters": {n: v for n, v in self.settings.items() if n not in own}}

    @property
    def step(self) -> Step | None:
        """None in the exercise."""
        steps = self.lesson.steps
        return steps[self.position] if self.position < len(steps) else None

    @property
    def _until(self) -> Until | None:
        return self.step.run if self.step else self.lesson.exercise.run

    def begin(self) -> None:
        """Go to the first step, with the lesson's own settings."""
        self.settings, self.facts, self.outcomes = dict(self.lesson.settings), {}, []
        self._reset()
        self._enter(0)

    def proceed(self) -> None:
        """Do what comes next: pause, resume, go on, run the exercise, or start over."""
        if self.phase == "ended":
            self.begin()
        elif self.phase == "running":
            self.store.pause()
            self.phase = "held"
            self.refresh()
        elif self.phase == "held":
            self.refresh()  # the run may have reached its goal just as it was paused
            if self.phase == "held":
                self._go()
        elif self.step:
            self._enter(self.position + 1)
        else:
            self._try()

    def turn(self, setting: str, value: Any) -> None:
        """Choose a value for the exercise's next run."""
        self.settings[setting] = value
        self.stage.turn(setting, value)

    def refresh(self) -> None:
        store, until = self.store, self._until
        store.refresh()
        self.stage.refresh()
        if self.phase == "ended":
            return
        finished = store.result is not None and store.result.stop_reason == "generations"
        if self.phase == "arrived":
            if self.step and store.result and not finished:
                self._give_up()
        elif until and (self._at_goal(until) or (finished and until.kind is None)):
            if not self.stage.busy:
                self._arrive()
        elif not store.active and (self.phase == "running" or store.result):
            self._give_up()
        elif self.phase == "running" and store.state == "paused":
            self._go()  # the next few swaps

    def _enter(self, position: int) -> None:
        self.position = position
        self.stage.enter(self.step.name if self.step else "exercise")
        if self.step is None:
            self.store.stop()  # its place on the server is free while the student reads
            self.param.update(phase="arrived", text=self.lesson.exercise.text)
        elif self.step.run:
            self._set_off(self.step.run.watch)
        else:
            self._arrive()

    def _reset(self) -> None:
        self.store.reset()
        settings = self.store_settings()
        settings["parameters"] = self.store.parameters | settings["parameters"]
        self.store.param.update(settings)

    def _try(self) -> None:
        self._reset()
        knobs = self.lesson.exercise.knobs
        self._labels = ", ".join(knob.describe(self.settings[knob.setting]) for knob in knobs)
        self._set_off(self.text)

    def _set_off(self, text: str) -> None:
        self._origin = self.store.history.last
        with batch_call_watchers(self):
            self.param.update(phase="held", text=text)
            self._go()

    def _go(self) -> None:
        """Run on. If the server has no place, the store says so and the phase stays 'held'."""
        store, until, now = self.store, self._until, time.monotonic()
        assert until is not None
        store.speed = until.speed
        if until.kind is None:
            store.resume() if store.active else store.start()
        elif until.swaps:
            # A run is paced by generations, so swaps are doled out tick by tick.
            waited = now - self._moved if self.phase == "running" else 0
            due = store.history.iterations[-1].iteration + round(until.swaps * waited)
            store.run_to(until.kind, lambda swap: swap.iteration >= due or until.met_by(swap))
        else:
            store.run_to(until.kind, until.met_by)
        self._moved = now
        self.phase = "running" if store.state == "running" else "held"

    def _at_goal(self, until: Until) -> bool:
        event = self.store.history.last
        return self.store.state == "paused" and event is not self._origin and until.met_by(event)

    def _arrive(self) -> None:
        facts = self.stage.facts()
        if step := self.step:
            self.facts[step.name] = SimpleNamespace(**facts)
            self.param.update(phase="arrived", text=worded(step.text, facts | self.facts))
        else:
            self.store.stop()
            outcome = f"{self._labels}: {worded(self.lesson.exercise.outcome, facts)}."
            self.param.update(phase="arrived", outcomes=[outcome, *self.outcomes][:_OUTCOMES])

    def _give_up(self) -> None:
        if self.step:
            self.param.update(phase="ended", text=_ENDED)
        else:
            self.phase = "arrived"
