"""A lesson's words and its controls."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import panel as pn
import panel_material_ui as pmui

from explorer.lessons.player import Player
from explorer.lessons.script import Knob
from explorer.lessons.stage import STYLESHEET, lesson_text

_LOOK: dict[str, Any] = {"align": "center", "margin": (4, 4, 4, 10), "disable_elevation": True}
_COMPILING = "Compiling the solver, first run only…"


def button(label: str, action: Callable[[], object], **look: Any) -> pmui.Button:
    def on_click(_: object) -> None:
        with pn.io.unlocked():  # one message, however many widgets and plots change
            action()

    return pmui.Button(label=label, color="primary", on_click=on_click, **_LOOK | look)


class Narrator(pn.viewable.Viewer):
    """One button leads through the whole lesson, so the keyboard's focus can stay on it."""

    def __init__(self, player: Player, explore: Callable[[], None]) -> None:
        super().__init__()
        self.player = player
        self.words = lesson_text(margin=(10, 10, 0, 10))
        self.lead = button("Next", player.proceed, width=136)
        self.knobs = [self._knob(knob) for knob in player.lesson.exercise.knobs]
        self.again = button("Start over", player.begin, variant="text")
        self.explore = button("Open in Explore", explore, variant="text")
        player.param.watch(self._update, ["phase", "text", "outcomes"])
        player.store.param.watch(self._update, "compiling")
        self._update()

    def _knob(self, knob: Knob) -> pn.widgets.Select:
        # The browser's own menu, since the Material one does not open from the keyboard.
        select = pn.widgets.Select(
            label=knob.label,
            options=dict(knob.choices),
            value=self.player.settings[knob.setting],
            width=112,
            margin=(0, 0, 0, 8),
            align="center",
            visible=False,
            stylesheets=[STYLESHEET],
        )
        select.param.watch(partial(self._turn, knob.setting), "value")
        return select

    def _turn(self, setting: str, event: Any) -> None:
        if event.new != self.player.settings[setting]:
            self.player.turn(setting, event.new)

    def _update(self, *_: Any) -> None:
        player, step = self.player, self.player.step
        lesson, arrived = player.lesson, player.phase == "arrived"
        title = "Try it" if step is None else step.title if arrived else lesson.title
        text = _COMPILING if player.store.compiling and not arrived else player.text
        notes = (
            player.outcomes if step or arrived else [lesson.exercise.run.watch, *player.outcomes]
        )
        self.words.object = (
            f'<div class="narration {player.phase}" role="status">'
            f'<h2>{title}<span class="muted">{player.position + 1} of {len(lesson.steps) + 1}'
            f"</span></h2><p>{text}</p>"
            f"<ul>{''.join(f'<li>{note}</li>' for note in notes[:3])}</ul></div>"
        )
        self.lead.label = self._lead_label()
        for knob, select in zip(lesson.exercise.knobs, self.knobs, strict=True):
            select.param.update(
                value=player.settings[knob.setting],
                visible=step is None,
                disabled=step is None and not arrived,
            )
        self.again.visible = player.phase != "ended"

    def _lead_label(self) -> str:
        player = self.player
        if player.phase == "arrived":
            return (player.step or player.lesson.exercise).button
        if player.phase == "held":
            return "Resume" if player.store.active else "Try again"
        return "Pause" if player.phase == "running" else "Start over"

    def __panel__(self) -> pn.Column:
        controls = pn.Row(
            self.lead,
            *self.knobs,
            self.again,
            self.explore,
            sizing_mode="stretch_width",
            min_height=56,
            styles={"flex-wrap": "wrap"},
        )
        return pn.Column(self.words, controls, sizing_mode="stretch_width")
