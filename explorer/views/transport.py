"""Start, Pause and Stop."""

from __future__ import annotations

from typing import Any

import panel as pn
import panel_material_ui as pmui

from explorer.store import Store


class TransportView(pn.viewable.Viewer):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        look = {"margin": (0, 0, 0, 8), "align": "center", "disable_elevation": True}
        self.start = pmui.Button(icon="play_arrow", color="primary", width=124, **look)
        look |= {"variant": "outlined", "color": "primary"}
        self.pause = pmui.Button(width=108, **look)
        self.stop = pmui.Button(label="Stop", icon="stop", width=88, **look)
        self.start.on_click(lambda _: store.start())
        self.pause.on_click(lambda _: store.resume() if store.state == "paused" else store.pause())
        self.stop.on_click(lambda _: store.stop())
        store.param.watch(self._update, ["state", "loading"])
        self._update()

    def _update(self, *_: Any) -> None:
        state = self.store.state
        live = state in ("running", "paused")
        self.start.param.update(
            label="Run again" if state == "finished" else "Start",
            disabled=self.store.active or bool(self.store.loading),
        )
        self.pause.param.update(
            label="Resume" if state == "paused" else "Pause",
            icon="play_arrow" if state == "paused" else "pause",
            disabled=not live,
        )
        self.stop.disabled = not live

    def __panel__(self) -> pn.Row:
        return pn.Row(self.start, self.pause, self.stop, align="center")
