"""The algorithm in a few lines, with the one that has just run lit."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import panel as pn

import solver
from explorer import theme
from explorer.store import Store
from explorer.views.inside import settings_on_show
from explorer.views.listings import LISTINGS, SEARCHES, Lines, step_of
from explorer.views.text import text_pane


class PseudocodeView(pn.viewable.Viewer):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self.pane = text_pane(margin=(4, 10))
        self.pane.stylesheets = [*self.pane.stylesheets, theme.INSIDE_STYLESHEET]
        self._shown: tuple[object, ...] = ()
        watched = ["history", "state", "moment", "result", "algorithm", "parameters"]
        store.param.watch(self._update, watched)
        self._update()

    def _step(self) -> str | None:
        store = self.store
        if store.result and store.moment is None:
            return "end"
        if store.history.last:
            return step_of(store.history.last)
        return None if store.state == "ready" else "start"

    def _update(self, *_: Any) -> None:
        algorithm, given = settings_on_show(self.store)
        step = self._step()
        if (algorithm, given, step) == self._shown:
            return
        self._shown = (algorithm, dict(given), step)
        values = dict(solver.ALGORITHMS[algorithm].defaults)
        values |= {name: value for name, value in given.items() if _usable(name, value)}
        blocks = _block(f"{algorithm}: main loop", LISTINGS[algorithm], values, step)
        if acceptance := values.get("acceptance"):
            name = f"Local search: {acceptance.upper()}"
            blocks += _block(name, SEARCHES[acceptance], values, step)
        self.pane.object = f'<div class="listing">{blocks}</div>'

    def __panel__(self) -> pn.pane.HTML:
        return self.pane


def _usable(name: str, value: object) -> bool:
    """A field may be empty or out of range while the user types."""
    try:
        solver.PARAMETERS[name].check(value)
    except (KeyError, solver.InputError):
        return False
    return True


def _block(name: str, lines: Lines, values: Mapping[str, Any], step: str | None) -> str:
    items = "".join(
        f'<li style="--depth:{line.depth}"{" aria-current=step" * (line.step == step)}>'
        f"{line.text.format_map(values)}</li>"
        for line in lines
    )
    return f"<div><b>{name}</b><ol>{items}</ol></div>"
