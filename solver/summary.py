"""A result as a notebook shows it: plain HTML that needs no script and suits any theme."""

from __future__ import annotations

from html import escape
from typing import TYPE_CHECKING

from solver.graph import sizes_of

if TYPE_CHECKING:
    from solver.result import Result

_NODES_SHOWN = 30
STOP_REASONS = {
    "time": "the time limit",
    "generations": "the generation limit",
    "target": "the target",
    "stagnation": "rebuilds without a gain",
    "request": "a request to stop",
    "unfinished": "nothing: it was saved while it ran",
    "complete": "the end of the rule",
    "interrupt": "Ctrl-C",
    "optimal": "a proof that nothing is better",
}


def summary_html(result: Result) -> str:
    events = [row.event for row in result.history]
    rows = {
        **_answer(result),
        "Search": f"{result.algorithm}, seed {result.seed}: {result.generations:,} generations "
        f"in {result.seconds:.2f} s, best after {result.seconds_to_best:.2f} s",
        "Resizing": f"expansions {events.count('expansion'):,}, "
        f"rebuilds {events.count('rebuild'):,}",
        "Stopped by": STOP_REASONS.get(result.stop_reason, result.stop_reason),
    }
    left = 'style="text-align:left"'
    cells = (
        f"<tr><th {left}>{name}</th><td {left}>{escape(text)}</td></tr>"
        for name, text in rows.items()
    )
    return f"<table>{''.join(cells)}</table>"


def _answer(result: Result) -> dict[str, str]:
    more = len(result.removed) - _NODES_SHOWN
    nodes = ", ".join(map(str, result.removed[:_NODES_SHOWN]))
    rows = {
        "Connected pairs": f"{result.objective:,}",
        f"Deleted ({result.k:,})": nodes + (f" and {more:,} more" if more > 0 else ""),
    }
    if result.protected:
        rows["Protected"] = f"{len(result.protected):,} nodes"
    if result.max_component is not None:
        rows["Largest component allowed"] = f"{result.max_component:,}"
    if result.gap:
        rows["Lower bound"] = f"{result.lower_bound:,} (gap {result.gap:.1%})"
    if (graph := result.graph) is not None:
        if before := graph.connected_pairs():
            rows["Connected pairs"] += f" of {before:,} ({result.objective / before:.2%})"
        sizes = sizes_of(graph.components(result.removed))
        largest = ", ".join(f"{size:,}" for size in sizes[:5].tolist())
        rows["Components"] = f"{len(sizes):,}" + (f"; the largest: {largest}" if largest else "")
    return rows
