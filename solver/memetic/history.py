"""The course of a run, thinned so that a long one stays small."""

from typing import Any, NamedTuple

from solver.memetic.events import Event, Expansion, Generation, NewBest, Resize

MAX_GENERATION_ROWS = 10_000


class Record(NamedTuple):
    """The state just after an `event`: 'generation', 'best', 'expansion' or 'rebuild'."""

    generation: int
    seconds: float
    event: str
    best: float
    population_size: int
    idle_generations: int
    offspring: float | None


class Records(tuple[Record, ...]):
    """The rows of a history, in order of time."""

    def to_frame(self) -> Any:
        """A pandas DataFrame with one column for each field of a row."""
        import pandas as pd

        return pd.DataFrame(list(self), columns=Record._fields).astype({"offspring": float})


class History:
    """Keeps every new best, expansion and rebuild, and evenly spaced generations."""

    def __init__(self) -> None:
        self.population_size = 0
        self._rows: list[Record] = []
        self._stride = 1
        self._best = float("inf")
        self._idle = 0
        self._skipped: Record | None = None

    def add(self, event: Event) -> None:
        if isinstance(event, Generation):
            self.population_size, self._idle = event.population_size, event.idle_generations
            self._add_generation(self._row(event, "generation", event.offspring))
        elif isinstance(event, NewBest):
            self._best = event.objective
            self._rows.append(self._row(event, "best"))
        elif isinstance(event, Resize):
            self.population_size, self._idle = event.new_size, 0
            name = "expansion" if isinstance(event, Expansion) else "rebuild"
            self._rows.append(self._row(event, name))

    def records(self) -> Records:
        """The rows in order of time, the last generation always among them."""
        rows = self._rows if self._skipped is None else [*self._rows, self._skipped]
        return Records(sorted(rows, key=lambda row: row.seconds))

    def _row(self, event: Event, name: str, offspring: float | None = None) -> Record:
        state = (self._best, self.population_size, self._idle, offspring)
        return Record(event.generation, event.seconds, name, *state)

    def _add_generation(self, row: Record) -> None:
        if row.generation > self._stride * MAX_GENERATION_ROWS:
            self._stride *= 2
            self._rows = [kept for kept in self._rows if self._keeps(kept)]
        self._skipped = None if self._keeps(row) else row
        if self._skipped is None:
            self._rows.append(row)

    def _keeps(self, row: Record) -> bool:
        return row.event != "generation" or row.generation % self._stride == 0
