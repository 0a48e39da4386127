import pytest

import solver
from explorer import capacity
from explorer.lessons import LESSONS
from explorer.lessons.player import Player
from tests.explorer.helpers import until
from tests.explorer.lessons.playing import arrive, attempt, hurried, played, to_exercise


@pytest.fixture
def player():
    player = Player(hurried("expansion"))
    yield player
    player.store.close()


def test_pausing_on_the_way_misses_no_step(player):
    player.begin()
    texts = []
    while player.step:
        while player.phase != "arrived":
            player.proceed()  # pause and resume, as fast as can be
        texts.append(player.text)
        player.proceed()
    assert texts == [pause.text for pause in played("expansion").values()][:-1]


def test_the_exercise_frees_the_run_and_keeps_the_latest_outcomes(player):
    to_exercise(player)
    until(lambda: not player.store.active, player.refresh)
    assert player.phase == "arrived"
    for seed in (1, 2, 3, 4):
        facts = attempt(player, seed=seed, max_idle_gens=60)
    assert len(player.outcomes) == 3
    assert player.outcomes[0].startswith("Idle threshold never, Seed 4: ")
    assert f"{facts['best']:,}" in player.outcomes[0]
    assert "0 expansions" in player.outcomes[0]


def test_a_full_server_holds_the_lesson_until_there_is_room(player, monkeypatch):
    def refuse(*_):
        raise solver.InputError("Sorry, this server is busy.")

    with monkeypatch.context() as patch:
        patch.setattr(capacity, "admit", refuse)
        player.begin()
        player.refresh()
    assert (player.phase, player.store.error) == ("held", "Sorry, this server is busy.")
    player.proceed()
    arrive(player)


def test_a_run_that_is_ended_early_makes_no_claim():
    player = Player(LESSONS["rebuild"])
    player.begin()
    player.store.stop()
    until(lambda: player.phase == "ended", player.refresh)
    assert "Start over" in player.text
    assert player.facts == {}


def test_no_lesson_asks_for_a_full_speed_place(monkeypatch):
    asked = []
    monkeypatch.setattr(
        capacity, "admit", lambda paced, *_: asked.append(paced) or capacity.Ticket(paced)
    )
    player = Player(hurried("dlas"))
    to_exercise(player)
    attempt(player)
    assert asked == [True, True]
