"""Start, Stop and the progress of long work."""

from __future__ import annotations

from collections.abc import Callable
from html import escape
from typing import Any

import panel as pn
import panel_material_ui as pmui

from explorer.job import Job
from explorer.views.text import counted, text_pane
from explorer.views.transport import PLAY, STOP, act


def duration(seconds: float) -> str:
    if seconds < 100:
        return f"{max(seconds, 1):.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:,.1f} h"


class JobView(pn.viewable.Viewer):
    """`start` is what the Start button calls."""

    def __init__(self, job: Job, start: Callable[[], object]) -> None:
        super().__init__()
        self.job, self._forecast = job, ""
        look: dict[str, Any] = {
            "margin": (0, 0, 0, 8),
            "align": "center",
            "disable_elevation": True,
            "color": "primary",
        }
        self.start = pmui.Button(label="Start", icon=PLAY, width=96, **look)
        self.stop = pmui.Button(label="Stop", icon=STOP, width=88, variant="outlined", **look)
        self.start.on_click(act(start))
        self.stop.on_click(act(job.stop))
        self.pane = text_pane(align="center", margin=(0, 10, 0, 14), min_height=42)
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
        first = "" if job.state == "ready" else f"<div><b>{self._progress()}</b></div>"
        second = f'<div class="{"note" if first else ""}">{escape(self._forecast)}</div>'
        if job.busy:
            second = (
                f'<progress aria-label="Progress" value="{len(job.outcomes)}" max="{job.total}" '
                'style="width:100%;accent-color:#627D9A"></progress>'
            )
        self.pane.object = (
            f'<div class="job" style="min-height:42px;align-content:center">{first}{second}</div>'
        )

    def __panel__(self) -> pn.Row:
        return pn.Row(self.start, self.stop, self.pane, sizing_mode="stretch_width")
