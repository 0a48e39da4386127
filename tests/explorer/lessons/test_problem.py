import math

import numpy as np
import pytest

from explorer.lessons.player import Player
from tests.explorer.lessons.playing import (
    arrive,
    attempt,
    graph_of,
    hurried,
    played,
    recount,
    to_exercise,
)

NAME = "problem"


@pytest.fixture
def player():
    player = Player(hurried(NAME))
    yield player
    player.store.close()


def test_the_network_starts_whole():
    facts = played(NAME)["turn"].facts
    assert facts.whole == math.comb(facts.nodes, 2) == facts.yours


def test_the_answer_is_named_and_recounted():
    pause = played(NAME)["solved"]
    solution, sizes = pause.history.best.solution, pause.partition.sizes
    assert pause.facts.best == recount(NAME, solution) == sum(math.comb(n, 2) for n in sizes)
    assert len(sizes) == pause.facts.pieces > 1
    assert all(city in pause.text for city in solution.removed)


def test_the_best_linked_cities_split_nothing():
    pause, degrees = played(NAME)["hard"], np.diff(graph_of(NAME).indptr)
    facts, deleted = pause.facts, pause.partition.components < 0
    assert deleted.sum() == facts.k
    assert degrees[deleted].min() >= degrees[~deleted].max()
    assert facts.hubs == pause.partition.pairs == math.comb(facts.nodes - facts.k, 2)
    assert facts.more_ways == math.comb(facts.nodes, facts.more) > 10**9


def test_no_city_of_the_answer_is_critical_alone():
    graph = graph_of(NAME)
    for city in played(NAME)["solved"].history.best.solution.removed:
        assert graph.connected_pairs([city]) == math.comb(graph.n_nodes - 1, 2)


def test_clicks_delete_and_put_back_within_the_budget(player):
    puzzle, graph = player.stage, graph_of(NAME)
    for node in (0, 1, 2, 1, 3, 4, 5):
        puzzle.toggle(node)
    assert puzzle.cut == [0, 2, 3, 4]
    assert "spent" in puzzle.remark
    assert puzzle.facts()["yours"] == graph.connected_pairs(graph.labels[i] for i in puzzle.cut)


def test_the_picker_and_the_clicks_agree(player):
    puzzle = player.stage
    puzzle.layout()
    puzzle.toggle(7)
    assert puzzle.picker.value == [7]
    puzzle.picker.value = [7, 8, 9, 10]
    puzzle.picker.value = [7, 8, 9, 10, 11]
    assert puzzle.picker.value == puzzle.cut == [7, 8, 9, 10]
    puzzle.picker.value = [8, 9, 10]
    assert puzzle.cut == [8, 9, 10]


def test_the_solver_s_own_cut_is_a_tie(player):
    player.begin()
    for node in played(NAME)["solved"].history.best.solution.indices:
        player.stage.toggle(int(node))
    player.proceed()
    arrive(player)
    assert "a tie" in player.text


def test_another_budget_gives_another_cut(player):
    to_exercise(player)
    assert player.store.partition.pairs == played(NAME)["solved"].facts.best
    old = set(player.store.history.best.solution.removed)
    player.stage.cut = [0, 1, 2, 3]
    player.turn("k", 3)
    assert len(player.stage.cut) == 3
    attempt(player, k=5)
    new = set(player.store.history.best.solution.removed)
    assert len(new) == 5
    assert not old <= new
