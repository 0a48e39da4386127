"""Matrix Market. scipy's reader refuses the sloppy banners and size lines of real collections."""

from __future__ import annotations

import re

import numpy as np

from solver.io import limits
from solver.io.formats import numbered, numeric
from solver.io.formats.numeric import Ints, Rows
from solver.io.parsed import Parsed
from solver.io.source import Source

NAME = "matrix-market"
DESCRIPTION = "Matrix Market, as coordinates or an array"
SUFFIXES = (".mtx", ".mm")

_BANNER = re.compile(
    r'^[ \t"]*%*[ \t]*matrix[ _]?market[ \t,;]+(matrix|coordinate|array).*', re.I | re.M
)
_SIZE = re.compile(r"[%\s]*(\d{1,30})[\s,;]+(\d{1,30})[\s,;]+(\d{1,30})[\s,;]*")
_SYMMETRIES = ("symmetric", "hermitian")


def matches(source: Source) -> bool:
    if banner := _banner(source):
        return "array" in banner[0].lower() or not _lacks_size(source)
    # Without a banner, only the size line tells the file from an edge list.
    if not source.head or not (size := _SIZE.fullmatch(source.head[0].content)):
        return False
    height, width, entries = map(int, size.groups())
    if height != width and source.suffix not in SUFFIXES:
        return False
    rows = numeric.scan("\n".join(line.content for line in source.head))[1:]
    if not len(rows) or not ((rows.column(0) <= height) & (rows.column(1) <= width)).all():
        return False
    if (rows.widths == 2).all() or (height == width > 1 and source.suffix in SUFFIXES):
        return True
    return height > 1 and entries == len(numeric.scan(source.text)) - 1


def read(source: Source) -> Parsed:
    banner = _banner(source)
    words = banner[0].lower() if banner else ""
    rows = numeric.scan(source.text)
    if banner:
        rows = rows[rows.lines > source.text.count("\n", 0, banner.start()) + 1]
    if not len(rows):
        raise numbered.cut_off(source, "before the size of the matrix")
    parsed = _array(source, rows, words) if "array" in words else _coordinate(source, rows, words)
    if not banner:
        parsed.notes.append("There is no banner; the first line was read as the matrix's size.")
    return parsed


def _banner(source: Source) -> re.Match[str] | None:
    return _BANNER.search(source.text, 0, 5000)


def _lacks_size(source: Source) -> bool:
    """Whether entries follow the banner at once, which makes the file a plain edge list."""
    if len(source.head) < 2 or any(_SIZE.fullmatch(text) for _, text in source.head_comments):
        return False
    first = source.head[0].content.split()
    return len(first) == len(set(first)) == 2 and all(map(str.isdecimal, first))


def _is_symmetric(words: str) -> bool:
    return any(word in words for word in _SYMMETRIES)


def _shape(source: Source, size: list[int], line: int, words: str) -> tuple[int, int]:
    height, width = size[:2]
    limits.check_nodes(source, height if height == width else height + width, line)
    if height != width and _is_symmetric(words):
        raise numbered.bad_line(source, line, "the size of a square matrix")
    return height, width


def _size(source: Source, rows: Rows, example: str) -> list[int]:
    size = rows.row(0)
    if len(size) != len(example.split()) or not ((size >= 0) & (size < 1e40)).all():
        raise numbered.bad_line(source, rows.lines[0], f"the matrix's size, like '{example}',")
    return list(map(int, size))


def _coordinate(source: Source, rows: Rows, words: str) -> Parsed:
    # Network Repository has files whose size line is a comment.
    hidden = [(n, like) for n, text in source.head_comments if (like := _SIZE.fullmatch(text))]
    first = rows.row(0)
    if hidden and not (len(first) == 3 and first[0] == first[1] and first[2] >= len(rows) - 1):
        line, size = hidden[-1][0], list(map(int, hidden[-1][1].groups()))
    else:
        line, size, rows = int(rows.lines[0]), _size(source, rows, "4 4 3"), rows[1:]
    height, width = _shape(source, size, line, words)

    i, j = rows.column(0), rows.column(1)
    base = numbered.first_number(i, j)
    sources = numbered.indices(source, i, rows.lines, height, base)
    targets = numbered.indices(source, j, rows.lines, width, base)
    del i, j
    numbered.check_count(source, len(rows), size[2], "entries")
    valued = "pattern" not in words and bool((rows.widths > 2).any())
    notes = numbered.closing_notes(source, base, 0 if valued else width)
    if len(rows) > size[2]:
        notes.append(f"Line {line} declares {size[2]:,} entries, but all {len(rows):,} were read.")
    if valued:
        numbered.require(source, rows.widths > 2, rows.lines, "a row, a column and a value")
        present = rows.column(2) != 0
        if "complex" in words:
            present |= rows.column(3) != 0
        if zeros := len(rows) - np.count_nonzero(present):
            notes.append(f"Entries of zero are no edges, and the file has {zeros:,}.")
            sources, targets = sources[present], targets[present]
    parsed = _graph(height, width, sources, targets, base, words)
    parsed.weighted = valued or bool((rows.widths > 2).any())
    parsed.notes += notes
    return parsed


def _array(source: Source, rows: Rows, words: str) -> Parsed:
    height, width = _shape(source, _size(source, rows, "4 4"), int(rows.lines[0]), words)
    body = rows[1:]
    owners, values = body.tails()
    numbered.require(source, ~np.isnan(values), body.lines[owners], "a number")
    below = int("skew" in words)  # a skew-symmetric matrix leaves out its diagonal
    cells = height * (height + 1 - 2 * below) // 2 if _is_symmetric(words) else height * width
    parts = 2 if "complex" in words else 1
    numbered.check_count(source, len(values) // parts, cells, "entries")
    if len(values) > cells * parts:
        problem = f"is beyond the {cells:,} entries that the size allows; correct the size"
        raise source.error(problem, int(body.lines[owners[cells * parts]]))

    places = np.flatnonzero(values.reshape(-1, parts).any(axis=1))  # column after column
    if _is_symmetric(words):
        lengths = height - below - np.arange(height)
        stops = np.cumsum(lengths)
        j = np.searchsorted(stops, places, side="right")
        i = height - (stops[j] - places)
    else:
        j, i = np.divmod(places, max(height, 1))
    parsed = _graph(height, width, i, j, 1, words)
    parsed.weighted = not np.isin(values, (0, 1)).all()
    return parsed


def _graph(height: int, width: int, i: Ints, j: Ints, base: int, words: str) -> Parsed:
    if height != width:
        labels = [f"r{base + row}" for row in range(height)]
        labels += (f"c{base + column}" for column in range(width))
        note = (
            f"The matrix is {height:,} by {width:,}, so it was read as a bipartite graph "
            f"of rows (r{base}, ...) and columns (c{base}, ...)."
        )
        return Parsed(height + width, i, height + j, labels, notes=[note])
    parsed = Parsed(height, i, j, range(1, height + 1) if base else None)
    if "general" in words:
        parsed.both_ways = True
        parsed.directed = not numbered.mirrored(i, j, height)
    return parsed
