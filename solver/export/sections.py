"""The sections of a run's report."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from solver.datasets import Dataset
from solver.export import findings, palette
from solver.export.answer import Answer
from solver.export.chart import Line, line_chart
from solver.export.drawing import drawing
from solver.export.markup import Html, bar, counted, facts, table, tag
from solver.graph import pairs_within, sizes_of
from solver.methods import BASELINES, EXACT
from solver.result import Result
from solver.summary import STOP_REASONS

_SIZES_SHOWN = 10
_LIMITS = {
    "time_limit": "{:g} s",
    "max_generations": "{:,.0f} generations",
    "target": "target {:,.0f}",
}


class Section(NamedTuple):
    title: str
    body: Html


def run_sections(
    answer: Answer, dataset: Dataset | None, frequency: Any, curves: Any
) -> list[Section]:
    return [
        Section("The answer", _headline(answer)),
        Section("The network", drawing(answer)),
        Section("Protected nodes", findings.protected(answer)),
        Section("Which matter most", findings.ranking(answer)),
        Section("How often each is chosen", findings.frequency(answer, frequency)),
        Section("What is left", _components(answer)),
        Section("What each budget buys", findings.curves(answer, curves)),
        Section("Progress", _progress(answer)),
        Section("What was read and assumed", _input(answer, dataset)),
        Section("Settings", _settings(answer)),
    ]


def _headline(answer: Answer) -> Html:
    result, graph = answer.result, answer.graph
    intact = sizes_of(graph.components())
    before, cap = pairs_within(intact), result.max_component
    lead = (
        f"Deleting {len(answer.critical):,} of {counted(graph.n_nodes, 'node')} leaves "
        + ("" if cap is None else f"no component above {counted(cap, 'node')}, and ")
        + f"{counted(result.objective, 'pair')} connected"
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
    recounted = " The pairs were recounted independently of the search."
    note = tag("p", _standing(result), recounted, kind="note")
    return tag("div", tag("p", lead, kind="lead"), tag("div", *cards, kind="cards"), note)


def _standing(result: Result) -> str:
    """What is known of a better answer."""
    capped = result.max_component is not None
    among = " unprotected" if result.protected else ""
    if (
        result.stop_reason == "optimal"
        or result.gap == 0
        or not (result.k if capped else result.objective)
    ):
        if capped:
            return f"Proven optimal: no smaller set of{among} nodes meets the cap."
        return f"Proven optimal: no other choice of as many{among} nodes does better."
    if result.lower_bound is not None:
        bound = counted(result.lower_bound, "deletion" if capped else "connected pair")
        return f"Not proven optimal: the lower bound is {bound}, a gap of {result.gap:.1%}."
    if result.algorithm not in BASELINES:
        origin = "the best set that the search found" if result.algorithm else "a given set"
        return f"This is {origin}; a better one may exist."
    if result.start is not None:
        return f"This is the given start, unless the rule {result.algorithm} did better."
    if result.stop_reason in ("complete", "target"):
        return f"This is what the rule {result.algorithm} chooses; a search may do better."
    return f"The rule {result.algorithm} was stopped before it chose, so this is a quick stand-in."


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
    rows = [(*group, _share(group[3], total), bar(group[3] / total)) for group in groups]
    columns = ("Component size", "Components", "Nodes", "Connected pairs", "Share of pairs")
    return tag("div", table((*columns, ""), rows, numeric=columns), kind="bars")


def _progress(answer: Answer) -> Html:
    result = answer.result
    if result.algorithm in BASELINES or not result.history:
        return Html()
    capped = result.max_component is not None
    what, final = ("deletions", result.k) if capped else ("connected pairs", result.objective)
    bests = [(row.seconds, row.best) for row in result.history if row.event == "best"]
    bests.append((max([result.seconds, *(seconds for seconds, _ in bests)]), final))
    seconds, values = np.array(bests).T
    best = Line("best", seconds, values, palette.BEST, steps=True)
    charts = [line_chart(f"Fewest {what}", "Seconds", [best], log_x=True, log_y=True)]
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
            line_chart(what.capitalize(), "Generation", objectives, log_y=True),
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
    if not result.algorithm:
        return Html()
    limits = [
        form.format(result.limits[name]) for name, form in _LIMITS.items() if name in result.limits
    ]
    limited = ", ".join(limits).replace("inf s", "no time limit") or "the defaults"
    events = [row.event for row in result.history]
    resizing = ", ".join(counted(events.count(e), e) for e in ("expansion", "rebuild"))
    direct = BASELINES.get(result.algorithm, EXACT if result.algorithm == EXACT.name else None)
    cap = result.max_component
    run = {
        "Algorithm": result.algorithm,
        "Method": direct and direct.description,
        "Budget k": result.k if cap is None else None,
        "Cap": cap and f"{counted(cap, 'node')} in a component",
        "Seed": str(result.seed),
        "Threads": result.threads,
        "Limits": limited if limits or events else None,  # a printed result keeps neither
        "Started from": None if result.start is None else counted(len(result.start), "given node"),
        "Stopped by": STOP_REASONS.get(result.stop_reason, result.stop_reason),
        "Generations": None if direct else result.generations,
        "Resizing": resizing if events and not direct else None,
        "Time": f"{result.seconds:,.2f} s, the best after {result.seconds_to_best:,.2f} s",
    }
    if not result.parameters:
        return facts(run)
    return tag("div", facts(run), tag("div", facts(result.parameters), kind="code"), kind="pair")


def _share(part: int, whole: int) -> str:
    share = part / whole
    if 0 < share < 0.001:
        return "under 0.1%"
    return "over 99.9%" if 0.999 < share < 1 else f"{share:.1%}"
