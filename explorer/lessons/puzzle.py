"""A network to cut by hand, beside the solver's cut of it."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import panel as pn
import param

from explorer.lessons.stage import STYLESHEET, Stage, above, columns, lesson_text
from explorer.partition import Partition
from explorer.store import Store
from explorer.views.graph import GraphView

_LARGER_BUDGET = 12


class Puzzle(Stage):
    cut: Any = param.List(default=[], doc="The nodes that the student has deleted, by index.")
    remark: Any = param.String(default="")
    showing_hubs: Any = param.Boolean(default=False, doc="In the place of the solver's cut.")

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._graph = store.network.graph
        self.board = Store(store.network)  # it never runs: it only holds the student's partition
        self._hubs = np.argsort(-np.diff(self._graph.indptr), kind="stable")

    def toggle(self, node: int) -> None:
        """Delete a node, or put it back."""
        if node in self.cut:
            self.cut = [other for other in self.cut if other != node]
        elif len(self.cut) < self.store.k:
            self.cut = [*self.cut, node]
        else:
            self.remark = "The budget is spent; put a city back first."

    @param.depends("cut", watch=True)
    def _recount(self) -> None:
        self.remark = ""
        self.board.partition = self._without(self.cut)

    def _without(self, nodes: Any) -> Partition:
        return Partition.count(self._graph, [self._graph.labels[node] for node in nodes])

    def turn(self, setting: str, value: Any) -> None:
        self.store.reset()
        self.store.k = value
        self.cut = self.cut[:value]

    def enter(self, step: str) -> None:
        if step == "turn":
            self.cut = []
        elif step == "hard":
            self.store.partition = self._without(self._hubs[: self.store.k])
        elif self.showing_hubs:
            self.store.partition = self._without(self.store.history.best.solution.indices)
        self.showing_hubs = step == "hard"

    def facts(self) -> dict[str, Any]:
        graph, k, yours = self._graph, self.store.k, self.board.partition.pairs
        facts = super().facts() | {
            "nodes": graph.n_nodes,
            "whole": graph.connected_pairs(()),
            "yours": yours,
            "hubs": self._without(self._hubs[:k]).pairs,
            "ways": math.comb(graph.n_nodes, k),
            "more": _LARGER_BUDGET,
            "more_ways": math.comb(graph.n_nodes, _LARGER_BUDGET),
        }
        if best := self.store.history.best:
            *most, last = sorted(graph.names[node] for node in best.solution.indices)
            facts["answer"] = f"{', '.join(most)} and {last}"
            facts["pieces"] = len(self._without(best.solution.indices).sizes)
            facts["verdict"] = _verdict(yours - int(best.objective))
        return facts

    def layout(self) -> pn.Column:
        names = self._graph.names
        options = {names[node]: node for node in sorted(range(len(names)), key=names.__getitem__)}
        self.picker = pn.widgets.MultiChoice(
            placeholder="or type a name and press Enter",
            label="Cities to delete",
            options=options,
            stylesheets=[STYLESHEET],
            margin=(6, 10, 8, 10),
            sizing_mode="stretch_width",
        )
        self.picker.param.watch(self._pick, "value")
        self._mine, self._theirs = lesson_text(), lesson_text()
        self.param.watch(self._update, ["cut", "remark", "showing_hubs"])
        self.store.param.watch(self._update, ["k", "state"])
        self._update()
        boards = columns(
            [self._mine, GraphView(self.board, on_click=self.toggle)],
            [self._theirs, GraphView(self.store)],
        )
        return above(boards, self.picker)

    def _pick(self, event: Any) -> None:
        for node in set(event.new) ^ set(self.cut):
            self.toggle(node)
        self._update()

    def _update(self, *_: Any) -> None:
        if self.picker.value != self.cut:
            self.picker.value = list(self.cut)
        spent = self.remark or f"{len(self.cut)} of {self.store.k} deleted"
        self._mine.object = _banner("Your cut", spent)
        if self.showing_hubs:
            self._theirs.object = _banner("The best-linked cities", "")
        else:
            waiting = "not asked yet" if self.store.state == "ready" else ""
            self._theirs.object = _banner("The solver's cut", waiting)


def _banner(title: str, note: str) -> str:
    return f'<div class="banner line" role="status"><b>{title}</b>&ensp;{note}</div>'


def _verdict(excess: int) -> str:
    if excess == 0:
        return "a tie"
    return f"{'the solver wins' if excess > 0 else 'you win'} by {abs(excess):,}"
