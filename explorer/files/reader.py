"""The solver's reader as an upload needs it: silent in the log, and naming the page's fields."""

from __future__ import annotations

import logging
import re
import threading
from typing import IO, Any

import solver

# The page's field for each of the reader's options.
FIELDS = {
    "format": "Format",
    "columns": "Columns",
    "header": "Header row",
    "separator": "Separator",
    "encoding": "Encoding",
    "sheet": "Sheet",
}
_OPTION = re.compile(rf"--(?:no-)?({'|'.join(FIELDS)})\b.{{0,200}}? \(\1=(.{{1,200}}?) in Python\)")
_WORDS = {"True": "yes", "False": "no"}


def read(file: IO[bytes], **options: Any) -> solver.Graph:
    """A server's log may be a file, and must not name or quote what a visitor uploads."""
    log, thread = logging.getLogger("solver.io"), threading.get_ident()

    def from_elsewhere(_: logging.LogRecord) -> bool:
        return threading.get_ident() != thread

    log.addFilter(from_elsewhere)
    try:
        return solver.read_graph(file, **options)
    except solver.InputError as refusal:
        raise solver.InputError(for_the_page(str(refusal))) from None
    finally:
        log.removeFilter(from_elsewhere)


def for_the_page(text: str) -> str:
    """Name a field where the reader names a flag and an argument."""

    def field(match: re.Match[str]) -> str:
        value = _WORDS.get(match[2], match[2].removeprefix("(").removesuffix(")").strip("'"))
        return f"{FIELDS[match[1]]} “{value}”"

    return _OPTION.sub(field, text)
