"""What the views show of a run: its present, or a moment gone back to."""

from __future__ import annotations

import time
from collections.abc import Hashable
from typing import Any

import param

import solver
from explorer.history import History
from explorer.networks import Network
from explorer.partition import Partition
from explorer.setup import Setup
from explorer.terms import DELETIONS, PAIRS, Terms
from explorer.timeline import Timeline

# A large graph is recounted and redrawn less often than the plots.
_NODES_DRAWN_A_SECOND = 5000


class Playback(Setup):
    """The part of a `Store` that needs no thread. `history` and `partition` follow `moment`."""

    state: Any = param.Selector(objects=["ready", "running", "paused", "stopping", "finished"])
    timeline: Any = param.ClassSelector(class_=Timeline)
    moment: Any = param.Number(
        default=None, allow_None=True, doc="Seconds on the run's clock; None is the present."
    )
    history: Any = param.ClassSelector(class_=History, default=History(), instantiate=False)
    partition: Any = param.ClassSelector(class_=Partition)
    result: Any = param.Parameter()
    origin: Any = param.Parameter(doc="The nodes that the run on show began from, if any.")
    protected: Any = param.Parameter(default=(), doc="Those of the run on show, and of the next.")
    max_component: Any = param.Parameter(doc="The cap of a run that was opened, if it has one.")
    best_known: Any = param.Parameter(doc="For the run on show, or else for the settings.")
    idle_threshold: Any = param.Parameter(doc="Likewise; None where the size is fixed.")
    notice: Any = param.String(default="", doc="Why the run did not do what was asked of it.")
    whole_run: Any = param.Boolean(default=False, doc="Plot all generations, or the latest.")

    def show(self, network: Network) -> None:
        """Make `network` the one on the page, with no run."""
        self.param.update(**self._opening(network), **self._blank(network), state="ready")
        self._preview()

    @property
    def terms(self) -> Terms:
        return DELETIONS if self.max_component else PAIRS

    @property
    def best_on_show(self) -> tuple[Hashable, ...] | None:
        if self.result and self.moment is None:
            return self.result.removed
        return self.history.best.solution.removed if self.history.best else None

    def _blank(self, network: Network | None) -> dict[str, Any]:
        self._counted: solver.NewBest | solver.Result | None = None
        self._next_count = 0.0
        timeline = Timeline()
        return {
            "timeline": timeline,
            "moment": None,
            "history": timeline.present(),
            "partition": Partition.count(network.graph) if network else None,
            "result": None,
            "origin": None,
            "protected": (),
            "max_component": None,
            "error": "",
            "notice": "",
        }

    @param.depends("k", "parameters", watch=True)
    def _preview(self) -> None:
        if self.network and self.state == "ready":
            self.param.update(notice="", **self._reference_lines())

    def _reference_lines(self) -> dict[str, int | None]:
        plain = self.network and not (self.protected or self.max_component)
        return {
            "best_known": self.network.best_known(self.k) if plain else None,
            "idle_threshold": self.parameters.get("max_idle_gens"),
        }

    def _show_moment(self, **values: Any) -> None:
        """Bring `history` and `partition` up to date, in one update with `values`."""
        state, result = values.get("state", self.state), values.get("result", self.result)
        past = self.moment is not None
        history = self.timeline.at(self.moment) if past else self.timeline.present()
        if history is not self.history:
            values["history"] = history
        found = history.best if past else result or history.best
        if (
            self.network
            and found is not self._counted
            and (state != "running" or time.monotonic() >= self._next_count)
        ):
            graph, self._counted = self.network.graph, found
            values["partition"] = (
                Partition.recount(graph, found, bool(self.max_component))
                if found
                else Partition.count(graph)
            )
            self._next_count = time.monotonic() + graph.n_nodes / _NODES_DRAWN_A_SECOND
        if values:
            self.param.update(**values)
