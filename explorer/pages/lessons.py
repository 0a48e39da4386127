"""The Lessons tab: a menu, and the one lesson that is open."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

import panel as pn

from explorer import share, theme
from explorer.lessons import LESSONS
from explorer.lessons.narrator import Narrator, button
from explorer.lessons.player import Player
from explorer.pages.section import Section
from explorer.views.error import ErrorView
from explorer.views.text import text_pane

_FIRST = next(iter(LESSONS))
_EXPLORE_SPEED = 5  # generations a second: at full speed a lesson's run is over at once


class Lessons(Section):
    def __init__(self) -> None:
        super().__init__()
        self.player: Player | None = None
        self.narrator: Narrator | None = None
        self.main = pn.Column(sizing_mode="stretch_both", margin=0, styles=theme.SHRINKABLE)
        self.menu = {
            name: button(
                f"{number}. {lesson.title}",
                partial(self.play, name),
                variant="outlined",
                sizing_mode="stretch_width",
                margin=(12, 10, 3, 10),
                sx={"justifyContent": "flex-start"},
            )
            for number, (name, lesson) in enumerate(LESSONS.items(), 1)
        }
        self.sidebar = [
            part
            for name, lesson in LESSONS.items()
            for part in (
                self.menu[name],
                text_pane(f'<div class="note muted">{lesson.summary}</div>'),
            )
        ]

    def open(self, query: Mapping[str, str]) -> list[str]:
        name = query.get("lesson", _FIRST)
        if (known := name.strip().casefold()) in LESSONS:
            self.play(known)
            return []
        self.play(_FIRST)
        return [
            f"There is no lesson {share.quoted(name)}; this is the first of {', '.join(LESSONS)}."
        ]

    def enter(self) -> None:
        if self.player is None:
            self.play(_FIRST)

    def play(self, name: str) -> None:
        """Open a lesson at its beginning. Only its own views exist."""
        self.close()
        self.player = player = Player(LESSONS[name])
        self.narrator = Narrator(player, partial(self._explore, player))
        player.begin()
        self.main.objects = [self.narrator, ErrorView(player.store), player.stage.layout()]
        for each, entry in self.menu.items():
            entry.variant = "contained" if each == name else "outlined"
        self.param.update(stores=[player.store], query={"lesson": name})

    def _explore(self, player: Player) -> None:
        self.explore(player.store.network, speed=_EXPLORE_SPEED, **player.store_settings())

    def refresh(self) -> None:
        if self.player:
            self.player.refresh()
