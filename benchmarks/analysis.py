"""Times of the proofs and of the analyses, and what the search saves under a cap on components."""

import time
from collections.abc import Callable
from functools import partial

import solver
from benchmarks.harness import instances, table
from solver import analysis
from solver.datasets import load

PROOFS = {"karate": range(1, 9), "les-miserables": [5], "Bovine": [3]}
CAPS = {"europe": 20, "powergrid": 49, "condmat": 231}


def proofs() -> str:
    solver.warm_up("exact")
    rows = []
    for name, budgets in PROOFS.items():
        results = [solver.solve(load(name), k, "exact", seed=1) for k in budgets]
        proven = sum(result.stop_reason == "optimal" for result in results)
        found = ", ".join(f"{result.objective}" for result in results)
        slowest = max(result.seconds for result in results)
        rows.append([name, ", ".join(map(str, budgets)), found, proven, f"{slowest:.1f} s"])
    return table(["graph", "k", "pairs", "proven", "slowest"], rows)


def caps() -> str:
    rows = []
    for name, cap in CAPS.items():
        solve = partial(solver.solve, load(name), None, max_component=cap, seed=1)
        fewest, rule = min((solve(rule).k, rule) for rule in solver.BASELINES)
        rows.append([name, cap, f"{solve(time_limit=3).k:,}", f"{fewest:,} ({rule})"])
    return table(["graph", "cap", "search, 3 s", "best rule"], rows)


def on_condmat() -> str:
    graph, k = load("condmat"), instances()["condmat"].k
    result = solver.solve(graph, k, time_limit=1, seed=1)
    calls: dict[str, Callable[[], object]] = {
        "ranking": partial(analysis.ranking, graph, result),
        "curves, with all rules": partial(analysis.curves, graph, k),
    }
    rows = []
    for name, call in calls.items():
        began = time.perf_counter()
        found = call()
        rows.append([name, f"{time.perf_counter() - began:.1f} s"])
    areas = [[row.method, f"{row.area:.3f}"] for row in analysis.areas(found).itertuples()]
    return table(["condmat", "time"], rows) + "\n\n" + table(["method", "area"], areas)


if __name__ == "__main__":
    for part in proofs, caps, on_condmat:
        print(part(), end="\n\n", flush=True)
