"""Start, Stop and the progress of long work."""

from __future__ import annotations

from collections.abc import Callable
from html import escape
from typing import Any

import panel as pn
import panel_material_ui as pmui

from explorer import theme
from explorer.job import Job
from explorer.views.text import counted, text_pane
from explorer.views.transport import PLAY, STOP, act


def duration(seconds: float) -> str:
    if seconds < 100:
        return f"{max(seconds, 1):.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:,.1f} h"


def progress_bar(fraction: float | None) -> str:
    """With None, a bar that shows only that work is going on."""
    done = "" if fraction is None else f'value="{fraction}"'
    style = f"width:100%;accent-color:{theme.HEAT[5]}"
    return f'<progress aria-label="Progress" {done} style="{style}"></progress>'


class TaskBar(pn.viewable.Viewer):
    """A button that starts long work, Stop, and room for two lines about it."""

    def __init__(self, label: str, start: Callable[[], object], stop: Callable[[], object]) -> None:
        super().__init__()
        look: dict[str, Any] = {"margin": (0, 0, 0, 8), "align": "center", "color": "primary"}
        self.start = pmui.Button(label=label, icon=PLAY, width=100, disable_elevation=True, **look)
        self.stop = pmui.Button(label="Stop", icon=STOP, width=88, variant="outlined", **look)
        self.start.on_click(act(start))
        self.stop.on_click(act(stop))
        self.pane = text_pane(align="center", margin=(0, 10, 0, 14), min_height=42)

    def _say(self, first: str, second: str) -> None:
        lines = f'<div><b>{first}</b></div><div class="note">{second}</div>' if first else second
        self.pane.object = f'<div style="min-height:42px;align-content:center">{lines}</div>'

    def __panel__(self) -> pn.Row:
        return pn.Row(self.start, self.stop, self.pane, sizing_mode="stretch_width")


class JobView(TaskBar):
    """`start` is what the Start button calls."""

    def __init__(self, job: Job, start: Callable[[], object]) -> None:
        super().__init__("Start", start, job.stop)
        self.job, self._forecast = job, ""
        job.param.watch(self._update, ["state", "outcomes", "seconds"])
        self._update()

    def forecast(self, text: str) -> None:
        """Say, in plain text, what Start would do."""
        self._forecast = text
        self._update()

    def _progress(self) -> str:
        job = self.job
        done = f"{len(job.outcomes):,} of {counted(job.total, job.step)}"
        if not job.busy:
            return f"{job.state.capitalize()}: {done} in {duration(job.seconds)}."
        if job.state == "stopping":
            return f"{done}; stopping."
        left = job.remaining
        return f"{done}; " + (
            "estimating the time." if left is None else f"about {duration(left)} left."
        )

    def _update(self, *_: Any) -> None:
        job = self.job
        self.start.disabled, self.stop.disabled = job.busy, job.state != "running"
        self._say(
            "" if job.state == "ready" else self._progress(),
            progress_bar(len(job.outcomes) / max(job.total, 1))
            if job.busy
            else escape(self._forecast),
        )
