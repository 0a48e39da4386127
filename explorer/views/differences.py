"""A row for each run: how it did, and the settings on which the runs differ."""

from __future__ import annotations

from html import escape
from typing import Any

import panel as pn

from explorer.comparison import Comparison
from explorer.tracks import LOOKS, Track, differing
from explorer.views.text import key, text_pane

_OUTCOMES = ("best", "found at", "generations", "time")


class DifferencesView(pn.viewable.Viewer):
    def __init__(self, comparison: Comparison) -> None:
        super().__init__()
        self.comparison = comparison
        self.pane = text_pane(margin=(4, 10, 8, 10))
        comparison.param.watch(self._update, "tracks")
        self._update()

    def _update(self, *_: Any) -> None:
        tracks = self.comparison.tracks
        names = differing(list(tracks.values()))
        head = "".join(f'<th scope="col">{name}</th>' for name in ("run", *_OUTCOMES, *names))
        rows = "".join(_row(run, track, names) for run, track in tracks.items())
        caption = (
            "Results, and the settings that differ" if names else "Results: no setting differs"
        )
        # The table scrolls if it must, so the keyboard has to be able to reach it.
        self.pane.object = (
            f'<div class="runs" tabindex="0"><table><caption>{caption}</caption>'
            f"<tr>{head}</tr>{rows}</table></div>"
        )

    def __panel__(self) -> pn.pane.HTML:
        return self.pane


def _row(run: str, track: Track, names: list[str]) -> str:
    cells = ["–"] * len(_OUTCOMES)
    if len(track.best):
        best, end = track.best[-1], track.end
        cells = [
            f"<b>{best['value']:,.0f}</b>",
            f"{best['seconds']:,.2f} s",
            f"{end['generation']:,}",
            f"{end['seconds']:,.1f} s",
        ]
    values = (track.settings.get(name) for name in names)
    cells += ["–" if value is None else escape(str(value)) for value in values]
    label = key("■", LOOKS[run][0], run)
    return f'<tr><th scope="row">{label}</th>{"".join(f"<td>{c}</td>" for c in cells)}</tr>'
