"""The analyses as tables for people to read, in the report and on the command line."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

_SIZES_SHOWN = 5


class Listing(NamedTuple):
    columns: Sequence[str]
    rows: Sequence[Sequence[object]]
    numeric: Sequence[str]  # the columns to set to the right


def ranking(table: Any) -> Listing:
    columns = {
        "Degree": table.degree.tolist(),
        "Pairs reconnected": table.pairs_reconnected.tolist(),
        "Sizes before": [_sizes(sizes) for sizes in table.sizes_before],
        "Size after": table.size_after.tolist(),
    }
    return _listing(_nodes(table), columns)


def frequency(table: Any) -> Listing:
    columns = {
        "Chosen": [f"{row.chosen:,} of {row.runs:,}" for row in table.itertuples()],
        "Share": [f"{share:.0%}" for share in table.share],
    }
    return _listing(_nodes(table), columns)


def areas(table: Any) -> Listing:
    columns = {
        "Connected pairs": [f"{area:.4f}" for area in table.area],
        "Largest component": [f"{area:.4f}" for area in table.area_largest],
    }
    return _listing({"Method": table.method.tolist()}, columns)


def _nodes(table: Any) -> dict[str, list[str]]:
    labels, names = [str(node) for node in table.node], table["name"].tolist()
    return {"Node": labels} | ({} if names == labels else {"Name": names})


def _listing(left: dict[str, Any], right: dict[str, Any]) -> Listing:
    columns = left | right
    return Listing(list(columns), list(zip(*columns.values(), strict=True)), list(right))


def _sizes(sizes: Sequence[int]) -> str:
    shown = [f"{size:,}" for size in sizes]
    if len(shown) > _SIZES_SHOWN:
        shown[_SIZES_SHOWN - 1 :] = [f"{len(shown) - _SIZES_SHOWN + 1:,} others"]
    return " + ".join(shown) or "none"
