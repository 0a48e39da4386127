"""The Analyse tab: the questions that follow an answer."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import panel as pn

from explorer import theme
from explorer.analysis import link
from explorer.analysis.controls import SettingsView
from explorer.analysis.network import NetworkView
from explorer.analysis.questions import BudgetPart, ProofPart, RankingPart
from explorer.analysis.state import Analysis
from explorer.analysis.status import StatusView
from explorer.files.opening import Opened
from explorer.files.shelf import Shelf
from explorer.pages.section import Section
from explorer.store import Store
from explorer.views.error import ErrorView
from explorer.views.transport import act, small_button, switch


class Analyse(Section):
    """`explored` gives the Explore tab's store, if that tab has been opened."""

    def __init__(
        self,
        opened: Opened,
        k: int | None,
        explored: Callable[[], Store | None],
        shelf: Shelf,
        threads: int = 1,
    ) -> None:
        self.state = state = Analysis(opened.network, k, threads)
        if opened.result:
            state.load(opened.result, opened.network)
            state.k = opened.result.k if k is None else k
        super().__init__(stores=[state], query=link.query(state))
        self._explored, self._touched = explored, False
        self.settings, self.status = SettingsView(state, shelf), StatusView(state)
        self.network = NetworkView(state)
        self.ranking, self.budget = RankingPart(state), BudgetPart(state)
        self.proof = ProofPart(state)
        self._parts = {"Ranking": self.ranking, "Budget": self.budget, "Proof": self.proof}
        self.switch = switch(list(self._parts))
        self.take = small_button("Take Explore's answer", self.take_explored)
        self.take.param.update(visible=False, margin=(0, 10, 0, 0))
        beside = pn.Column(
            pn.Row(self.switch, margin=(0, 0, 4, 0)),
            *self._parts.values(),
            sizing_mode="stretch_both",
            styles=theme.SHRINKABLE | {"min-width": "420px"},
        )
        tall = {"min-width": "0", "min-height": "520px"}  # a lower window scrolls
        self.sidebar = [self.settings]
        self.main = pn.Column(
            pn.Row(self.status, self.take, sizing_mode="stretch_width", margin=(6, 2, 8, 2)),
            ErrorView(state),
            pn.Row(self.network, beside, sizing_mode="stretch_both", styles=tall),
            sizing_mode="stretch_both",
            margin=0,
            styles=theme.SHRINKABLE,
        )
        self.switch.param.watch(act(self._show_part), "value")
        state.param.watch(self._changed, [*link.WATCHED, "removed", "result", "state"])
        self._show_part()

    def _show_part(self) -> None:
        for name, part in self._parts.items():
            part.column.visible = name == self.switch.value

    def _changed(self, *_: Any) -> None:
        self._touched, self.query = True, link.query(self.state)

    def open(self, query: Mapping[str, str]) -> list[str]:
        return link.apply(self.state, query)

    def enter(self) -> None:
        """Follow Explore, or only offer to if that would replace the user's work here."""
        store, state = self._explored(), self.state
        if store and not self._touched:
            self.take_explored()
        self.take.visible = bool(store and store.result and store.result is not state.result)

    def take_explored(self) -> None:
        store, state = self._explored(), self.state
        if store and store.result:
            if store.result is not state.result:
                state.load(store.result, store.network)
        elif store:
            if store.network is not state.network:
                state.show(store.network)
            state.k = store.k
        self._touched = self.take.visible = False
