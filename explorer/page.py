"""The Explore page: the views, put together around one store."""

from __future__ import annotations

import os
import sys
from numbers import Integral
from typing import Any

import panel as pn
import panel_material_ui as pmui
from panel.util.parameters import edit_readonly
from panel_material_ui.template.base import Page

import solver
from explorer import layout, theme
from explorer.networks import Network, open_network
from explorer.store import Store
from explorer.views.controls import ControlsView
from explorer.views.error import ErrorView
from explorer.views.fitness import FitnessView
from explorer.views.graph import GraphView
from explorer.views.idle import IdleView
from explorer.views.objective import ObjectiveView
from explorer.views.population import PopulationView
from explorer.views.status import StatusView
from explorer.views.story import StoryView
from explorer.views.text import text_pane
from explorer.views.timeline import generation_axis
from explorer.views.transport import TransportView

TITLE = "VPMS Explorer"
_TAGLINE = "Delete k nodes so that as few pairs as possible stay connected"
_TICK_MS = 200
_NOTEBOOK_HEIGHT = 780
_NOTEBOOK_SECONDS = 120
_CHANGED_BY_WIDGETS = ["state", "network", "best_known", "parameters", "whole_run"]


class Explorer(pn.viewable.Viewer):
    """The live page. Serve it with `.servable()`, or end a notebook cell with it.

    `graph` is a `solver.Graph`, a dataset's name or a path; without it the page opens on a
    built-in network. `k` is the budget, by default the dataset's own or a twentieth of the nodes.
    """

    def __init__(
        self,
        graph: solver.Graph | Network | str | os.PathLike[str] | None = None,
        k: int | None = None,
    ) -> None:
        super().__init__()
        network = open_network(graph)
        n = network.graph.n_nodes
        if k is not None and (
            isinstance(k, bool) or not isinstance(k, Integral) or not 0 <= k <= n
        ):
            raise solver.InputError(f"k must be a whole number from 0 to {n:,}, not {k!r}.")
        self._context: Any = pn.state.curdoc.session_context if pn.state.curdoc else None
        served = self._context is not None
        if not served and "ipykernel" in sys.modules:
            pn.extension(inline=True)
            layout.positions(network.graph)  # an update sent before the cell is drawn is lost
        # A server's cores are shared between its visitors. A notebook may never say that a cell
        # was cleared, so its runs end by themselves.
        settings = (
            {} if served else {"threads": os.cpu_count() or 1, "time_limit": _NOTEBOOK_SECONDS}
        )
        self._store = Store(network, None if k is None else int(k), **settings)
        self._page = self._assemble(served)
        self._shown = False
        with edit_readonly(self._page):
            self._page.busy = False  # cuts a link to Panel's globals, which would keep every page
        self._ticker = pn.io.PeriodicCallback(callback=self._tick, period=_TICK_MS, background=True)
        self._store.param.watch(self._keep_ticking, "busy")
        self._store.param.watch(self._push, _CHANGED_BY_WIDGETS, precedence=1)
        if served:
            pn.state.on_session_destroyed(lambda _: self._store.close())
        pn.state.onload(self._open)

    def _assemble(self, served: bool) -> Page:
        store, axis = self._store, generation_axis()
        timelines = [view(store, axis) for view in (ObjectiveView, PopulationView, IdleView)]
        for upper in timelines[:-1]:
            upper.figure.xaxis.visible = False
        whole_run = pmui.Switch(
            label="Plot the whole run", size="small", margin=(0, 10, 0, 18), value=store.whole_run
        )
        whole_run.param.watch(lambda event: setattr(store, "whole_run", event.new), "value")
        fill: dict[str, Any] = {"sizing_mode": "stretch_both", "styles": theme.SHRINKABLE}
        main = pn.Column(
            pn.Row(
                TransportView(store),
                StatusView(store),
                sizing_mode="stretch_width",
                margin=(8, 2),
                styles={"flex-wrap": "wrap"},
            ),
            ErrorView(store),
            pn.Row(
                pn.Column(GraphView(store), StoryView(store), **fill),
                pn.Column(*timelines, FitnessView(store), **fill),
                **fill,
            ),
            sizing_mode="stretch_both",
            margin=0,
        )
        return Page(
            title=TITLE,
            logo=theme.asset("logo.svg"),
            favicon=theme.asset("logo.svg"),
            site_url="",
            header=[
                text_pane(
                    f'<div class="tagline line">{_TAGLINE}</div>', align="center", margin=(0, 24)
                )
            ],
            sidebar=[ControlsView(store), whole_run],
            sidebar_width=260,
            sidebar_resizable=False,
            main=[main],
            busy_indicator=None,
            theme_config=theme.MATERIAL,
            sx=theme.PAGE,
            height=None if served else _NOTEBOOK_HEIGHT,
        )

    def _open(self) -> None:
        self._store.warm_up()
        self._keep_ticking()

    def _keep_ticking(self, *_: Any) -> None:
        self._ticker.running = self._store.busy

    def _abandoned(self) -> bool:
        """Whether the tab has been closed, or a notebook has reported its cell cleared."""
        if self._context:
            # The session itself lingers for half a minute, and its run would slow the others.
            return bool(self._context.session) and not self._context.session.connection_count
        self._shown |= bool(self._page._models)
        return self._shown and not self._page._models

    def _tick(self) -> None:
        if self._abandoned():
            self._store.stop()
        with pn.io.unlocked():  # one message for the whole tick
            self._store.refresh()
        self._push()

    def _push(self, *_: Any) -> None:
        """A notebook sends changes to Bokeh models only when told to."""
        if self._context is None:
            pn.io.push_notebook(self._page)

    def __panel__(self) -> Page:
        return self._page
