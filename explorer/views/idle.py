"""Generations without a better solution, against the threshold that resizes the population."""

from __future__ import annotations

import numpy as np
from bokeh.models import DataRange1d

from explorer import theme
from explorer.store import Store
from explorer.views.chart import curve, limit_line
from explorer.views.inside import no_generations, title
from explorer.views.text import heading, key
from explorer.views.timeline import Timeline


class IdleView(Timeline):
    def __init__(self, store: Store, axis: DataRange1d | None = None) -> None:
        layers = {"threshold": limit_line(), "idle": curve(theme.IDLE)}
        super().__init__(store, axis, layers, ylabel="idle")

    def plot(self) -> None:
        threshold = self.store.idle_threshold
        legend = heading(
            "Idle generations", "" if threshold is None else key("╍", theme.LIMIT, "threshold")
        )
        title(self, legend, no_generations(self.store))
        rows = self.store.history.generations
        # The count rises by one a generation, so the corners of the sawtooth are enough.
        offset = rows["generation"] - rows["idle"]
        resets = np.diff(offset, prepend=np.nan, append=np.nan) != 0
        rows = self.thinned(rows[resets[:-1] | resets[1:]], 150, "idle")
        self.draw("idle", x=rows["generation"], y=rows["idle"])
        self.draw_level("threshold", threshold, 0, 2.0 ** self.end.bit_length())
        in_view = rows["idle"][rows["generation"] >= self.start]
        self.frame(0, in_view.max(initial=threshold or 10))
