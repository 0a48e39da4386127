"""Turn the coordinates that a file gives, perhaps not for every node, into a drawing."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from solver.io.formats.numeric import Floats, Ints, number

Point = tuple[float, float]

_LONGITUDES = ("longitude", "lon", "lng", "long")
_LATITUDES = ("latitude", "lat")
# A node without any of these has no place.
KEYS = frozenset((*_LONGITUDES, "x", "fx", "pos", "position"))
_FARTHEST = 1e100
_SMOOTHING_ROUNDS = 20
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def on_map(attributes: Mapping[str, object]) -> Point | None:
    """Longitude and latitude, from attributes named in lower case."""
    if KEYS.isdisjoint(attributes):
        return None
    x = next((attributes[key] for key in _LONGITUDES if key in attributes), None)
    y = next((attributes[key] for key in _LATITUDES if key in attributes), None)
    return point(x, y)


def in_plane(attributes: Mapping[str, object]) -> Point | None:
    """Plain `x` and `y`, or a pair under `pos` or `position`, with y pointing up."""
    if KEYS.isdisjoint(attributes):
        return None
    pair = attributes.get("pos", attributes.get("position"))
    if isinstance(pair, str):
        pair = pair.strip(" ()[]!").replace(",", " ").split()
    if isinstance(pair, list) and len(pair) in (2, 3):
        return point(*pair[:2])
    return point(attributes.get("x"), attributes.get("y"))


def point(x: object, y: object, *, y_down: bool = False) -> Point | None:
    """A position with y pointing up. Screens count y downwards, and so do most editors."""
    if x is None or y is None:
        return None
    across, up = number(x), -number(y) if y_down else number(y)
    return (across, up) if abs(across) < _FARTHEST and abs(up) < _FARTHEST else None


def complete(
    n: int,
    nodes: ArrayLike,
    points: ArrayLike,
    edges: tuple[ArrayLike, ArrayLike],
    notes: list[str],
) -> Floats | None:
    """A position for every node, if at least half of them are `nodes` with a usable point."""
    given = np.asarray(points, float).reshape(-1, 2)
    usable = (np.abs(given) < _FARTHEST).all(axis=1)
    placed, first = np.unique(np.asarray(nodes, np.int64)[usable], return_index=True)
    given = given[usable][first]
    # Some writers put every node at the origin when there is no drawing.
    if not len(placed) or not (extent := np.ptp(given, axis=0).max()):
        return None
    if 2 * len(placed) < n:
        notes.append(f"Only {len(placed):,} of {n:,} nodes have coordinates, so none were used.")
        return None
    xy = np.zeros((n, 2))
    xy[placed] = given
    if len(placed) < n:
        ends = np.concatenate(edges), np.concatenate(edges[::-1])
        _place_rest(xy, placed, csr_array((np.ones(len(ends[0])), ends), shape=(n, n)), extent)
        notes.append(
            f"Coordinates are missing for {n - len(placed):,} of {n:,} nodes; these are drawn "
            "by their neighbours, or below the rest if they have none."
        )
    return xy


def _place_rest(xy: Floats, placed: Ints, adjacency: csr_array, extent: float) -> None:
    hops, _, nearest = dijkstra(
        adjacency, indices=placed, unweighted=True, min_only=True, return_predecessors=True
    )
    linked, apart = np.flatnonzero(np.isfinite(hops) & (hops > 0)), np.flatnonzero(np.isinf(hops))
    xy[linked] = xy[nearest[linked]]
    neighbours = adjacency[linked]
    degrees = neighbours.sum(axis=1)[:, None]
    for _ in range(_SMOOTHING_ROUNDS):
        xy[linked] = neighbours @ xy / degrees
    # A leaf would otherwise hide under its only neighbour.
    angles = _GOLDEN_ANGLE * np.arange(len(linked))
    xy[linked] += 0.015 * extent * np.column_stack([np.cos(angles), np.sin(angles)])

    row, column = np.divmod(np.arange(len(apart)), 30)
    xy[apart] = xy[placed].min(axis=0) + extent / 30 * np.column_stack([column, -2 - row])
