"""The graphs of a study, each with its name, budget and target."""

from __future__ import annotations

import hashlib
import os
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solver.convert import as_graph
from solver.datasets import Dataset, open_graph
from solver.errors import InputError
from solver.graph import Graph
from solver.parameters import checked_number
from solver.runfile.format import compact
from solver.runfile.writing import encoded_label

BEST_KNOWN = "best-known"


@dataclass(frozen=True, eq=False)
class Subject:
    name: str
    graph: Graph
    digest: str
    k: int
    best_known: int | None
    target: float | None

    def labels(self, nodes: Sequence[int]) -> list[Any]:
        """The labels of some node indices, as JSON data."""
        return [encoded_label(self.graph.labels[node]) for node in nodes]


def subjects(graphs: Any, k: Any, target: Any) -> list[Subject]:
    opened = _opened(graphs)
    if not opened:
        raise InputError("A study needs a graph; give at least one.")
    for what, given in ("k", k), ("target", target):
        if isinstance(given, Mapping) and (unknown := [n for n in given if n not in opened]):
            raise InputError(
                f"{what} names {unknown[0]!r}, which is not in the study; "
                f"choose from {', '.join(opened)}."
            )
    return [
        _subject(name, graph, dataset, _own(k, name), _own(target, name))
        for name, (graph, dataset) in opened.items()
    ]


def names_of(paths: Sequence[str]) -> list[str]:
    """A file goes by its name, or by its whole path if another has that name too."""
    uses = Counter(Path(path).name for path in set(paths))
    return [Path(path).name if uses[Path(path).name] == 1 else path for path in paths]


def _opened(graphs: Any) -> dict[str, tuple[Graph, Dataset | None]]:
    if isinstance(graphs, Mapping):
        return {str(name): _open(source) for name, source in graphs.items()}
    listed = isinstance(graphs, Sequence | set) or hasattr(graphs, "__next__")
    sources = list(graphs) if listed and not isinstance(graphs, str) else [graphs]
    texts = [
        os.fspath(source) if isinstance(source, str | os.PathLike) else f"graph {number}"
        for number, source in enumerate(sources, 1)
    ]
    opened: dict[str, tuple[Graph, Dataset | None]] = {}
    for source, text, name in zip(sources, texts, names_of(texts), strict=True):
        graph, dataset = _open(source)
        name = dataset.name if dataset else name
        clash = name in opened and _digest(opened[name][0]) != _digest(graph)
        opened[f"{text} ({len(opened) + 1})" if clash else name] = graph, dataset
    return opened


def _open(source: Any) -> tuple[Graph, Dataset | None]:
    return open_graph(source) if isinstance(source, str | os.PathLike) else (as_graph(source), None)


def _own(given: Any, name: str) -> Any:
    return given.get(name) if isinstance(given, Mapping) else given


def _subject(name: str, graph: Graph, dataset: Dataset | None, k: Any, target: Any) -> Subject:
    if k is None and dataset is None:
        raise InputError(f"{name} has no budget of its own; give k, the nodes to delete.")
    k = dataset.k if dataset and k is None else k
    k = checked_number(f"The budget k of {name}", k, 0, graph.n_nodes)
    best_known = dataset.best_known if dataset and dataset.k == k else None
    if isinstance(target, str) and target == BEST_KNOWN:
        if best_known is None:
            raise InputError(f"{name} has no best-known value at k = {k}; give a number as target.")
        target = best_known
    return Subject(name, graph, _digest(graph), k, best_known, target)


def _digest(graph: Graph) -> str:
    """The order of the nodes counts, as the course of a search depends on it."""
    digest = hashlib.sha256(compact([encoded_label(label) for label in graph.labels]).encode())
    for array in graph.indptr, graph.indices:
        digest.update(array.astype("<i4").tobytes())
    return digest.hexdigest()
