"""The network and its critical nodes in SVG, bounded in size and in the time to lay it out."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from solver import layout
from solver.export import palette
from solver.export.answer import Answer
from solver.export.markup import Html, legend, svg, tag, text
from solver.graph import Graph

Indices = NDArray[np.integer]

MAX_NODES, MAX_EDGES, MAX_CRITICAL = 12_000, 15_000, 1_500
_LAID_OUT_NODES, _LAID_OUT_EDGES = 25_000, 300_000
_EXCERPT_NODES = 3_000
_NAMED = 20
_WIDTH, _HEIGHT, _MARGIN = 2000, 1400, 56  # fine enough for whole-numbered coordinates
_LETTER = 24


def drawing(answer: Answer) -> Html:
    whole = graph = answer.graph
    if not whole.n_nodes:
        return Html()
    nodes: Indices = np.arange(whole.n_nodes)
    large = whole.n_nodes > _LAID_OUT_NODES or whole.n_edges > _LAID_OUT_EDGES
    if large and layout.known_positions(whole) is None:
        nodes, graph = _surroundings(answer)
    xy, height = _fitted(layout.positions(graph), layout.x_scale(whole))
    components = answer.components[nodes]
    live, edges = (
        _sample(np.flatnonzero(components >= 0), MAX_NODES),
        _sample(graph.edges, MAX_EDGES),
    )
    critical = np.searchsorted(nodes, answer.critical[np.isin(answer.critical, nodes)])
    critical = critical[:MAX_CRITICAL]

    colours = (*palette.COMPONENTS, palette.CRUMB)
    sizes, crumb = answer.sizes, len(palette.COMPONENTS)
    coloured = sizes >= max(2, sizes.max(initial=0) / 5)
    # A critical node's component is -1, which picks the appended entry.
    shades = np.append(np.where(coloured, np.arange(len(sizes)) % crumb, crumb), -1)[components]
    cut = (components[edges] < 0).any(axis=1)
    dot = float(np.clip(330 / math.sqrt(len(live) + 1), 4, 24))
    parts = [f'<path class="cut" d="{_segments(xy[edges[cut]])}"/>']
    for shade, colour in enumerate(colours):
        if (own := edges[~cut & (shades[edges[:, 0]] == shade)]).size:
            stroke = f'stroke="{colour}" stroke-width="{max(1, dot / 7):.1f}"'
            parts.append(f'<path class="kept" {stroke} d="{_segments(xy[own])}"/>')
    for shade, colour in enumerate(colours):
        if dots := "".join(f"M{x} {y}h.1" for x, y in xy[live[shades[live] == shade]].tolist()):
            parts.append(f'<path stroke="{colour}" stroke-width="{dot:.1f}" d="{dots}"/>')
    names = [_short(whole.names[node]) for node in nodes[critical].tolist()]
    radius = round(max(0.9 * dot, 14 if len(critical) < 300 else 7))
    protected = np.flatnonzero(np.isin(nodes, answer.protected))
    marked = _sample(protected, MAX_CRITICAL)
    parts += _frames(xy[marked], [whole.names[node] for node in nodes[marked].tolist()], dot)
    parts += _marks(xy[critical], names, radius)

    keys = [
        ("◆", palette.BEST, "critical node"),
        ("●", colours[0], "large components, in colours"),
        ("●", palette.CRUMB, "small components"),
        ("┄", palette.CRUMB, "lost edge"),
    ]
    if marked.size:
        some = f" ({len(marked):,} of {len(answer.protected):,} marked)"
        keys.insert(
            1, ("□", "var(--ink)", "protected" + some * (len(marked) < len(answer.protected)))
        )
    caption = [legend(keys)]
    if (shown := len(live) + len(critical)) < whole.n_nodes or len(edges) < whole.n_edges:
        part = "A sample" if graph is whole else "The surroundings of the critical nodes"
        counts = (
            f"{shown:,} of {whole.n_nodes:,} nodes ({len(critical):,} critical) and "
            f"{len(edges):,} of {whole.n_edges:,} edges"
        )
        caption.append(tag("p", f"{part}: {counts}. The GraphML export has them all.", kind="note"))
    picture = svg(_WIDTH, height, "The network, with its critical nodes as diamonds", parts)
    return tag("figure", picture, tag("figcaption", *caption), kind="network")


def _surroundings(answer: Answer) -> tuple[Indices, Graph]:
    """The nodes met first on walking outwards from the critical ones, and the graph on them."""
    graph = answer.graph
    queue = answer.critical[: _EXCERPT_NODES // 10].tolist() or [int(answer.components.argmin())]
    seen, fan = set(queue), _EXCERPT_NODES // len(queue)
    for node in queue:
        if len(queue) >= _EXCERPT_NODES:
            break
        neighbours = graph.indices[graph.indptr[node] : graph.indptr[node + 1]][:fan].tolist()
        queue += [other for other in neighbours if other not in seen]
        seen.update(neighbours)
    nodes = np.sort(queue)
    inside = np.zeros(graph.n_nodes, bool)
    inside[nodes] = True
    edges = np.searchsorted(nodes, graph.edges[inside[graph.edges].all(axis=1)])
    return nodes, Graph.from_indices(len(nodes), *_sample(edges, _LAID_OUT_EDGES).T)


def _sample(rows: Indices, most: int) -> Indices:
    if len(rows) <= most:
        return rows
    return rows[np.random.default_rng(0).choice(len(rows), most, replace=False)]


def _fitted(positions: NDArray[np.float64], stretch: float) -> tuple[Indices, int]:
    """Pixels, with y upwards and the proportions kept, and the height that they need."""
    xy = positions / (np.abs(positions).max() or 1) * (stretch, -1)
    xy -= (xy.min(axis=0) + xy.max(axis=0)) / 2
    room = np.array([_WIDTH, _HEIGHT]) - 2 * _MARGIN
    xy /= (np.ptp(xy, axis=0) / room).max() or 1
    height = round(np.ptp(xy[:, 1])) + 2 * _MARGIN
    return (xy + np.array([_WIDTH, height]) / 2).round().astype(int), height


def _segments(ends: Indices) -> str:
    return "".join(f"M{x} {y}l{u - x} {v - y}" for (x, y), (u, v) in ends.tolist())


def _frames(xy: Indices, names: list[str], dot: float) -> list[str]:
    """A square around each protected node."""
    r = round(dot / 2) + 4
    return [
        f'<path class="protected" d="M{x - r} {y - r}h{2 * r}v{2 * r}h-{2 * r}z">'
        f"<title>{text(_short(name))}</title></path>"
        for (x, y), name in zip(xy.tolist(), names, strict=True)
    ]


def _marks(xy: Indices, names: list[str], radius: int) -> list[str]:
    """Diamonds, and the first few names where they cover no diamond and no other name."""
    r = radius
    shape = f"l{r} {r}l-{r} {r}l-{r} -{r}z"
    diamonds, captions = [], []
    taken = [(x - r, x + r, y) for x, y in xy.tolist()]
    for rank, ((x, y), name) in enumerate(zip(xy.tolist(), names, strict=True)):
        diamonds.append(f'<path d="M{x} {y - r}{shape}"><title>{text(name)}</title></path>')
        if rank >= _NAMED:
            continue
        width = _LETTER * sum(0.65 if ord(letter) < 0x2E80 else 1 for letter in name)
        gap = r + 4
        for anchor, share, dx, dy in (
            ("start", 0, gap, 0),
            ("end", 1, -gap, 0),
            ("middle", 0.5, 0, -gap - _LETTER // 2),
            ("middle", 0.5, 0, gap + _LETTER // 2),
        ):
            left, line = x + dx - share * width, y + dy
            right = left + width
            covers = (a < right and left < b and abs(c - line) <= _LETTER for a, b, c in taken)
            if left > 0 and right < _WIDTH and not any(covers):
                taken.append((left, right, line))
                place = f'x="{x + dx}" y="{line + _LETTER // 3}" text-anchor="{anchor}"'
                captions.append(f'<text {place} font-size="{_LETTER}">{text(name)}</text>')
                break
    return [f'<g class="critical" fill="{palette.BEST}">', *reversed(diamonds), "</g>", *captions]


def _short(name: str) -> str:
    return name if len(name) <= 32 else name[:31] + "…"
