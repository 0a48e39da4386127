"""A lesson's tab, in Chromium or as a light client of Bokeh's protocol that paints nothing."""

from __future__ import annotations

import asyncio
import html
import json
import re
import threading
import time
from collections.abc import Coroutine, Iterator
from functools import cache
from typing import Any, NamedTuple, Protocol

from playwright.sync_api import Browser
from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import websocket_connect

from benchmarks.page_driver import PATIENCE, Tab

_NARRATION = re.compile(r'narration (\w+)\\?".*?>(\d+) of (\d+)<')
_APOLOGY = re.compile(r"Sorry, [^<]*")
_OBSERVE = """node => {
    const root = node.getRootNode()
    const note = () => window.narrations.push(
        [Date.now() / 1000, root.querySelector(".narration")?.outerHTML ?? ""])
    window.narrations = []
    note()
    new MutationObserver(note).observe(root, {childList: true, subtree: true})
}"""


class Narration(NamedTuple):
    """What the lesson said from `time` on."""

    time: float
    phase: str
    step: int
    steps: int


class LessonTab(Protocol):
    def news(self) -> list[Narration]: ...

    def press(self, start_over: bool) -> float:
        """Click the leading button, or Start over, and return when that was."""

    def close(self) -> None: ...


def _narrations(when: float, text: str) -> list[Narration]:
    found = _NARRATION.findall(text)
    return [Narration(when, phase, int(step), int(steps)) for phase, step, steps in found[-1:]]


class BrowserTab:
    """Its times are taken inside the page: at the click, and when the words change."""

    def __init__(self, browser: Browser, url: str) -> None:
        self._tab = Tab(browser, url, ready="Open in Explore")
        page = self._tab.page
        page.locator(".narration").evaluate(_OBSERVE)
        lead = re.compile("^(Next|Pause|Resume|Ask the solver|Try again)$")
        self._buttons = [
            page.get_by_role("button", name=name).element_handle() for name in (lead, "Start over")
        ]

    def news(self) -> list[Narration]:
        changes = self._tab.page.evaluate("narrations.splice(0)")
        return [each for when, text in changes for each in _narrations(when, text)]

    def press(self, start_over: bool) -> float:
        click = "button => { const now = Date.now() / 1000; button.click(); return now }"
        return self._buttons[start_over].evaluate(click)

    def close(self) -> None:
        self._tab.close()


@cache
def _loop() -> asyncio.AbstractEventLoop:
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, daemon=True).start()
    return loop


def _wait(work: Coroutine[Any, Any, Any]) -> Any:
    return asyncio.run_coroutine_threadsafe(work, _loop()).result(PATIENCE)


class LightTab:
    """The server builds it the same session, and sends it the same updates, as for a browser."""

    def __init__(self, url: str) -> None:
        self.apology = ""
        self._news: list[Narration] = []
        self._sent = 0
        _wait(self._connect(url))

    async def _connect(self, url: str) -> None:
        page = await AsyncHTTPClient().fetch(url, request_timeout=PATIENCE)
        token = re.findall(r'"token":"([^"]+)"', page.body.decode())[0]
        root = url.split("/?")[0]
        request = HTTPRequest(f"ws{root.removeprefix('http')}/ws", request_timeout=PATIENCE)
        self._socket = await websocket_connect(request, subprotocols=["bokeh", token])
        await self._socket.read_message()  # the server's greeting
        self._send("PULL-DOC-REQ", {})
        while not (frame := await self._read()).startswith('{"doc"'):
            pass
        buttons = dict(_buttons(json.loads(frame)))
        labels = list(buttons)
        self._buttons = [buttons[labels[labels.index("Start over") - 1]], buttons["Start over"]]
        self._event("document_ready", [])
        self._listener = asyncio.create_task(self._listen())

    async def _read(self) -> str:
        frame = await self._socket.read_message()
        if frame is None:
            raise ConnectionError("The connection is closed.")
        if isinstance(frame, bytes):
            return ""
        if "narration " in frame or "Sorry, " in frame:
            text = html.unescape(frame)
            self._news += _narrations(time.time(), text)
            self.apology = "".join(_APOLOGY.findall(text)[:1]) or self.apology
        return frame

    async def _listen(self) -> None:
        try:
            while True:
                await self._read()
        except ConnectionError:
            pass

    def _send(self, kind: str, content: dict[str, Any]) -> None:
        self._sent += 1
        for part in ({"msgid": str(self._sent), "msgtype": kind}, {}, content):
            self._socket.write_message(json.dumps(part))

    def _event(self, name: str, entries: list[list[Any]]) -> None:
        event = {"type": "event", "name": name, "values": {"type": "map", "entries": entries}}
        message = {"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}
        self._send("PATCH-DOC", {"events": [message]})

    def news(self) -> list[Narration]:
        return [self._news.pop(0) for _ in range(len(self._news))]

    def press(self, start_over: bool) -> float:
        model = {"id": self._buttons[start_over]}
        click: list[list[Any]] = [["model", model], ["node", "click"], ["data", {"type": "map"}]]
        _loop().call_soon_threadsafe(self._event, "dom_event", click)
        return time.time()

    def close(self) -> None:
        _loop().call_soon_threadsafe(self._socket.close)


def _buttons(node: Any) -> Iterator[tuple[str, str]]:
    """The label and the id of each button in a serialised document, in order."""
    if isinstance(node, dict):
        attributes = node.get("attributes", {})
        if attributes.get("class_name") == "Button":
            yield attributes["data"]["attributes"]["label"], node["id"]
        node = list(node.values())
    if isinstance(node, list):
        for child in node:
            yield from _buttons(child)
