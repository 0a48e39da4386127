"""The pool of solutions and its rank-based quality-and-distance update."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from itertools import count
from typing import Generic

from numpy.random import Generator

from solver.memetic.events import Member
from solver.memetic.problem import S


class Population(Generic[S]):
    """Distinct solutions, oldest first, with all their pairwise distances."""

    def __init__(self, distance: Callable[[S, S], float], quality_weight: float) -> None:
        self.members: list[S] = []
        self.roster: list[Member] = []  # who each of `members` is
        self._ids = count()
        self._distance = distance
        self._quality_weight = quality_weight
        self._distances: list[list[float]] = []

    def __len__(self) -> int:
        return len(self.members)

    @property
    def objectives(self) -> tuple[float, ...]:
        return tuple(member.objective for member in self.members)

    @property
    def diversity(self) -> float:
        """The mean distance between two members."""
        return sum(map(sum, self._distances)) / max(len(self) * (len(self) - 1), 1)

    def parents(self, rng: Generator) -> tuple[S, S]:
        """Two different members at random, or the only one twice."""
        size = len(self)
        first, step = divmod(int(rng.random() * size * (size - 1)), max(size - 1, 1))
        return self.members[first], self.members[(first + step + 1) % size]

    def add(self, solution: S, origin: str = "start") -> bool:
        """Add a member, unless it is there already."""
        distances = [self._distance(solution, member) for member in self.members]
        if 0 in distances:
            return False
        for row, distance in zip(self._distances, distances, strict=True):
            row.append(distance)
        self._distances.append([*distances, 0])
        self.members.append(solution)
        self.roster.append(Member(next(self._ids), solution.objective, origin))
        return True

    def update(self, child: S) -> bool:
        """Add the child and drop whoever ranks worst. Return whether the child is still there."""
        if not self.add(child, "offspring"):
            return False
        objectives, weight = self.objectives, self._quality_weight
        by_quality = _ranks(objectives)
        by_distance = _ranks([-sum(row) for row in self._distances])
        scores = [
            (weight * quality + (1 - weight) * distance, objective)
            for quality, distance, objective in zip(
                by_quality, by_distance, objectives, strict=True
            )
        ]
        worst = scores.index(max(scores))
        del self.members[worst], self.roster[worst], self._distances[worst]
        for row in self._distances:
            del row[worst]
        return worst < len(self)

    def keep_only(self, solution: S) -> None:
        """Drop everyone else. If an update had dropped `solution`, it comes back as new."""
        same = [
            who
            for who, member in zip(self.roster, self.members, strict=True)
            if self._distance(member, solution) == 0
        ]
        self.roster = same or [Member(next(self._ids), solution.objective, "rebuild")]
        self.members, self._distances = [solution], [[0]]


def _ranks(values: Sequence[float]) -> list[int]:
    """Zero for the lowest; equal values share a rank."""
    ordered = sorted(values)
    return [bisect_left(ordered, value) for value in values]
