"""Whatever the page can be given, as a network and perhaps a finished run on it."""

from __future__ import annotations

import os
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np

import solver
from explorer.files import extras, reader
from explorer.networks import Network, load_dataset, open_network, own_name
from explorer.replay import timeline_of
from explorer.timeline import Timeline
from solver import datasets

_BAD_EXTRAS = "The run is restored, but its record of members and samples is damaged and left out."


@dataclass(frozen=True)
class Opened:
    network: Network
    result: solver.Result | None = None
    timeline: Timeline | None = None
    remark: str = ""


def open_source(source: Any) -> Opened:
    """Take a result, a run file's path, or what `open_network` does."""
    if isinstance(source, Opened):
        return source
    if isinstance(source, solver.Result):
        return _restored(source, "Your graph")
    if isinstance(source, str | os.PathLike) and solver.is_run_file(source):
        return _restored(solver.load_run(source), Path(source).name)
    return Opened(open_network(source))


def open_upload(name: str, data: bytes, **options: Any) -> Opened:
    """`name` is only ever text: it hints at the format, and appears in messages."""
    file = BytesIO(data)
    file.name = name
    if solver.is_run_file(file):
        return _restored(solver.load_run(file), name)
    graph = reader.read(file, **options)
    return Opened(Network(own_name(name), graph, about=reader.for_the_page(str(graph.report))))


def _restored(result: solver.Result, fallback: str) -> Opened:
    _check_settings(result)
    name = result.extras.get("name")
    name = name if isinstance(name, str) and name.strip() else fallback
    network = _as_dataset(name, result.graph) or Network(own_name(name), result.graph)
    timeline = timeline_of(result)
    try:
        timeline.restore(**extras.unpack(result.extras))
    except ValueError:
        return Opened(network, result, timeline, _BAD_EXTRAS)
    return Opened(network, result, timeline)


def _check_settings(result: solver.Result) -> None:
    """Before the page is touched, so that a refusal loses nothing."""
    known = (*solver.ALGORITHMS, *solver.BASELINES, "exact")
    if result.algorithm not in known or not result.parameters.keys() <= solver.PARAMETERS.keys():
        raise solver.InputError(
            "That run has an algorithm or a parameter that this release lacks; "
            "upgrade vpms-explorer."
        )
    for name, value in result.parameters.items():
        solver.PARAMETERS[name].check(value)


def _as_dataset(name: str, graph: solver.Graph) -> Network | None:
    """The dataset of that name, if the graph is its own."""
    dataset = datasets.catalog().get(name)
    if dataset is None:
        return None
    if dataset.group == "benchmark":  # taken at its word, since a comparison could need a download
        return Network(name, graph, dataset)
    network = load_dataset(name)
    same = np.array_equal(network.graph.edges, graph.edges)
    return network if same and list(network.graph.labels) == list(graph.labels) else None
