"""A graph file, opened and unpacked, whose text and lines are made when they are asked for."""

from __future__ import annotations

import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from pathlib import PurePath

from solver.errors import InputError
from solver.io.text import COMMENT_MARKS, Line, decode, file_error

log = logging.getLogger("solver.io")

HEAD_LINES = 200
_LINE = re.compile(r"^.+", re.M)


@dataclass
class Source:
    """`notes` go into the report. A format's `matches` sees every file, so it must be quick."""

    name: str
    data: bytes
    encoding: str | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def suffix(self) -> str:
        return PurePath(self.name.lower().removesuffix(".gz")).suffix

    @cached_property
    def text(self) -> str:
        """The whole file with plain line feeds. A binary file raises `InputError`."""
        return decode(self.name, self.data, self.encoding, self.warn)

    @cached_property
    def head(self) -> list[Line]:
        """The first lines that hold data, which comments and blank lines do not."""
        return list(islice(filter(holds_data, self.numbered()), HEAD_LINES))

    @cached_property
    def head_comments(self) -> list[Line]:
        """The comments above the first line of data."""
        found = []
        for line in self.numbered():
            if holds_data(line):
                break
            if is_comment(line.content):
                found.append(Line(line.number, line.content.strip()))
        return found

    @cached_property
    def ends_mid_line(self) -> bool:
        return holds_data(Line(0, self.text[self.text.rfind("\n") + 1 :]))

    def numbered(self) -> Iterator[Line]:
        return numbered_lines(self.text)

    def error(self, problem: str, line: int | None = None) -> InputError:
        """The sentence "<file> <problem>." or "Line <line> of <file> <problem>."."""
        return file_error(self.name, problem, line)

    def warn(self, sentence: str) -> None:
        """Note a doubtful reading, and log it for those who never look at the report."""
        self.notes.append(sentence)
        log.warning("%s", sentence)


def numbered_lines(text: str, number: int = 1) -> Iterator[Line]:
    """Every line that is not empty, one at a time."""
    end = 0
    for match in _LINE.finditer(text):
        number += match.start() - end
        end = match.end()
        yield Line(number, match[0])


def is_comment(content: str) -> bool:
    return content.lstrip().startswith(COMMENT_MARKS)


def holds_data(line: Line) -> bool:
    # A spreadsheet saves an empty row as separators.
    return not is_comment(line.content) and bool(line.content.strip().strip(',;|"\t '))
