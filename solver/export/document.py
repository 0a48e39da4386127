"""The HTML report: one file, with no script, that asks the network for nothing."""

from __future__ import annotations

from collections.abc import Iterable
from importlib import resources
from typing import Any

from solver import datasets
from solver.export.answer import Answer
from solver.export.markup import Html, tag
from solver.export.sections import Section, run_sections
from solver.files import Target, writing
from solver.graph import Graph
from solver.result import Result

_HEAD = Html(
    '<meta charset="utf-8">'
    '<meta name="viewport" content="width=device-width, initial-scale=1">'
    '<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">"
    '<link rel="icon" href="data:,">'
)
_FOOTER = (
    "Made with VPMS Explorer, which solves the Critical Node Problem by Variable Population "
    "Memetic Search."
)


def report(
    result: Result,
    target: Target,
    *,
    name: str | None = None,
    frequency: Any = None,
    curves: Any = None,
) -> None:
    """Write a self-contained HTML report. The network's `name` defaults to `extras['name']`.

    `frequency` and `curves` are the tables from `solver.analysis`, each shown if given.
    """
    answer = Answer.of(result)
    name = str(name or result.extras.get("name") or "")
    title = f"Critical nodes of {name}" if name else "Critical nodes"
    dataset = _real_dataset(name, answer.graph)
    write_document(target, title, run_sections(answer, dataset, frequency, curves))


def write_document(target: Target, title: str, sections: Iterable[Section]) -> None:
    """Sections with an empty body are left out."""
    style = Html(resources.files("solver.export").joinpath("report.css").read_text("utf-8"))
    head = tag("head", _HEAD, tag("title", title), tag("style", style))
    shown = (tag("section", tag("h2", heading), body) for heading, body in sections if body)
    header = tag("header", tag("p", "VPMS Explorer"), tag("h1", title))
    page = tag("body", header, tag("main", *shown), tag("footer", _FOOTER))
    with writing(target) as file:
        file.write(f'<!DOCTYPE html>\n<html lang="en">{head}\n{page}</html>\n'.encode())


def _real_dataset(name: str, graph: Graph) -> datasets.Dataset | None:
    """A built-in network keeps its credit. A user's own may happen to have the same name."""
    dataset = datasets.catalog().get(name)
    if dataset is None or dataset.group != "real":
        return None
    return dataset if tuple(datasets.load(name).labels) == tuple(graph.labels) else None
