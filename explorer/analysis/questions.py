"""What stands beside the graph: the ranking, the budget curves and the proof."""

from __future__ import annotations

from typing import Any

import pandas as pd
import panel as pn

from explorer import plots, theme
from explorer.analysis.network import WRAPPING
from explorer.analysis.state import Analysis, value
from explorer.views.analysis.areas import AreasView
from explorer.views.analysis.points import PointChooser
from explorer.views.analysis.ranking import RankingView
from explorer.views.text import counted, text_pane
from explorer.views.transport import act, small_button, switch

_VALUES = {"Pairs": "objective", "Largest component": "largest"}
_NO_CURVES = pd.DataFrame(columns=["method", "k", "objective", "largest", "removed"])


class Part(pn.viewable.Viewer):
    """A button that starts a task, a note, and a body with an introduction in its place."""

    def __init__(self, state: Analysis, button: str, task: Any, watched: list[str]) -> None:
        super().__init__()
        self.state = state
        self.button = small_button(button, task)
        self.note = text_pane(align="center", min_height=18)
        self.text = text_pane(margin=(8, 10))
        self.tools = pn.Row(self.button, sizing_mode="stretch_width", margin=6, styles=WRAPPING)
        self.body = pn.Column(**theme.FILL)
        self.column = pn.Column(self.tools, self.note, self.text, self.body, **theme.FILL)
        state.param.watch(self.update, [*watched, "state", "loading", *state.ASKED])

    def update(self, *_: Any) -> None:
        self.button.disabled = self.state.active or bool(self.state.loading)

    def _say(self, note: str, text: str) -> None:
        self.note.param.update(object=f'<div class="note">{note}</div>', visible=bool(note))
        self.text.param.update(object=text, visible=bool(text))
        self.body.visible = not text

    def __panel__(self) -> pn.Column:
        return self.column


def _card(question: str, *lines: str) -> str:
    return f'<div class="notice"><b>{question}</b>{"".join(f"<p>{x}</p>" for x in lines)}</div>'


class RankingPart(Part):
    def __init__(self, state: Analysis) -> None:
        super().__init__(state, "Run seeds", state.run_seeds, ["ranking", "frequency"])
        self.table = RankingView(self._chosen)
        self.body.append(self.table)
        self._shown: tuple[Any, Any] = (None, None)
        state.param.watch(lambda event: self.table.select(event.new), "selected", precedence=1)
        self.update()

    def _chosen(self, label: Any) -> None:
        with pn.io.unlocked():
            self.state.selected = label

    def update(self, *_: Any) -> None:
        super().update()
        state = self.state
        ranking, frequency = state.ranking, state.table("frequency", state.question)
        note = "Several seeds show which nodes are always chosen, and which have stand-ins."
        if frequency is not None:
            runs = int(frequency.runs.max()) if len(frequency) else 0
            note = f"{counted(runs, 'seed')} chose {counted(len(frequency), 'different node')}."
        elif state.frequency:
            note = "The seeds were run for other settings; run them again."
        empty = ranking is None or not len(ranking)
        text = _card(
            "Which nodes matter most?",
            "Press <b>Solve</b>, or click nodes to delete them. They are ranked here by the pairs "
            "that reconnect if that node alone is spared.",
        )
        self._say(note, text * empty)
        if not empty and (ranking is not self._shown[0] or frequency is not self._shown[1]):
            self._shown = ranking, frequency
            self.table.update(ranking, frequency)
            self.table.select(state.selected)


class BudgetPart(Part):
    def __init__(self, state: Analysis) -> None:
        super().__init__(state, "Draw the curves", state.draw_curves, ["curves"])
        self.value = switch(list(_VALUES))
        self.plot = plots.budget(_NO_CURVES, on_click=self.clicked, height=None)
        self.plot.heading.min_height = 62  # the plot is laid out before its legend has wrapped
        self.chooser, self.areas = PointChooser(self.clicked), AreasView()
        self.tools.append(self.value)
        self.body.extend([self.plot, self.chooser, self.areas])
        self._shown: tuple[Any, str] = (None, "")
        self.value.param.watch(act(self.update), "value")
        self.update()

    def clicked(self, method: str, k: int) -> None:
        with pn.io.unlocked():
            self.state.show_point(method, k)

    def update(self, *_: Any) -> None:
        super().update()
        state, chosen = self.state, _VALUES[self.value.value]
        curves = state.table("curves", state.question)
        self.value.visible = curves is not None
        if curves is None:
            text = _card(
                "How large a budget? Is it better than the usual rule?",
                "<b>Draw the curves</b> solves for each budget up to k, and sets the result "
                "against deleting by degree, betweenness, PageRank and the other usual rules.",
            )
            old = "The curves were drawn for other settings; draw them again."
            self._say(old if state.curves else "", text)
            return
        cut = state.curves.fraction < 1 and not state.active
        self._say("Stopped early. " * cut + "Click a point to see its nodes on the network.", "")
        if curves is not self._shown[0] or chosen != self._shown[1]:
            self._shown = curves, chosen
            self.plot.update(curves, value=chosen)
            self.chooser.update(curves)
            self.areas.update(curves)


class ProofPart(Part):
    def __init__(self, state: Analysis) -> None:
        super().__init__(state, "Is it optimal?", state.prove, ["proving", "bounds", "result"])
        self.update()

    def update(self, *_: Any) -> None:
        super().update()
        self._say("", _proof(self.state))


def _proof(state: Analysis) -> str:
    bound = state.bounds.get(state.asked.problem) if state.current else None
    if state.proving:
        _, bound, best = state.proving
    elif bound is not None:
        best = value(state.result)
    else:
        return _card(
            "Could any other choice do better?",
            "An integer programme starts from the answer, and proves it optimal or finds a better "
            "one. If its time runs out, it gives a lower bound that no choice can beat.",
            "It suits sparse networks of up to about 100 nodes, and refuses a large one.",
        )
    unit = "deletion" if state.capped else "pair"
    figures = {"best found": f"{best:,}", "lower bound": f"{bound:,}"}
    figures["gap"] = f"{(best - bound) / max(best, 1):.1%}"
    cells = "".join(f"<div><span>{name}</span><b>{x}</b></div>" for name, x in figures.items())
    row = f'<div class="figures" style="justify-content:start;margin:14px 16px">{cells}</div>'
    least = f"No allowed choice has fewer than {counted(bound, unit)}."
    if state.proving:
        return _card("Proving…", least) + row
    if bound >= best:
        return _card("Proven optimal", least) + row
    more = "Give the proof more seconds, under Effort, to narrow the gap."
    return _card("Not proven", least, more) + row
