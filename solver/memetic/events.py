"""What a callback receives. Events are immutable and stay valid after the run moves on."""

from dataclasses import dataclass
from typing import Any, NamedTuple


@dataclass(frozen=True, slots=True)
class Event:
    """Something that happened after `generation` whole generations and `seconds` of search."""

    generation: int
    seconds: float


@dataclass(frozen=True, slots=True)
class Generation(Event):
    """One offspring was bred, improved and offered to the population. Sizing comes next."""

    population_size: int
    objectives: tuple[float, ...]
    idle_generations: int
    offspring: float
    best: float


@dataclass(frozen=True, slots=True)
class NewBest(Event):
    """The best solution so far improved, possibly in the middle of a local search."""

    objective: float
    solution: Any


@dataclass(frozen=True, slots=True)
class Resize(Event):
    """The population changed after `idle_generations` without a new best."""

    old_size: int
    new_size: int
    idle_generations: int


@dataclass(frozen=True, slots=True)
class Expansion(Resize):
    """New members joined."""


@dataclass(frozen=True, slots=True)
class Rebuild(Resize):
    """The population started again from the best solution and one new member."""


class Member(NamedTuple):
    """`origin` is how it joined: 'start', 'offspring', 'expansion' or 'rebuild'."""

    id: int
    objective: float
    origin: str


@dataclass(frozen=True, slots=True)
class Roster(Event):
    """A detailed event: the members, just after a change whose `cause` is one of the origins.

    `diversity` is the mean distance between two members.
    """

    members: tuple[Member, ...]
    diversity: float
    cause: str


@dataclass(frozen=True, slots=True)
class FitnessArray(Event):
    """A sample from inside a late acceptance search; `best` is that search's own."""

    iteration: int
    values: tuple[float, ...]
    f_max: float
    current: float
    best: float


@dataclass(frozen=True, slots=True)
class PhaseProgress(Event):
    """A sample from inside another kind of local search, `fraction` of the way through it."""

    phase: str
    fraction: float
    current: float
    best: float
    temperature: float
    deleted: int
