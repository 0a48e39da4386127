"""The state of one page. Views read it; only `refresh` takes news from the threads."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from typing import Any

import param

import solver
from explorer import capacity, constraints
from explorer.networks import Network, open_network
from explorer.pacing import Goal, Pacer
from explorer.partition import Partition
from explorer.playback import Playback
from explorer.replay import timeline_of
from explorer.runner import Runner, warm_up
from explorer.setup import sentence
from explorer.terms import keeps_one
from explorer.timeline import Timeline

__all__ = ["Partition", "Store"]


class Store(Playback):
    """Settings for the next run, and the control and progress of the last one."""

    speed: Any = param.Number(
        default=None, allow_None=True, bounds=(0.1, None), doc="Generations a second; None is full."
    )
    inside: Any = param.Boolean(
        default=False, doc="At full speed too, trace every crossover, and iterations more often."
    )
    goal: Any = param.ClassSelector(class_=Goal, doc="Where the run will pause by itself.")

    _runner: Runner | None = None

    @classmethod
    def replay(
        cls,
        result: solver.Result,
        timeline: Timeline | None = None,
        network: Network | None = None,
    ) -> Store:
        """A store that shows a finished run, laid out and with no need of `refresh`."""
        network = network or open_network(result.graph)
        solver.layout.positions(network.graph)
        store = cls(network)
        store.load(result, network, timeline)
        return store

    def load(
        self, result: solver.Result, network: Network, timeline: Timeline | None = None
    ) -> None:
        """Show a finished run and take its settings. Without `timeline`, its rows make one."""
        self.show(network)
        if result.algorithm in solver.ALGORITHMS:
            self.algorithm = result.algorithm
        self.param.update(
            k=result.k,
            seed=result.seed,
            threads=result.threads,
            parameters=self.parameters | result.parameters,
            protected=result.protected,
            max_component=result.max_component,
        )
        if result.limits:
            seconds = result.limits.get("time_limit", math.inf)
            self.time_limit = seconds if seconds < capacity.caps().max_seconds else None
            self.max_generations = result.limits.get("max_generations")
        self.timeline = timeline or timeline_of(result)
        lines = self._reference_lines()
        if result.algorithm != self.algorithm:
            lines["idle_threshold"] = None
        self._show_moment(result=result, state="finished", origin=result.start, **lines)

    @property
    def active(self) -> bool:
        return self._runner is not None

    def show(self, network: Network) -> None:
        self.close()
        super().show(network)

    def reset(self) -> None:
        """End and forget the run, and keep the settings."""
        self.close()
        dropped = constraints.summary(self)
        self.param.update(state="ready", **self._blank(self.network))
        notice = dropped and f"The run's constraints ({dropped}) went with it; Analyse sets them."
        self.param.update(notice=notice, **self._reference_lines())

    def _blank(self, network: Network | None) -> dict[str, Any]:
        return super()._blank(network) | {"goal": None}

    def start(self) -> None:
        """Begin a new run with the present settings."""
        if not self.active:
            self._go(None)

    def start_from_best(self) -> None:
        """Begin a new run from the best solution on show, which may be a past moment's."""
        if not self.active and (nodes := self.best_on_show) is not None:
            self._go(None, nodes)

    def resume(self) -> None:
        """Go on from the present, whichever moment is on show."""
        if self.state == "paused":
            self._go(None)

    def run_to(self, kind: type[solver.Event], when: Callable[[Any], object] | None = None) -> None:
        """Start or resume, and pause at the next event of class `kind` for which `when` holds.

        A plain `Generation` or `Iteration` is a step, which does not wait for `speed`.
        `when` is called on the run's thread.
        """
        if reason := self._why_never(kind):
            self.notice = reason
        else:
            self._go(Goal(kind, when))

    def _go(self, goal: Goal | None, origin: tuple[Hashable, ...] | None = None) -> None:
        if self.loading or self.state == "stopping":
            return
        if self.max_component:
            self.error = constraints.CAPPED
            return
        values: dict[str, Any] = {"error": "", "notice": "", "moment": None}
        try:
            if self._runner:
                self._runner.go(goal)
            else:
                self._runner = self._launch(goal, origin)
                values = self._blank(self.network) | self._reference_lines()
                values |= {"timeline": self._runner.timeline, "origin": origin}
                values["protected"] = self.protected
        except solver.InputError as refusal:
            self.error = str(refusal)
        else:
            self.param.update(values | {"state": "running", "busy": True, "goal": goal})

    def _launch(self, goal: Goal | None, origin: tuple[Hashable, ...] | None) -> Runner:
        pacer = Pacer(self.speed, self.inside, crosses=not keeps_one(self.algorithm))
        arguments = self._arguments() | {"start": origin, "protected": self.protected}
        runner = Runner(self.network.graph, pacer, goal, **arguments)
        self._warm_up = warm_up(self.algorithm)
        return runner

    def pause(self) -> None:
        if self._runner and self.state == "running":
            self._runner.pacer.hold()
            self.refresh()

    def stop(self) -> None:
        """Ask the run to end; a later `refresh` shows its result."""
        if self._runner:
            self._runner.stop()
            self.param.update(state="stopping", goal=None, moment=None, notice="")

    def close(self) -> None:
        """End the run without telling the views, which may be gone."""
        if self._runner:
            self._runner.stop()
            self._runner = None

    @param.depends("speed", "inside", watch=True)
    def _set_pace(self) -> None:
        if self._runner:
            self._runner.pacer.inside = self.inside
            try:
                self._runner.set_speed(self.speed)
            except solver.InputError as refusal:
                self.param.update(error=str(refusal), speed=self._runner.pacer.speed)

    @param.depends("moment", watch=True)
    def _travel(self) -> None:
        if self.moment is not None:
            self.pause()
        try:
            self._show_moment()
        except Exception as error:
            self.fail(error)

    def fail(self, error: Exception) -> None:
        """End the run and put `error` on the page."""
        self.close()
        state = "finished" if self.timeline.present().best else "ready"
        self.param.update(error=sentence(error), state=state, loading="", goal=None)

    def refresh(self) -> None:
        """Take in whatever the threads have produced. It shows errors and raises none."""
        warming = self._warm_up is not None and not self._warm_up.task.done()
        try:
            self._collect_background()
            if self._runner:
                self._collect_run(self._runner)
        except Exception as error:
            self.fail(error)
        compiling = bool(self._warm_up and self._warm_up.compiling)
        busy = bool(warming or self._runner or self._errands or self._layout)
        if (compiling, busy) != (self.compiling, self.busy):
            self.param.update(compiling=compiling, busy=busy)

    def _collect_run(self, runner: Runner) -> None:
        # The run is asked first, so that no event can come after the timeline is read.
        if runner.task.done():
            result, self._runner = runner.task.result(), None
            notice = runner.cut_short(result)
            if runner.pacer.goal and self.goal and not notice:
                notice = f"The run ended before the next {self.goal.name}."
            self._show_moment(result=result, state="finished", goal=None, notice=notice)
        elif runner.overdue:
            self.stop()
        elif runner.pacer.held and self.state == "running":
            runner.make_way()
            self._show_moment(state="paused", goal=None)
        elif self.moment is None:
            self._show_moment()
