"""What a run has done so far, folded from its events and thinned as it grows."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

import solver

Rows = NDArray[np.void]

GENERATION = np.dtype([("generation", "f8"), ("size", "f8"), ("idle", "f8"), ("offspring", "f8")])
POINT = np.dtype([("generation", "f8"), ("value", "f8")])

RECENT = 2000  # generations that are never thinned
MAX_ROWS = 6000
_MAX_PHASE_SAMPLES = 400
_MAX_NEWS = 3


def _no_points() -> Rows:
    return np.empty(0, POINT)


@dataclass(frozen=True, eq=False)
class History:
    """An immutable record. Every improvement, expansion and rebuild is kept.

    An improvement lies between two whole generations, in proportion to the time it took, so a
    long generation still shows its progress. Those of the unfinished generation wait in `open`.
    """

    generations: Rows = field(default_factory=lambda: np.empty(0, GENERATION))
    settled: Rows = field(default_factory=_no_points)
    open: tuple[tuple[float, float], ...] = ()  # seconds and objective
    expansions: Rows = field(default_factory=_no_points)
    rebuilds: Rows = field(default_factory=_no_points)
    latest: solver.Generation | None = None
    best: solver.NewBest | None = None
    sample: solver.FitnessArray | solver.PhaseProgress | None = None
    phase: tuple[solver.PhaseProgress, ...] = ()  # the samples of the latest phase
    news: tuple[solver.NewBest | solver.Expansion | solver.Rebuild, ...] = ()
    seconds: float = 0.0

    @property
    def generation(self) -> int:
        """The last finished generation."""
        return self.latest.generation if self.latest else 0

    @property
    def end(self) -> int:
        """Where the generation axis ends."""
        return max(1, self.generation + bool(self.open))

    @property
    def improvements(self) -> Rows:
        return _append(self.settled, _place(self.open, self.latest, self.seconds))

    def extended(self, events: Iterable[solver.Event]) -> History:
        """This history followed by `events`."""
        rows: list[tuple[float, ...]] = []
        settled: list[tuple[float, float]] = []
        expansions: list[tuple[float, float]] = []
        rebuilds: list[tuple[float, float]] = []
        pending, phase, news = list(self.open), list(self.phase), list(self.news)
        latest, best, sample, last = self.latest, self.best, self.sample, None
        varied = None
        for last in events:
            match last:
                case solver.Generation():
                    rows.append(
                        (
                            last.generation,
                            last.population_size,
                            last.idle_generations,
                            last.offspring,
                        )
                    )
                    if pending:
                        settled += _place(pending, latest, last.seconds)
                        pending = []
                    latest = last
                case solver.NewBest():
                    pending.append((last.seconds, last.objective))
                    if news and isinstance(news[-1], solver.NewBest):
                        news.pop()
                    news.append(last)
                    best = last
                case solver.Expansion() | solver.Rebuild():
                    marks = expansions if isinstance(last, solver.Expansion) else rebuilds
                    marks.append((last.generation, last.new_size))
                    news.append(last)
                case solver.FitnessArray():
                    # Most samples find the array flat, so show one from this batch that is not.
                    if min(last.values) < last.f_max:
                        varied = last
                    sample, phase = varied or last, []
                case solver.PhaseProgress():
                    sample, phase, varied = last, _follow(phase, last), None
        return replace(
            self,
            generations=_bounded(_append(self.generations, rows)),
            settled=_append(self.settled, settled),
            open=tuple(pending),
            expansions=_append(self.expansions, expansions),
            rebuilds=_append(self.rebuilds, rebuilds),
            latest=latest,
            best=best,
            sample=sample,
            phase=tuple(phase),
            news=tuple(news[-_MAX_NEWS:]),
            seconds=last.seconds if last else self.seconds,
        )


def thin(rows: Rows, buckets: int, *columns: str) -> Rows:
    """Keep both ends, and the lowest and highest of each column in each bucket of generations.

    Bucket widths are powers of two, so the rows that are kept rarely change as a run grows.
    """
    if len(rows) <= buckets:
        return rows
    x = rows["generation"]
    width = 2.0 ** math.ceil(math.log2(max(x[-1] - x[0], 1e-6) / buckets))
    edges = np.arange(x[0] // width, x[-1] // width + 1) * width
    starts = np.unique(np.searchsorted(x, edges))
    lengths = np.diff(starts, append=len(rows))
    keep = np.zeros(len(rows), bool)
    keep[[0, -1]] = True
    for column in columns:
        for extreme in (np.minimum, np.maximum):
            values = rows[column]
            hits = np.flatnonzero(values == np.repeat(extreme.reduceat(values, starts), lengths))
            keep[hits[np.searchsorted(hits, starts)]] = True
    return rows[keep]


def _append(rows: Rows, new: list) -> Rows:
    return np.concatenate([rows, np.array(new, rows.dtype)]) if new else rows


def _bounded(rows: Rows) -> Rows:
    if len(rows) <= MAX_ROWS:
        return rows
    return np.concatenate([thin(rows[:-RECENT], 500, "idle", "size"), rows[-RECENT:]])


def _place(
    pending: Iterable[tuple[float, float]], previous: solver.Generation | None, now: float
) -> list[tuple[float, float]]:
    # Building the population shares the stretch from 0 to 1 with the first generation.
    base, start = (previous.generation, previous.seconds) if previous else (0, 0.0)
    length = max(now - start, 1e-9)
    return [(base + (seconds - start) / length, value) for seconds, value in pending]


def _follow(
    phase: list[solver.PhaseProgress], sample: solver.PhaseProgress
) -> list[solver.PhaseProgress]:
    if not phase or phase[-1].phase != sample.phase or phase[-1].fraction > sample.fraction:
        return [sample]
    if len(phase) > 1 and sample.fraction - phase[-2].fraction < 2 / _MAX_PHASE_SAMPLES:
        phase.pop()
    phase.append(sample)
    return phase
