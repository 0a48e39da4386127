"""The time of plain searches here against another revision, on the very same seeded runs.

Two processes, one for each tree, take turns at short runs, so that both meet the same noise.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks import ROOT
from benchmarks.harness import table

CASES = (
    ("ER941", "vpms", 60),
    ("powergrid", "vpms", 40),
    ("WS1000", "vpms", 10),
    ("ER941", "vpms-plus", 20),
    ("powergrid", "vpms-plus", 8),
    ("hepth", "vpms-plus", 2),
)
_SERVER = """
import functools, json, sys, solver
load, catalog = functools.cache(solver.datasets.load), solver.datasets.catalog()
for name, algorithm, generations in map(json.loads, sys.stdin):
    settings = {"max_generations": generations, "seed": 1, "threads": 1}
    result = solver.solve(load(name), catalog[name].k, algorithm, **settings)
    print(json.dumps([result.seconds, result.objective]), flush=True)
"""


def ask(process: Any, case: tuple[str, str, int]) -> list[float]:
    print(json.dumps(case), file=process.stdin, flush=True)
    return json.loads(process.stdout.readline())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("revision", help="a git revision to compare with")
    parser.add_argument("--turns", type=int, default=30)
    arguments = parser.parse_args()
    with ExitStack() as stack:
        other = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        archive = subprocess.check_output(
            ["git", "archive", arguments.revision, "solver"], cwd=ROOT
        )
        subprocess.run(["tar", "-x"], input=archive, cwd=other, check=True)
        line, pipe = [sys.executable, "-E", "-c", _SERVER], subprocess.PIPE
        here, there = (
            stack.enter_context(
                subprocess.Popen(line, cwd=tree, stdin=pipe, stdout=pipe, text=True)
            )
            for tree in (ROOT, other)
        )
        rows = []
        for case in CASES:
            orders = [1, -1] * (arguments.turns // 2)  # each goes first as often
            turns = [[ask(tree, case) for tree in (here, there)[::o]][::o] for o in orders]
            ratio = median(ours[0] / theirs[0] for ours, theirs in turns)
            same = all(ours[1] == theirs[1] for ours, theirs in turns)
            rows.append([*case[:2], f"{ratio - 1:+.1%}", "yes" if same else "no"])
    print(table(["instance", "algorithm", "time", "same answer"], rows))


if __name__ == "__main__":
    main()
