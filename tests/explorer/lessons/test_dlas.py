from itertools import pairwise

import solver
from explorer.lessons.player import Player
from tests.explorer.lessons.playing import (
    attempt,
    events_of,
    graph_of,
    hurried,
    only,
    played,
    recount,
    to_exercise,
)

NAME = "dlas"


def swaps(**changes):
    """Pairs of consecutive iterations within the local searches of the lesson's run."""
    iterations = only(solver.Iteration, events_of(NAME, solver.Iteration, **changes))
    return [(a, b) for a, b in pairwise(iterations) if b.iteration > 1]


def test_the_first_swap_improves_a_child():
    pause = played(NAME)["swap"]
    facts, swap = pause.facts, pause.event
    assert (swap.iteration, swap.accepted) == (1, True)
    assert recount(NAME, swap.solution) == facts.candidate < facts.previous
    assert facts.deleted in swap.solution.removed
    undone = {*swap.solution.removed, facts.returned} - {facts.deleted}
    assert graph_of(NAME).connected_pairs(undone) == facts.previous
    assert pause.history.crossover.objective == facts.previous


def test_a_worse_swap_is_accepted_below_the_maximum():
    pause = played(NAME)["worse"]
    facts, array = pause.facts, pause.history.iterations[-2].values
    assert recount(NAME, pause.event.solution) == facts.candidate
    assert facts.previous < facts.candidate < facts.threshold == max(array)
    assert len(array) == facts.history_length
    for before, swap in swaps():
        below = swap.candidate < max(before.values)
        assert swap.accepted == (below or swap.candidate == swap.previous)


def test_a_much_worse_swap_is_undone():
    pause = played(NAME)["rejected"]
    facts = pause.facts
    assert facts.candidate >= facts.threshold > facts.previous
    assert recount(NAME, pause.event.solution) == facts.previous


def test_lahc_would_refuse_the_swap_that_dlas_takes():
    pause = played(NAME)["lahc"]
    facts = pause.facts
    assert pause.event.accepted
    assert facts.candidate > max(facts.previous, facts.late)
    for before, swap in swaps(acceptance="lahc"):
        assert swap.slot == (before.slot + 1) % len(swap.values)
        assert swap.accepted == (swap.candidate <= max(swap.previous, before.values[swap.slot]))
        assert swap.values[swap.slot] == swap.current
    lowered = [swap for before, swap in swaps() if swap.values < before.values]
    assert lowered
    assert all(swap.current < swap.previous for swap in lowered)


def test_the_climb_leads_to_a_new_record_in_the_same_search():
    climb, reward = played(NAME)["lahc"], played(NAME)["reward"]
    assert reward.history.iterations[0].iteration == 1
    assert climb.event in reward.history.iterations
    assert recount(NAME, reward.event.solution) == reward.facts.candidate < climb.facts.record


def test_an_array_of_one_lets_no_worse_swap_through():
    player = Player(hurried(NAME))
    to_exercise(player)
    usual = attempt(player)
    assert len(player.store.history.iterations) == usual["iteration"]
    assert usual["accepted"] > usual["uphill"] > 0
    assert attempt(player, history_length=1)["uphill"] == 0
    attempt(player, acceptance="lahc", history_length=5)
    assert player.store.history.iterations[-1].acceptance == "lahc"
    assert player.outcomes[0].startswith("Rule LAHC, Array length 5, Seed 145: ")
