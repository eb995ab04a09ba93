"""A plan as lines, discs and captions, for where there is no browser: plotly, SVG and PNG files.

A poster grows with its tree instead of zooming, so it needs none of the player's label fitting.
"""

from math import hypot, sqrt
from typing import NamedTuple

from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT, Tree
from tree_cvrp.scene.tours import outcome

PALETTE = ("#0a7cc9", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#4d3890")
"""Okabe and Ito's colours, which stay distinct under colour blindness."""
INK, GREY, BAND = "#222222", "#8a8f98", "#8fa3ba"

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
    tree, rows = plan.instance.tree, plan.instance.text_rows()
    across, down = _grid_positions(tree)
    columns, levels = max(across), max(down)
    step_x = min(_SPACING, (largest[0] - 2 * _MARGIN) / (columns or 1))
    step_y = min(_SPACING, (largest[1] - 2 * _MARGIN) / (levels or 1))
    width = max(720, round(columns * step_x) + 2 * _MARGIN)
    left = (width - columns * step_x) / 2
    at = [(left + x * step_x, _MARGIN + y * step_y) for x, y in zip(across, down, strict=True)]
    radius = max(1.5, min(17, min(step_x, step_y) * 0.3))

    lines, captions = _roads(plan, at, radius), []
    discs = [Disc(v, at[v], radius if tree.demand[v] else radius * 0.6) for v in range(len(tree))]
    inner = set(tree.parent)
    for v, (name, _, length, demand) in enumerate(rows if min(step_x, step_y) >= 56 else []):
        (x, y), (up_x, up_y) = at[v], at[tree.parent[v]]
        most = min(_LONGEST_NAME, int(step_x / 6.8))
        shown = name if len(name) <= most else name[: most - 1] + "…"
        if v == DEPOT:
            captions.append(Caption((x, y - radius - 6), shown))
            continue
        side = -1 if up_x > x else 1
        beside = (x + side * (radius + 5 + 3.3 * len(shown)), y - 8)
        captions.append(Caption(beside if v in inner else (x, y + radius + 12), shown))
        captions.append(
            Caption((0.6 * x + 0.4 * up_x + side * (16 + 3 * len(length)), 0.6 * y + 0.4 * up_y - 6), length, GREY)
        )
        if tree.demand[v]:
            captions.append(Caption((x, y), demand))
    return Poster(width, round(levels * step_y) + 2 * _MARGIN, outcome(plan), lines, discs, captions)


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


def _roads(plan: Plan, at: list[Point], radius: float) -> list[Line]:
    tree = plan.instance.tree
    traffic = tree.traffic(plan.routes)
    lanes: list[list[int]] = [[] for _ in at]
    for tour, route in enumerate(plan.routes):
        for v, _ in route.stops:
            while v != DEPOT and traffic[v] <= _MOST_LANES and tour not in lanes[v]:
                lanes[v] += [tour] * route.vehicles
                v = tree.parent[v]

    lines, pitch, most = [], max(1.5, radius * 0.27), max(*traffic, 1)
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
