"""The graph of the Analyse tab, and the ways to edit the set on it."""

from __future__ import annotations

from dataclasses import replace
from html import escape
from typing import Any

import panel as pn
import panel_material_ui as pmui

import solver
from explorer import theme
from explorer.analysis.settings import spelt
from explorer.analysis.state import Analysis
from explorer.views.graph import GraphView
from explorer.views.scenes import MARKS, SCENES, Scene
from explorer.views.text import counted, heading, key, text_pane
from explorer.views.transport import act, small_button, switch

CLICKS = ("Deletes/restores", "Protects", "Selects")
WRAPPING = {"flex-wrap": "wrap", "row-gap": "6px"}


class NetworkView(pn.viewable.Viewer):
    def __init__(self, state: Analysis) -> None:
        super().__init__()
        self.state = state
        self.graph = GraphView(state, on_click=self.click, scene=lambda _: _scene(state))
        self.mode = switch(list(CLICKS), margin=0)
        self.node = pmui.TextInput(
            label="Node", placeholder="label or name", size="small", width=112, margin=(0, 4, 0, 0)
        )
        self.toggle = small_button("Delete", lambda: self._with_node(state.toggle))
        self.protect = small_button("Protect", lambda: self._with_node(self._protect))
        self.reset = small_button("Reset", state.undo)
        self.difference = text_pane(min_height=52)
        self._spelt = ""
        self.node.param.watch(act(self._find), "value")
        state.param.watch(self.graph.redraw, ["protected", "selected"], precedence=1)
        state.param.watch(self._show_node, ["selected", "network"])
        state.param.watch(self._update, ["selected", "partition", "state", *state.ASKED])
        self._update()

    def click(self, node: int) -> None:
        state = self.state
        label = state.network.graph.labels[node]
        with pn.io.unlocked():
            if self.mode.value == CLICKS[0]:
                state.toggle(label)
            else:
                state.selected = label
                if self.mode.value == CLICKS[1]:
                    self._protect(label)

    def _protect(self, label: Any) -> None:
        if self.state.active:
            self.state.notice = "The settings are locked while a task is under way; press Stop."
        else:
            self.state.toggle_protected(label)

    def _find(self) -> bool:
        """Select the node that the field names, and say whether there is one."""
        state, text = self.state, self.node.value
        if text == self._spelt:
            return state.selected is not None
        try:
            found = solver.find_nodes(state.network.graph, text)
            if len(found) > 1:
                raise solver.InputError("The Node field takes one node; give one label or name.")
        except solver.InputError as mistake:
            state.error = str(mistake)
            return False
        state.param.update(selected=found[0] if found else None, error="")
        return bool(found)

    def _with_node(self, action: Any) -> None:
        if self._find():
            action(self.state.selected)
        elif not self.node.value.strip():
            self.state.error = "No node is selected; type one in the Node field."

    def _show_node(self, *_: Any) -> None:
        label = self.state.selected
        self._spelt = "" if label is None else spelt(self.state.network.graph, [label])
        self.node.value = self._spelt

    def _update(self, *_: Any) -> None:
        state = self.state
        self.toggle.label = "Restore" if state.selected in state.removed else "Delete"
        self.protect.label = "Unprotect" if state.selected in state.protected else "Protect"
        self.protect.disabled = state.active
        self.reset.disabled = not (state.edited or state.point)
        self.difference.object = (
            f'<div class="note difference" role="status">{_difference(state)}</div>'
        )

    def __panel__(self) -> pn.Column:
        row: dict[str, Any] = {"sizing_mode": "stretch_width", "styles": WRAPPING}
        says = text_pane(
            "A click", sizing_mode="fixed", width=50, height=20, margin=0, align="center"
        )
        return pn.Column(
            self.graph,
            self.difference,
            pn.Row(says, self.mode, margin=(2, 10, 10, 10), **row),
            pn.Row(self.node, self.toggle, self.protect, self.reset, margin=(2, 10, 8, 10), **row),
            sizing_mode="stretch_both",
            styles=theme.SHRINKABLE,
        )


def _scene(state: Analysis) -> Scene:
    scene, index_of = SCENES["best"][1](state), state.network.graph.index_of
    now, before = set(state.removed), set(state.unedited)
    parts = {
        "protected": (state.protected, "protected"),
        "added": (now - before, "deleted by you"),
        "put_back": (before - now, "restored"),
        "selected": ([state.selected] * (state.selected is not None), "selected"),
    }
    keys = [MARKS[name].key(meaning) for name, (_, meaning) in parts.items()]
    marks = {name: index_of(nodes) for name, (nodes, _) in parts.items()}
    legend = heading("Network", key("◆", theme.BEST, "deleted"), *keys)
    return replace(scene, heading=legend, marks=scene.marks | marks)


def _difference(state: Analysis) -> str:
    if not (state.edited or state.point):
        first = "This is the solver's answer. " if state.result else ""
        return f'<span class="muted">{first}Click any node to see its effect.</span>'
    what = "Your set"
    if state.point:
        what = f"{escape(state.point[0])} at k = {state.point[1]:,}"
        what += ", edited" * (set(state.removed) != set(state.unedited))
    words, now = f"<b>{what}.</b>", state.partition
    largest = int(now.sizes.max(initial=0))
    if state.result:
        then = state.answer_partition
        changes = (
            f"{len(state.removed) - state.result.k:+,} deleted, {now.pairs - then.pairs:+,} pairs, "
            f"{len(now.sizes) - len(then.sizes):+,} components, "
            f"largest {largest - then.sizes.max(initial=0):+,}"
        )
        words = f"<b>{what}</b> against the answer: {changes.replace('-', '−')}."
    if question := state.question:
        k, cap, _ = question.problem
        if k is not None and len(state.removed) > k:
            words += f" It is {counted(len(state.removed) - k, 'node')} over the budget."
        if cap is not None and largest > cap:
            words += f" It breaks L = {cap:,}."
    return words
