import pytest

import solver
from tests.explorer.lessons.playing import events_of, only, played, recount

NAME = "rebuild"


def test_the_population_reaches_its_limit_by_expanding():
    full = played(NAME)["full"].facts
    assert (full.size, full.rebuilds) == (full.ps_max, 0)
    assert full.size == 2 + full.expansions * full.ps_inc


def test_a_member_is_a_parent_once_in_the_stated_number_of_generations():
    full = played(NAME)["full"]
    events = events_of(
        NAME,
        solver.Crossover,
        solver.Roster,
        algorithm="fpms",
        max_generations=400,
        max_idle_iters=5,
    )
    turns = []
    for event in events:
        if isinstance(event, solver.Roster):
            objectives = [member.objective for member in event.members]
        elif isinstance(event, solver.Crossover) and objectives.count(objectives[0]) == 1:
            turns.append(objectives[0] in (event.first.objective, event.second.objective))
    assert len(turns) / sum(turns) == pytest.approx(full.facts.turn, rel=0.25)


def test_the_full_population_stalls_as_near_copies():
    full, stuck = played(NAME)["full"].facts, played(NAME)["stuck"].facts
    assert stuck.size == full.size > stuck.ps_inc
    assert stuck.idle > stuck.max_idle_gens
    assert stuck.diversity <= min(full.diversity / 3, stuck.k / 8)


def test_only_the_best_survives():
    stuck, rebuilt = played(NAME)["stuck"], played(NAME)["rebuilt"]
    assert isinstance(rebuilt.event, solver.Rebuild)
    before = stuck.history.roster.members
    survivor, partner = rebuilt.history.roster.members
    assert survivor == min(before, key=lambda member: member.objective)
    assert survivor.objective == rebuilt.facts.best == stuck.facts.best
    assert partner.id not in [member.id for member in before]
    assert partner.objective == rebuilt.facts.newcomer
    assert rebuilt.facts.diversity > rebuilt.facts.k / 2


def test_the_small_population_finds_a_new_best():
    stuck, moving = played(NAME)["stuck"].facts, played(NAME)["moving"]
    assert (moving.facts.size, moving.facts.rebuilds) == (2, 1)
    assert moving.facts.best == recount(NAME, moving.history.best.solution) < stuck.best


def test_the_cycle_repeats_and_never_loses_the_best():
    events = events_of(NAME, max_generations=150)
    assert len(only(solver.Rebuild, events)) > 1
    for generation in only(solver.Generation, events):
        assert min(generation.objectives) == generation.best


def test_a_lower_limit_brings_the_rebuild_sooner():
    def first_rebuild(limit):
        rebuilds = only(solver.Rebuild, events_of(NAME, ps_max=limit))
        return rebuilds[0].generation if rebuilds else float("inf")

    assert first_rebuild(2) < first_rebuild(4) < first_rebuild(6) < first_rebuild(20)
