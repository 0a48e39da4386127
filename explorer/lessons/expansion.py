"""Why the population expands: two members grow alike, and newcomers get the search moving."""

from __future__ import annotations

import panel as pn

import solver
from explorer.lessons.script import Exercise, Knob, Lesson, Step, Until
from explorer.lessons.stage import Stage, timelines
from explorer.views.diversity import DiversityView
from explorer.views.idle import IdleView
from explorer.views.lanes import LanesView
from explorer.views.objective import ObjectiveView

_PATIENCE = 10


class _Stage(Stage):
    def layout(self) -> pn.Row:
        return timelines(self.store, [ObjectiveView, IdleView], [LanesView, DiversityView])


LESSON = Lesson(
    name="expansion",
    title="Why it expands",
    summary="Two members grow alike, and the search stalls.",
    network="north-america",
    settings={
        "k": 20,
        "seed": 8,
        "max_generations": 60,
        "max_idle_gens": _PATIENCE,
        "max_idle_iters": 100,
    },
    stage=_Stage,
    steps=(
        Step(
            "start",
            "Start small",
            Until("Building the first members…", solver.Generation),
            "The search starts with just {size} members, each a way to delete {k} nodes from a "
            "North American fibre network. They differ in {diversity} nodes. Every generation "
            "breeds one child from them and improves it.",
        ),
        Step(
            "stuck",
            "Stuck",
            Until(
                "Watch the diversity fall, and the idle count climb.",
                solver.Generation,
                lambda event: event.idle_generations > _PATIENCE,
                speed=3,
            ),
            "The best fell from {start.best} pairs to {best}, and has not moved for {idle} "
            "generations. The members now differ in only {diversity} nodes. A child inherits "
            "what its parents share, so it has little new to try.",
        ),
        Step(
            "expanded",
            "Expand",
            Until("The idle count has passed its threshold…", solver.Expansion),
            "The idle count passed {max_idle_gens}, so {ps_inc} newcomers join, built from "
            "scratch. They are poor: the better one leaves {newcomer} pairs. But they are "
            "different: the mean distance between members jumps from {stuck.diversity} nodes to "
            "{diversity}.",
        ),
        Step(
            "moving",
            "Moving again",
            Until(
                "Watch the best objective.",
                solver.Generation,
                lambda event: event.idle_generations == 0,
                speed=1,
            ),
            "In generation {generation}, a child with a newcomer among its ancestors lowers the "
            "best from {stuck.best} to {best}. Not every expansion pays so soon, but each "
            "brings fresh material just when the old has run out.",
        ),
    ),
    exercise=Exercise(
        "How patient should the search be? Run it with other thresholds, or with no expansion "
        "at all. Then change the seed: does your answer hold?",
        (
            Knob("max_idle_gens", "Idle threshold", {"3": 3, "10": 10, "25": 25, "never": 60}),
            Knob.of("seed", "Seed", *range(1, 11)),
        ),
        Until("Running…", speed=15),
        "best {best} after {generation} generations and {expansions:expansion}",
    ),
)
