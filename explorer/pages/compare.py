"""The Compare tab: two runs at once on one network, over any that were pinned."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, cast

import panel as pn
import panel_material_ui as pmui

from explorer import theme
from explorer.comparison import AXES, Comparison
from explorer.files.shelf import Shelf
from explorer.networks import Network
from explorer.pages.section import Section
from explorer.share import WATCHED
from explorer.store import Store
from explorer.tracks import LOOKS
from explorer.views.controls import ControlsView
from explorer.views.differences import DifferencesView
from explorer.views.error import ErrorView
from explorer.views.graph import GraphView
from explorer.views.overlay import OverlayView
from explorer.views.pins import PinsView
from explorer.views.share import ShareView
from explorer.views.speed import SpeedView
from explorer.views.text import key, text_pane
from explorer.views.transport import TransportView


class Compare(Section):
    """`explored` gives the Explore tab's store, if there is one. Compare opens on its network."""

    def __init__(
        self,
        network: Network,
        k: int | None = None,
        explored: Callable[[], Store | None] = lambda: None,
        shelf: Shelf | None = None,
        **settings: Any,
    ) -> None:
        other = explored()
        self.comparison = comparison = Comparison(network, k, **settings)
        super().__init__(stores=list(comparison.sides.values()))
        self._shelf = shelf or Shelf(network)
        self.sidebar = self._settings()
        if other:
            comparison.a.show(other.network)
            comparison.a.k = other.k
        self.pins = PinsView(comparison, explored)
        self.main = self._plots()
        for store in self.stores:
            store.param.watch(self._write_query, WATCHED, precedence=1)
        comparison.param.watch(self._write_query, "axis")
        self._write_query()

    def _settings(self) -> list[Any]:
        comparison = self.comparison
        views = {side: ControlsView(each, self._shelf) for side, each in comparison.sides.items()}
        common = views["A"]
        parts = [common.network, *(common.settings[n] for n in ("k", "time_limit"))]
        parts.append(common.settings["max_generations"])
        # A's own view would unlock these when A ends, though B may still be running.
        shared = list(parts)

        def lock(*_: Any) -> None:
            for widget in shared:
                widget.disabled = comparison.active

        for side, view in views.items():
            view.store.param.watch(lock, "state", precedence=1)
            own = [view.settings[name] for name in ("algorithm", "threads", "seed")]
            for widget in own:
                widget.label = f"{widget.label} of {side}"
            parts += [
                _title(side, margin=(8, 10, 2, 10)),
                *own,
                view.folded_parameters(f"Parameters of {side}"),
            ]
        parts.append(ShareView(*self.stores, query=lambda: {"page": "compare", **self.query}))
        return [pn.Column(*parts, sizing_mode="stretch_width", margin=(8, 0))]

    def _plots(self) -> pn.Column:
        comparison = self.comparison
        self.axis = pmui.Select.from_param(
            comparison.param.axis,
            label="Plot against",
            options=list(AXES),
            description=None,
            size="small",
            width=140,
            margin=(4, 10),
        )
        best, size = (OverlayView(comparison, series) for series in ("best", "size"))
        graphs = []
        for side, store in comparison.sides.items():
            graph = GraphView(store)
            graph.figure.name = f"GraphView-{side}"
            graph.heading.visible = False
            graphs.append(pn.Column(_title(side, margin=(0, 10)), graph, **theme.FILL))
        return pn.Column(
            pn.Row(
                TransportView(cast(Store, comparison)),
                SpeedView(comparison.a),
                self.axis,
                sizing_mode="stretch_width",
                margin=(8, 2, 4, 2),
                styles={"flex-wrap": "wrap"},
            ),
            *(ErrorView(store) for store in self.stores),
            pn.Row(
                pn.Column(*graphs, **theme.FILL), pn.Column(best, size, **theme.FILL), **theme.FILL
            ),
            self.pins,
            DifferencesView(comparison),
            sizing_mode="stretch_both",
            margin=0,
        )

    def _write_query(self, *_: Any) -> None:
        self.query = self.comparison.query()

    def open(self, query: Mapping[str, str]) -> list[str]:
        return self.comparison.open(query)

    def enter(self) -> None:
        leader = self.comparison.a
        latest = self._shelf.networks.get(leader.network.name, leader.network)
        if latest is not leader.network and not self.comparison.active:  # its file was read again
            leader.show(latest)
        self.pins.update()

    def refresh(self) -> None:
        self.comparison.refresh()


def _title(side: str, **options: Any) -> pn.pane.HTML:
    return text_pane(f"<b>{key('■', LOOKS[side][0], f'Run {side}')}</b>", **options)
