import solver
from tests.explorer.lessons.playing import events_of, only, played, recount

NAME = "expansion"


def test_two_different_members_grow_alike_and_stall():
    start, stuck = played(NAME)["start"].facts, played(NAME)["stuck"]
    assert start.size == stuck.facts.size == 2
    assert stuck.facts.best == recount(NAME, stuck.history.best.solution) < start.best
    assert stuck.facts.diversity <= start.diversity / 3
    generations = only(solver.Generation, events_of(NAME))[: stuck.facts.generation]
    bests = [event.best for event in generations]
    assert set(bests[-stuck.facts.idle - 1 :]) == {stuck.facts.best}
    assert bests[-stuck.facts.idle - 2] > stuck.facts.best


def test_a_child_inherits_what_its_parents_share():
    for child in only(solver.Crossover, events_of(NAME, solver.Crossover)):
        assert set(child.shared) <= set(child.inherited)


def test_the_newcomers_are_poor_but_different():
    stuck, expanded = played(NAME)["stuck"].facts, played(NAME)["expanded"]
    facts, members = expanded.facts, expanded.history.roster.members
    assert isinstance(expanded.event, solver.Expansion)
    assert expanded.event.idle_generations == stuck.idle > facts.max_idle_gens
    newcomers = [member.objective for member in members if member.origin == "expansion"]
    assert len(newcomers) == facts.ps_inc == 2
    assert facts.newcomer == min(newcomers) > 1.1 * facts.best
    assert facts.diversity > 3 * stuck.diversity


def test_a_descendant_of_a_newcomer_breaks_the_stall():
    pauses = played(NAME)
    stuck, moving = pauses["stuck"].facts, pauses["moving"]
    assert moving.facts.best == recount(NAME, moving.history.best.solution) < stuck.best
    assert moving.facts.expansions == 1

    # Members are told apart by their objectives, which an old one must therefore not share.
    members = pauses["expanded"].history.roster.members
    new = {member.objective for member in members if member.origin == "expansion"}
    old = {member.objective for member in members} - new
    events = events_of(NAME, solver.Crossover)
    births = list(zip(only(solver.Crossover, events), only(solver.Generation, events), strict=True))
    for child, generation in births[stuck.generation : moving.facts.generation]:
        parents = {child.first.objective, child.second.objective}
        (new if parents & (new - old) else old).add(generation.offspring)
    assert moving.facts.best in new - old


def test_without_expansion_this_run_stays_stuck():
    events = events_of(NAME, max_idle_gens=60)
    assert not only(solver.Expansion, events)
    assert only(solver.Generation, events)[-1].best == played(NAME)["stuck"].facts.best
