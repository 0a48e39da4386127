"""Writes run files."""

from __future__ import annotations

import json
import math
from collections.abc import Hashable, Mapping
from dataclasses import asdict
from importlib import metadata
from typing import TYPE_CHECKING, Any

import numpy as np

from solver.cnp.improvements import Improvements
from solver.errors import InputError
from solver.files import writing
from solver.graph import Graph
from solver.memetic.history import Record
from solver.runfile.format import FORMAT, PLAIN, VERSION, compact, digest

if TYPE_CHECKING:
    from solver.result import Result


class Writer:
    """Writes the results of one graph, which is encoded only once."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        plain = isinstance(graph.labels, range)
        self._labels = graph.labels if plain else [encoded_label(label) for label in graph.labels]
        if not plain and len(set(map(repr, self._labels))) != graph.n_nodes:
            raise InputError("Two labels look the same as text; give the nodes distinct names.")
        named = graph._names is not None and graph.names != tuple(map(str, graph.labels))
        content = {
            "nodes": graph.n_nodes,
            "labels": None if plain else self._labels,
            "names": list(graph.names) if named else None,
            "positions": None if graph.positions is None else graph.positions.tolist(),
            "report": graph.report and json.loads(compact(asdict(graph.report))),
            "sources": graph.edges[:, 0].tolist(),
            "targets": graph.edges[:, 1].tolist(),
        }
        self._graph_text, self._graph_digest = compact(content), digest(content)

    def write(self, result: Result, target: Any, extras: Mapping[str, Any] | None = None) -> None:
        improvements = result.improvements
        changes = improvements._changes if isinstance(improvements, Improvements) else []
        limits = {name: v if math.isfinite(v) else None for name, v in result.limits.items()}
        run = {
            "format": FORMAT,
            "format_version": VERSION,
            "written_by": _release(),
            **{name: getattr(result, name) for name in PLAIN},
            "removed": self._nodes(result.removed),
            "protected": self._nodes(result.protected),
            "start": None if result.start is None else self._nodes(result.start),
            "limits": limits,
            "history": {
                name: [getattr(r, name) for r in result.history] for name in Record._fields
            },
            "improvements": [change.flipped.tolist() for change in changes],
            "extras": _checked_extras(result.extras if extras is None else extras),
        }
        run["checksums"] = {"run": digest(run), "graph": self._graph_digest}
        lines = [f"{compact(key)}:{compact(value)}," for key, value in run.items()]
        with writing(target) as file:
            file.write("\n".join(["{", *lines, '"graph":']).encode())
            file.write(self._graph_text.encode())
            file.write(b"\n}\n")

    def _nodes(self, labels: tuple[Hashable, ...]) -> list[Any]:
        return [self._labels[index] for index in self._graph.index_of(labels).tolist()]


def encoded_label(label: Any) -> Any:
    """A tuple becomes a list, and what JSON has no type for becomes text."""
    if isinstance(label, np.generic):
        label = label.item()
    if isinstance(label, tuple):
        return [encoded_label(part) for part in label]
    if isinstance(label, float):
        return label if math.isfinite(label) else str(label)
    return label if isinstance(label, str | int | None) else str(label)


def _checked_extras(extras: Mapping[str, Any]) -> Any:
    try:
        return json.loads(compact(dict(extras)))
    except (TypeError, ValueError) as error:
        raise InputError(f"extras must be a dict of plain JSON data ({error}).") from None


def _release() -> str:
    try:
        return f"vpms-explorer {metadata.version('vpms-explorer')}"
    except metadata.PackageNotFoundError:
        return "vpms-explorer"
