"""Reads back a result that was printed with --json, or a run file."""

from __future__ import annotations

import unicodedata
from argparse import Namespace
from collections.abc import Hashable, Iterable
from typing import Any

from solver.cli import reading
from solver.datasets import Dataset
from solver.errors import InputError
from solver.graph import Graph
from solver.io.opening import load
from solver.io.source import Source
from solver.io.text import excerpt
from solver.result import Result
from solver.runfile.reading import is_run_file, load_run, read_json

_CURE = "save a result with `vpms solve GRAPH --output run.json`"


def open_graph_or_run(arguments: Namespace) -> tuple[Graph, Dataset | None, Result | None]:
    """GRAPH may be a run file, which holds its graph."""
    if is_run_file(arguments.graph):
        run = load_run(arguments.graph)
        return run.graph, None, run
    return *reading.open_graph(arguments), None


def read_claim(path: str) -> dict[str, Any]:
    """A run file must open whole, so that a damaged or newer one is never half understood."""
    if is_run_file(path):
        return claim_of(load_run(path))
    file = Source(*load(path))
    claim = read_json(file, _CURE)
    if not isinstance(claim, dict) or not isinstance(claim.get("removed"), list):
        raise file.error(f'has no list of nodes under "removed"; {_CURE}')
    for key in "objective", "k", "max_component":
        if type(claim.get(key)) not in (int, float, type(None)):
            raise InputError(f'"{key}" in {file.name} is not a number; {_CURE}.')
    if not isinstance(claim.get("protected") or [], list):
        raise InputError(f'"protected" in {file.name} is not a list of nodes; {_CURE}.')
    return claim


def claim_of(run: Result) -> dict[str, Any]:
    keys = "removed", "objective", "k", "protected", "max_component"
    return {key: getattr(run, key) for key in keys}


def match_labels(graph: Graph, written: Iterable[object]) -> list[Hashable]:
    """Match by text, so that 7 and "7" are the same node."""
    labels = {_text(label): label for label in graph.labels}
    exact = {label: label for label in graph.labels if isinstance(label, str | int)}
    try:
        return [
            exact[label]
            if isinstance(label, str | int) and label in exact
            else labels[_text(label)]
            for label in written
        ]
    except KeyError as missing:
        raise InputError(
            f"The graph has no node {excerpt(missing.args[0])}; give the graph that was solved."
        ) from None


def _text(label: object) -> str:
    if isinstance(label, list | tuple):
        return f"({', '.join(map(_text, label))})"
    return unicodedata.normalize("NFC", str(label))
