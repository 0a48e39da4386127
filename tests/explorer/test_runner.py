import math
import threading

import solver
from explorer import runner
from explorer.runner import Runner, WarmUp
from tests.explorer.helpers import stalled_run, until

KARATE = solver.datasets.load("karate")


def test_a_watched_and_paused_run_gives_the_same_result_as_a_plain_one():
    settings = {"k": 4, "algorithm": "vpms", "seed": 3, "max_generations": 250}
    run = Runner(KARATE, **settings)
    run.control.pause()
    run.control.resume()
    until(run.task.done, run.history)
    plain = solver.solve(KARATE, **settings)
    assert run.task.result().removed == plain.removed
    assert run.history().generations["generation"].tolist() == list(range(1, 251))
    assert run.history().best.objective == plain.objective


def test_stop_ends_a_paused_run():
    run = Runner(KARATE, k=4, algorithm="vpms", time_limit=math.inf)
    until(lambda: run.history().generation)
    run.control.pause()
    run.control.stop()
    assert run.task.result(timeout=60).stop_reason == "request"


def test_events_do_not_pile_up_when_nobody_reads_them(monkeypatch):
    def solve(graph, callback, **_):
        for event in stalled_run(3 * runner.MAX_BACKLOG):
            callback(event)

    monkeypatch.setattr(solver, "solve", solve)
    run = Runner(KARATE, algorithm="vpms")
    until(run.task.done)
    assert len(run._events) <= runner.MAX_BACKLOG
    assert run.history().generation == 3 * runner.MAX_BACKLOG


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
