import pytest

import solver
from explorer.lessons import trials
from explorer.lessons.trials import EARLY, LATE
from tests.explorer.lessons.playing import events_of, only, played

NAME = "variable"
FIXED = {"small": trials.SMALL, "large": trials.LARGE}


@pytest.fixture(scope="module")
def runs():
    return list(trials.trials().result().values())


def best_after(searches, **changes):
    """Counted afresh, from the iterations of the local searches themselves."""
    records = []
    for swap in only(
        solver.Iteration, events_of(NAME, solver.Iteration, max_generations=searches, **changes)
    ):
        if swap.iteration == 1:
            records.append(None)
        records[-1] = swap.best
    return min(records[:searches])


def test_the_large_population_lags_early_at_equal_effort():
    early = played(NAME)["early"].facts
    assert early.searches == EARLY < 2 * early.large_size
    assert early.variable == best_after(EARLY) == early.small
    assert early.large == best_after(EARLY, algorithm="fpms") > early.variable


def test_the_small_one_is_stuck_late_and_the_large_one_passes():
    early, late = played(NAME)["early"].facts, played(NAME)["late"].facts
    assert late.searches == LATE
    assert late.large < late.variable < late.small == early.small
    assert late.expansions > 3
    for rival, size in FIXED.items():
        events = events_of(NAME, algorithm="fpms", ps_max=size, max_generations=LATE - size)
        assert only(solver.Generation, events)[-1].best == getattr(late, rival)


def test_the_tally_bears_out_its_text(runs):
    tally = played(NAME)["tally"].facts
    assert tally.seeds == len(runs) >= 20
    assert tally.early_wins == sum(r["variable"].at(EARLY) < r["large"].at(EARLY) for r in runs)
    assert tally.late_wins == sum(r["variable"].at(LATE) < r["small"].at(LATE) for r in runs)
    assert tally.early_wins >= 0.6 * tally.seeds
    assert tally.late_wins >= 0.8 * tally.seeds
    assert 0 < float(tally.gap) < 1


def test_the_claim_holds_for_seeds_that_the_lesson_never_shows():
    unseen = [trials.trial(seed) for seed in range(101, 113)]
    assert trials.mean(unseen, "variable", EARLY) < trials.mean(unseen, "large", EARLY)
    late = {rival: trials.mean(unseen, rival, LATE) for rival in trials.RIVALS}
    assert late["variable"] < 1.01 * late["large"] < late["small"]


def test_the_exercise_has_answers(runs):
    assert trials.score(runs, "large", EARLY)[2] > 0
    assert trials.score(runs, "small", LATE)[2] > 0
