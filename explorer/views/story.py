"""What is happening, in words."""

from __future__ import annotations

from html import escape
from typing import Any

import panel as pn

import solver
from explorer import constraints
from explorer.store import Store
from explorer.views.inside import settings_on_show, single
from explorer.views.sentences import tell
from explorer.views.text import text_pane

_STATES = {
    "ready": "Ready: press Start",
    "running": "Running",
    "paused": "Paused",
    "stopping": "Stopping…",
    "finished": "Ended by an error",
}
_ENDINGS = {
    "time": "Finished at the time limit",
    "generations": "Finished at the generation limit",
    "target": "Finished at the target",
    "complete": "Finished at the end of the rule",
    "optimal": "Finished: nothing can be better",
}
_BREEDS = "A population of solutions breeds and improves."
_VARIABLE = (_BREEDS, "When it stalls it grows; when it is full, it is rebuilt.")
_FIXED = (_BREEDS, "It keeps its size, even when it stalls.")
_SINGLE = (
    "One solution is held, and nothing breeds.",
    "Each generation is one attempt to beat it.",
)


class StoryView(pn.viewable.Viewer):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self.pane = text_pane(height=78, margin=(4, 10, 6, 10))
        watched = ["history", "state", "compiling", "loading", "moment", "parameters"]
        store.param.watch(self._update, watched)
        self._update()

    def _headline(self) -> str:
        store = self.store
        if store.loading:
            return f"Loading {escape(store.loading)}…"
        if store.compiling:
            return "Solver compiling, first run only…"
        if store.moment is not None:
            return f"Looking back at generation {store.history.generation:,}"
        if result := store.result:
            ending = _ENDINGS.get(result.stop_reason, "Stopped")
            return f"{ending}; best at {result.seconds_to_best:,.1f} s, seed {result.seed}"
        if store.state == "running" and store.history.latest is None:
            return f"Running: building the first {'solution' if single(store) else 'population'}"
        return _STATES[store.state]

    def _method(self) -> str:
        if not (method := constraints.other_method(self.store)):
            return ""
        result = self.store.result
        bound = f", lower bound {result.lower_bound:,} (gap {result.gap:.1%})" if result.gap else ""
        return f"By {escape(method)}{bound}"

    def _update(self, *_: Any) -> None:
        store, history = self.store, self.store.history
        events: list[solver.Event] = list(reversed(history.news))
        # At full speed the latest event would change faster than anyone reads.
        racing = store.state == "running" and store.speed is None
        if history.last and not racing:
            events = [history.last, *(event for event in events if event is not history.last)]
        one, variable = bool(single(store)), "max_idle_gens" in settings_on_show(store)[1]
        introduction = _SINGLE if one else _VARIABLE if variable else _FIXED
        news = [tell(event, history, store.terms.unit, one) for event in events[:3]]
        facts = [fact for fact in (self._method(), constraints.summary(store)) if fact]
        about = ["; ".join(facts)] if facts else []
        lines = [self._headline(), *about, *(news or introduction)][:4]
        content = "".join(f"<div>{line}</div>" for line in lines)
        self.pane.object = f'<div class="story">{content}</div>'

    def __panel__(self) -> pn.pane.HTML:
        return self.pane
