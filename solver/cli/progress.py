"""A running search's state on stderr."""

from __future__ import annotations

import sys

from solver.memetic.events import Event, Generation, NewBest


class Progress:
    """A callback that rewrites one line on a terminal, and adds a line now and then to a log."""

    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._interval = 0.2 if self._terminal else 5.0
        self._due = 0.2
        self._best: int | float | None = None
        self._population = ""
        self._width = 0

    def __call__(self, event: Event) -> None:
        if isinstance(event, NewBest):
            self._best = event.objective
        elif isinstance(event, Generation):
            self._population = f", population {event.population_size}"
        if event.seconds < self._due or self._best is None:
            return
        self._due = event.seconds + self._interval
        line = f"{event.seconds:.1f} s: best {self._best:,}, generation {event.generation:,}"
        line += self._population
        if self._terminal:
            self._width = max(self._width, len(line))
            print(f"\r{line:<{self._width}}", end="", file=sys.stderr, flush=True)
        else:
            print(line, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            wide = self._width + len("^C")
            print(f"\r{'':<{wide}}\r", end="", file=sys.stderr, flush=True)
