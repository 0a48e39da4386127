"""Which runs a study consists of."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

from solver.cnp.algorithms import Algorithm, resolve_settings
from solver.errors import InputError
from solver.methods import BASELINES, EXACT, EXACT_SECONDS, find_algorithm
from solver.parameters import PARAMETERS, checked_number
from solver.request import DEFAULT_SECONDS, checked_limits, cores
from solver.runfile.format import digest
from solver.seeds import checked_seeds
from solver.study.subjects import Subject, subjects
from solver.study.task import Assignment, code_version

MAX_RUNS = 1_000_000


@dataclass(frozen=True, eq=False)
class Configuration:
    """All of a run but its seed. `varied` holds the grid's parameters that apply to it."""

    subject: Subject
    algorithm: str
    parameters: dict[str, Any]
    limits: dict[str, float]
    varied: dict[str, Any]

    @cached_property
    def identity(self) -> dict[str, Any]:
        """Everything that a result depends on, and nothing else."""
        return {
            "content": self.subject.digest,
            "k": self.subject.k,
            "algorithm": self.algorithm,
            "parameters": self.parameters,
            "limits": self.limits,
            "code": code_version(),
        }

    @cached_property
    def key(self) -> str:
        return digest(self.identity)[:32]

    def task(self, seed: int) -> Assignment:
        graph, options = self.subject.graph, {**self.limits, **self.parameters, "seed": seed}
        arrays = graph.indptr, graph.indices
        return Assignment(
            self.key, *arrays, self.subject.k, self.algorithm, options, code_version()
        )


class Plan:
    """Graphs × algorithms × a parameter grid × seeds. A mistake raises `InputError` at once.

    `graphs` are dataset names, paths or anything that `as_graph` takes, or a dict of those by
    name. `grid` gives each varied parameter its values, and `fixed` sets others for all runs;
    a parameter that an algorithm ignores makes no further runs of it. `seeds` is a list, or a
    count for 1 to n. `k` and `target` are one value or a dict by graph name; `k` defaults to
    each dataset's own, and `target` may be "best-known". The limits are those of `solve`.
    """

    def __init__(
        self,
        graphs: Any,
        algorithms: str | Iterable[str] = ("vpms",),
        grid: Mapping[str, Any] | None = None,
        seeds: int | Iterable[int] = 5,
        *,
        k: int | Mapping[str, int] | None = None,
        time_limit: float | None = None,
        max_generations: int | None = None,
        target: float | str | Mapping[str, float | str] | None = None,
        **fixed: Any,
    ) -> None:
        found = map(find_algorithm, _listed("algorithms", algorithms))
        presets = {preset.name: preset for preset in found}
        resolve_settings(next(iter(presets.values())), fixed)
        self._grid, self._seeds = _checked_grid(grid, fixed), checked_seeds(seeds)
        limits = _finite_limits(time_limit=time_limit, max_generations=max_generations)
        if not limits and (time_limit is not None or target is not None):
            raise InputError("A run might never end; give a finite time limit or generation limit.")
        unlimited = EXACT_SECONDS if EXACT.name in presets else DEFAULT_SECONDS
        self._seconds_each = limits.get("time_limit") if limits else unlimited
        self._subjects = subjects(graphs, k, target)
        points = sum(math.prod(map(len, self._axes(p).values())) for p in presets.values())
        if (count := points * len(self._subjects) * len(self._seeds)) > MAX_RUNS:
            raise InputError(f"{count:,} runs are too many; a study holds {MAX_RUNS:,} at most.")
        self._configurations = [
            Configuration(
                subject,
                preset.name,
                resolve_settings(preset, fixed | varied),
                # A rule that is cut short has chosen nothing, so it runs to its end.
                {} if preset.name in BASELINES else limits | _finite_limits(target=subject.target),
                varied,
            )
            for subject in self._subjects
            for preset in presets.values()
            for varied in self._points(preset)
        ]

    def __len__(self) -> int:
        return len(self._configurations) * len(self._seeds)

    def __repr__(self) -> str:
        configurations, seeds = len(self._configurations), len(self._seeds)
        return f"Plan({configurations:,} configurations × {seeds:,} seeds = {len(self):,} runs)"

    def seconds(self, workers: int | None = None) -> float | None:
        """The search time if every run takes its time limit, or None if there is none."""
        return self._seconds_for(len(self), checked_workers(workers))

    def _seconds_for(self, runs: int, workers: int) -> float | None:
        each = self._seconds_each
        return None if each is None else each * math.ceil(runs / max(workers, 1))

    def _axes(self, preset: Algorithm) -> dict[str, list[Any]]:
        return {name: values for name, values in self._grid.items() if name in preset.defaults}

    def _points(self, preset: Algorithm) -> Iterator[dict[str, Any]]:
        axes = self._axes(preset)
        return (dict(zip(axes, point, strict=True)) for point in product(*axes.values()))

    def _schedule(self) -> Iterator[tuple[Configuration, int]]:
        """Seed by seed, the algorithms taking turns, so that a drift in speed hits all alike."""
        seen: Counter[tuple[Subject, str]] = Counter()
        place = {}
        for configuration in self._configurations:
            group = configuration.subject, configuration.algorithm
            place[configuration] = self._subjects.index(configuration.subject), seen[group]
            seen[group] += 1
        for turn, seed in enumerate(self._seeds):
            # Sorting is stable, so every other seed has the algorithms in reverse.
            ordered = sorted(self._configurations[:: -1 if turn % 2 else 1], key=place.__getitem__)
            yield from ((configuration, seed) for configuration in ordered)

    def _record(self) -> dict[str, Any]:
        """What a journal keeps of the plan: enough to lay its table out."""
        configurations = [
            {"key": c.key, "graph": c.subject.name, "best_known": c.subject.best_known} | c.identity
            for c in self._configurations
        ]
        return {"grid": list(self._grid), "seeds": self._seeds, "configurations": configurations}


def checked_workers(workers: int | None) -> int:
    return cores() if workers is None else checked_number("workers", workers, 0)


def _listed(name: str, values: Any) -> list[Any]:
    several = isinstance(values, Iterable) and not isinstance(values, str)
    if not (listed := list(values) if several else [values]):
        raise InputError(f"{name} is empty; give at least one value.")
    return listed


def _checked_grid(grid: Any, fixed: Mapping[str, Any]) -> dict[str, list[Any]]:
    if not isinstance(grid, Mapping | None):
        raise InputError(f"grid must be a dict such as {{'ps_max': [10, 20]}}, not {grid!r}.")
    checked = {}
    for name, values in (grid or {}).items():
        if name not in PARAMETERS:
            raise InputError(f"The grid cannot vary {name!r}; choose from {', '.join(PARAMETERS)}.")
        if name in fixed:
            raise InputError(f"{name} is both fixed and in the grid; leave one out.")
        checked[name] = list(dict.fromkeys(map(PARAMETERS[name].check, _listed(name, values))))
    return checked


def _finite_limits(**limits: float | None) -> dict[str, float]:
    checked = checked_limits(0, **limits)
    if checked.get("target") == math.inf:
        raise InputError("An infinite target ends every run at once; give a finite one.")
    return {name: value for name, value in checked.items() if value != math.inf}
