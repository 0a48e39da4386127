from io import BytesIO

import networkx as nx
import pandas as pd
import psutil
import pytest

import solver
from explorer import Explorer
from explorer.analysis.downloads import KINDS, download
from explorer.analysis.settings import spelt
from explorer.analysis.state import Analysis
from explorer.networks import open_network
from tests.explorer.helpers import data, finish, until
from tests.explorer.serving import serving

QUICK = {"k": "3", "time_limit": "0.05", "seeds": "2", "seconds_each": "0.02"}


@pytest.fixture
def opening():
    apps = []

    def opening(source="karate", **query):
        apps.append(app := Explorer(source))
        app._show("analyse")
        page = app._section("analyse")
        assert page.open(query) == []
        finish(page)
        return page

    yield opening
    for app in apps:
        app._session.close()


@pytest.fixture
def page(opening):
    page = opening(**QUICK)
    press(page, page.status.start)
    return page


@pytest.fixture
def state():
    state = Analysis(open_network("karate"), 3)
    state.method = "degree"
    state.start()
    finish(state)
    return state


def press(page, button):
    button.clicks += 1
    finish(page)


def saved(page, kind):
    files = []
    download(page.state, kind, lambda name, content: files.append(content))
    finish(page)
    return files[0] if files else None


def run_file(result):
    result.save(file := BytesIO())
    return file.getvalue()


def test_a_click_changes_the_counts_and_the_ranking_until_reset(page):
    state, graph = page.state, page.state.network.graph
    first = state.ranking.iloc[0]
    page.network.click(graph.index_of([first.node])[0])
    assert state.partition.pairs == state.result.objective + first.pairs_reconnected
    assert first.node not in list(state.ranking.node)
    assert f"+{first.pairs_reconnected:,} pairs" in page.network.difference.object
    assert len(data(page.network.graph, "put_back")["x"]) == 1
    assert solver.load_run(BytesIO(saved(page, "Save run"))).removed == state.result.removed
    assert "not of the set on show" in state.notice
    press(page, page.network.reset)
    assert state.removed == state.result.removed


def test_nodes_are_protected_by_click_or_keyboard_and_never_deleted(page):
    state = page.state
    one, other = state.result.removed[:2]
    page.network.mode.value = "Protects"
    page.network.click(state.network.graph.index_of([one])[0])
    page.network.node.value = str(other)
    press(page, page.network.protect)
    assert "Out of date" in page.status.pane.object
    press(page, page.status.start)
    assert set(state.result.protected) == {one, other}
    press(page, page.network.toggle)
    assert "is protected" in state.error
    assert not {one, other} & set(state.removed)
    assert len(data(page.network.graph, "protected")["x"]) == 2


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"protect": "0, nobody"}, "has no node"),
        ({"protect": "0, 1", "capped": True, "cap": "1"}, "joined to one another"),
        ({"protect": "0", "k": 34}, "only 33"),
        ({"k": None}, "k must"),
    ],
)
def test_a_refusal_gives_its_reason_and_loses_nothing(state, settings, reason):
    answer = state.result
    state.param.update(settings)
    state.start()
    finish(state)
    assert reason in state.error
    assert state.result is answer
    assert not state.current


def test_tables_are_downloaded_and_put_away_with_their_settings(page):
    state = page.state
    press(page, page.ranking.button)
    press(page, page.budget.button)
    files = {kind: saved(page, kind) for kind in KINDS}
    assert set(pd.read_csv(BytesIO(files["How often chosen (CSV)"])).runs) == {2}
    assert set(pd.read_csv(BytesIO(files["Areas (CSV)"])).method) > set(solver.BASELINES)
    assert pd.read_csv(BytesIO(files["Curves (CSV)"])).removed[0] == "[]"
    assert b"corehd" in files["Report (HTML)"].lower()
    page.budget.clicked("degree", 2)
    assert set(state.removed) == {0, 33}
    chooser = page.budget.chooser
    chooser.method.value, chooser.budget.value = "degree", 1
    press(page, chooser.button)
    assert (state.removed, state.point) == ((33,), ("degree", 1))
    state.k = 4
    assert "other settings" in page.budget.note.object
    assert "other settings" in page.ranking.note.object
    assert saved(page, "Curves (CSV)") is None
    state.k = 3
    assert page.budget.body.visible


def test_a_proof_replaces_a_worse_answer_and_holds_for_its_problem_only(opening):
    page = opening(nx.path_graph(9), k="2", algorithm="degree")
    press(page, page.status.start)
    assert page.state.result.objective > 5
    press(page, page.proof.button)
    assert page.state.result.objective == 5
    assert "Proven optimal" in page.proof.text.object
    page.state.k = 3
    assert "Proven optimal" not in page.proof.text.object


def test_closing_ends_a_proof_and_its_process(opening):
    page, before = opening(nx.grid_2d_graph(9, 9), k="12"), psutil.Process().children()
    page.proof.button.clicks += 1
    until(lambda: psutil.Process().children() != before and page.state.proving, page.refresh)
    assert "lower bound" in page.proof.text.object
    page.close()
    finish(page)
    assert psutil.Process().children() == before


def test_a_server_turns_away_a_long_task_and_ends_an_endless_one(state):
    with serving(max_seconds=0.05):
        state.prove()
        assert "at most 0.05 s" in state.error
        state.param.update(method="vpms", time_limit=None)
        state.start()
        finish(state)
    assert "this server ends" in state.notice
    assert state.current


def test_another_network_drops_the_task_under_way(state):
    state.param.update(method="vpms", time_limit=None)
    state.start()
    state.show(open_network("geant"))
    finish(state)
    assert (state.result, state.removed, state.error) == (None, (), "")


def test_a_link_restores_the_settings_and_names_a_bad_one(opening):
    given = {
        "network": "germany50",
        "max_component": "9",
        "protect": "Berlin",
        "algorithm": "exact",
    }
    page = opening(**given)
    assert given.items() <= page.query.items()
    assert opening(**page.query).state.question == page.state.question
    assert len(page.open({"algorithm": "best", "seeds": "0", "network": "a.csv"})) == 3


def test_it_follows_explore_until_there_is_work_to_lose():
    result = solver.solve(solver.datasets.load("karate"), 4, max_generations=2)
    app = Explorer(result)
    app._show("analyse")
    page = app._section("analyse")
    assert page.state.current
    page.network.click(5)
    app._store.max_generations = 1
    app._store.start()
    finish(app._store)
    app._show("analyse")
    assert page.state.result is result
    press(page, page.take)
    assert page.state.result is app._store.result
    app._session.close()


def test_a_constrained_run_opens_here_with_its_settings():
    graph = solver.datasets.load("karate")
    result = solver.solve(graph, None, "corehd", max_component=8, protected=[0])
    started, uploaded = Explorer(result), Explorer()
    uploaded._section("explore").files.uploads.take("a.vpms.json", run_file(result))
    finish(uploaded._store)
    for app in (started, uploaded):
        state = app._section("analyse").state
        assert app._current == "analyse"
        assert state.question == ((None, 8, {0}), "corehd")
        assert state.current
        app._session.close()


def test_a_protected_run_started_in_explore_stays_there():
    graph = solver.datasets.load("karate")
    app = Explorer(solver.solve(graph, 3, max_generations=2, protected=[0]))
    app._show("explore")
    app._store.start()
    finish(app._store)
    assert app._store.result.protected == (0,)
    assert app._current == "explore"
    app._session.close()


def test_awkward_labels_survive_the_field():
    labels = ["Paris, TX", 'the "hub"', "a;b", "<b>x</b>"]
    graph = solver.as_graph(nx.path_graph(labels))
    assert solver.find_nodes(graph, spelt(graph, labels)) == labels
