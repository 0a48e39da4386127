"""The threads behind a page. They publish values and never touch a plot."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar

import solver
from explorer import capacity
from explorer.pacing import Goal, Pacer
from explorer.timeline import Timeline

_T = TypeVar("_T")


def in_background(name: str, work: Callable[[], _T]) -> Future[_T]:
    """Do `work` on a daemon thread: unlike an executor's, it never keeps the process alive."""
    future: Future[_T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, name=name, daemon=True).start()
    return future


class WarmUp:
    """Loads an algorithm's kernels. A failure is left for the run to meet and report."""

    def __init__(self, algorithm: str) -> None:
        self._must_compile = threading.Event()
        self.task = in_background(
            "vpms-warm-up", lambda: solver.warm_up(algorithm, self._must_compile.set)
        )

    @property
    def compiling(self) -> bool:
        return self._must_compile.is_set() and not self.task.done()


@cache
def warm_up(algorithm: str) -> WarmUp:
    """One for all tabs, so that each of them knows while it compiles."""
    return WarmUp(algorithm)


class Runner:
    """One run of `solver.solve`, or of `evolve` for a problem, started at once on its own thread.

    It holds a place on the server: a slowed run's while it is slowed, stepped or held. Whatever
    needs a place that is not free raises `InputError` and changes nothing.
    """

    def __init__(
        self, subject: Any, pacer: Pacer, goal: Goal | None = None, **arguments: Any
    ) -> None:
        self.pacer = pacer
        self.timeline = Timeline()
        self._threads = arguments.get("threads")
        if not isinstance(self._threads, int) or self._threads < 1:
            self._threads = 1  # the solver will explain the mistake
        self._ticket = capacity.admit(_is_paced(pacer.speed, goal), self._threads)
        self._minutes = capacity.caps().max_minutes_open
        self._began = time.monotonic()
        limit = arguments.get("time_limit")
        self._capped = isinstance(limit, int | float) and limit > self._ticket.seconds
        if self._capped:
            arguments["time_limit"] = self._ticket.seconds
        self._warm_up = warm_up(arguments["algorithm"]) if "algorithm" in arguments else None
        pacer.go(goal)
        self.task = in_background("vpms-run", lambda: self._solve(subject, arguments))

    def _solve(self, subject: Any, arguments: dict[str, Any]) -> solver.Result | solver.Outcome:
        try:
            arguments |= {"callback": self._record, "control": self.pacer.control}
            if self._warm_up is None:
                return solver.evolve(subject, **arguments)
            wait([self._warm_up.task])
            return solver.solve(subject, **arguments)
        finally:
            self.pacer.control.stop()
            self._ticket.release()

    def _record(self, event: solver.Event) -> None:
        self.timeline.add(event)
        self.pacer.follow(event)

    def go(self, goal: Goal | None = None) -> None:
        self._take_place(_is_paced(self.pacer.speed, goal))
        self.pacer.go(goal)

    def set_speed(self, speed: float | None) -> None:
        self._take_place(self.pacer.held or _is_paced(speed, self.pacer.goal))
        self.pacer.speed = speed

    def make_way(self) -> None:
        """Let another run have the full-speed place that this one, being held, does not use."""
        with suppress(solver.InputError):
            self._take_place(True)

    def stop(self) -> None:
        self.pacer.control.stop()
        self._ticket.release()

    def _take_place(self, paced: bool) -> None:
        if self._threads == 1 and paced != self._ticket.paced:
            old, self._ticket = self._ticket, capacity.admit(paced)
            old.release()
            if self.pacer.control.stopped:
                self._ticket.release()

    @property
    def overdue(self) -> bool:
        return time.monotonic() - self._began > 60 * self._minutes

    def cut_short(self, result: solver.Result | solver.Outcome) -> str:
        """Which of the server's caps ended the run, as a sentence; empty if none did."""
        if self._capped and result.stop_reason == "time":
            return f"Sorry, this server ends a run after {self._ticket.seconds:,} s of search."
        if self.overdue:
            return f"Sorry, this server ends a run that has been open for {self._minutes:,} min."
        return ""


def _is_paced(speed: float | None, goal: Goal | None) -> bool:
    return speed is not None or (goal is not None and goal.is_step)
