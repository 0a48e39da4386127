"""Solve, Stop, and a line on the answer or on the task under way."""

from __future__ import annotations

from html import escape
from typing import Any

from explorer.analysis.state import Analysis, value
from explorer.views.job import TaskBar, progress_bar
from explorer.views.text import counted


class StatusView(TaskBar):
    def __init__(self, state: Analysis) -> None:
        super().__init__("Solve", state.start, state.stop)
        self.state = state
        shown = ["state", "doing", "fraction", "result", "asked", "bounds", "loading", "compiling"]
        state.param.watch(self._update, [*shown, *state.ASKED])
        self._update()

    def _update(self, *_: Any) -> None:
        state = self.state
        self.start.disabled = state.active or bool(state.loading)
        self.stop.disabled = state.state != "running"
        self._say(*(_progress(state) if state.active else _answer(state)))


def _progress(state: Analysis) -> tuple[str, str]:
    words = state.doing if state.state == "running" else "Stopping"
    return words + "…" + " (compiling, first run only)" * state.compiling, progress_bar(
        state.fraction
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
