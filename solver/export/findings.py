"""The report's sections on the analyses."""

from __future__ import annotations

from typing import Any

from solver import analysis
from solver.errors import InputError
from solver.export import listings, palette
from solver.export.answer import Answer
from solver.export.chart import Line, line_chart
from solver.export.markup import Html, bar, counted, legend, table, tag
from solver.methods import BASELINES

MAX_ROWS = 2_000
_OPEN_ROWS = 25
_INK = "var(--ink)"


def ranking(answer: Answer) -> Html:
    ranked = analysis.ranking(answer.graph, answer.result)
    if ranked.empty:
        return tag("p", "No node was deleted.")
    note = (
        "The pairs that reconnect if that node alone is spared, and the components that it would "
        "join into one. The nodes work as a set, so these figures do not add up."
    )
    shares = ranked.pairs_reconnected / max(ranked.pairs_reconnected.max(), 1)
    return _of_nodes(note, listings.ranking(ranked.head(MAX_ROWS)), shares.tolist())


def frequency(answer: Answer, counts: Any) -> Html:
    if not _has_rows("frequency", counts, "node", "name", "chosen", "runs", "share"):
        return Html()
    answer.graph.index_of(counts.node)  # refuses a table of another network
    chosen, shown = set(answer.result.removed), counts.head(MAX_ROWS)
    note = (
        f"Over {counted(int(counts.runs.max()), 'run')} with different seeds, "
        f"{counted(int((counts.share == 1).sum()), 'node')} came up every time."
    )
    columns, rows, numeric = listings.frequency(shown)
    marks = ("yes" if node in chosen else "no" for node in shown.node)
    rows = [(*row, mark) for row, mark in zip(rows, marks, strict=True)]
    extra = "In this answer"
    listing = listings.Listing([*columns, extra], rows, [*numeric, extra])
    return _of_nodes(note, listing, counts.share.tolist())


def curves(answer: Answer, points: Any) -> Html:
    if not _has_rows("curves", points, "method", "k", "objective", "largest"):
        return Html()
    result, last = answer.result, int(points.k.max())
    if (points.objective[points.k == 0] != answer.graph.connected_pairs()).any():
        raise InputError("These curves are of another network; compute them for the result's.")
    if not last:
        return Html()
    methods = list(points.sort_values("k", kind="stable").groupby("method", sort=False))
    charts = []
    for title, column, own in (
        ("Connected pairs", "objective", result.objective),
        ("Largest component", "largest", answer.sizes.max(initial=0)),
    ):
        # The first method is the one asked about, so it is drawn over the rest.
        lines = [
            Line(name, c.k, c[column], _colour(name), bold=name not in BASELINES)
            for name, c in reversed(methods)
        ]
        lines += [Line("this answer", [result.k], [own], _INK)] * (result.k <= last)
        charts.append(line_chart(title, "Nodes deleted", lines, keyed=False))
    keys = [("━", _colour(name), name) for name, _ in methods]
    keys += [("●", _INK, "this answer")] * (result.k <= last)
    note = (
        f"The area under each curve from 0 to {last:,}, where doing nothing gives 1 and lower is "
        "better."
    )
    if any(name not in BASELINES for name, _ in methods):
        note += (
            " A searched point is the best solution found whose largest component is no larger "
            "than the point before's, so the answer above may lie off the curve."
        )
    areas = analysis.areas(points)
    ranked = _with_bars(listings.areas(areas), areas.area.tolist())
    figures = tag("div", *charts, kind="charts")
    return tag("div", figures, legend(keys), tag("p", note, kind="note"), ranked)


def protected(answer: Answer) -> Html:
    graph, nodes = answer.graph, answer.protected.tolist()
    if not nodes:
        return Html()
    note = f"{counted(len(nodes), 'node')} could not be deleted."
    if len(nodes) > MAX_ROWS:
        note += f" These are the first {MAX_ROWS:,}; the GraphML export marks them all."
    pairs = ((str(graph.labels[node]), graph.names[node]) for node in nodes[:MAX_ROWS])
    items = (tag("li", label if label == name else f"{name} ({label})") for label, name in pairs)
    return tag("div", tag("p", note, kind="note"), tag("ul", *items, kind="chips"))


def _colour(method: str) -> str:
    return dict(zip(BASELINES, palette.RULES, strict=True)).get(method, palette.BEST)


def _has_rows(name: str, given: Any, *columns: str) -> bool:
    if given is not None and not set(columns) <= set(getattr(given, "columns", ())):
        raise InputError(f"{name} must be a table from solver.analysis.{name}.")
    return given is not None and not given.empty


def _of_nodes(note: str, listing: listings.Listing, shares: list[float]) -> Html:
    """A long table is folded, so that it does not bury the sections after it."""
    rows = listing.rows
    if len(shares) > len(rows):
        note += f" These are the first {len(rows):,} of {len(shares):,}; a CSV can hold them all."
    parts = [_with_bars(listing._replace(rows=rows[:_OPEN_ROWS]), shares)]
    if rest := rows[_OPEN_ROWS:]:
        more = _with_bars(listing._replace(rows=rest), shares[_OPEN_ROWS:])
        parts.append(tag("details", tag("summary", counted(len(rest), "more node")), more))
    return tag("div", tag("p", note, kind="note"), *parts)


def _with_bars(listing: listings.Listing, shares: list[float]) -> Html:
    rows = ((*row, bar(share)) for row, share in zip(listing.rows, shares, strict=False))
    return tag("div", table((*listing.columns, ""), rows, listing.numeric), kind="bars")
