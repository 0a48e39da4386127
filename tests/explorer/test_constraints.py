"""Results that the Explore tab's settings cannot make."""

import io

import pytest

import solver
from explorer import Explorer, plots, share
from explorer.comparison import Comparison
from explorer.files.opening import open_upload
from explorer.files.uploads import present
from explorer.networks import open_network
from explorer.snippet import python_call
from explorer.store import Store
from explorer.views.aspects import ASPECTS
from explorer.views.objective import ObjectiveView
from explorer.views.status import StatusView
from tests.explorer.helpers import data, finish

KINDS = {
    "rule": {"k": 4, "algorithm": "degree"},
    "exact": {"k": 1, "algorithm": "exact"},
    "protected": {"k": 4, "algorithm": "vpms", "protected": [0, 33], "max_generations": 5},
    "cap": {"max_component": 4, "algorithm": "vpms", "max_generations": 5},
    "all": {"max_component": 6, "algorithm": "corehd", "protected": [0]},
}


@pytest.fixture(scope="module")
def results():
    graph = solver.datasets.load("karate")
    return {name: solver.solve(graph, seed=3, **given) for name, given in KINDS.items()}


def uploaded(result):
    file, store = io.BytesIO(), Store(open_network("karate"))
    result.save(file, {"name": "karate"})
    present(store, open_upload("run.vpms.json", file.getvalue()))
    return store


@pytest.mark.parametrize("kind", ["exact", "cap"])
def test_every_aspect_and_moment_can_be_shown(results, kind):
    section = Explorer(results[kind])._section("explore")
    store = section.store
    for aspect in ASPECTS:
        section.aspects.switch.value = aspect
    for moment in (*store.timeline.stops().tolist(), None):
        store.moment = moment
        assert not store.error
    assert store.partition.pairs == results[kind].objective


@pytest.mark.parametrize("kind", KINDS)
def test_python_repeats_the_run_and_a_link_says_that_it_cannot(results, kind):
    result, store, scope = results[kind], uploaded(results[kind]), {}
    assert "Analyse" in store.notice
    exec(python_call(store), scope)
    for name in ("removed", "algorithm", "protected", "max_component"):
        assert getattr(scope["result"], name) == getattr(result, name)
    (warning,) = share.apply(Store(open_network("karate")), share.query(store))
    assert "cannot hold" in warning
    assert share.apply(store, share.query(store)) == []


@pytest.mark.parametrize("action", [Store.start, Store.start_from_best])
def test_a_new_run_keeps_the_protected_nodes_until_the_run_is_cleared(results, action):
    store = uploaded(results["protected"])
    action(store)
    assert "protected=[0, 33]" in python_call(store)
    finish(store)
    assert store.result is not results["protected"]
    assert store.result.protected == (0, 33)
    store.reset()
    assert "2 nodes protected" in store.notice
    assert "protected" not in python_call(store)


def test_a_cap_counts_deletions_and_is_never_dropped(results):
    store = uploaded(result := results["cap"])
    view = ObjectiveView(store)
    assert (view.figure.left[0].axis_label, data(view, "best")["y"][-1]) == ("deletions", result.k)
    assert "deletions" in StatusView(store).pane.object
    for action in (store.start, store.start_from_best):
        action()
        assert (store.state, store.result) == ("finished", result)
        assert "cap on components" in store.error
    store.reset()
    assert view.figure.left[0].axis_label == "pairs"


def test_compare_pins_what_counts_pairs(results):
    comparison = Comparison(open_network("karate"))
    comparison.pin(results["rule"])
    comparison.pin(results["protected"])
    assert comparison.tracks["Pin 2"].settings["protected"] == "0, 33"
    with pytest.raises(solver.InputError, match="deletions"):
        comparison.pin(results["cap"])


def test_a_rule_has_no_population_to_plot(results):
    assert "no generations" in plots.population(results["rule"])[0][0].object
