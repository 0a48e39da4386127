"""The paper's two comparisons of a variable with a fixed population, at a small budget."""

import argparse
from pathlib import Path

from benchmarks.harness import machine, table
from solver import study

# On each of these, the paper's one-hour average for VPMS is above the best-known value.
NAMES = (
    *("ER941", "ER2344", "WS500", "WS1000", "WS1500", "USAir97"),
    *("EU_flights", "openflights", "Ham1000", "Ham3000a", "powergrid", "grqc"),
)
RIVALS = (("vpms", "fpms"), ("macnp-vp", "macnp"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=5)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--journal", type=Path, default="experiment.jsonl")
    arguments = parser.parse_args()
    algorithms = [name for pair in RIVALS for name in pair]
    plan = study.Plan(NAMES, algorithms, seeds=arguments.seeds, time_limit=arguments.seconds)
    runs = study.run(plan, arguments.journal)
    print(f"{len(runs)} runs of {arguments.seconds:g} s on {machine()}.\n")

    summary = study.summary(runs).set_index(["graph", "algorithm"])
    generations = runs.groupby("graph").generations.median()
    rows = [
        [
            name,
            f"{generations[name]:,.0f}",
            *(f"{100 * summary.average_gap[name, algorithm]:.2f}" for algorithm in algorithms),
        ]
        for name in NAMES
    ]
    print(table(["instance", "generations", *algorithms], rows), end="\n\n")
    verdicts = [
        [
            f"{first} against {second}, {row.indicator}",
            f"{row.wins}, {row.ties}, {row.losses}",
            f"{row.score:g} of {row.critical_value}",
            f"{row.sign_p:.3f}",
            f"{row.wilcoxon_p:.3f}",
        ]
        for first, second in RIVALS
        for _, row in study.compare(runs, first, second).iterrows()
    ]
    header = ["comparison", "wins, ties, losses", "score of needed", "sign p", "Wilcoxon p"]
    print(table(header, verdicts))


if __name__ == "__main__":
    main()
