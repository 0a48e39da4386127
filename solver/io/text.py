"""From a file's bytes to numbered lines, however the file was saved."""

from __future__ import annotations

import codecs
import logging
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from solver.errors import InputError

log = logging.getLogger(__name__)

COMMENT_MARKS = ("#", "%", "//")

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_INVISIBLE = re.compile("[\ufeff\u200b]")


class Line(NamedTuple):
    number: int
    content: str


@dataclass(frozen=True)
class Text:
    """A decoded file: `lines` hold data and `comments` do not. Blank lines are in neither."""

    name: str
    lines: list[Line]
    comments: list[Line]
    ends_mid_line: bool

    @classmethod
    def decode(cls, name: str, data: bytes) -> Text:
        whole = decode(name, data)
        lines: list[Line] = []
        comments: list[Line] = []
        for number, content in enumerate(whole.split("\n"), 1):
            bare = content.strip()
            if bare.startswith(COMMENT_MARKS):
                comments.append(Line(number, bare))
            elif bare.strip(',;|"\t '):  # a spreadsheet saves an empty row as separators
                lines.append(Line(number, content))
        last_number = whole.count("\n") + 1
        return cls(name, lines, comments, bool(lines) and lines[-1].number == last_number)

    def error(self, problem: str, line: int | None = None) -> InputError:
        """The sentence "<file> <problem>." or "Line <line> of <file> <problem>."."""
        return _error(self.name, problem, line)


def read_bytes(path: Path) -> bytes:
    try:
        return path.expanduser().read_bytes()
    except FileNotFoundError:
        raise InputError(f"There is no file {path}; check the path.") from None
    except IsADirectoryError:
        raise InputError(f"{path} is a folder; name a file in it.") from None
    except (OSError, ValueError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot open {path} ({reason}); check the path and access.") from None


def decode(name: str, data: bytes) -> str:
    """The file's text with plain line feeds and without byte-order marks."""
    encoding = _marked_encoding(data)
    guessed = False
    try:
        whole = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding or "utf-8", "replace")
        # A stray byte among good multi-byte characters is damage, not a code page.
        rest = data.decode("utf-8", "ignore")
        if encoding or not (rest.isascii() or _CONTROL.search(rest)):
            problem = "has a broken character; save the file as UTF-8, or copy it again if cut off"
            raise _error(name, problem, before.count("\n") + 1) from None
        whole, guessed = data.decode("cp1252", "backslashreplace"), True
    whole = whole.removesuffix("\x1a").replace("\r\r\n", "\n")
    whole = _INVISIBLE.sub("", whole.replace("\r\n", "\n").replace("\r", "\n"))
    if control := _CONTROL.search(whole):
        line = whole.count("\n", 0, control.start()) + 1
        raise _error(name, "holds binary data; save the file as plain text", line)
    if guessed:
        log.warning(
            "%s is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8.",
            name,
        )
    # Names that look the same must be the same node.
    return unicodedata.normalize("NFC", whole).replace("\xa0", " ").replace("\u202f", " ")


def excerpt(content: str) -> str:
    """A piece of the user's file, short enough to quote in a message."""
    content = content.strip()
    return repr(content if len(content) <= 40 else content[:40] + "...")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte of Latin text.
    even, odd = data[:400:2], data[1:400:2]
    for encoding, high, low in ("utf-16-le", odd, even), ("utf-16-be", even, odd):
        if high.count(0) > len(high) / 2 and 0 not in low:
            return encoding
    return None


def _error(name: str, problem: str, line: int | None) -> InputError:
    return InputError(f"{name} {problem}." if line is None else f"Line {line} of {name} {problem}.")
