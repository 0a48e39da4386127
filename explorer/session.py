"""Keeps the sections of one page moving, and ends their runs when the page is gone."""

from __future__ import annotations

import logging
from typing import Any

import panel as pn
from tornado.websocket import WebSocketClosedError

from explorer import memory
from explorer.pages.section import Section
from explorer.store import Store
from explorer.ticker import Ticker

_HIDDEN_TICKS = 5  # a hidden section is refreshed once in this many ticks


def _worth_logging(record: logging.LogRecord) -> bool:
    """An update that was on its way when its tab closed is no fault, and nobody awaits it."""
    return not (record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError))


class Session:
    def __init__(self, page: pn.viewable.Viewable) -> None:
        self._page = page
        self._context: Any = pn.state.curdoc.session_context if pn.state.curdoc else None
        self._sections: list[Section] = []
        self._front: Section | None = None
        self._begun = self._drawn = self._ticking = False
        self._ticks = 0
        self._states: list[str] = []
        self.ticker = Ticker(self.tick, self._urgent)
        if self._context:
            logging.getLogger("asyncio").addFilter(_worth_logging)
            pn.state.on_session_destroyed(lambda _: self.close())
            pn.state.on_session_destroyed(lambda _: memory.reclaim_soon())

    def add(self, section: Section) -> None:
        self._sections.append(section)
        section.param.watch(self._keep_ticking, "busy")
        if self._context is None:
            self._push_after(section, *section.stores)
            section.param.watch(lambda e: self._push_after(*set(e.new) - set(e.old)), "stores")
            parts = pn.Column(section.main, *section.sidebar)
            self._push_after(*parts.select(lambda part: isinstance(part, pn.widgets.WidgetBase)))
        if self._begun:
            self._warm_up(section)

    def bring_forward(self, section: Section) -> None:
        self._front = section

    def begin(self) -> None:
        """The page has reached the browser."""
        self._begun = True
        for section in self._sections:
            self._warm_up(section)

    def close(self) -> None:
        self.ticker.retire()
        for section in self._sections:
            section.close()

    def _warm_up(self, section: Section) -> None:
        for store in section.stores:
            store.warm_up()
        self._keep_ticking()

    def _keep_ticking(self, *_: Any) -> None:
        self.ticker.running = self._begun and any(section.busy for section in self._sections)

    def _stores(self) -> list[Store]:
        return [store for section in self._sections for store in section.stores]

    def _urgent(self) -> bool:
        """Whether the user has pressed something, and waits to see it act."""
        states = [store.state for store in self._stores()]
        return states != self._states or "stopping" in states

    def _abandoned(self) -> bool:
        """Whether the tab has been closed, or a notebook has reported its cell cleared."""
        if self._context:
            # The session itself lingers for half a minute, and its runs would slow the others.
            return bool(self._context.session) and not self._context.session.connection_count
        self._drawn |= bool(self._page._models)
        return self._drawn and not self._page._models

    def tick(self) -> None:
        abandoned = self._abandoned()
        self._ticks += 1
        self._ticking = True
        try:
            with pn.io.unlocked():  # one message for the whole tick
                for section in list(self._sections):
                    if abandoned:
                        section.stop()
                    if section.busy and (section is self._front or not self._ticks % _HIDDEN_TICKS):
                        section.refresh()
        finally:
            self._ticking = False
        self._states = [store.state for store in self._stores()]
        self._push()

    def _push_after(self, *sources: Any) -> None:
        for source in sources:
            source.param.watch(self._push, list(source.param), precedence=1)

    def _push(self, *_: Any) -> None:
        """A notebook sends changes to Bokeh models only when told to."""
        if self._context is None and not self._ticking:
            pn.io.push_notebook(self._page)
