"""How large the population should be: Algorithm 2 of Zhou et al., and its fixed counterpart."""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

SMALLEST = 2


class Resizing(NamedTuple):
    """Fill the population up to `size`, after dropping all but the best if `rebuild`."""

    size: int
    rebuild: bool


class Sizing(Protocol):
    @property
    def initial(self) -> int: ...

    def resize(self, size: int, idle_gens: int) -> Resizing | None: ...


@dataclass(frozen=True)
class VariableSizing:
    """Start with two; on stagnation expand, or rebuild once `ps_max` is reached."""

    ps_max: int
    ps_inc: int
    max_idle_gens: int
    initial: int = SMALLEST

    def resize(self, size: int, idle_gens: int) -> Resizing | None:
        if idle_gens <= self.max_idle_gens:
            return None
        if size < self.ps_max:
            return Resizing(min(size + self.ps_inc, self.ps_max), rebuild=False)
        return Resizing(SMALLEST, rebuild=True)


@dataclass(frozen=True)
class FixedSizing:
    initial: int

    def resize(self, size: int, idle_gens: int) -> None:
        return None
