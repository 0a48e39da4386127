"""The plots of a study's runs.

Each is a view: end a notebook cell with it or put it in a Panel layout, and call `update(runs)` as
more runs end. `height` is in pixels; with None, the plot fills its container.
"""

from __future__ import annotations

import pandas as pd

from explorer.views.study.base import StudyChart
from explorer.views.study.curves import BandsView, TimeToTargetView
from explorer.views.study.gaps import GapsView
from explorer.views.study.sweep import OnClick, SweepView


def bands(
    runs: pd.DataFrame, graph: str | None = None, axis: str = "seconds", height: int | None = 300
) -> StudyChart:
    """The median and quartiles over seeds of the best objective, on `graph` or else the first.

    `axis` is 'seconds' or 'generations'. A run that has ended keeps its last value.
    """
    return _showing(BandsView(height, graph=graph, axis=axis), runs)


def time_to_target(
    runs: pd.DataFrame,
    target: float | None = None,
    graph: str | None = None,
    axis: str = "seconds",
    height: int | None = 300,
) -> StudyChart:
    """The share of all runs, failed ones too, that have reached `target` by each moment.

    The default is the best-known value if a run reached it, or else the median result.
    """
    return _showing(TimeToTargetView(height, graph=graph, axis=axis, target=target), runs)


def sweep(
    runs: pd.DataFrame,
    x: str | None,
    y: str | None = None,
    on_click: OnClick | None = None,
    algorithm: str | None = None,
    height: int | None = 300,
) -> StudyChart:
    """One algorithm's average objective over two parameters; on several graphs, its average gap.

    `on_click` gets a cell's parameters and `algorithm`, and `graph` if there is only one.
    """
    return _showing(SweepView(height, on_click, x=x, y=y, algorithm=algorithm), runs)


def gaps(runs: pd.DataFrame, height: int | None = 300) -> StudyChart:
    """The gaps of each configuration's best and average objective, instance by instance."""
    return _showing(GapsView(height), runs)


def _showing(view: StudyChart, runs: pd.DataFrame) -> StudyChart:
    view.update(runs)
    return view
