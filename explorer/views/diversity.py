"""How different the members are from one another."""

from __future__ import annotations

import numpy as np
from bokeh.models import DataRange1d

from explorer import theme
from explorer.store import Store
from explorer.views.chart import curve, dots
from explorer.views.inside import MARGIN, missing, single, title
from explorer.views.text import heading, key
from explorer.views.timeline import Timeline

_HEADING = heading(
    "Diversity",
    key("━", theme.DIVERSITY, "mean distance"),
    key("▲", theme.EXPANSION, "expansion"),
    key("▼", theme.REBUILD, "rebuild"),
)


class DiversityView(Timeline):
    def __init__(self, store: Store, axis: DataRange1d | None = None) -> None:
        layers = {
            "diversity": curve(theme.DIVERSITY),
            "expansions": dots(theme.EXPANSION, marker="triangle", size=9),
            "rebuilds": dots(theme.REBUILD, marker="inverted_triangle", size=12),
        }
        self._drawn: tuple[object, ...] = ()
        super().__init__(store, axis, layers, ylabel=store.terms.distance)
        if not store.terms.unit:
            self.allow_fractions()
        self.figure.min_border_right = MARGIN
        store.param.watch(lambda *_: self.plot(), ["algorithm", "result"])

    def plot(self) -> None:
        history = self.store.history
        changes = history.lanes.changes
        hint = missing(self.store, "how far apart the members are")
        if one := single(self.store):
            changes, hint = changes[:0], f"{one} keeps one solution, so there is no distance."
        title(self, heading("Diversity") if one else _HEADING, "" if len(changes) else hint)
        far = 2.0 ** (self.end.bit_length() + 1)
        resizes = len(history.expansions) + len(history.rebuilds)
        state = (history.lanes, resizes, self.start // 100, far, one)
        if state == self._drawn:
            return
        self._drawn = state

        # The last change of each generation: a population half rebuilt says nothing.
        changes = changes[np.diff(changes["generation"], append=np.inf) > 0]
        steps = self.thinned(changes, 200, "diversity")
        x, y = np.append(steps["generation"], far), steps["diversity"]
        self.draw("diversity", x=np.repeat(x, 2)[1:-1], y=np.repeat(y, 2))
        for layer, marks in (("expansions", history.expansions), ("rebuilds", history.rebuilds)):
            at = self.thinned(marks, 90, "value")["generation"] if len(changes) else np.empty(0)
            rows = np.searchsorted(changes["generation"], at, side="right") - 1
            self.draw(layer, x=at, y=changes["diversity"][np.maximum(rows, 0)])
        self.frame(0, y[x[1:] >= self.start].max(initial=2 if self._whole else 0))
