"""The ways of looking at a run, and the switch between them. A new one is a row of `ASPECTS`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import panel as pn

from explorer import theme
from explorer.mirror import Mirror
from explorer.store import Store
from explorer.views.acceptance import AcceptanceView
from explorer.views.diversity import DiversityView
from explorer.views.fitness import FitnessView
from explorer.views.graph import GraphView
from explorer.views.heat import HeatView
from explorer.views.idle import IdleView
from explorer.views.lanes import LanesView
from explorer.views.objective import ObjectiveView
from explorer.views.population import PopulationView
from explorer.views.pseudocode import PseudocodeView
from explorer.views.story import StoryView
from explorer.views.timeline import Timeline, generation_axis
from explorer.views.transport import act, switch


def stacked(store: Store, *kinds: Callable[..., Timeline]) -> list[Any]:
    """Plots against generations, on one axis."""
    axis = generation_axis()
    plots = [kind(store, axis) for kind in kinds]
    for upper in plots[:-1]:
        upper.figure.xaxis.visible = False
    return plots


def members(store: Store) -> list[Any]:
    """The lanes above the diversity."""
    lanes, diversity = (view.__panel__() for view in stacked(store, LanesView, DiversityView))
    lanes.styles = lanes.styles | {"flex": "3 1 0"}
    return [lanes, diversity]


def _one_listing(store: Store, number: int) -> PseudocodeView:
    """The main loop (1) or the local search (2), as there is no room for both."""
    view = PseudocodeView(store)
    rule = f".listing > :not(:nth-child({number})) {{ display: none; }}"
    view.pane.stylesheets = [*view.pane.stylesheets, rule]
    return view


class Aspect(NamedTuple):
    beside: Callable[[Store], list[Any]]  # the views to the right of the graph
    beneath: Callable[[Store], Any] | None = None  # a view under it
    scene: str = "best"  # what the graph shows
    inside: bool = False  # whether it needs the events that cost speed


ASPECTS = {
    "Overview": Aspect(
        lambda store: [
            *stacked(store, ObjectiveView, PopulationView, IdleView),
            FitnessView(store),
        ]
    ),
    "Population": Aspect(members, beneath=lambda store: _one_listing(store, 1)),
    "Crossover": Aspect(
        lambda store: [PseudocodeView(store), ObjectiveView(store)], scene="crossover", inside=True
    ),
    "Local search": Aspect(
        lambda store: [HeatView(store), AcceptanceView(store)],
        beneath=lambda store: _one_listing(store, 2),
        scene="swap",
        inside=True,
    ),
}


class AspectsView(pn.viewable.Viewer):
    """The graph and the story, with the chosen aspect's views. Place `switch` anywhere.

    An aspect is built when it is first chosen, and is not updated while it is hidden.
    """

    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self.graph = GraphView(store)
        self.switch = switch(list(ASPECTS))
        self._beside = pn.Column(**theme.FILL)
        self._beneath = pn.Column(sizing_mode="stretch_width")
        self._built: dict[str, tuple[Mirror, list[pn.Column]]] = {}
        self.switch.param.watch(act(self._show), "value")
        self._show()

    def _show(self) -> None:
        chosen = self.switch.value
        aspect = ASPECTS[chosen]
        if chosen not in self._built:
            self._built[chosen] = self._build(aspect)
        for name, (mirror, columns) in self._built.items():
            (mirror.wake if name == chosen else mirror.sleep)()
            for column in columns:
                column.visible = name == chosen
        self.graph.show, self.store.inside = aspect.scene, aspect.inside

    def _build(self, aspect: Aspect) -> tuple[Mirror, list[pn.Column]]:
        mirror = Mirror(self.store)
        columns = [pn.Column(*aspect.beside(mirror), **theme.FILL)]
        self._beside.append(columns[0])
        if aspect.beneath:
            columns.append(pn.Column(aspect.beneath(mirror), sizing_mode="stretch_width"))
            self._beneath.append(columns[1])
        return mirror, columns

    def __panel__(self) -> pn.Row:
        left = pn.Column(self.graph, self._beneath, StoryView(self.store), **theme.FILL)
        styles = {"min-width": "0", "min-height": "456px"}  # a lower window scrolls
        return pn.Row(left, self._beside, sizing_mode="stretch_both", styles=styles)
