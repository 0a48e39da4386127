"""Solve, Stop, and a line on the answer or on the task under way."""

from __future__ import annotations

from html import escape
from typing import Any

import panel as pn
import panel_material_ui as pmui

from explorer.analysis.state import Analysis, value
from explorer.views.text import counted, text_pane
from explorer.views.transport import PLAY, STOP, act


class StatusView(pn.viewable.Viewer):
    def __init__(self, state: Analysis) -> None:
        super().__init__()
        self.state = state
        look: dict[str, Any] = {"margin": (0, 0, 0, 8), "align": "center", "color": "primary"}
        self.solve = pmui.Button(
            label="Solve", icon=PLAY, width=100, disable_elevation=True, **look
        )
        self.stop = pmui.Button(label="Stop", icon=STOP, width=88, variant="outlined", **look)
        self.solve.on_click(act(state.start))
        self.stop.on_click(act(state.stop))
        self.pane = text_pane(align="center", margin=(0, 10, 0, 14), min_height=42)
        shown = ["state", "doing", "fraction", "result", "asked", "bounds", "loading", "compiling"]
        state.param.watch(self._update, [*shown, *state.ASKED])
        self._update()

    def _update(self, *_: Any) -> None:
        state = self.state
        self.solve.disabled = state.active or bool(state.loading)
        self.stop.disabled = state.state != "running"
        first, second = _progress(state) if state.active else _answer(state)
        self.pane.object = (
            '<div class="answer" style="min-height:42px;align-content:center">'
            f'<div><b>{first}</b></div><div class="note">{second}</div></div>'
        )

    def __panel__(self) -> pn.Row:
        return pn.Row(self.solve, self.stop, self.pane, sizing_mode="stretch_width")


def _progress(state: Analysis) -> tuple[str, str]:
    words = state.doing if state.state == "running" else "Stopping"
    done = "" if state.fraction is None else f'value="{state.fraction}"'
    return (
        words + "…" + " (compiling, first run only)" * state.compiling,
        f'<progress aria-label="Progress" {done} style="width:100%;accent-color:#627D9A">'
        "</progress>",
    )


def _answer(state: Analysis) -> tuple[str, str]:
    result = state.result
    if state.loading:
        return f"Loading {escape(state.loading)}…", ""
    if result is None:
        return "No answer yet.", "Press Solve to find the critical nodes."
    found = f"{result.k:,} deleted, {counted(result.objective, 'pair')} left"
    how = f"{result.algorithm}, {state.asked.problem}, seed {result.seed}, {result.seconds:,.1f} s"
    how += ", stopped early" * (result.stop_reason == "request")
    if not state.current:
        return "⚠ Out of date: the settings have changed; press Solve.", f"Was {found}: {how}"
    proven = state.bounds.get(state.asked.problem) == value(result)
    return f"Answer: {found}{', proven optimal' * proven}.", how
