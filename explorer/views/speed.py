"""How fast the run goes."""

from __future__ import annotations

from typing import Any

import panel as pn
import panel_material_ui as pmui

from explorer.store import Store

SPEEDS = (1, 2, 5, 10, 20, 50, 100, None)  # generations a second
SLIDER_LOOK = {
    "& .MuiFormLabel-root": {
        "fontSize": 13,
        "lineHeight": "16px",
        "color": "text.primary",
        "whiteSpace": "nowrap",
        "overflow": "hidden",
        "textOverflow": "ellipsis",
    },
    "&.MuiSlider-root": {"padding": "9px 0"},
    "& .MuiSlider-thumb": {"width": 16, "height": 16},
    "& .MuiSlider-thumb, & .MuiSlider-track": {"transition": "none"},
}


class SpeedView(pn.viewable.Viewer):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self.slider = pmui.IntSlider(
            end=len(SPEEDS) - 1,
            marks=True,
            show_value=False,
            tooltips=False,
            width=160,
            margin=(0, 6, 0, 8),
            align="center",
            sx=SLIDER_LOOK,
        )
        self._update()
        self.slider.param.watch(self._choose, "value")
        store.param.watch(self._update, "speed")

    def _position(self) -> int:
        """A speed that is not on the scale shows at the notch below it."""
        if (speed := self.store.speed) is None:
            return len(SPEEDS) - 1
        return sum(notch <= speed for notch in SPEEDS[1:] if notch)

    def _choose(self, event: Any) -> None:
        if event.new != self._position():
            self.store.speed = SPEEDS[event.new]

    def _update(self, *_: Any) -> None:
        speed = self.store.speed
        words = "full" if speed is None else f"{speed:g} generation{'s' * (speed != 1)}/s"
        self.slider.param.update(value=self._position(), label=f"Speed: {words}", value_label=words)

    def __panel__(self) -> pmui.IntSlider:
        return self.slider
