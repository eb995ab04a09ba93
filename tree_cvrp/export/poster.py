"""A plan as lines, discs and captions, for where there is no browser: plotly, SVG and PNG files.

A poster grows with its tree instead of zooming, so it needs none of the player's label fitting.
"""

from collections.abc import Iterator
from math import hypot, sqrt
from typing import NamedTuple

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT, Tree
from tree_cvrp.scene.palette import BAND, GREY, INK, PALETTE
from tree_cvrp.scene.player.tours import outcome

_SPACING, _MARGIN, _MOST_LANES, _LONGEST_NAME = 96, 70, 7, 14

Point = tuple[float, float]


class Line(NamedTuple):
    start: Point
    end: Point
    width: float
    colour: str
    tour: int | None = None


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
    width = max(720, round(columns * step_x) + 2 * _MARGIN)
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
    return Poster(width, round(levels * step_y) + 2 * _MARGIN, outcome(plan), lines, discs, captions)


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
    """A length stands beside its road, on the upper side. A band's count stands on it."""
    for v, (_, _, length, _) in enumerate(instance.text_rows()[1:], 1):
        (x1, y1), (x2, y2) = at[instance.tree.parent[v]], at[v]
        span, side = hypot(x2 - x1, y2 - y1), -1 if x1 > x2 else 1
        across, up = (y2 - y1) / span, abs(x2 - x1) / span
        clear = min(traffic[v], _MOST_LANES) * _pitch(radius) / 2 + 4 + across * 3.3 * len(length) + up * 6
        back = min(0.4, 70 / span)
        x, y = x2 + (x1 - x2) * back, y2 + (y1 - y2) * back
        yield Caption((x + side * across * clear, y - up * clear), length, GREY)
        if traffic[v] > _MOST_LANES:
            yield Caption(((x1 + x2) / 2, (y1 + y2) / 2 - 8 * across), f"×{traffic[v]:,}")


def _pitch(radius: float) -> float:
    return max(1.5, radius * 0.27)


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
            while v != DEPOT and traffic[v] <= _MOST_LANES and tour not in lanes[v]:
                lanes[v] += [tour] * route.vehicles
                v = tree.parent[v]

    lines, pitch, most = [], _pitch(radius), max(*traffic, 1)
    for v in range(1, len(tree)):
        (x1, y1), (x2, y2) = start, end = at[tree.parent[v]], at[v]
        if not lanes[v]:
            width = 1 + 7 * pitch * sqrt(traffic[v] / most)
            lines.append(Line(start, end, width, BAND if traffic[v] else GREY))
        for lane, tour in enumerate(lanes[v]):
            offset = (lane - (len(lanes[v]) - 1) / 2) * pitch / hypot(x2 - x1, y2 - y1)
            dx, dy = (y2 - y1) * offset, (x1 - x2) * offset
            lines.append(Line((x1 + dx, y1 + dy), (x2 + dx, y2 + dy), 0.7 * pitch, PALETTE[tour % len(PALETTE)], tour))
    return lines
