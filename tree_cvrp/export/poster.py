"""A plan as lines, discs and captions, for where there is no browser: plotly, SVG and PNG files.

A poster grows with its tree instead of zooming, so it needs none of the player's label fitting.
"""

from collections.abc import Iterator
from math import hypot, sqrt
from typing import NamedTuple

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT, Tree
from tree_cvrp.scene.palette import BAND, GREY, INK, MOST_LANES, PALETTE, PRICE, WASTE
from tree_cvrp.scene.player.tours import outcome
from tree_cvrp.scene.tones import tones_of

_SPACING, _MARGIN, _LONGEST_NAME = 96, 70, 14
_LEGEND = "Solid lanes add up to the lower bound, {}. Dashed ones beside them are waste, with its price. # is a tour."

Point = tuple[float, float]


class Line(NamedTuple):
    start: Point
    end: Point
    width: float
    colour: str
    tour: int | None = None
    dashed: bool = False


class Disc(NamedTuple):
    node: int
    centre: Point
    radius: float


class Caption(NamedTuple):
    centre: Point
    text: str
    colour: str = INK


class Poster(NamedTuple):
    width: int
    height: int
    title: str
    lines: list[Line]
    discs: list[Disc]
    captions: list[Caption]


def poster_of(plan: Plan, largest: Point = (4000, 3000)) -> Poster:
    tree = plan.instance.tree
    across, down = _grid_positions(tree)
    columns, levels = max(across), max(down)
    step_x = min(_SPACING, (largest[0] - 2 * _MARGIN) / (columns or 1))
    # A wide tree has slanting edges, which more height sets further apart.
    step_y = min(_SPACING * (1.5 if columns > 12 else 1), (largest[1] - 2 * _MARGIN) / (levels or 1))
    width = max(800, round(columns * step_x) + 2 * _MARGIN)
    left = (width - columns * step_x) / 2
    at = [(left + x * step_x, _MARGIN + y * step_y) for x, y in zip(across, down, strict=True)]
    radius = max(1.5, min(17, min(step_x, step_y) * 0.3))

    traffic = tree.traffic(plan.routes)
    lines = _roads(plan, traffic, at, radius)
    discs = [Disc(v, at[v], radius if tree.demand[v] else radius * 0.6) for v in range(len(tree))]
    captions: list[Caption] = []
    if min(step_x, step_y) >= 56:
        captions += _node_captions(plan, at, radius, min(_LONGEST_NAME, int(step_x / 6.8)))
        captions += _edge_captions(plan.instance, traffic, at, radius)
    height = round(levels * step_y) + 2 * _MARGIN + 14
    captions.append(Caption((width / 2, height - 14), _LEGEND.format(f"{plan.lower_bound:f}"), GREY))
    return Poster(width, height, outcome(plan), lines, discs, captions)


def _node_captions(plan: Plan, at: list[Point], radius: float, longest: int) -> Iterator[Caption]:
    tree = plan.instance.tree
    inner = set(tree.parent)
    tours: list[list[str]] = [[] for _ in at]
    for number, route in enumerate(plan.routes, 1):
        for v, _ in route.stops:
            tours[v].append(f"#{number}")
    for v, (name, _, _, demand) in enumerate(plan.instance.text_rows()):
        (x, y), side = at[v], -1 if at[tree.parent[v]][0] > at[v][0] else 1
        shown = name if len(name) <= longest else name[: longest - 1] + "…"
        # Colours repeat, so each customer also names its tours.
        served = " ".join(tours[v] if len(tours[v]) <= 3 else [*tours[v][:2], "…"])
        if v == DEPOT:
            yield Caption((x, y - radius - 6), shown)
            continue
        if v in inner:
            aside = x + side * (radius + 7 + 3.3 * max(len(shown), len(served)))
            name_at, tours_at = (aside, y - 18), (aside, y - 3)
        else:
            name_at, tours_at = (x, y + radius + 12), (x, y + radius + 27)
        yield Caption(name_at, shown)
        if tree.demand[v]:
            yield from (Caption((x, y), demand), Caption(tours_at, served, GREY))


def _edge_captions(instance: Instance, traffic: list[int], at: list[Point], radius: float) -> Iterator[Caption]:
    """A length stands beside its road, and a price beyond the waste. A band's count stands on it."""
    tree = instance.tree
    for v in range(1, len(tree)):
        (x1, y1), (x2, y2) = start, end = at[tree.parent[v]], at[v]
        (across, down), back = _outward(start, end), min(0.4, 70 / hypot(x2 - x1, y2 - y1))
        lanes, wasted = _widths(tree, v, traffic[v], _pitch(radius))
        price = 2 * tree.length[v] * (traffic[v] - tree.needed[v])
        beside = [(instance.length_unit.text(tree.length[v]), -1 if price else 1, lanes / 2, GREY)]
        beside += [(f"+{instance.length_unit.text(price)}", 1, lanes / 2 + wasted + 3, PRICE)] * bool(price)
        for text, side, clear, colour in beside:
            off = side * (clear + 4 + abs(across) * 3.6 * len(text) + abs(down) * 6)
            yield Caption((x2 + (x1 - x2) * back + across * off, y2 + (y1 - y2) * back + down * off), text, colour)
        if traffic[v] > MOST_LANES:
            yield Caption(((x1 + x2) / 2, (y1 + y2) / 2 - 8 * abs(across)), f"×{tree.needed[v]:,}")


def _outward(start: Point, end: Point) -> Point:
    """Across an edge, away from its siblings. Waste runs on that side."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    scale = (-1 if dx < 0 else 1) / hypot(dx, dy)
    return dy * scale, -dx * scale


def _widths(tree: Tree, v: int, vehicles: int, pitch: float) -> tuple[float, float]:
    """Of an edge's lanes, and of the waste beside them."""
    needed = tree.needed[v]
    if vehicles <= MOST_LANES:
        return needed * pitch, (vehicles - needed) * pitch
    band = 1 + MOST_LANES * pitch * sqrt(needed / tree.needed[DEPOT])
    return band, min(band, max(1.5, band * (vehicles - needed) / needed)) if vehicles > needed else 0


def _pitch(radius: float) -> float:
    return max(1.5, radius * 0.3)


def _grid_positions(tree: Tree) -> tuple[list[float], list[int]]:
    """Each leaf has a column of its own, and each inner node stands over the middle of its leaves."""
    inner = set(tree.parent)
    leaves = tree.sum_below(v not in inner for v in range(len(tree)))
    across, down, passed = [], [0] * len(tree), 0
    for v in range(len(tree)):
        across.append(passed + (leaves[v] - 1) / 2)
        down[v] = down[tree.parent[v]] + 1 if v else 0
        passed += v not in inner
    return across, down


def _roads(plan: Plan, traffic: list[int], at: list[Point], radius: float) -> list[Line]:
    tree = plan.instance.tree
    lanes: list[list[int]] = [[] for _ in at]
    for tour, route in enumerate(plan.routes):
        for v, _ in route.stops:
            while v != DEPOT and traffic[v] <= MOST_LANES and tour not in lanes[v]:
                lanes[v] += [tour] * route.vehicles
                v = tree.parent[v]

    tones, pitch = tones_of(tree, plan.routes), _pitch(radius)
    lines = []
    for v in range(1, len(tree)):
        width, wasted = _widths(tree, v, traffic[v], pitch)
        aside = width / 2 + 2
        # Each strip is its offset, width, colour, tour, and whether it is dashed.
        strips: list[tuple[float, float, str, int | None, bool]] = []
        if wasted:
            strips.append((aside + wasted / 2, wasted + 2, WASTE, None, False))
        if not lanes[v]:
            strips.append((0, width or 1, BAND if width else GREY, None, False))
            strips += [(aside + wasted / 2, 0.7 * wasted, PRICE, None, True)] * bool(wasted)
        for lane, tour in enumerate(lanes[v]):
            beside = lane >= tree.needed[v]
            offset = (lane + 0.5) * pitch - width / 2 + 2 * beside
            strips.append((offset, 0.72 * pitch, PALETTE[tones[tour] % len(PALETTE)], tour, beside))
            strips += [(offset, 0.18 * pitch, "white", None, False)] * (tones[tour] >= len(PALETTE))
        ends = at[tree.parent[v]], at[v]
        across, down = _outward(*ends)
        for offset, *look in strips:
            start, end = ((x + across * offset, y + down * offset) for x, y in ends)
            lines.append(Line._make((start, end, *look)))
    return lines
