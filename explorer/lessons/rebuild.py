"""Why the population is rebuilt: at its largest it can still stall, and growing on is costly."""

from __future__ import annotations

from typing import Any

import panel as pn

import solver
from explorer.lessons.script import Exercise, Knob, Lesson, Step, Until
from explorer.lessons.stage import Stage, timelines
from explorer.views.diversity import DiversityView
from explorer.views.lanes import LanesView
from explorer.views.objective import ObjectiveView
from explorer.views.population import PopulationView

_LARGEST, _PATIENCE = 6, 8


class _Stage(Stage):
    def layout(self) -> pn.Row:
        return timelines(self.store, [ObjectiveView, PopulationView], [LanesView, DiversityView])

    def facts(self) -> dict[str, Any]:
        facts = super().facts()
        return facts | {"turn": round(facts.get("size", 0) / 2)}  # two parents a generation


LESSON = Lesson(
    name="rebuild",
    title="Why it rebuilds",
    summary="A full population stalls too. Only the best survives.",
    network="africa",
    settings={
        "k": 25,
        "seed": 140,
        "max_generations": 90,
        "ps_max": _LARGEST,
        "max_idle_gens": _PATIENCE,
        "max_idle_iters": 100,
    },
    stage=_Stage,
    steps=(
        Step(
            "full",
            "At the limit",
            Until(
                "This search deletes nodes from an African fibre network. Each time it stalls, "
                "its population expands.",
                solver.Expansion,
                lambda event: event.new_size == _LARGEST,
                speed=6,
            ),
            "After {expansions:expansion} the population has {size} members, its limit here. "
            "They are {diversity} nodes apart on average. Size has a price: each member is now a "
            "parent only once in {turn} generations.",
        ),
        Step(
            "stuck",
            "Large, and stuck",
            Until(
                "Watch children replace the members, and the diversity drain away.",
                solver.Generation,
                lambda event: event.idle_generations > _PATIENCE,
                speed=2,
            ),
            "No gain for {idle} generations. The members have become near copies, on average only "
            "{diversity} nodes apart. Adding more would spread the effort thinner still, and "
            "most parents would be those same copies.",
        ),
        Step(
            "rebuilt",
            "Rebuild",
            Until("There is no room to expand…", solver.Rebuild),
            "So the population shrinks from {stuck.size} to {size}. Only the best member, at "
            "{best} pairs, lives on: see the other lanes end. Its partner is new, leaves "
            "{newcomer} pairs, and differs from it in {diversity} nodes.",
        ),
        Step(
            "moving",
            "A fresh start, with nothing lost",
            Until(
                "The next child mixes the best solution with a stranger.",
                solver.Generation,
                lambda event: event.idle_generations == 0,
                speed=1,
            ),
            "By generation {generation} the small population has lowered the best from "
            "{stuck.best} to {best}. A rebuild does not always pay, but it never loses the best "
            "solution. From here the cycle repeats: grow, stall, rebuild.",
        ),
    ),
    exercise=Exercise(
        "Change the limit. The lower it is, the sooner the rebuild comes. Which limit ends best, "
        "and is it the same for another seed?",
        (
            Knob.of("ps_max", "Largest size", 2, 4, 6, 20),
            Knob.of("seed", "Seed", 140, *range(1, 10)),
        ),
        Until("Running…", speed=20),
        "best {best} after {generation} generations and {rebuilds:rebuild}",
    ),
)
