"""The threads behind a page. They publish values and never touch a plot."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, wait
from functools import cache
from typing import Any, TypeVar

import solver
from explorer.history import History

_T = TypeVar("_T")

# A notebook that is busy with another cell reads nothing, so the worker folds past this many.
MAX_BACKLOG = 5000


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
    """One run of `solver.solve`, started at once on a thread of its own."""

    def __init__(self, graph: solver.Graph, **arguments: Any) -> None:
        self.control = solver.Control()
        self._warm_up = warm_up(arguments["algorithm"])
        self._events: deque[solver.Event] = deque()
        self._history = History()
        self._folding = threading.Lock()
        self.task = in_background("vpms-run", lambda: self._solve(graph, arguments))

    def _solve(self, graph: solver.Graph, arguments: dict[str, Any]) -> solver.Result:
        wait([self._warm_up.task])
        return solver.solve(graph, callback=self._record, control=self.control, **arguments)

    def _record(self, event: solver.Event) -> None:
        self._events.append(event)
        if len(self._events) > MAX_BACKLOG:
            self.history()

    def history(self) -> History:
        """Everything so far; the same object as last time if nothing has happened since."""
        with self._folding:
            if count := len(self._events):
                self._history = self._history.extended(self._events.popleft() for _ in range(count))
            return self._history
