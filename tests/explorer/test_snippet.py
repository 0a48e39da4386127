import pytest

import solver
from explorer.networks import open_network
from explorer.snippet import python_call
from explorer.store import Store
from tests.explorer.helpers import finish, until


def executed(code, **names):
    exec(code, names)
    return names["result"]


def offspring(result):
    return [row.offspring for row in result.history if row.event == "generation"]


@pytest.mark.parametrize("algorithm", solver.ALGORITHMS)
def test_the_call_for_the_settings_makes_the_pages_run(store, algorithm):
    store.param.update(algorithm=algorithm, seed=5, max_generations=6)
    store.parameters = store.parameters | {"ps_max": 3, "large_components": "weighted"}
    again = executed(python_call(store))
    store.start()
    finish(store)
    assert (again.removed, offspring(again)) == (store.result.removed, offspring(store.result))


@pytest.mark.parametrize("seconds", [0.003, 0.05, 0.3])
def test_a_run_cut_short_by_the_clock_is_repeated_with_its_drawn_seed(seconds):
    store = Store(open_network(None), seed=None, time_limit=seconds)
    store.start()
    finish(store)
    code = python_call(store)
    assert "time_limit" not in code
    again = executed(code)
    assert again.seed == store.result.seed
    assert again.objective <= store.result.objective
    assert offspring(again)[: store.result.generations] == offspring(store.result)
    if store.result.generations:
        assert again.objective == store.result.objective


def test_a_paused_run_is_repeated_as_far_as_it_has_come(store):
    store.start()
    until(lambda: store.history.generation > 5, store.refresh)
    store.pause()
    again = executed(python_call(store))
    assert again.objective == store.history.best.objective
    assert again.generations == store.history.generation


def test_the_users_own_graph_is_asked_for():
    graph = solver.Graph.from_edges([("a", "b"), ("b", "c")])
    code = python_call(Store(open_network(graph), k=1))
    assert "set graph" in code
    assert executed(code, graph=graph).removed == ("b",)
