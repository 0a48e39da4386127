"""How long `solve` takes to return after a stop request or Ctrl-C, inside a search on condmat."""

import math
import os
import signal
import threading
import time

import solver
from benchmarks.harness import instances, table

MOMENTS = (0.05, 0.3, 0.7, 1.3)


def delay(graph: solver.Graph, k: int, algorithm: str, way: str, moment: float) -> float:
    control = solver.Control()
    stops = {"request": control.stop, "Ctrl-C": lambda: os.kill(os.getpid(), signal.SIGINT)}
    started = time.perf_counter()
    if way in stops:
        threading.Timer(moment, stops[way]).start()
    limit = math.inf if way in stops else moment
    solver.solve(graph, k, algorithm, time_limit=limit, seed=1, control=control)
    return time.perf_counter() - started - moment


def main() -> None:
    graph, k = solver.datasets.load("condmat"), instances()["condmat"].k
    ways, rows = ("time limit", "request", "Ctrl-C"), []
    for algorithm in solver.ALGORITHMS:
        solver.warm_up(algorithm)
        worst = [max(delay(graph, k, algorithm, way, at) for at in MOMENTS) for way in ways]
        rows.append([algorithm, *(f"{seconds:.3f} s" for seconds in worst)])
    print(table(["algorithm", *ways], rows))


if __name__ == "__main__":
    main()
