import math
import threading

import pytest

import solver
from explorer import capacity
from explorer.pacing import Pacer
from explorer.runner import Runner, WarmUp
from tests.explorer.helpers import finish, run_to, until

KARATE = solver.datasets.load("karate")


@pytest.fixture
def set_caps(monkeypatch):
    def set_caps(**caps):
        monkeypatch.setattr(capacity, "served", lambda: True)
        monkeypatch.setattr(capacity, "_configured", capacity.Caps(**caps))

    return set_caps


def test_stop_ends_a_held_run():
    run = Runner(KARATE, Pacer(), k=4, algorithm="vpms", time_limit=math.inf)
    until(lambda: run.timeline.present().generation)
    run.pacer.hold()
    run.stop()
    assert run.task.result(timeout=60).stop_reason == "request"


def test_only_a_run_at_full_speed_needs_a_full_speed_place(store, set_caps):
    set_caps(max_runs=1)
    store.start()
    store.pause()
    other = capacity.admit(paced=False)
    try:
        store.resume()
        assert (store.state, "server is busy" in store.error) == ("paused", True)
        run_to(store, solver.Generation)
        store.speed = 5
        store.resume()
        store.speed = None
        assert (store.state, store.speed, "server is busy" in store.error) == ("running", 5, True)
    finally:
        other.release()
    store.speed = None
    store.stop()
    finish(store)
    assert store.speed is None
    capacity.admit(paced=False).release()


@pytest.mark.parametrize(
    ("caps", "words"), [({"max_seconds": 0.05}, "s of search"), ({"max_minutes_open": 0}, "open")]
)
def test_a_run_that_a_cap_ends_keeps_its_result_and_says_why(store, set_caps, caps, words):
    set_caps(**caps)
    store.start()
    finish(store)
    assert words in store.notice
    assert store.partition.pairs == store.result.objective


def test_compiling_is_true_only_while_the_solver_compiles(monkeypatch):
    release = threading.Event()

    def compile_slowly(algorithm, on_compile):
        on_compile()
        release.wait(60)

    monkeypatch.setattr(solver, "warm_up", compile_slowly)
    warm_up = WarmUp("vpms")
    until(lambda: warm_up.compiling)
    release.set()
    until(warm_up.task.done)
    assert not warm_up.compiling
