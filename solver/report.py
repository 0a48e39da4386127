"""What was read from a graph file, and what had to be assumed."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Report:
    """How a file became a graph; `str()` gives it in a few sentences.

    Only tables have `columns` (the two that hold the edges' ends), `available_columns` and
    `header`. Without a header, the columns are called "1", "2" and so on.
    """

    format: str
    columns: tuple[str, str] | None = None
    available_columns: tuple[str, ...] = ()
    header: bool | None = None
    loops: int = 0
    duplicates: int = 0
    directed: bool = False
    weighted: bool = False
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        read = f"Read as {self.format}"
        if self.header is not None:
            read += " with a header" if self.header else " without a header"
        if self.columns:
            read += ", columns " + " and ".join(map(repr if self.header else str, self.columns))
        counts = (self.loops, "loop"), (self.duplicates, "duplicate edge")
        dropped = [f"{n:,} {thing}{'s' * (n > 1)}" for n, thing in counts if n]
        ignored = ["direction"] * self.directed + ["weights"] * self.weighted
        sentences = [f"{read}."]
        for verb, things in ("Dropped", dropped), ("Ignored", ignored):
            if things:
                sentences.append(f"{verb} {' and '.join(things)}.")
        return " ".join([*sentences, *self.notes])
