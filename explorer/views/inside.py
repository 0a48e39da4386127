"""What the views of the algorithm's insides share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import holoviews as hv
import numpy as np
from bokeh.models import (
    ColumnDataSource,
    FixedTicker,
    LinearAxis,
    NoOverlap,
    Range1d,
)
from bokeh.models.renderers.glyph_renderer import GlyphRenderer

import solver
from explorer.store import Store
from explorer.terms import defaults_of, keeps_one
from explorer.views.chart import AxesChart, Chart
from explorer.views.text import numeral

MARGIN = 70  # right of a plot, for the latest values
SHOWN_ITERATIONS = 60
_LEAST_ITERATIONS = 20


def settings_on_show(store: Store) -> tuple[str, Mapping[str, Any]]:
    """The algorithm and parameters of the run on show, which the controls may have left behind."""
    source = store.result if isinstance(store.result, solver.Result) else store
    return source.algorithm, source.parameters


def single(store: Store) -> str:
    """The name of the algorithm on show if it keeps one solution, else empty."""
    algorithm = settings_on_show(store)[0]
    return algorithm if keeps_one(algorithm) else ""


def acceptance_on_show(store: Store) -> str:
    """As `solver.Iteration` names it: 'always' for a search with no fitness array."""
    algorithm, parameters = settings_on_show(store)
    own = None if store.max_component else defaults_of(algorithm).get("acceptance")
    return parameters.get("acceptance", own) if own else "always"


def add_layer(chart: Chart, name: str, glyph: Any, columns: Iterable[str] = "xy") -> None:
    """Put a glyph on top. This costs a fraction of what a HoloViews layer does."""
    source = ColumnDataSource({column: [] for column in columns})
    chart.layers[name] = GlyphRenderer(
        name=name, glyph=glyph, data_source=source, selection_glyph=None, nonselection_glyph=None
    )
    chart.figure.renderers.append(chart.layers[name])


def title(chart: Chart, heading: str, hint: str = "") -> None:
    """Set a chart's heading, and the sentence that stands in its plot while that is empty."""
    chart.heading.object = heading + (f'<div class="hint">{hint}</div>' if hint else "")


def missing(store: Store, what: str, how: str = "") -> str:
    """Say what an empty view is for, and how to fill it if any run will not."""
    if store.moment is not None:
        return f"This moment has no record of {what}."
    if store.max_component:
        return f"This run has no record of {what}."
    if store.result:
        return f"This run has no record of {what}. For a new one, {how or 'press Start'}."
    return f"Here you will see {what}: {how or ('one moment' if store.active else 'press Start')}."


def no_generations(store: Store) -> str:
    """The hint for a plot that a finished run leaves empty."""
    ended_early = store.result and not store.result.generations
    return "This run has no generations." if ended_early else ""


class Margin:
    """Numbers to the right of a plot's rows. Those that would overlap are left out."""

    def __init__(self, chart: Chart) -> None:
        self.axis: Any = LinearAxis(
            major_label_policy=NoOverlap(min_distance=0),
            major_label_text_font_size="11px",
            major_label_standoff=2,
            major_tick_out=0,
            major_tick_in=0,
            axis_line_color=None,
        )
        self.axis.update(ticker=FixedTicker(ticks=[]))
        chart.figure.add_layout(self.axis, "right")
        chart.figure.min_border_right = MARGIN

    def write(self, rows: Iterable[float], values: Iterable[float]) -> None:
        labels = {int(row): numeral(value) for row, value in zip(rows, values, strict=True)}
        self.axis.ticker.ticks = sorted(labels)
        self.axis.major_label_overrides = labels


class IterationChart(AxesChart):
    """A plot of the latest iterations of one local search."""

    what = ""

    def __init__(self, store: Store, layers: dict[str, hv.Element], **options: Any) -> None:
        super().__init__(store, layers, **options)
        self.figure.update(x_range=Range1d(start=0, end=1, syncable=False), min_border_right=MARGIN)
        self._latest: solver.Iteration | None = None
        self.build()
        store.param.watch(self._update, ["history", "parameters", "result", "moment"])
        self._update()

    def _update(self, *_: Any) -> None:
        window = self.store.history.iterations[-SHOWN_ITERATIONS:]
        if window and window[-1] is self._latest:
            return
        self._latest = window[-1] if window else None
        if window:
            acceptance, hint = window[-1].acceptance, ""
        else:
            acceptance = acceptance_on_show(self.store)
            hint = missing(self.store, self.what, "step by one iteration")
        when = f", after generation {window[-1].generation:,}" if window else ""
        self.figure.below[0].axis_label = f"iteration{when}"
        x = np.array([event.iteration for event in window], float)
        start = float(x[0] if window else 1) - 0.5
        self.figure.x_range.update(start=start, end=start + max(len(x), _LEAST_ITERATIONS))
        self.plot(window, x)
        title(self, self.legend(acceptance), self.why_empty(acceptance) or hint)

    def build(self) -> None:
        """Add what the first plot needs."""
        raise NotImplementedError

    def why_empty(self, acceptance: str) -> str:
        """A sentence, if such a search has nothing for this plot."""
        return ""

    def legend(self, acceptance: str) -> str:
        """The heading for what `plot` has just drawn."""
        raise NotImplementedError

    def plot(self, window: tuple[solver.Iteration, ...], x: np.ndarray) -> None:
        raise NotImplementedError
