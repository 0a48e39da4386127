"""Start, Pause and Stop, and the plain controls that the tabs share."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import panel as pn
import panel_material_ui as pmui

from explorer.constraints import other_method
from explorer.store import Store

# Drawn here, since a notebook does not get the icon font.
PLAY, PAUSE, STOP = (
    f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="{path}"/></svg>'
    for path in ("M7 4v16l13-8z", "M6 5h4v14H6zM14 5h4v14h-4z", "M6 6h12v12H6z")
)


def act(action: Callable[[], object]) -> Callable[[object], None]:
    """A widget's callback that sends one message, however many widgets and plots it changes."""

    def callback(_: object) -> None:
        with pn.io.unlocked():
            action()

    return callback


def small_button(label: str, action: Callable[[], object]) -> pmui.Button:
    button = pmui.Button(
        label=label,
        variant="outlined",
        color="primary",
        size="small",
        disable_elevation=True,
        align="center",
        margin=(0, 0, 0, 4),
        sx={"whiteSpace": "nowrap", "minWidth": 0, "&.MuiButton-sizeSmall": {"padding": "3px 8px"}},
    )
    button.on_click(act(action))
    return button


def switch(options: list[str], **look: Any) -> pmui.RadioButtonGroup:
    return pmui.RadioButtonGroup(
        options=options,
        color="primary",
        variant="contained",
        size="small",
        align="center",
        sx={"& .MuiToggleButton-root": {"padding": "3px 11px", "whiteSpace": "nowrap"}},
        **{"margin": (0, 10)} | look,
    )


def download_menu(
    kinds: Iterable[str], chosen: Callable[[Any], None], **look: Any
) -> pmui.MenuButton:
    items = [{"label": kind} for kind in kinds]
    menu = pmui.MenuButton(
        label="Download", items=items, variant="outlined", color="primary", size="small", **look
    )
    menu.on_click(chosen)
    return menu


class TransportView(pn.viewable.Viewer):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        look = {"margin": (0, 0, 0, 8), "align": "center", "disable_elevation": True}
        self.start = pmui.Button(
            icon=PLAY, color="primary", width=130, sx={"whiteSpace": "nowrap"}, **look
        )
        look |= {"variant": "outlined", "color": "primary"}
        self.pause = pmui.Button(width=108, **look)
        self.stop = pmui.Button(label="Stop", icon=STOP, width=88, **look)
        self.start.on_click(act(store.start))
        self.pause.on_click(act(self._toggle_pause))
        self.stop.on_click(act(store.stop))
        store.param.watch(self._update, ["state", "loading"])
        self._update()

    def _toggle_pause(self) -> None:
        if self.store.state == "paused":
            self.store.resume()
        else:
            self.store.pause()

    def _update(self, *_: Any) -> None:
        state = self.store.state
        live = state in ("running", "paused")
        other = isinstance(self.store, Store) and other_method(self.store)  # or a Comparison
        self.start.param.update(
            label="Run again" if state == "finished" and not other else "Start",
            disabled=self.store.active or bool(self.store.loading),
        )
        self.pause.param.update(
            label="Resume" if state == "paused" else "Pause",
            icon=PLAY if state == "paused" else PAUSE,
            disabled=not live,
        )
        self.stop.disabled = not live

    def __panel__(self) -> pn.Row:
        return pn.Row(self.start, self.pause, self.stop, align="center")
