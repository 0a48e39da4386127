"""A class on one server: many tabs take the lessons at once, on loopback.

Each tab is a hasty student, who reads a step in two seconds, pauses and resumes each stretch of
the run, does the exercise and starts over. A control has acted when the lesson's words change.
Browsers share the cores with the server, so its own CPU is reported too, and `--browsers` turns
the other tabs into light clients. One unmeasured visit to each lesson fills the server's caches.
"""

from __future__ import annotations

import argparse
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import cycle, islice

import numpy as np
import psutil
from playwright.sync_api import Browser

from benchmarks.classroom_tabs import BrowserTab, LessonTab, LightTab, Narration
from benchmarks.harness import table
from benchmarks.page_driver import PATIENCE, Server, chromium, serve
from explorer.lessons import LESSONS

READING, WATCHING, PAUSING = 2.0, 1.0, 0.5  # seconds
SILENCE = 10  # seconds after which no click is still on its way
SESSION_SECONDS = 35  # until the server has discarded the session of a closed tab

Delays = dict[tuple[str, str], list[float]]  # by kind of tab and control


class Student:
    def __init__(self, tab: LessonTab, delays: Delays, stagger: float) -> None:
        self.tab, self._delays = tab, delays
        self.seen = tab.news()[-1]
        self.pressed: tuple[str, float] | None = None  # a control that has not acted yet
        self._overtaken = False  # whether the words have changed since, but perhaps by themselves
        self._ready = time.time() + stagger
        self._done: set[tuple[str, int]] = set()

    def act(self, press: bool = True) -> None:
        for narration in self.tab.news():
            self._take(narration)
        # A Pause that finds the run at its goal shows the arrival, and nothing follows.
        if self.pressed and self._overtaken and time.time() - self.seen.time > SILENCE:
            self._acted(self.seen)
        waited = {"running": WATCHING, "held": PAUSING}.get(self.seen.phase, READING)
        due = time.time() > max(self._ready, self.seen.time + waited)
        if press and due and not self.pressed and (control := self._choose()):
            self._done.add((control, self.seen.step))
            if control == "Start over":
                self._done.clear()
            self.pressed = control, self.tab.press(control == "Start over")

    def _choose(self) -> str | None:
        _, phase, step, steps = self.seen
        if phase == "running":
            return None if step == steps or ("Pause", step) in self._done else "Pause"
        if phase != "arrived":
            return "Resume"
        if step < steps:
            return "Next"
        return "Start over" if ("Run", step) in self._done else "Run"

    def _take(self, narration: Narration) -> None:
        before = self.seen
        if narration[1:] == before[1:]:
            return
        self.seen = narration
        if not self.pressed:
            return
        control = self.pressed[0]
        # A run may arrive by itself while Pause is on its way, and that click then means Next.
        if control != "Pause" or narration.phase == "held" or narration.step != before.step:
            self._acted(narration)
        else:
            self._overtaken = True

    def _acted(self, narration: Narration) -> None:
        assert self.pressed
        control, when = self.pressed
        kind = "browser" if isinstance(self.tab, BrowserTab) else "light"
        self._delays[kind, control].append(max(0, narration.time - when))
        self.pressed, self._overtaken = None, False


def link(server: Server, lesson: str) -> str:
    return f"{server.url}?page=lessons&lesson={lesson}"


def play(tabs: list[LessonTab], seconds: float, delays: Delays) -> None:
    students = [Student(tab, delays, READING * i / len(tabs)) for i, tab in enumerate(tabs)]
    end = time.time() + seconds
    while (now := time.time()) < end or any(student.pressed for student in students):
        if now > end + PATIENCE:
            raise TimeoutError(f"These never acted: {[s.pressed for s in students if s.pressed]}")
        for student in students:
            student.act(press=now < end)
        time.sleep(0.1)


def past_the_cap(server: Server, cap: int, stack: ExitStack) -> str:
    """Open further lessons until one is refused, and return what it is told."""
    for _ in range(cap + 1):
        tab = LightTab(link(server, "expansion"))
        stack.callback(tab.close)
        if tab.apology:
            return tab.apology
    return "none: no run was refused"


def footprint(server: Server, when: str) -> list[object]:
    process = server.process
    return [when, process.num_threads(), f"{process.memory_info().rss / 2**20:,.0f} MB"]


def lesson_hour(
    server: Server, browser: Browser | None, arguments: argparse.Namespace, delays: Delays
) -> Iterator[list[object]]:
    """Open the tabs, play, go past the cap and close them. Yields the server's footprints."""
    with ExitStack() as stack:
        tabs: list[LessonTab] = []
        began = time.time()
        for number, lesson in enumerate(islice(cycle(list(LESSONS)[::-1]), arguments.tabs)):
            url = link(server, lesson)
            real = browser is not None and number < arguments.browsers
            tabs.append(BrowserTab(browser, url) if browser and real else LightTab(url))
            stack.callback(tabs[-1].close)
        print(f"Opened {len(tabs)} tabs, one after another, in {time.time() - began:.1f} s.")
        server.process.cpu_percent()
        psutil.cpu_percent()
        play(tabs, arguments.seconds, delays)
        print(
            f"CPU while they played: the server {server.process.cpu_percent():.0f}% of one core, "
            f"the machine {psutil.cpu_percent():.0f}% of {psutil.cpu_count()}."
        )
        yield footprint(server, "tabs open")
        print(f"Past a cap of {arguments.tabs} runs: {past_the_cap(server, arguments.tabs, stack)}")
    time.sleep(3)
    yield footprint(server, "3 s after closing")
    time.sleep(SESSION_SECONDS - 3)
    yield footprint(server, f"{SESSION_SECONDS} s after closing")


def warm(server: Server) -> None:
    for lesson in LESSONS:
        tab = LightTab(link(server, lesson))
        deadline = time.time() + PATIENCE
        while not any(narration.phase == "arrived" for narration in tab.news()):
            if time.time() > deadline:
                raise TimeoutError(f"The lesson {lesson} never reached its first step.")
            time.sleep(0.1)
        tab.close()
    time.sleep(SESSION_SECONDS)


def summary(delays: Delays) -> list[list[object]]:
    everything = [delay for each in delays.values() for delay in each]
    return [
        [*name, len(times), *(f"{np.percentile(times, q):.2f} s" for q in (50, 95, 100))]
        for name, times in [*sorted(delays.items()), (("all", "all"), everything)]
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tabs", type=int, default=20)
    parser.add_argument("--browsers", type=int, help="tabs in Chromium; default: all")
    parser.add_argument("--seconds", type=float, default=60, help="of play in each class")
    parser.add_argument("--classes", type=int, default=2, help="in a row, to tell if memory grows")
    arguments = parser.parse_args()
    if arguments.browsers is None:
        arguments.browsers = arguments.tabs
    delays: Delays = defaultdict(list)
    with ExitStack() as stack:
        server = stack.enter_context(serve("--max-paced-runs", str(arguments.tabs)))
        browser = stack.enter_context(chromium()) if arguments.browsers else None
        warm(server)
        footprints = [["", *footprint(server, "before")]]
        for number in range(1, arguments.classes + 1):
            footprints += [
                [number, *row] for row in lesson_hour(server, browser, arguments, delays)
            ]
        errors = server.log.read_text().count("Traceback")
    print(table(["tab", "control", "presses", "median", "95%", "worst"], summary(delays)))
    print(table(["class", "server", "threads", "memory"], footprints))
    print(f"Tracebacks in the server's log: {errors}")


if __name__ == "__main__":
    main()
