"""From a file's bytes to its text, however the file was saved."""

from __future__ import annotations

import codecs
import logging
import re
import shlex
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, NamedTuple

from solver.errors import InputError
from solver.files import expanded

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
_OPENING = 4096
_CHUNK = 1 << 20
_TEXT_BYTES = bytes([*range(9, 14), *range(32, 256)])


class Line(NamedTuple):
    number: int
    content: str


@contextmanager
def opened(path: Path) -> Iterator[IO[bytes]]:
    try:
        stream = expanded(path).open("rb")
    except FileNotFoundError:
        raise InputError(f"There is no file {path}; check the path.") from None
    except IsADirectoryError:
        raise InputError(f"{path} is a folder; name a file in it.") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot open {path} ({reason}); check the path and access.") from None
    with stream:
        yield stream


def decode(
    name: str, data: bytes, encoding: str | None = None, warn: Callable[[str], None] = log.warning
) -> str:
    """The file's text with plain line feeds and without byte-order marks."""
    encoding = encoding or _marked_encoding(data) or _declared_encoding(data)
    guessed = False
    if not encoding and _first_control(data[:_OPENING]) is not None:
        data = data[: 2 * _OPENING]  # binary, which a little is enough to refuse
    try:
        whole = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if not encoding and _first_control(data) is None and _is_code_page(data):
            whole, guessed = data.decode("cp1252", "backslashreplace"), True
        elif not encoding and _first_control(data) is not None:
            whole = data.decode("latin-1")  # binary, and refused below
        else:
            before = data[: error.start].decode(encoding or "utf-8", "replace")
            cure = f"save the file as UTF-8, give {option('encoding', 'cp1250')}"
            problem = f"has a broken character; {cure}, or copy it again if cut off"
            raise file_error(name, problem, before.count("\n") + 1) from None
    whole = whole.removesuffix("\x1a")
    if "\r" in whole:
        whole = whole.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    for start in range(0, len(whole), _CHUNK):
        plain = whole[start : start + _CHUNK].encode("utf-8", "replace") + b" "
        if (control := _first_control(plain)) is not None:
            line = whole.count("\n", 0, start) + plain.count(b"\n", 0, control) + 1
            raise file_error(name, "holds binary data; save the file as plain text", line)
    if guessed:
        warn(
            f"{name} is not UTF-8 and was read as Windows-1252; if names look wrong, "
            f"save it as UTF-8 or give {option('encoding', 'cp1250')}."
        )
    if whole.isascii():
        return whole
    # Names that look the same must be the same node.
    whole = whole.replace("\ufeff", "").replace("\u200b", "")
    return unicodedata.normalize("NFC", whole).replace("\xa0", " ").replace("\u202f", " ")


def _first_control(data: bytes) -> int | None:
    """Where the first byte stands that text does not hold, apart from an end-of-file mark."""
    found = data.translate(None, _TEXT_BYTES)
    if not found or (found == b"\x1a" and data.endswith(found)):
        return None
    return data.index(found[0])


def _is_code_page(data: bytes) -> bool:
    """A stray byte among good multi-byte characters is damage, not a code page."""
    return data.decode("utf-8", "ignore").isascii()


def option(name: str, *values: object) -> str:
    """One of the reader's options, as the command line and Python spell it."""
    python = values[0] if len(values) == 1 else values
    flag = f"--{name} {shlex.join(map(str, values))}"
    if isinstance(python, bool):
        flag = f"--{name}" if python else f"--no-{name}"
    return f"{flag} ({name}={python!r} in Python)"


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


def _declared_encoding(data: bytes) -> str | None:
    """What an XML file declares, unless an editor has since saved it as UTF-8."""
    declared = re.match(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([\w-]+)", data, re.I)
    for encoding in ("utf-8", declared[1].decode()) if declared else ():
        with suppress(ValueError, LookupError):
            if data.decode(encoding).lstrip().startswith("<"):
                return encoding
    return None


def file_error(name: str, problem: str, line: int | None = None) -> InputError:
    subject = name if line is None else f"Line {line} of {name}"
    return InputError(f"{'The file' if subject == 'the file' else subject} {problem}.")
