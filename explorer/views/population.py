"""The population's size, with its expansions and rebuilds marked."""

from __future__ import annotations

import numpy as np
from bokeh.models import DataRange1d

from explorer import theme
from explorer.store import Store
from explorer.views.chart import curve, dots
from explorer.views.inside import no_generations, title
from explorer.views.text import heading, key
from explorer.views.timeline import Timeline


class PopulationView(Timeline):
    def __init__(self, store: Store, axis: DataRange1d | None = None) -> None:
        layers = {
            "size": curve(theme.POPULATION),
            "expansions": dots(theme.EXPANSION, marker="triangle", size=9),
            "rebuilds": dots(theme.REBUILD, marker="inverted_triangle", size=12),
        }
        super().__init__(store, axis, layers, ylabel="members")

    def plot(self) -> None:
        legend = heading(
            "Population size",
            key("▲", theme.EXPANSION, "expansion"),
            key("▼", theme.REBUILD, "rebuild"),
        )
        title(self, legend, no_generations(self.store))
        history = self.store.history
        rows = history.generations
        # Only the corners matter: the rows on either side of a change, and both ends.
        changes = np.diff(rows["size"], prepend=np.nan, append=np.nan) != 0
        rows = self.thinned(rows[changes[:-1] | changes[1:]], 300, "size")
        # A generation reports the size it ran with, which was set after the one before.
        x, y = np.repeat(rows["generation"], 2), np.repeat(rows["size"], 2)
        self.draw("size", x=np.append(0, x)[:-1], y=y)
        for layer, marks in (("expansions", history.expansions), ("rebuilds", history.rebuilds)):
            marks = self.thinned(marks, 90, "value")
            self.draw(layer, x=marks["generation"], y=marks["value"])
        self.frame(0, max(history.size or 0, rows["size"].max(initial=10)))
