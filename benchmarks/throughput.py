"""Generations a second of `vpms` against pycnp, one thread each, one after the other."""

import argparse
from statistics import geometric_mean

import solver
from benchmarks.harness import in_own_process, instances, table
from benchmarks.peers import pycnp_rate

NAMES = ("ER235", "ER941", "WS1000", "Ham3000a", "powergrid")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=8)
    seconds = parser.parse_args().seconds
    rows, ratios = [], []
    for name in NAMES:
        k = instances()[name].k
        theirs = in_own_process(pycnp_rate, name, k, seconds, timeout=4 * seconds + 60)
        result = solver.solve(solver.datasets.load(name), k, "vpms", time_limit=seconds, seed=1)
        ours = result.generations / result.seconds
        if theirs:
            ratios.append(ours / theirs)
            rows.append([name, f"{ours:,.0f}", f"{theirs:.2f}", f"{ours / theirs:,.0f}×"])
        else:
            rows.append([name, f"{ours:,.0f}", "timed out", ""])
    rows.append(["geometric mean", "", "", f"{geometric_mean(ratios):,.0f}×"])
    print(table(["instance", "vpms", "pycnp", "ratio"], rows))


if __name__ == "__main__":
    main()
