"""Pick the two ends from millions of regular lines with array operations.

A line that is in any way unusual is handed back, to be split like the lines of a small file.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.io.table import SPACES, Table
from solver.io.text import Line

Ints = NDArray[np.int32]

_BLOCK = 1 << 21
_LONGEST = 4096
_NINE = ord("9")
_MASKS = np.array([(1 << 8 * length) - 1 for length in range(9)], np.uint64)
_ODD = np.uint64(0x9E3779B97F4A7C15)


class Bulk(NamedTuple):
    """Line `numbers[i]` joins the two labels that `codes[i]` point at."""

    numbers: Ints
    codes: Ints
    labels: list[str]
    unusual: list[Line]


class _Fields(NamedTuple):
    """Line `i` ends at `breaks[i]`, and has `counts[i]` fields from field `firsts[i]` on."""

    breaks: NDArray[np.intp]
    firsts: NDArray[np.intp]
    counts: NDArray[np.intp]
    starts: NDArray[np.intp]
    stops: NDArray[np.intp]


def scan(table: Table, columns: tuple[int, int], reserved: Collection[str]) -> Bulk | None:
    """The lines below the table's rows, or None if quotes run over line ends.

    A line with one of the `reserved` names as an end counts as unusual.
    """
    data = table.source.text.encode().rstrip(b"\n")
    data += b"\n" + bytes(8)  # so that a word of eight bytes can be read anywhere
    offset = 0
    for _ in range(table.last_line):
        offset = data.index(b"\n", offset) + 1
    located = _locate(
        table, data, offset, [column + table.margin for column in columns], bool(reserved)
    )
    if located is None:
        return None
    breaks, regular, starts, lengths = located
    if (numbered := _number(data, starts, lengths)) is None:
        return None
    codes, firsts = numbered

    spans = zip(starts[firsts].data, (starts[firsts] + lengths[firsts]).data, strict=True)
    labels, renumbered = _labels([data[a:b].decode() for a, b in spans], table.separator, reserved)
    codes = renumbered[codes].reshape(-1, 2)
    usable = (codes[:, 0] >= 0) & (codes[:, 1] >= 0)
    regular[np.flatnonzero(regular)[~usable]] = False

    below, others = table.last_line + 1, np.flatnonzero(~regular)
    begins = np.where(others > 0, breaks[others - 1] + 1, offset)
    unusual = [
        Line(below + i, data[a:b].decode())
        for i, a, b in zip(others.tolist(), begins.tolist(), breaks[others].tolist(), strict=True)
        if a < b
    ]
    return Bulk((np.flatnonzero(regular) + below).astype(np.int32), codes[usable], labels, unusual)


def _locate(
    table: Table, data: bytes, offset: int, columns: list[int], headed: bool
) -> tuple[Ints, NDArray[np.bool_], Ints, Ints] | None:
    """Each line's end, whether it is regular, and the regular lines' ends as spans of `data`."""
    sample = "".join(line.content + "\n" for line in table.lines[-101:]).encode()
    if (usual := _fields(np.frombuffer(sample, np.uint8), table.separator)) is None:
        return None
    width = int(np.bincount(usual.counts).argmax())
    # Where numbers follow the ends, a word in their place may be the rest of a name.
    after = max(columns) + 1
    further = usual.starts[usual.firsts[usual.counts == width] + min(after, width - 1)]
    numeric = not headed and after < width and all(sample[i] <= _NINE for i in further)
    parts = []
    for start, block in _blocks(data, offset):
        if width <= max(columns) or (fields := _fields(block, table.separator)) is None:
            return None
        regular = (fields.counts == width) & (np.diff(fields.breaks, prepend=-1) < _LONGEST)
        regular[np.searchsorted(fields.breaks, _remarks(block))] = False
        if numeric:
            regular[regular] = block[fields.starts[fields.firsts[regular] + after]] <= _NINE
        if start + len(block) == len(data) - 8:
            regular[-1] = False  # it may be cut off
        chosen = (fields.firsts[regular, None] + columns).ravel()
        starts = fields.starts[chosen]
        spans = fields.breaks + start, starts + start, fields.stops[chosen] - starts
        parts.append([regular, *(part.astype(np.int32) for part in spans)])
    regular, breaks, begins, lengths = map(np.concatenate, zip(*parts, strict=True))
    return breaks, regular, begins, lengths


def _blocks(data: bytes, start: int) -> Iterator[tuple[int, NDArray[np.uint8]]]:
    while start < len(data) - 8:
        stop = data.index(b"\n", min(start + _BLOCK, len(data) - 9)) + 1
        yield start, np.frombuffer(data, np.uint8, stop - start, start)
        start = stop


def _fields(block: NDArray[np.uint8], separator: str) -> _Fields | None:
    is_break = block == ord("\n")
    breaks = np.flatnonzero(is_break)
    cuts = block <= ord(" ") if separator == SPACES else is_break | (block == ord(separator))
    if (quotes := block == ord('"')).any():
        quoted = np.logical_xor.accumulate(quotes)
        if quoted[breaks].any():
            return None
        cuts &= ~quoted
    stops = np.flatnonzero(cuts)
    starts = np.concatenate([[0], stops[:-1] + 1])
    lasts = np.flatnonzero(is_break[stops])
    if separator == SPACES and not (filled := starts < stops).all():
        starts, stops, lasts = starts[filled], stops[filled], np.cumsum(filled)[lasts] - 1
    counts = np.diff(lasts, prepend=-1)
    return _Fields(breaks, lasts + 1 - counts, counts, starts, stops)


def _remarks(block: NDArray[np.uint8]) -> NDArray[np.intp]:
    """Where a comment may begin. The byte before the first is the last, a line end."""
    marks = np.flatnonzero((block == ord("#")) | (block == ord("%")) | (block == ord("/")))
    marks = marks[block[marks - 1] <= ord(" ")]
    return marks[(block[marks] != ord("/")) | (block[marks + 1] == ord("/"))]


def _number(data: bytes, starts: Ints, lengths: Ints) -> tuple[Ints, NDArray[np.intp]] | None:
    """A code for each span, equal for equal bytes, and the first span of each code."""
    import pandas as pd  # slow to import, and small files do without it

    words = np.ndarray(len(data) - 7, "<u8", data, strides=(1,))

    def pieces(at: Ints, length: Ints) -> Iterator[tuple[slice | NDArray[np.intp], np.ndarray]]:
        for step in range(0, int(length.max()), 8):
            some = slice(None) if length.min() > step else np.flatnonzero(length > step)
            yield some, words[at[some] + step] & _MASKS[np.minimum(length[some] - step, 8)]

    batches = [slice(i, i + _BLOCK // 16) for i in range(0, len(starts), _BLOCK // 16)]
    hashes = np.zeros(len(starts), np.uint64)
    for batch in batches:
        for some, piece in pieces(starts[batch], lengths[batch]):
            mixed = (hashes[batch][some] ^ piece) * _ODD
            hashes[batch][some] = mixed ^ (mixed >> np.uint64(32))
    codes = pd.factorize(hashes)[0].astype(np.int32)
    del hashes
    firsts = np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=np.int32(-1)))

    # Up to eight bytes, the hash is one to one. Beyond, equal hashes are checked.
    if lengths.max(initial=0) > 8:
        first_starts, first_lengths = starts[firsts], lengths[firsts]
        for batch in batches:
            own, length = starts[batch], lengths[batch]
            both = zip(pieces(own, length), pieces(first_starts[codes[batch]], length), strict=True)
            if (first_lengths[codes[batch]] != length).any() or any(
                (mine != theirs).any() for (_, mine), (_, theirs) in both
            ):
                return None
    return codes, firsts


def _labels(fields: list[str], separator: str, reserved: Collection[str]) -> tuple[list[str], Ints]:
    """The distinct labels in distinct fields, and each field's label, or -1 if it is unusual."""
    joined = "\n".join(["", *fields, ""])
    marks = ['"', "{", "\n\n", "\n ", " \n", *"\t\v\f,;|", *(f"\n{name}\n" for name in reserved)]
    if joined.isascii() and not any(mark in joined for mark in marks):
        return fields, np.arange(len(fields), dtype=np.int32)
    index: dict[str, int] = {}
    labels = (_label(field, separator) for field in fields)
    codes = (
        index.setdefault(label, len(index)) if label and label not in reserved else -1
        for label in labels
    )
    renumbered = np.fromiter(codes, np.int32, len(fields))
    return list(index), renumbered


def _label(field: str, separator: str) -> str:
    """The label in a field, or "" if it takes the full rules to tell."""
    if '"' in field:
        field = field.strip(" ")
        inner = field[1:-1].replace('""', "") if separator != SPACES else field[1:-1]
        if not field[0] == field[-1] == '"' or '"' in inner:
            return ""
        field = field[1:-1].replace('""', '"')
    elif "{" in field or (separator == SPACES and not field.isascii() and field.split() != [field]):
        return ""
    field = field.strip()
    return field if field.strip(',;|"\t ') else ""
