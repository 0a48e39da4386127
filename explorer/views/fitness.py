"""Inside the local search: the fitness array, or the course of a search that has none."""

from __future__ import annotations

from html import escape
from typing import Any

import holoviews as hv
import numpy as np
from bokeh.models import Range1d
from numpy.typing import ArrayLike

import solver
from explorer import theme
from explorer.moment import WINDOW
from explorer.store import Store
from explorer.views.chart import AxesChart, curve, limit_line
from explorer.views.inside import acceptance_on_show, missing, title
from explorer.views.text import heading, key

_MAX_BARS = 250


class FitnessView(AxesChart):
    def __init__(self, store: Store) -> None:
        bars = hv.Rectangles([]).opts(backend="bokeh", color=theme.CANDIDATE, line_color=None)
        layers = {
            "array": bars,
            "f_max": limit_line(),
            "phase_best": curve(theme.BEST),
            "current": curve(theme.CURRENT, line_width=2.5),
        }
        super().__init__(store, layers, ylabel="pairs")
        self.figure.x_range = Range1d(start=0, end=1, syncable=False)
        store.param.watch(self._update, ["history", "parameters", "result"])
        self._update()

    def _update(self, *_: Any) -> None:
        sample = self.store.history.sample
        walks = acceptance_on_show(self.store) == "always"
        if walks and (self.store.history.iterations or not self.store.history.phase):
            self._plot_walk(self.store.history.iterations)
        elif isinstance(sample, solver.PhaseProgress):
            self._plot_phase(self.store.history.phase)
        else:
            self._plot_array(sample)

    def _plot_array(self, sample: solver.FitnessArray | None) -> None:
        values = np.array(sample.values if sample else (), float)
        slots = len(values) or max(1, self.store.parameters.get("history_length") or 1)
        acceptance = acceptance_on_show(self.store)
        legend = heading(
            f"{acceptance.upper()} fitness array",
            key("╍", theme.LIMIT, "f<sub>max</sub>"),
            key("━", theme.CURRENT, "current"),
        )
        self._label(legend, "slot of the array", 0.5, slots + 0.5)
        if sample:
            floor = self.frame(min(values.min(), sample.current), sample.f_max)
        else:
            floor = self.frame_nothing()
        # A long array is drawn as the highest value of each few slots.
        width = -(-slots // _MAX_BARS)
        first = np.arange(0, len(values), width)
        self.draw(
            "array",
            left=first + 0.6,
            right=first + width + 0.4,
            bottom=np.full(len(first), floor),
            top=np.maximum.reduceat(values, first),
        )
        self.draw_level("f_max", sample.f_max if sample else None, 0, slots + 1)
        self.draw_level("current", sample.current if sample else None, 0, slots + 1)
        self.draw("phase_best", x=[], y=[])

    def _plot_phase(self, samples: tuple[solver.PhaseProgress, ...]) -> None:
        name = escape(samples[-1].phase)
        legend = heading(
            f"{name.capitalize()} in progress, not DLAS",
            key("━", theme.CURRENT, "current"),
            key("━", theme.BEST, "best"),
        )
        self._label(legend, f"% of {samples[-1].phase} done", 0, 100)
        done, current, best = np.array([(100 * s.fraction, s.current, s.best) for s in samples]).T
        settled = len(samples) // 10
        self.frame(min(current.min(), best.min()), max(current[settled:].max(), best[-1]))
        self._draw_course(done, current, best)

    def _plot_walk(self, window: tuple[solver.Iteration, ...]) -> None:
        """The latest iterations of a search that has no array."""
        legend = heading(
            "Swaps, with no fitness array",
            key("━", theme.CURRENT, "current"),
            key("━", theme.BEST, "best"),
        )
        if not window:
            hint = missing(self.store, "the course of a local search")
            self._label(legend, "iteration", 0, WINDOW, hint)
            self.frame_nothing()
            self._draw_course([], [], [])
            return
        first = window[0]
        x, current, best = np.array([(e.iteration, e.current, e.best) for e in window]).T
        axis = f"iteration, after generation {first.generation:,}"
        self._label(legend, axis, first.iteration - 1, first.iteration - 1 + WINDOW)
        self.frame(best.min(), current.max())
        edges = np.add.outer(x, (-1, 0)).ravel()
        self._draw_course(edges, np.repeat(current, 2), np.repeat(best, 2))

    def _draw_course(self, x: ArrayLike, current: ArrayLike, best: ArrayLike) -> None:
        self.draw("array", left=[], right=[], bottom=[], top=[])
        self.draw("f_max", x=[], y=[])
        self.draw("current", x=x, y=current)
        self.draw("phase_best", x=x, y=best)

    def _label(self, legend: str, axis: str, start: float, end: float, hint: str = "") -> None:
        title(self, legend, hint)
        self.figure.below[0].axis_label = axis
        self.figure.left[0].axis_label = self.store.terms.objective
        self.figure.x_range.update(start=start, end=end)
