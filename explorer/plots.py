"""Each of the explorer's plots alone, for a finished run.

They return Panel objects: end a notebook cell with one, put several in a `panel.Row`, or call
`.save("plot.html")`, with `resources="inline"` for a file that opens offline.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import pandas as pd
import panel as pn

import solver
from explorer.pacing import Pacer
from explorer.store import Store
from explorer.study_plots import bands, gaps, sweep, time_to_target
from explorer.timeline import Timeline
from explorer.views.acceptance import AcceptanceView
from explorer.views.analysis.budget import BudgetView, OnPoint
from explorer.views.diversity import DiversityView
from explorer.views.fitness import FitnessView
from explorer.views.graph import GraphView
from explorer.views.heat import HeatView
from explorer.views.idle import IdleView
from explorer.views.lanes import LanesView
from explorer.views.objective import ObjectiveView
from explorer.views.population import PopulationView
from explorer.views.standalone import Standalone

__all__ = [
    "Recording",
    "acceptance",
    "bands",
    "budget",
    "crossover",
    "diversity",
    "fitness",
    "gaps",
    "graph",
    "heat_map",
    "idle",
    "lanes",
    "objective",
    "population",
    "record",
    "swap",
    "sweep",
    "time_to_target",
]


@dataclass(frozen=True)
class Recording:
    """A `result`, with what the plots of the algorithm's insides need and a result leaves out."""

    result: solver.Result
    _timeline: Timeline = field(repr=False)

    def _repr_html_(self) -> str:
        return self.result._repr_html_()


Run = solver.Result | Recording


def record(
    *arguments: Any, callback: Callable[[Any], object] | None = None, **settings: Any
) -> Recording:
    """Call `solver.solve` with these arguments, and keep what the page would have seen."""
    if "control" in settings:
        raise solver.InputError("record steers the run itself; leave out control.")
    timeline, pacer = Timeline(), Pacer(inside=True)
    pacer.go()

    def follow(event: solver.Event) -> object:
        timeline.add(event)
        pacer.follow(event)
        return callback(event) if callback else None

    result = solver.solve(*arguments, callback=follow, control=pacer.control, **settings)
    return Recording(result, timeline)


def objective(run: Run, height: int = 260) -> pn.Column:
    """The best objective and the offspring, against generations."""
    return _alone(ObjectiveView, run, height)


def population(run: Run, height: int = 220) -> pn.Column:
    """The population's size, with each expansion and rebuild."""
    return _alone(PopulationView, run, height)


def idle(run: Run, height: int = 220) -> pn.Column:
    """The generations since the last new best or resizing."""
    return _alone(IdleView, run, height)


def graph(run: Run, height: int = 480) -> pn.Column:
    """The network without the best solution's nodes."""
    return _alone(GraphView, run, height)


def lanes(run: Recording, height: int = 360) -> pn.Column:
    """Each member's lifetime and objective."""
    return _inside(LanesView, run, height)


def diversity(run: Recording, height: int = 220) -> pn.Column:
    """The mean distance between two members."""
    return _inside(DiversityView, run, height)


def crossover(run: Recording, height: int = 480) -> pn.Column:
    """The last crossover, on the network."""
    return _inside(partial(GraphView, show="crossover"), run, height)


def fitness(run: Recording, height: int = 240) -> pn.Column:
    """The last sample of the fitness array, or of an annealing."""
    return _inside(FitnessView, run, height)


def heat_map(run: Recording, height: int = 240) -> pn.Column:
    """The fitness array over the last iterations that were traced."""
    return _inside(HeatView, run, height)


def acceptance(run: Recording, height: int = 300) -> pn.Column:
    """The candidates of those iterations, and the rule that decided each."""
    return _inside(AcceptanceView, run, height)


def swap(run: Recording, height: int = 480) -> pn.Column:
    """The last of those iterations, on the network."""
    return _inside(partial(GraphView, show="swap"), run, height)


def budget(
    curves: pd.DataFrame,
    value: str = "objective",
    on_click: OnPoint | None = None,
    height: int | None = 340,
) -> BudgetView:
    """The pairs, or with `value='largest'` the largest component, against k for each method.

    `curves` is from `solver.analysis.curves`, and `update(curves, value=...)` shows others.
    `on_click` gets the method and the k of the point nearest a click.
    """
    view = BudgetView(height, on_click, value)
    view.update(curves)
    return view


def _inside(view: Callable[[Store], Any], run: Recording, height: int) -> pn.Column:
    if isinstance(run, solver.Result):
        raise solver.InputError(
            "A result does not hold what this plot shows; call plots.record in place of solve."
        )
    return _alone(view, run, height)


def _alone(view: Callable[[Store], Any], run: Run, height: int) -> pn.Column:
    if not isinstance(run, Run):
        raise solver.InputError(
            f"Cannot plot a {type(run).__name__}; give what solve or plots.record returned."
        )
    if "ipykernel" in sys.modules and not pn.extension._loaded:
        pn.extension(inline=True)
    shown = (run.result, run._timeline) if isinstance(run, Recording) else (run, None)
    store = Store.replay(*shown)
    store.whole_run = True
    return Standalone(view(store), height=height, sizing_mode="stretch_width")
