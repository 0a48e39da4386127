"""The Explore tab: one run, its controls and every view of it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import panel as pn
import panel_material_ui as pmui

from explorer import share, theme
from explorer.files.shelf import Shelf
from explorer.networks import Network
from explorer.pages.section import Section
from explorer.store import Store
from explorer.views.aspects import AspectsView
from explorer.views.controls import ControlsView
from explorer.views.error import ErrorView
from explorer.views.files import FilesView
from explorer.views.scrubber import ScrubberView
from explorer.views.share import ShareView
from explorer.views.speed import SpeedView
from explorer.views.status import StatusView
from explorer.views.steps import StepsView
from explorer.views.transport import TransportView


class Explore(Section):
    def __init__(
        self, network: Network, k: int | None = None, shelf: Shelf | None = None, **settings: Any
    ) -> None:
        self.store = store = Store(network, k, **settings)
        super().__init__(stores=[store], query=share.query(store))
        store.param.watch(self._take_query, share.WATCHED)
        self.aspects = AspectsView(store)
        self.main = pn.Column(
            bar(TransportView(store), StatusView(store), margin=(6, 2, 2, 2)),
            bar(
                pn.Row(SpeedView(store), StepsView(store)), self.aspects.switch, margin=(0, 0, 6, 2)
            ),
            ErrorView(store),
            self.aspects,
            ScrubberView(store),
            sizing_mode="stretch_both",
            margin=0,
            styles=theme.SHRINKABLE,  # or Panel would make room for the hidden aspects too
        )
        whole_run = whole_run_switch(store, margin=(0, 10, 0, 18))
        shelf = shelf or Shelf(network)
        self.files = FilesView(store, shelf)
        self.sidebar = [ControlsView(store, shelf, self.files), whole_run, ShareView(store)]

    def _take_query(self, *_: Any) -> None:
        self.query = share.query(self.store)

    def open(self, query: Mapping[str, str]) -> list[str]:
        return share.apply(self.store, query)


def whole_run_switch(store: Store, **options: Any) -> pmui.Switch:
    switch = pmui.Switch(label="Plot the whole run", size="small", value=store.whole_run, **options)
    switch.param.watch(lambda event: setattr(store, "whole_run", event.new), "value")
    return switch


def bar(*parts: Any, margin: tuple[int, int, int, int]) -> pn.Row:
    styles = {"flex-wrap": "wrap", "justify-content": "space-between", "row-gap": "2px"}
    return pn.Row(*parts, sizing_mode="stretch_width", margin=margin, styles=styles)
