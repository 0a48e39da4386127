"""Split lines into fields, finding the separator from the lines themselves."""

from __future__ import annotations

import csv
import re
from typing import NamedTuple

from solver.io.source import Source
from solver.io.text import Line

SPACES = " "

_NUMBER = re.compile(r"[-+]?([0-9]+([.,][0-9]*)*|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
# A remark, or the attribute dictionary that networkx writes after an edge.
_TAIL = re.compile(r"""\s+(#\s[^"]*|\{(['"].*)?\}\s*)$""")
_UNCLOSED = "has an unmatched quotation mark; close it, or copy the file again if it is cut off"


class Row(NamedTuple):
    number: int
    fields: list[str]


def is_number(field: str) -> bool:
    return _NUMBER.fullmatch(field) is not None


def split(source: Source) -> tuple[list[Row], str]:
    """The rows without trailing empty fields, and the separator (`SPACES` for any white space)."""
    lines = [_without_tail(line) for line in source.lines]
    if len(lines) > 1 and re.fullmatch(r'"?sep=.?"?\s*', lines[0].content, re.I):
        del lines[0]  # Excel's hint
    separator = _separator([line.content for line in lines])
    if separator == SPACES:
        return [_split_words(source, line) for line in lines], separator
    return _without_margin(_split_csv(source, lines, separator)), separator


def _without_tail(line: Line) -> Line:
    if "#" in line.content or "{" in line.content:
        return Line(line.number, _TAIL.sub("", line.content))
    return line


def _separator(lines: list[str]) -> str:
    sample = [re.sub(r'"[^"]*"', "q", line).strip() for line in lines[:1000]]
    counts = {mark: sum(mark in line for line in sample) for mark in "\t;,|"}
    mark = max(counts, key=counts.__getitem__)
    words = [line.split() for line in sample]
    if mark == "\t":
        # Tabs mixed with spaces are just white space, unless names hold spaces.
        numeric = all(is_number(word) for row in words[1:] for word in row)
        uneven = counts[mark] < len(sample) or any("\t\t" in line for line in sample)
        mixed = uneven and len({len(row) for row in words}) == 1
        if mixed or (numeric and any(" " in line for line in sample[1:])):
            return SPACES
    elif all(
        mark not in word or (column >= 2 and is_number(word))  # a decimal comma in a weight
        for row in words
        for column, word in enumerate(row)
    ):
        return SPACES
    return mark if 2 * counts[mark] >= len(sample) else SPACES


def _split_words(source: Source, line: Line) -> Row:
    if '"' not in line.content:
        return Row(line.number, line.content.split())
    words = _WORD.findall(line.content)
    if any(bare.startswith('"') for _, bare in words):
        raise source.error(_UNCLOSED, line.number)
    return Row(line.number, [quoted.strip() or bare for quoted, bare in words])


def _split_csv(source: Source, lines: list[Line], separator: str) -> list[Row]:
    padding = re.compile(rf'(?<=") +(?={re.escape(separator)}|$)')
    reader = csv.reader(
        (padding.sub("", line.content) + "\n" for line in lines),
        delimiter=separator,
        skipinitialspace=True,
        strict=True,
    )
    rows = []
    start = 0  # a quoted field may span lines
    try:
        for cells in reader:
            fields = [cell.strip() for cell in cells]
            while fields and not fields[-1]:
                fields.pop()
            rows.append(Row(lines[start].number, fields))
            start = reader.line_num
    except csv.Error:
        raise source.error(_UNCLOSED, lines[start].number) from None
    return rows


def _without_margin(rows: list[Row]) -> list[Row]:
    """Drop the empty columns to the left of a table in a spreadsheet."""
    while not any(row.fields[0] for row in rows if row.fields) and any(row.fields for row in rows):
        rows = [Row(number, fields[1:]) for number, fields in rows]
    return rows
