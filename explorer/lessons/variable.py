"""Variable against fixed population: one run to watch, and many seeds to judge by."""

from __future__ import annotations

import solver
from explorer.lessons import trials
from explorer.lessons.race import Race
from explorer.lessons.script import Exercise, Knob, Lesson, Step, Until

_EARLY_GENERATION = 22  # where this seed has made trials.EARLY local searches

LESSON = Lesson(
    name="variable",
    title="Variable against fixed",
    summary="Quick like a small population, thorough like a large one.",
    network=trials.NETWORK,
    settings={**trials.SETTINGS, "seed": 4},
    stage=Race,
    steps=(
        Step(
            "early",
            "Early on, a large population lags",
            Until(
                "Three searches race on one network: a variable population, a small fixed one "
                "and a large fixed one. Lower is better.",
                solver.Generation,
                lambda event: event.generation == _EARLY_GENERATION,
                speed=3,
            ),
            "Effort is counted in local searches, one for each child or new member. After "
            "{searches}, the variable population is at {variable} pairs, level with the small "
            "one. The one fixed at {large_size} has spent most of its effort on its first members, "
            "and is at {large}.",
        ),
        Step(
            "late",
            "Later, a small one is stuck",
            Until("Watch the small fixed population, as the variable one grows.", speed=20),
            "After {searches} local searches, the population fixed at {small_size} is still at "
            "{small}. The variable one grew whenever it stalled, and reached {variable}. The large "
            "one has caught up and passed it, at {large}.",
        ),
        Step(
            "tally",
            "One seed proves nothing",
            None,
            "The table repeats the race with {seeds} seeds. Early on, the variable population "
            "beats the large one in {early_wins}. In the end it beats the small one in "
            "{late_wins}, and its mean is {gap}% behind the large one's. Its merit here is being "
            "good at either budget, without your choosing a size.",
        ),
    ),
    exercise=Exercise(
        "Race other seeds. Can you find one where the large population leads early on, or where "
        "the small one ends ahead of the variable one?",
        (Knob.of("seed", "Seed", *trials.SEEDS),),
        Until("Racing…", speed=50),
        "variable {variable}, small {small}, large {large}",
    ),
)
