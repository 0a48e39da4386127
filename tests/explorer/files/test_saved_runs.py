import io

import pytest

import solver
from explorer import Explorer, share
from explorer.files import extras
from explorer.files.downloads import KINDS, download
from explorer.files.opening import open_upload
from explorer.networks import open_network
from explorer.snippet import python_call
from explorer.store import Store
from tests.explorer.files.handling import RING, fetch, upload
from tests.explorer.helpers import finish


@pytest.fixture
def finished(store):
    store.param.update(seed=7, max_generations=40)
    store.parameters = store.parameters | {"max_idle_gens": 3}
    store.start()
    finish(store)
    return store


def test_there_is_nothing_to_download_before_a_run(store):
    download(store, "Save run", pytest.fail)
    assert "no finished run" in store.notice


def test_every_download_has_a_plain_name_and_content(files, store):
    upload(files, "=<img src=x>/../a.csv", RING)
    store.max_generations = 2
    store.start()
    finish(store)
    saved = dict(fetch(store, kind) for kind in KINDS)
    assert all(name.startswith("img-src-x-a-k1") for name in saved)
    assert store.result.removed[0].encode() in saved["img-src-x-a-k1-nodes.csv"]
    assert b"<img src=x>" not in saved["img-src-x-a-k1-report.html"]


def test_a_saved_run_comes_back_with_its_settings_plots_and_timeline(files, finished):
    store = finished
    result, history, link = store.result, store.history, share.query(store)
    bests = store.timeline.marks()[solver.NewBest].tolist()
    file = fetch(store, "Save run")
    store.show(open_network(None))
    store.param.update(algorithm="fpms", seed=1, max_generations=None)
    upload(files, *file)
    assert (store.result, store.state, share.query(store)) == (result, "finished", link)
    assert store.history.sample == history.sample
    assert store.history.generations.tolist() == history.generations.tolist()
    assert store.history.lanes.lives.tolist() == history.lanes.lives.tolist()
    assert store.history.lanes.changes.tolist() == history.lanes.changes.tolist()
    assert store.timeline.marks()[solver.NewBest].tolist() == bests
    store.moment = bests[0]
    assert store.partition.pairs == result.improvements[0].objective


def test_damaged_extras_cost_only_themselves(finished):
    good = extras.pack("karate", finished.history)["explorer"]
    lanes, sample = good["lanes"], good["fitness"]
    for bad in (
        [],
        {"lanes": lanes | {"changes": {}}},
        {"lanes": lanes | {"gone": lanes["gone"] | {"id": "x"}}},
        {"lanes": lanes | {"whole_from": -1}},
        {"fitness": sample | {"values": []}},
        {"fitness": sample | {"current": "<b>"}},
        {"phase": [sample]},
    ):
        file = io.BytesIO()
        finished.result.save(file, {"name": 5, "explorer": bad})
        opened = open_upload("run.json", file.getvalue())
        assert (opened.result, opened.network.name) == (finished.result, "run.json")
        assert "damaged" in opened.remark


def test_another_graph_under_a_datasets_name_is_not_that_dataset():
    file = io.BytesIO()
    solver.solve([(1, 2), (2, 3)], 1).save(file, {"name": "karate"})
    network = open_upload("run.json", file.getvalue()).network
    assert (network.name, network.dataset) == ("karate (file)", None)


def test_the_explorer_opens_a_result_or_its_file(finished, tmp_path):
    finished.result.save(tmp_path / "run.vpms.json")
    for source in (finished.result, tmp_path / "run.vpms.json"):
        store = Explorer(source)._store
        assert (store.result, store.seed, store.max_generations) == (finished.result, 7, 40)


def test_a_run_from_the_best_on_show_is_shared_truthfully(finished):
    store = finished
    store.moment = float(store.timeline.marks()[solver.NewBest][0])
    first = store.history.best.solution.removed
    store.start_from_best()
    finish(store)
    assert set(store.result.start) == set(first)
    scope = {}
    exec(python_call(store), scope)
    assert (scope["result"].start, scope["result"].removed) == (first, store.result.removed)
    assert "earlier best" in share.apply(Store(store.network), share.query(store))[0]
    store.start()
    finish(store)
    assert store.result.start is None
    assert "start" not in share.query(store)
