import pytest

import solver
from explorer.networks import open_network
from explorer.pages.explore import Explore
from explorer.views.aspects import ASPECTS
from tests.explorer.helpers import finish, run_to


@pytest.fixture(scope="module")
def page():
    page = Explore(open_network("karate"), 4)
    finish(page.store)
    yield page
    page.close()


def test_a_hidden_aspect_is_neither_built_nor_updated_and_catches_up(page):
    store, aspects = page.store, page.aspects
    assert list(aspects._built) == ["Overview"]
    overview = aspects._built["Overview"][0]
    aspects.switch.value = "Local search"
    assert (store.inside, aspects.graph.show) == (True, "swap")
    run_to(store, solver.Generation)
    assert overview.history.generation == 0
    aspects.switch.value = "Overview"
    assert (overview.history.generation, store.inside) == (1, False)


def test_every_aspect_can_show_any_moment(page):
    store = page.store
    run_to(store, solver.Expansion)
    for page.aspects.switch.value in ASPECTS:
        for moment in (0, *store.timeline.stops()[::30], None):
            store.moment = moment
            shown = page.aspects._built[page.aspects.switch.value][0]
            assert (shown.history, store.error) == (store.history, "")


def test_the_query_follows_the_settings(page):
    page.store.reset()
    assert page.open({"seed": "9"}) == []
    assert (page.store.seed, page.query["seed"]) == (9, "9")
