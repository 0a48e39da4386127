"""What each budget buys, a curve for each method."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import pandas as pd
from bokeh.events import Tap
from bokeh.models import HoverTool, NumeralTickFormatter

import solver
from explorer.views.analysis.looks import looks
from explorer.views.study.base import StudyChart, legend_entry
from explorer.views.text import counted

OnPoint = Callable[[str, int], object]

# The title and the axis label for each column that can be plotted.
_VALUES = {
    "objective": ("Connected pairs against the budget", "pairs"),
    "largest": ("Largest component against the budget", "nodes"),
}
_LINES = ("xs", "ys", "colour", "width")
_POINTS = ("x", "y", "colour", "marker", "size", "fill", "tip")
_TIE = 0.01  # of the value axis: a click cannot choose between points that are closer
_MOST_MARKED = 40  # budgets; more marks at full size would hide the lines


class BudgetView(StudyChart):
    _needed = ("method", "k", "objective", "largest")
    _refusal = "These are not budget curves; give what analysis.curves returned."

    def __init__(self, height: int | None, on_click: OnPoint | None, value: str) -> None:
        super().__init__(height, value=value)
        self._on_click = on_click
        self._points: list[tuple[str, int, int]] = []  # the searches' come first
        self.layers["lines"] = self.figure.multi_line(
            source=_empty(_LINES), line_color="colour", line_width="width", name="lines"
        )
        points = self.layers["points"] = self.figure.scatter(
            source=_empty(_POINTS),
            marker="marker",
            size="size",
            color="colour",
            fill_alpha="fill",
            line_width=1.3,
            name="points",
        )
        self.figure.add_tools(HoverTool(renderers=[points], tooltips="@tip"))
        for axis in self.figure.axis:
            axis.formatter = NumeralTickFormatter(format="0,0")
            axis.ticker.min_interval = 1
        self.figure.xaxis[0].axis_label = "budget k"
        if on_click:
            self.figure.on_event(Tap, self._tapped)

    def _tapped(self, event: Any) -> None:
        """Take the nearest budget, and the method that is nearest there."""
        across, up = self.figure.x_range, self.figure.y_range
        if not (self._on_click and self._points) or None in (event.x, event.y):
            return
        if across.start <= event.x <= across.end and up.start <= event.y <= up.end:
            budget = min((k for _, k, _ in self._points), key=lambda k: abs(k - event.x))
            away = {method: abs(y - event.y) for method, k, y in self._points if k == budget}
            reach = min(away.values()) + _TIE * (up.end - up.start)
            self._on_click(next(method for method in away if away[method] <= reach), budget)

    def _plot(self, curves: pd.DataFrame, value: str) -> None:
        if value not in _VALUES:
            raise solver.InputError(f"There is no value {value!r}; choose objective or largest.")
        methods, lines, points = looks(curves["method"]), _empty(_LINES), _empty(_POINTS)
        scale = 1 if curves["k"].nunique() <= _MOST_MARKED else 0.6
        self._points = []
        for method, look in reversed(methods.items()):  # so that a search is drawn on top
            curve = curves[curves["method"] == method].sort_values("k")
            ks, ys = curve["k"].tolist(), curve[value].tolist()
            _add(lines, ks, ys, look.colour, 3.5 if look.searched else 1.2)
            mark = (look.colour, look.marker, scale * (11 if look.searched else 7))
            for k, y, pairs, most in zip(ks, ys, curve["objective"], curve["largest"], strict=True):
                tip = f"{method}, k = {k:,}: {counted(pairs, 'pair')}, largest {most:,}"
                _add(points, k, y, *mark, float(look.searched), tip)
            self._points[:0] = [(method, k, y) for k, y in zip(ks, ys, strict=True)]
        self._send("lines", **lines)
        self._send("points", **points)
        for axis, column in ((self.figure.x_range, "x"), (self.figure.y_range, "y")):
            end = max(points[column], default=10) or 1
            axis.update(start=-0.03 * end, end=1.04 * end)
        title, self.figure.yaxis[0].axis_label = _VALUES[value]
        keys = (legend_entry(look.symbol, look.colour, str(name)) for name, look in methods.items())
        self._title(title, *keys, notes=["lower is better" if methods else "no points yet"])


def _empty(names: tuple[str, ...]) -> dict[str, list[Any]]:
    return {name: [] for name in names}


def _add(columns: dict[str, list[Any]], *row: Any) -> None:
    for column, cell in zip(columns.values(), row, strict=True):
        column.append(cell)
