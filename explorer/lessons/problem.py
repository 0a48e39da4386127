"""The problem itself: the student cuts a network by hand, and then meets the solver's answer."""

from __future__ import annotations

from explorer.lessons.puzzle import Puzzle
from explorer.lessons.script import Exercise, Knob, Lesson, Step, Until

_SEARCH = Until("The solver is searching…", speed=10)

LESSON = Lesson(
    name="problem",
    title="The problem",
    summary="Cut a network yourself, then meet the solver.",
    network="germany50",
    settings={"k": 4, "seed": 1, "max_generations": 20, "max_idle_iters": 100},
    stage=Puzzle,
    steps=(
        Step(
            "turn",
            "Your turn",
            None,
            "This network joins {nodes} German cities, and all {whole} pairs of them can reach "
            "each other. Delete {k} cities so that as few pairs as possible stay connected. "
            "Click a city to delete it, and again to put it back.",
            button="Ask the solver",
        ),
        Step(
            "solved",
            "The solver's answer",
            _SEARCH,
            "You left {yours} pairs connected, and the solver {best}: {verdict}. It deleted "
            "{answer}, which splits the network into {pieces} pieces. Only pairs within a piece "
            "count, and a piece twice as large has about four times as many.",
        ),
        Step(
            "hard",
            "Why it is hard",
            None,
            "Deleting {k} of the best-linked cities, as shown now, splits nothing and leaves "
            "{hubs} pairs. Nodes are critical only together, and there are {ways} ways to choose "
            "{k}. With {more} to choose there are {more_ways}, so we search instead of trying all.",
        ),
    ),
    exercise=Exercise(
        "Choose another budget, make your cut, and ask again. Is the best cut for a larger "
        "budget the old one with more cities added?",
        (Knob.of("k", "Budget k", 3, 4, 5, 6, 8),),
        _SEARCH,
        "you {yours}, the solver {best}; {verdict}",
        button="Ask the solver",
    ),
)
