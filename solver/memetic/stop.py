"""When a run ends, and how another thread pauses or stops it."""

import math
import threading
import time
from dataclasses import dataclass


class Stopped(Exception):
    """Unwinds the search, from however deep, once the run has ended."""


@dataclass(frozen=True)
class Limits:
    """The stopping rules. `floor` is an objective known to be unbeatable."""

    seconds: float = math.inf
    generations: float = math.inf
    target: float = -math.inf
    floor: float = -math.inf
    idle_rebuilds: float = math.inf  # rebuilds in a row without a new best


class Control:
    """Pauses, resumes or stops one run, from any thread. Paused time is not search time."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._moving = threading.Event()
        self._moving.set()
        self._stopped = False
        self._paused_at: float | None = None
        self._time_paused = 0.0

    @property
    def paused(self) -> bool:
        return self._paused_at is not None

    @property
    def stopped(self) -> bool:
        return self._stopped

    def pause(self) -> None:
        with self._lock:
            if not self.paused and not self._stopped:
                self._paused_at = time.perf_counter()
                self._moving.clear()

    def resume(self) -> None:
        with self._lock:
            if self._paused_at is not None:
                self._time_paused += time.perf_counter() - self._paused_at
                self._paused_at = None
                self._moving.set()

    def stop(self) -> None:
        self._stopped = True
        self.resume()

    def _clock(self) -> float:
        """A clock that stands still during a pause."""
        with self._lock:
            now = time.perf_counter() if self._paused_at is None else self._paused_at
            return now - self._time_paused

    def _wait(self, seconds: float) -> None:
        self._moving.wait(seconds)
