"""The solver's speed with the page open, against its speed alone.

A seeded run with no callback and no browser goes for a fixed time. The page, in headless Chromium
at 1440×900, then repeats the same generations. The figure is the ratio of the two search times.
"""

from __future__ import annotations

import argparse
import statistics

import solver
from benchmarks.page_driver import Tab, chromium, serve
from solver import datasets


def seconds_on_page(name: str, generations: int, objective: int) -> float:
    with serve(name) as server, chromium() as browser:
        tab = Tab(browser, server.url)
        tab.enter("Generation limit", generations)
        tab.press("Start")
        # Looked at rarely, since looking takes processor time too.
        while not tab.story().startswith("Finished"):
            tab.page.wait_for_timeout(1000)
        if tab.figure("best") < objective:
            raise SystemExit(f"The page did not repeat the run on {name}.")
        return tab.figure("time")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="*", default=[datasets.DEFAULT, "ER235", "powergrid"])
    parser.add_argument("--seconds", type=float, default=15, help="length of each run")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    print("| graph | generations a second, alone | with the page | median ratio | each |")
    print("| --- | ---: | ---: | ---: | --- |")
    for name in arguments.graphs:
        graph, k = datasets.load(name), datasets.catalog()[name].k
        alone, watched = [], []
        for _ in range(arguments.repeats):
            run = solver.solve(graph, k, "vpms", time_limit=arguments.seconds, seed=1)
            alone.append(run.generations / run.seconds)
            watched.append(run.generations / seconds_on_page(name, run.generations, run.objective))
        ratios = [w / a for w, a in zip(watched, alone, strict=True)]
        print(
            f"| {name} | {statistics.median(alone):,.0f} | {statistics.median(watched):,.0f} "
            f"| {statistics.median(ratios):.0%} | {', '.join(f'{r:.0%}' for r in ratios)} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
