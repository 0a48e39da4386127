"""List the networks that can be given by name."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from itertools import groupby

from solver.cli.output import print_json, say
from solver.datasets import catalog


def add_arguments(parser: ArgumentParser) -> None:
    """There are none of its own."""


def run(arguments: Namespace) -> int:
    datasets = catalog()
    if arguments.json:
        print_json({"datasets": [asdict(dataset) for dataset in datasets.values()]})
        return 0
    width = max(map(len, datasets))
    for group, members in groupby(datasets.values(), lambda dataset: dataset.group):
        say(f"{group.upper():<{width + 2}} {'k':>5}")
        for dataset in members:
            best = "" if dataset.best_known is None else f" Best known: {dataset.best_known:,}."
            say(f"  {dataset.name:<{width}} {dataset.k:>5}  {dataset.description}{best}")
    return 0
