"""The points that the paper leaves open: `vpms` with one parameter changed at a time."""

import argparse
from concurrent.futures import ProcessPoolExecutor
from statistics import mean
from typing import Any

import solver
from benchmarks.harness import gap, instances, table

NAMES = ("ER941", "WS500", "WS1500", "Ham1000", "powergrid", "openflights", "hepth")
CHANGES: tuple[dict[str, Any], ...] = (
    {},
    {"history_length": 50},
    {"history_length": 500},
    {"large_components": "weighted"},
    {"put_back": "any"},
)


def mean_gap(name: str, change: dict[str, Any], seconds: float, seeds: int) -> float:
    graph, dataset = solver.datasets.load(name), instances()[name]
    runs = (
        solver.solve(graph, dataset.k, "vpms", time_limit=seconds, seed=seed, **change)
        for seed in range(1, seeds + 1)
    )
    return mean(gap(run.objective, dataset) for run in runs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=2)
    parser.add_argument("--seeds", type=int, default=2)
    options = parser.parse_args()
    rows = []
    with ProcessPoolExecutor(2) as pool:
        for change in CHANGES:
            jobs = [pool.submit(mean_gap, n, change, options.seconds, options.seeds) for n in NAMES]
            label = ", ".join(f"`{name}={value}`" for name, value in change.items())
            rows.append([label or "defaults", *(f"{job.result():.1f}" for job in jobs)])
    print(table(["setting", *NAMES], rows))


if __name__ == "__main__":
    main()
