"""Inside DLAS: one child's local search, swap by swap, and where LAHC would have differed."""

from __future__ import annotations

from typing import Any

import panel as pn

import solver
from explorer.lessons.script import Exercise, Knob, Lesson, Step, Until
from explorer.lessons.stage import Stage, columns
from explorer.views.acceptance import AcceptanceView
from explorer.views.graph import GraphView
from explorer.views.heat import HeatView

_SWAPS = 60  # no local search is shorter


class _Stage(Stage):
    def layout(self) -> pn.Row:
        store = self.store
        return columns([GraphView(store, show="swap")], [AcceptanceView(store), HeatView(store)])

    def facts(self) -> dict[str, Any]:
        if not (swaps := self.store.history.iterations):
            return super().facts()
        swap, names = swaps[-1], self.store.network.graph.names
        return super().facts() | {
            "iteration": swap.iteration,
            "deleted": names[swap.deleted],
            "returned": names[swap.put_back],
            "previous": swap.previous,
            "candidate": swap.candidate,
            "threshold": swap.threshold,
            "late": swaps[-2].values[swap.slot] if len(swaps) > 1 else swap.previous,
            "record": swap.best,
            "accepted": sum(each.accepted for each in swaps),
            "uphill": sum(map(_uphill, swaps)),
        }


def _uphill(swap: solver.Iteration) -> bool:
    return swap.accepted and swap.candidate > swap.previous


LESSON = Lesson(
    name="dlas",
    title="Inside DLAS",
    summary="The local search takes worse swaps on purpose.",
    network="germany50",
    settings={
        "k": 8,
        "seed": 145,
        "max_generations": 2,
        "max_idle_iters": _SWAPS,
        "acceptance": "dlas",
        "history_length": 5,
    },
    stage=_Stage,
    steps=(
        Step(
            "swap",
            "One swap",
            Until("Breeding a child…", solver.Iteration, lambda swap: swap.generation == 1),
            "Diversified late acceptance search (DLAS) improves each child by swaps. This one "
            "deletes {deleted} and puts {returned} back. The connected pairs fall from "
            "{previous} to {candidate}, so it is accepted.",
        ),
        Step(
            "worse",
            "Worse, but accepted",
            Until("Swapping…", solver.Iteration, _uphill, swaps=4),
            "This swap is worse, {candidate} against {previous}, yet it is accepted. DLAS "
            "remembers {history_length} earlier objectives in its fitness array, and takes "
            "anything below their maximum, f<sub>max</sub> = {threshold}.",
        ),
        Step(
            "rejected",
            "Too much worse",
            Until("Swapping…", solver.Iteration, lambda swap: swap.rule == "rejected", swaps=4),
            "This candidate, {candidate}, is not below f<sub>max</sub> = {threshold}, nor equal "
            "to the current {previous}. It is rejected, and the swap is undone.",
        ),
        Step(
            "lahc",
            "Where LAHC differs",
            Until(
                "Watch the candidates against the threshold.", solver.Iteration, _uphill, swaps=4
            ),
            "DLAS accepts {candidate}, up from {previous}. Its forerunner, late acceptance hill "
            "climbing (LAHC), consults just one slot of the array, each in turn. This turn's "
            "slot held {late}, so LAHC's rule would refuse. LAHC also overwrites that slot "
            "every time; DLAS lowers it only after an improvement.",
        ),
        Step(
            "reward",
            "Over the hill",
            Until(
                "Was the climb worth it?",
                solver.Iteration,
                lambda swap: swap.idle_iterations == 0,
                swaps=4,
            ),
            "From there the search descends to {candidate}, below its earlier record of "
            "{lahc.record}. Accepting worse swaps lets it leave one valley for a deeper one.",
        ),
    ),
    exercise=Exercise(
        "Compare the two rules. Then shorten the array to one slot: how many worse swaps get "
        "through?",
        (
            Knob("acceptance", "Rule", {"DLAS": "dlas", "LAHC": "lahc"}),
            Knob.of("history_length", "Array length", 1, 5, 20),
            Knob.of("seed", "Seed", 145, *range(1, 10)),
        ),
        Until(
            "Swapping…",
            solver.Iteration,
            lambda swap: swap.generation == 1 and swap.iteration == _SWAPS,
        ),
        "{accepted} of {iteration} swaps accepted, {uphill} of them worse; record {record}",
    ),
)
