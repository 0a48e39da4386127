"""What a lesson shows, and the facts that its texts may quote."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import panel as pn
import param

from explorer import theme
from explorer.store import Store
from explorer.views.text import text_pane
from explorer.views.timeline import generation_axis

STYLESHEET = theme.asset("lessons.css").read_text(encoding="utf-8")


class Stage(param.Parameterized):
    """Each lesson has a subclass. Nothing is drawn until `layout` is called."""

    busy: Any = param.Boolean(default=False, doc="Whether some facts are still on their way.")

    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store

    def layout(self) -> pn.viewable.Viewable:
        raise NotImplementedError

    def enter(self, step: str) -> None:
        """The step of this name begins."""

    def turn(self, setting: str, value: Any) -> None:
        """A knob was turned. The next run will take its value."""

    def refresh(self) -> None:
        """One tick of the page."""

    def facts(self) -> dict[str, Any]:
        """Those of the settings and of the present moment, by the names that texts use."""
        store, history = self.store, self.store.history
        facts = {
            **store.parameters,
            "k": store.k,
            "seed": store.seed,
            "generation": history.generation,
            "expansions": len(history.expansions),
            "rebuilds": len(history.rebuilds),
        }
        if history.best:
            facts["best"] = history.best.objective
        if history.latest:
            facts["idle"] = history.latest.idle_generations
        if roster := history.roster:
            facts |= {"size": len(roster.members), "diversity": roster.diversity}
            if newcomers := [m.objective for m in roster.members if m.origin == roster.cause]:
                facts["newcomer"] = min(newcomers)
        return facts


def lesson_text(content: str = "", **options: Any) -> pn.pane.HTML:
    pane = text_pane(content, **options)
    pane.stylesheets = [*pane.stylesheets, STYLESHEET]
    return pane


def above(*parts: Any) -> pn.Column:
    return pn.Column(*parts, **theme.FILL)


def columns(*stacks: Sequence[Any]) -> pn.Row:
    """Stacks of views side by side, filling the page."""
    parts = (above(*stack) for stack in stacks)
    return pn.Row(*parts, **theme.FILL)


def timelines(store: Store, *stacks: Sequence[Any]) -> pn.Row:
    """Stacks of plots against generations, given by class, on one axis."""
    axis = generation_axis()
    plots = [[view(store, axis) for view in stack] for stack in stacks]
    for stack in plots:
        for upper in stack[:-1]:
            upper.figure.xaxis.visible = False
    return columns(*plots)
