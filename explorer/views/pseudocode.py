"""The algorithm in a few lines, with the one that has just run lit."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from typing import Any

import panel as pn

import solver
from explorer.constraints import other_method
from explorer.store import Store
from explorer.views.inside import settings_on_show, single
from explorer.views.listings import LISTINGS, SEARCHES, WALKS, Lines, step_of
from explorer.views.text import text_pane


class PseudocodeView(pn.viewable.Viewer):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self.pane = text_pane(margin=(4, 10))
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

    def _caller(self) -> str | None:
        """The line of the main loop that waits for the local search, if the search is a child's."""
        last, child = self.store.history.last, self.store.history.crossover
        if not isinstance(last, solver.Iteration) or self._step() == "end":
            return None
        if single(self.store):
            return "improve" if self.store.history.roster else "start"
        return "improve" if child and child.generation == last.generation else None

    def _update(self, *_: Any) -> None:
        algorithm, given = settings_on_show(self.store)
        if self.store.max_component or other_method(self.store):
            what = escape(other_method(self.store)) or "a search under a cap"
            self._shown = ()
            self.pane.object = f'<div class="note muted">There is no pseudocode for {what}.</div>'
            return
        marks = {self._step(): " aria-current=step", self._caller(): " class=caller"}
        if (algorithm, given, marks) == self._shown:
            return
        self._shown = (algorithm, dict(given), marks)
        values = dict(solver.ALGORITHMS[algorithm].defaults)
        values |= {name: value for name, value in given.items() if _usable(name, value)}
        name = f'<b>{algorithm}</b> <span class="muted">(cost: connected pairs)</span>'
        blocks = _block(name, LISTINGS[algorithm], values, marks)
        if acceptance := values.get("acceptance"):
            name, lines = acceptance.upper(), SEARCHES[acceptance]
        else:
            name, lines = WALKS[algorithm]
        blocks += _block(f"<b>Local search: {name}</b>", lines, values, marks)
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


def _block(name: str, lines: Lines, values: Mapping[str, Any], marks: dict[str | None, str]) -> str:
    items = "".join(
        f'<li style="--depth:{line.depth}"{marks.get(line.step, "")}>'
        f"{line.text.format_map(values)}</li>"
        for line in lines
    )
    return f"<div>{name}<ol>{items}</ol></div>"
