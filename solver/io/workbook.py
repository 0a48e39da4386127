"""Open an xlsx workbook, and turn its sheets into tables like those of a CSV file."""

from __future__ import annotations

import io
import warnings
import zipfile
from collections.abc import Iterable
from typing import Any

from solver.errors import InputError
from solver.io import limits
from solver.io.source import Source
from solver.io.text import excerpt

_MAX_ROWS = 1 << 20  # as in Excel


def matches(source: Source) -> bool:
    return source.data.startswith(b"PK\x03\x04")


def sheets(source: Source) -> dict[str, Source]:
    """The sheets that hold something, as tab-separated text with one line a row."""
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            _check(source, archive)
        texts = _texts(source)
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged part can raise nearly anything in zipfile and openpyxl
        problem = "is a damaged or cut-off workbook or zip archive"
        raise source.error(f"{problem}; copy it again, or save the sheet as CSV") from None
    found = {
        title: Source(f"{source.name} (sheet {excerpt(title)})", text, "utf-8", source.notes)
        for title, text in texts.items()
    }
    return {title: sheet for title, sheet in found.items() if sheet.head}


def _check(source: Source, archive: zipfile.ZipFile) -> None:
    names = archive.namelist()
    if not any(name.startswith("xl/workbook") and name.endswith(".xml") for name in names):
        problem = "is a zip archive but no xlsx workbook"
        raise source.error(f"{problem}; unpack it, or save the sheet as xlsx or CSV")
    # zipfile never unpacks more than the size that a part declares.
    size = sum(part.file_size for part in archive.infolist())
    limits.check_unpacked_size(source.name, size, workbook=True)


def _texts(source: Source) -> dict[str, bytes]:
    import openpyxl  # slow to import; with defusedxml installed, it refuses XML entities

    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # of styles, which do not matter
        book = openpyxl.load_workbook(
            io.BytesIO(source.data), read_only=True, data_only=True, keep_links=False
        )
        texts, size = {}, 0
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs declare too few rows
            text = io.BytesIO()
            for _, row in zip(range(_MAX_ROWS), sheet.iter_rows(values_only=True), strict=False):
                size += text.write(_line(row).encode()) + len(row)
                limits.check_unpacked_size(source.name, size, workbook=True)
            texts[sheet.title] = text.getvalue()
    return texts


def _line(row: Iterable[Any]) -> str:
    cells = [_cell(value) for value in row]
    filled = [cell for cell in cells if cell]
    if len(filled) == 1 and filled[0].startswith(("# ", "% ")):
        return filled[0] + "\n"
    return "\t".join('"' + cell.replace('"', '""') + '"' if cell else "" for cell in cells) + "\n"


def _cell(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else " ".join(str(value).splitlines()).strip()
