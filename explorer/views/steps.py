"""Buttons that take the run to its next event of some kind, and pause it there."""

from __future__ import annotations

from functools import partial
from typing import Any

import panel as pn

import solver
from explorer.pacing import Goal
from explorer.store import Store
from explorer.views.text import text_pane
from explorer.views.transport import small_button

_GROUPS: dict[str, tuple[type[solver.Event], ...]] = {
    "Step one": (solver.Generation, solver.Iteration),
    "Run to next": (solver.NewBest, solver.Expansion, solver.Rebuild),
}


class StepsView(pn.viewable.Viewer):
    def __init__(self, store: Store, without: type[solver.Event] | None = None) -> None:
        super().__init__()
        self.store = store
        self.buttons = {
            kind: small_button(Goal(kind).name.capitalize(), partial(store.run_to, kind))
            for kinds in _GROUPS.values()
            for kind in kinds
            if kind is not without
        }
        store.param.watch(self._update, ["state", "loading", "goal"])
        self._update()

    def _update(self, *_: Any) -> None:
        store = self.store
        # After the end a step could only begin another run, and lose the one being looked at.
        disabled = bool(store.loading) or store.state in ("stopping", "finished")
        sought = store.goal.kind if store.goal and not store.goal.is_step else None
        for kind, button in self.buttons.items():
            button.param.update(
                disabled=disabled, variant="contained" if kind is sought else "outlined"
            )

    def __panel__(self) -> pn.Row:
        parts: list[Any] = []
        for name, kinds in _GROUPS.items():
            caption = f'<div class="note line">{name}</div>'
            parts += [text_pane(caption, sizing_mode=None, align="center", margin=(0, 2, 0, 12))]
            parts += [self.buttons[kind] for kind in kinds if kind in self.buttons]
        return pn.Row(*parts, align="center")
