"""The run's headline figures."""

from __future__ import annotations

from typing import Any

import panel as pn

import solver
from explorer import theme
from explorer.store import Store
from explorer.views.text import numeral, text_pane


class StatusView(pn.viewable.Viewer):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self.pane = text_pane(height=46, min_width=385, align="center")
        store.param.watch(self._update, ["history", "result", "best_known", "idle_threshold"])
        self._update()

    def _update(self, *_: Any) -> None:
        store = self.store
        history, result = store.history, store.result if store.moment is None else None
        latest, found = (
            history.latest,
            result if isinstance(result, solver.Result) else history.best,
        )
        figures = {"best": "–"}
        if found:
            value = result.k if result and store.max_component else found.objective
            name = "deletions" if store.max_component else "best"
            figures = {name: f'<b style="color:{theme.BEST}">{numeral(value)}</b>'}
        if known := store.best_known:
            figures["gap"] = f"{found.objective / known - 1:.1%}" if found else "–"
        threshold = "" if store.idle_threshold is None else f"/{store.idle_threshold:,}"
        figures |= {
            "generation": f"{history.generation:,}",
            "size": f"{history.size:,}" if history.size else "–",
            "idle": f"{latest.idle_generations if latest else 0:,}{threshold}",
            "time": f"{(result or history).seconds:,.1f} s",
        }
        cells = (
            f'<div class="{name}"><span>{name}</span><b>{value}</b></div>'
            for name, value in figures.items()
        )
        self.pane.object = f'<div class="figures">{"".join(cells)}</div>'

    def __panel__(self) -> pn.pane.HTML:
        return self.pane
