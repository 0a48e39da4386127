"""Inside the local search: the DLAS fitness array, or the progress of another phase."""

from __future__ import annotations

from html import escape
from typing import Any

import holoviews as hv
import numpy as np
from bokeh.models import Range1d

import solver
from explorer import theme
from explorer.store import Store
from explorer.views.chart import AxesChart, curve, limit_line
from explorer.views.inside import settings_on_show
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
        if isinstance(sample, solver.PhaseProgress):
            self._plot_phase(self.store.history.phase)
        else:
            self._plot_array(sample)

    def _plot_array(self, sample: solver.FitnessArray | None) -> None:
        values = np.array(sample.values if sample else (), float)
        slots = len(values) or max(1, self.store.parameters.get("history_length") or 1)
        acceptance = settings_on_show(self.store)[1].get("acceptance", "dlas")
        title = heading(
            f"{acceptance.upper()} fitness array",
            key("╍", theme.LIMIT, "f<sub>max</sub>"),
            key("━", theme.CURRENT, "current"),
        )
        self._label(title, "slot of the array", 0.5, slots + 0.5)
        if sample:
            floor = self.frame(min(values.min(), sample.current), sample.f_max)
        else:
            floor = self.frame(0, self.store.partition.pairs)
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
        title = heading(
            f"{name.capitalize()} in progress, not DLAS",
            key("━", theme.CURRENT, "current"),
            key("━", theme.BEST, "best"),
        )
        self._label(title, f"% of {samples[-1].phase} done", 0, 100)
        done, current, best = np.array([(100 * s.fraction, s.current, s.best) for s in samples]).T
        settled = len(samples) // 10
        self.frame(min(current.min(), best.min()), max(current[settled:].max(), best[-1]))
        self.draw("array", left=[], right=[], bottom=[], top=[])
        self.draw("f_max", x=[], y=[])
        self.draw("current", x=done, y=current)
        self.draw("phase_best", x=done, y=best)

    def _label(self, title: str, axis: str, start: float, end: float) -> None:
        self.heading.object = title
        self.figure.below[0].axis_label = axis
        self.figure.x_range.update(start=start, end=end)
