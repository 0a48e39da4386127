"""All that the framework knows of a problem."""

from abc import abstractmethod
from typing import Any, Protocol, TypeVar

from numpy.random import Generator

from solver.memetic.events import Event


class Solution(Protocol):
    """An immutable feasible solution. Lower objectives are better."""

    @property
    def objective(self) -> float: ...


class Monitor(Protocol):
    """A local search's line to the run. It may be used from any thread."""

    def checkpoint(self) -> None:
        """Call every few milliseconds: waits out a pause, and raises once the run has ended."""

    def would_improve(self, objective: float) -> bool:
        """Whether a solution with this objective is worth offering."""

    def offer(self, solution: Any) -> None:
        """Hand in a solution early, so that a stop does not lose it."""

    def wants_sample(self) -> bool:
        """Whether someone is watching and the last sample is old."""

    def sample(self, kind: type[Event], *fields: Any) -> None:
        """Send an event; the run fills in its generation and time."""

    def traces(self, kind: type[Event]) -> bool:
        """Whether someone has asked for this kind of detailed event."""

    def trace(self, kind: type[Event], *fields: Any) -> None:
        """Send a detailed event. Unlike a sample, it does not put off the next sample."""


S = TypeVar("S", bound=Solution)
Draft = TypeVar("Draft")


class Problem(Protocol[Draft, S]):
    """The operators of a memetic search.

    Only `improve` may run on several threads at once, and its result must depend on its
    arguments alone. The others are called in a repeatable order and may keep state.
    """

    @abstractmethod
    def construct(self, rng: Generator) -> Draft:
        """Start a new member from nothing."""

    @abstractmethod
    def recombine(self, first: S, second: S, rng: Generator) -> Draft:
        """Start an offspring from two parents."""

    @abstractmethod
    def improve(self, draft: Draft, rng: Generator, monitor: Monitor) -> S:
        """Turn a draft into a good solution, no worse than any that it offered on the way."""

    @abstractmethod
    def distance(self, first: S, second: S) -> float:
        """How much two solutions differ; zero means that they are the same."""

    def learn(self, draft: Draft, solution: S) -> None:
        """See what became of a draft. Operators that do not adapt ignore it."""
        return
