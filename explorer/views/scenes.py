"""What the graph can show: which nodes get which mark, with the legend and the caption."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from html import escape
from typing import Any, NamedTuple

import numpy as np

from explorer import theme
from explorer.history import History
from explorer.partition import Partition
from explorer.store import Store
from explorer.views.inside import missing, single
from explorer.views.text import counted, heading, key

# A larger graph stays grey behind a swap, since each swap would recount and resend it.
MAX_RECOUNTED_NODES = 2000


class Mark(NamedTuple):
    symbol: str
    colour: str
    marker: str
    scale: float = 1
    least: float = 0  # pixels, however crowded the graph

    @property
    def style(self) -> dict[str, Any]:
        if self.marker == "circle":
            return {
                "fill_color": None,
                "line_color": self.colour,
                "line_width": max(2.5, self.least / 6),
            }
        outline = {"line_color": "white", "line_width": 0.75}
        return {"marker": self.marker, "fill_color": self.colour, **outline}

    def key(self, meaning: str) -> str:
        return key(self.symbol, self.colour, meaning)


_TAKEN_OUT = Mark("✚", theme.TAKEN_OUT, "plus", 1.3, 10)
_PUT_BACK = Mark("◯", theme.PUT_BACK, "circle", 1.7, 12)
MARKS = {
    "current": Mark("◆", theme.CURRENT, "diamond", 1.15),
    "from_first": Mark("■", theme.FIRST_PARENT, "square", 0.9),
    "from_second": Mark("▲", theme.SECOND_PARENT, "triangle", 1.15),
    "added": _TAKEN_OUT,
    "put_back": _PUT_BACK,
    "swap_out": _TAKEN_OUT._replace(least=24),
    "swap_back": _PUT_BACK._replace(least=28),
    "protected": Mark("⬢", theme.PROTECTED, "hex", 1.15, 9),
    "selected": Mark("◯", theme.CURRENT, "circle", 2.3, 22),
}
_KINDS = {
    "backbone": ("Crossover", "repair"),
    "annealed": ("Annealed crossover", "annealing"),
    "graft": ("Graft", "repair"),
}


@dataclass(frozen=True)
class Scene:
    heading: str
    marks: dict[str, np.ndarray]  # node indices, by layer
    partition: Partition | None  # None for a grey graph
    outcome: str
    context: str = ""


def _best(store: Store) -> Scene:
    partition = store.partition
    deleted = np.flatnonzero(partition.components < 0)
    shades = "".join(key("●", colour, "") for colour in theme.COMPONENTS[:3])
    legend = heading(
        "Network",
        key("◆", theme.BEST, "deleted"),
        MARKS["protected"].key("protected") * bool(store.protected),
        key(shades, "inherit", "large components"),
        key("●", theme.CRUMB, "small"),
    )
    outcome = (
        f"{len(deleted):,} deleted: {counted(partition.pairs, 'pair')} in "
        f"{counted(len(partition.sizes), 'component')}, largest {partition.sizes.max(initial=0):,}"
    )
    marks = {"deleted": deleted}
    if store.protected:
        marks["protected"] = store.network.graph.index_of(store.protected)
    return Scene(legend, marks, partition, outcome)


def _crossover(store: Store) -> Scene:
    if one := single(store):
        return replace(_best(store), context=f"{one} keeps one solution, so it has no crossover.")
    if not (event := store.history.crossover):
        hint = missing(store, "how two parents make a child", "step by one generation")
        return replace(_best(store), context=hint)
    name, mender = _KINDS.get(event.kind, _KINDS["backbone"])
    parts = {
        "current": (event.shared, "shared backbone"),
        "from_first": (event.from_first, "from A"),
        "from_second": (event.from_second, "from B"),
        "added": (event.added, f"added by {mender}"),
        "put_back": (event.put_back, "put back"),
    }
    keys = [MARKS[part].key(f"{len(nodes):,} {what}") for part, (nodes, what) in parts.items()]
    return Scene(
        heading(name, *keys),
        {part: nodes for part, (nodes, _) in parts.items()},
        None,
        f"Child: inherits {len(event.inherited):,}, has {len(event.repaired):,} after {mender}; "
        f"{counted(event.objective, 'pair')} before its search",
        f"Gen {event.generation + 1:,}: parent A leaves {counted(event.first.objective, 'pair')}, "
        f"B {event.second.objective:,}",
    )


def _swap(store: Store) -> Scene:
    if not store.history.iterations:
        hint = missing(store, "the two nodes of each swap", "step by one iteration")
        return replace(_best(store), context=hint)
    event, graph = store.history.iterations[-1], store.network.graph
    deleted, partition = event.solution.indices, None
    if graph.n_nodes <= MAX_RECOUNTED_NODES:
        partition = Partition.count(graph, [graph.labels[node] for node in deleted])
    out, back = (escape(graph.names[node]) for node in (event.deleted, event.put_back))
    legend = heading(
        "Swap",
        MARKS["current"].key("deleted now"),
        _TAKEN_OUT.key("swap deletes"),
        _PUT_BACK.key("swap puts back"),
    )
    marks = {
        "current": deleted,
        "swap_out": np.array([event.deleted]),
        "swap_back": np.array([event.put_back]),
    }
    fate = "<b>accepted</b>" if event.accepted else "<b>undone</b>"
    if event.rule == "same_node":
        fate = "<b>no change</b>"
    outcome = f"{event.previous:,} → {counted(event.candidate, 'pair')}: {fate}"
    context = f"Iteration {event.iteration:,}: delete {out}, put back {back}"
    return Scene(legend, marks, partition, outcome, context)


# For each scene, the part of a history that it depends on, and its maker.
SCENES: dict[str, tuple[Callable[[History], object], Callable[[Store], Scene]]] = {
    "best": (lambda history: None, _best),
    "crossover": (lambda history: history.crossover, _crossover),
    "swap": (lambda history: history.iterations[-1] if history.iterations else None, _swap),
}
