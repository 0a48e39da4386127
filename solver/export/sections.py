"""The sections of a run's report."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from solver.datasets import Dataset
from solver.export import palette
from solver.export.answer import Answer
from solver.export.chart import Line, line_chart
from solver.export.drawing import drawing
from solver.export.markup import Html, counted, facts, table, tag
from solver.summary import STOP_REASONS

MAX_ROWS = 2_000
_SIZES_SHOWN = 10
_LIMITS = {
    "time_limit": "{:g} s",
    "max_generations": "{:,.0f} generations",
    "target": "target {:,.0f}",
}


class Section(NamedTuple):
    title: str
    body: Html


def run_sections(answer: Answer, dataset: Dataset | None) -> list[Section]:
    return [
        Section("The answer", _headline(answer)),
        Section("The network", drawing(answer)),
        Section("What is left", _components(answer)),
        Section("Progress", _progress(answer)),
        Section("What was read and assumed", _input(answer, dataset)),
        Section("Settings", _settings(answer)),
        Section("Critical nodes", _nodes(answer)),
    ]


def _headline(answer: Answer) -> Html:
    result, graph = answer.result, answer.graph
    before, intact = graph.connected_pairs(), np.bincount(graph.components())
    lead = (
        f"Deleting {len(answer.critical):,} of {counted(graph.n_nodes, 'node')} leaves "
        f"{counted(result.objective, 'pair')} connected"
        + (f", {_share(result.objective, before)} of those before." if before else ".")
    )
    figures = [
        (len(answer.critical), "critical nodes", f"of {graph.n_nodes:,}"),
        (result.objective, "connected pairs", f"from {before:,}"),
        (len(answer.sizes), "components", f"from {len(intact):,}"),
        (int(answer.sizes.max(initial=0)), "in the largest", f"from {intact.max(initial=0):,}"),
    ]
    cards = (
        tag("div", tag("b", n), tag("span", what), tag("small", was)) for n, what, was in figures
    )
    standing = (
        "No other choice of as many nodes does better."
        if result.stop_reason == "optimal" or result.objective == 0
        else "This is the best set that the search found; a better one may exist."
    )
    note = tag("p", standing, " The pairs were recounted independently of the search.", kind="note")
    return tag("div", tag("p", lead, kind="lead"), tag("div", *cards, kind="cards"), note)


def _components(answer: Answer) -> Html:
    if not answer.sizes.size:
        return tag("p", "No node is left.")
    sizes, counts = (a[::-1].tolist() for a in np.unique(answer.sizes, return_counts=True))
    groups = [
        (f"{size:,}", count, count * size, count * size * (size - 1) // 2)
        for size, count in zip(sizes, counts, strict=True)
    ]
    if len(rest := groups[_SIZES_SHOWN:]) > 1:
        count, nodes, pairs = map(sum, zip(*(group[1:] for group in rest), strict=True))
        groups[_SIZES_SHOWN:] = [(f"{rest[-1][0]} to {rest[0][0]}", count, nodes, pairs)]
    total = answer.result.objective or 1
    rows = [
        (*group, _share(group[3], total), Html(f'<i style="width:{group[3] / total:.1%}"></i>'))
        for group in groups
    ]
    columns = ("Component size", "Components", "Nodes", "Connected pairs", "Share of pairs")
    return tag("div", table((*columns, ""), rows, numeric=columns), kind="bars")


def _progress(answer: Answer) -> Html:
    result = answer.result
    bests = [(row.seconds, row.best) for row in result.history if row.event == "best"]
    bests.append((max([result.seconds, *(seconds for seconds, _ in bests)]), result.objective))
    seconds, values = np.array(bests).T
    best = Line("best", seconds, values, palette.BEST, steps=True)
    charts = [line_chart("Fewest connected pairs", "Seconds", [best], log_x=True, log_y=True)]
    if rows := [row for row in result.history if row.event != "best"]:
        x = [row.generation for row in rows]
        offspring = np.array([row.offspring for row in rows], float)
        objectives = [
            Line("offspring", x, offspring, palette.CANDIDATE),
            Line("best", x, [row.best for row in rows], palette.BEST, steps=True),
        ]
        size = Line("size", x, [row.population_size for row in rows], palette.POPULATION, True)
        idle = Line("idle", x, [row.idle_generations for row in rows], palette.IDLE)
        charts += [
            line_chart("Connected pairs", "Generation", objectives, log_y=True),
            line_chart("Population size", "Generation", [size]),
            line_chart("Idle generations", "Generation", [idle]),
        ]
    return tag("div", *charts, kind="charts")


def _input(answer: Answer, dataset: Dataset | None) -> Html:
    graph = answer.graph
    values = {
        "Network": f"{counted(graph.n_nodes, 'node')} and {counted(graph.n_edges, 'edge')}",
        "About": dataset and dataset.description,
        "Credit": dataset and dataset.credit,
        "File": graph.report,
        "Model": "Edges have no direction and no weight, and every node costs the same to delete.",
        "Drawing": "A computed layout" if graph.positions is None else "The network's coordinates",
    }
    return facts(values)


def _settings(answer: Answer) -> Html:
    result = answer.result
    limits = [
        form.format(result.limits[name]) for name, form in _LIMITS.items() if name in result.limits
    ]
    events = [row.event for row in result.history]
    run = {
        "Algorithm": result.algorithm,
        "Budget k": result.k,
        "Seed": str(result.seed),
        "Threads": result.threads,
        "Limits": ", ".join(limits).replace("inf s", "no time limit") or "the defaults",
        "Started from": None if result.start is None else counted(len(result.start), "given node"),
        "Stopped by": STOP_REASONS.get(result.stop_reason, result.stop_reason),
        "Generations": result.generations,
        "Resizing": ", ".join(counted(events.count(e), e) for e in ("expansion", "rebuild")),
        "Time": f"{result.seconds:,.2f} s, the best after {result.seconds_to_best:,.2f} s",
    }
    return tag("div", facts(run), tag("div", facts(result.parameters), kind="code"), kind="pair")


def _nodes(answer: Answer) -> Html:
    nodes = answer.nodes()
    if not nodes:
        return tag("p", "No node was deleted.")
    named = any(str(label) != name for label, name, _ in nodes)
    columns = ("Label", "Name", "Degree") if named else ("Label", "Degree")
    rows = [
        (str(label), name, degree) if named else (str(label), degree)
        for label, name, degree in nodes[:MAX_ROWS]
    ]
    note = "In order of degree, which is not a ranking: the nodes work as a set."
    if len(nodes) > MAX_ROWS:
        note += f" These are the first {MAX_ROWS:,} of {len(nodes):,}; the CSV export has them all."
    # Side by side in short blocks, so that a printed page reads in order too.
    across = 2 if named else 3
    length = min(25, max(5, -(-len(rows) // across)))
    blocks = (table(columns, rows[i : i + length], ["Degree"]) for i in range(0, len(rows), length))
    return tag("div", tag("p", note, kind="note"), tag("div", *blocks, kind=f"across-{across}"))


def _share(part: int, whole: int) -> str:
    share = part / whole
    if 0 < share < 0.001:
        return "under 0.1%"
    return "over 99.9%" if 0.999 < share < 1 else f"{share:.1%}"
