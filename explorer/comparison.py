"""The state of Compare: two stores on one network, and the pinned runs."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import param

import solver
from explorer import share
from explorer.networks import Network
from explorer.store import Store
from explorer.tracks import PINS, Track

AXES = ("generation", "seconds")
_COMMON = ["k", "time_limit", "max_generations", "speed"]  # B takes these, and the network, from A
_LIVELIEST = ("stopping", "running", "paused", "finished", "ready")
_MOST_READINGS = 1000
_OWN = ("algorithm", "seed", "threads", *solver.PARAMETERS)


class Comparison(param.Parameterized):
    axis: Any = param.Selector(objects=list(AXES))
    state: Any = param.String(doc="As a store's, so that one set of buttons can drive both runs.")
    loading: Any = param.String()
    tracks: Any = param.Dict(default={}, doc="A, B and this network's pins, by name.")

    def __init__(self, network: Network, k: int | None = None, **settings: Any) -> None:
        super().__init__()
        self.a = Store(network, k, **settings)
        self.b = Store(network, k, algorithm="fpms", **settings)
        self.sides = {"A": self.a, "B": self.b}
        self._pins: dict[object, dict[str, Track]] = {}  # by network
        self._finished: dict[str, tuple[solver.Result, Track]] = {}
        self._clocks: dict[str, list[tuple[float, float]]] = {"A": [], "B": []}
        self._refreshing = False
        self.a.param.watch(self._lead, ["network", *_COMMON])
        for store in self.sides.values():
            store.param.watch(self._retrack, [*share.WATCHED, "history"], precedence=1)
            store.param.watch(self._take_state, ["state", "loading"])
        self._take_state()
        self._retrack()

    @property
    def active(self) -> bool:
        return self.a.active or self.b.active

    @property
    def pins(self) -> dict[str, Track]:
        """Objectives on different networks say nothing of each other, so each has its own."""
        return self._pins.setdefault(self.a.network.key, {})

    def _lead(self, *_: Any) -> None:
        if self.b.network is not self.a.network:
            self.b.show(self.a.network)
        self.b.param.update({name: getattr(self.a, name) for name in _COMMON})
        if self.b.speed != self.a.speed:  # the server had no place for B at that speed
            self.a.speed = self.b.speed

    def _take_state(self, *_: Any) -> None:
        state = min(self.a.state, self.b.state, key=_LIVELIEST.index)
        self.param.update(state=state, loading=self.a.loading)

    def _track(self, side: str) -> Track:
        store = self.sides[side]
        if store.result is None:
            self._finished.pop(side, None)
            return Track.of_store(store, self._read_clock(side))
        if side not in self._finished or self._finished[side][0] is not store.result:
            self._finished[side] = store.result, Track.of_result(store.result)
        return self._finished[side][1]

    def _read_clock(self, side: str) -> list[tuple[float, float]]:
        clock, latest = self._clocks[side], self.sides[side].history.latest
        if latest is None:
            clock.clear()
        elif not clock or latest.generation > clock[-1][0]:
            if len(clock) >= _MOST_READINGS:
                del clock[1::2]
            clock.append((latest.generation, latest.seconds))
        return clock

    def _retrack(self, *_: Any) -> None:
        if not self._refreshing:
            pins = dict(sorted(self.pins.items()))
            self.tracks = {side: self._track(side) for side in self.sides} | pins

    def start(self) -> None:
        """Start both, or neither if one is turned away."""
        if self.active or self.a.loading:
            return
        self.b.error = ""
        self.a.start()
        if self.a.active:
            self.b.start()
            if not self.b.active:
                self.a.reset()

    def pause(self) -> None:
        for store in self.sides.values():
            store.pause()

    def resume(self) -> None:
        self.a.resume()
        if self.a.state != "paused":
            self.b.resume()
        if self.b.state == "paused":  # it was turned away
            self.a.pause()

    def stop(self) -> None:
        for store in self.sides.values():
            store.stop()

    def refresh(self) -> None:
        """One tick of both stores, and then one redrawing."""
        before = [(store.history, store.result, store.network) for store in self.sides.values()]
        self._refreshing = True
        try:
            for store in self.sides.values():
                store.refresh()
        finally:
            self._refreshing = False
        if before != [(s.history, s.result, s.network) for s in self.sides.values()]:
            self._retrack()

    def pin(self, result: solver.Result) -> None:
        if result.max_component:
            raise solver.InputError(
                "That run counts deletions under a cap, and these plots count pairs; "
                "pin a run with a budget."
            )
        track = Track.of_result(result)
        for name, pinned in self.pins.items():
            if (pinned.settings, pinned.end) == (track.settings, track.end):
                raise solver.InputError(f"That run is already pinned, as {name}.")
        if not (free := [name for name in PINS if name not in self.pins]):
            raise solver.InputError(f"There is room for {len(PINS)} pins; remove one first.")
        self.pins[free[0]] = track
        self._retrack()

    def unpin(self, name: str) -> None:
        self.pins.pop(name, None)
        self._retrack()

    def query(self) -> dict[str, str]:
        """A's settings under their usual names, and B's own after `b.`."""
        own = {f"b.{name}": value for name, value in share.query(self.b).items() if name in _OWN}
        return share.query(self.a) | own | {"axis": self.axis}

    def open(self, query: Mapping[str, str]) -> list[str]:
        of_a = {name: text for name, text in query.items() if not name.startswith("b.")}
        of_b = {name: query[f"b.{name}"] for name in _OWN if f"b.{name}" in query}
        messages = share.apply(self.a, of_a)
        messages += [f"Run B: {message}" for message in share.apply(self.b, of_b)]
        if (axis := query.get("axis", self.axis)) in AXES:
            self.axis = axis
        else:
            messages.append(
                f"The link's axis must be {' or '.join(AXES)}, not {share.quoted(axis)}; "
                f"using {self.axis} instead."
            )
        return messages
