"""Time for `vpms` to reach each of the nine proven optima, with seeds 1 to 10."""

from statistics import median

import solver
from benchmarks.harness import instances, table


def main() -> None:
    rows = []
    for name, dataset in instances().items():
        if not dataset.proven_optimal:
            continue
        graph, optimum = solver.datasets.load(name), dataset.best_known
        runs = [
            solver.solve(graph, dataset.k, "vpms", time_limit=60, target=optimum, seed=seed)
            for seed in range(1, 11)
        ]
        seconds = [run.seconds for run in runs]
        reached = sum(run.objective == optimum for run in runs)
        rows.append([name, optimum, reached, f"{median(seconds):.2f}", f"{max(seconds):.2f}"])
    print(table(["instance", "optimum", "reached, of 10", "median s", "slowest s"], rows))


if __name__ == "__main__":
    main()
