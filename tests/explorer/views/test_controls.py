from dataclasses import replace

import pytest

import solver
from explorer.networks import open_network
from explorer.store import Store
from explorer.views.controls import ControlsView
from tests.explorer.helpers import finish


@pytest.mark.parametrize("name", solver.ALGORITHMS)
def test_the_widgets_are_those_of_the_algorithm(store, name):
    view, algorithm = ControlsView(store), solver.ALGORITHMS[name]
    view.parameters["ps_max"].value = 7
    view.settings["algorithm"].value = "fpms" if name == "vpms" else "vpms"
    view.settings["algorithm"].value = name
    shown = {name: widget.value for name, widget in view.parameters.items() if widget.visible}
    assert shown == algorithm.defaults == store.parameters
    assert view.settings["threads"].visible == algorithm.parallel


def test_a_parallel_algorithm_has_a_threads_control(store, monkeypatch):
    parallel = replace(solver.ALGORITHMS["vpms"], parallel=True)
    monkeypatch.setattr(solver, "ALGORITHMS", {"vpms": parallel})
    assert ControlsView(store).settings["threads"].visible


def test_edits_reach_the_store_and_are_locked_during_a_run(store):
    view = ControlsView(store)
    view.parameters["max_idle_gens"].value = 7
    view.settings["time_limit"].value = " 90.5 "
    assert (store.idle_threshold, store.time_limit) == (7, 90.5)
    assert "MaxIdleGens" in view.parameters["max_idle_gens"].description
    store.start()
    assert view.network.disabled
    store.stop()
    finish(store)
    assert not view.network.disabled


def test_the_users_own_graph_stays_on_the_menu():
    graph = solver.Graph.from_edges([("a", "b")])
    store = Store(open_network(graph))
    view = ControlsView(store)
    view.network.value = "karate"
    finish(store)
    assert store.network.graph.n_nodes == 34
    view.network.value = "Your graph"
    assert store.network.graph is graph
