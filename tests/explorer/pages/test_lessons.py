import pytest

from explorer.lessons import LESSONS
from explorer.pages.lessons import Lessons
from tests.explorer.lessons.playing import arrive


@pytest.fixture
def page():
    page = Lessons()
    yield page
    page.close()


def test_nothing_is_built_before_a_lesson_is_wanted(page):
    assert (page.stores, page.main.objects) == ([], [])
    page.enter()
    assert page.query == {"lesson": "problem"}


def test_one_click_opens_a_lesson_and_ends_the_last(page):
    left = []
    for name in LESSONS:
        page.menu[name].clicks += 1
        assert page.query == {"lesson": name}
        assert page.stores == [page.player.store]
        assert not any(store.active for store in left)
        left += page.stores


def test_a_link_opens_its_lesson_and_a_bad_one_falls_back(page):
    assert page.open({"lesson": "DLAS"}) == []
    page.enter()
    assert page.query == {"lesson": "dlas"}
    (message,) = page.open({"lesson": "dlsa"})
    assert "'dlsa'" in message
    assert page.query == {"lesson": "problem"}


def test_explore_gets_the_lesson_s_settings_with_the_knobs(page):
    opened = []
    page.explore = lambda network, **settings: opened.append((network.name, settings))
    page.play("expansion")
    page.narrator.knobs[0].value = 25
    page.narrator.explore.clicks += 1
    ((network, settings),) = opened
    assert (network, settings["k"], settings["seed"]) == ("north-america", 20, 8)
    assert settings["parameters"] == {"max_idle_gens": 25, "max_idle_iters": 100}


def test_starting_over_restores_the_settings_and_keeps_the_views(page):
    page.play("expansion")
    arrive(page.player)
    views, text = page.main.objects, page.player.text
    page.narrator.knobs[1].value = 3
    page.narrator.again.clicks += 1
    arrive(page.player)
    assert (page.main.objects, page.player.text) == (views, text)
    assert page.narrator.knobs[1].value == page.player.store.seed == 8
