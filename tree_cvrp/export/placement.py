"""Where a poster puts its nodes and roads: as a diagram, or to scale as a map."""

from collections.abc import Sequence
from itertools import pairwise
from math import atan2, cos, dist, floor, log10, sin, tau
from typing import NamedTuple

from tree_cvrp.core.geography import Geography, Point, flat_length
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.tree import Tree
from tree_cvrp.scene.player.map_positions import in_one_piece, left_out_lines, scale_of
from tree_cvrp.scene.words import spoken

_SPACING, _MARGIN, _NARROWEST, _GRAIN = 96, 70, 800, 6
_MAP_MARGIN = 120
"""Names stand outside a map's outermost nodes."""


class Placement(NamedTuple):
    width: int
    height: int
    at: list[Point]
    polylines: list[list[Point]]
    """The road to each node, from its parent."""
    across: float
    spacing: float
    """Pixels between near neighbours: sideways, and any way."""
    scale_bar: tuple[float, str] | None = None
    left_out: Sequence[list[Point]] = ()
    """The roads that the tree leaves out."""

    def openings(self, tree: Tree) -> list[Point]:
        """For each node, the direction that is furthest from its roads."""
        angles: list[list[float]] = [[] for _ in self.at]
        for v, polyline in enumerate(self.polylines[1:], 1):
            for node, (x, y), (to_x, to_y) in (
                (tree.parent[v], polyline[0], polyline[1]),
                (v, polyline[-1], polyline[-2]),
            ):
                angles[node].append(atan2(to_y - y, to_x - x))
        widest = (
            max(pairwise([*sorted(own), min(own) + tau]), key=lambda gap: gap[1] - gap[0])
            if own
            else (0, tau / 2)
            for own in angles
        )
        return [(cos(sum(gap) / 2), sin(sum(gap) / 2)) for gap in widest]


def place_as_diagram(tree: Tree, largest: Point) -> Placement:
    across, down = _grid_positions(tree)
    columns, levels = max(across), max(down)
    step_x = min(_SPACING, (largest[0] - 2 * _MARGIN) / (columns or 1))
    # A wide tree has slanting edges, which more height sets further apart.
    step_y = min(
        _SPACING * (1.5 if columns > 12 else 1), (largest[1] - 2 * _MARGIN) / (levels or 1)
    )
    width = max(_NARROWEST, round(columns * step_x) + 2 * _MARGIN)
    left = (width - columns * step_x) / 2
    at = [(left + x * step_x, _MARGIN + y * step_y) for x, y in zip(across, down, strict=True)]
    polylines = [[at[up], at[v]] for v, up in enumerate(tree.parent)]
    return Placement(
        width, round(levels * step_y) + 2 * _MARGIN + 14, at, polylines, step_x, min(step_x, step_y)
    )


def _grid_positions(tree: Tree) -> tuple[list[float], list[int]]:
    """Each leaf has a column of its own, and each inner node stands over the middle of its
    leaves."""
    inner = set(tree.parent)
    leaves = tree.sum_below(v not in inner for v in range(len(tree)))
    across, down, passed = [], [0] * len(tree), 0
    for v in range(len(tree)):
        across.append(passed + (leaves[v] - 1) / 2)
        down[v] = down[tree.parent[v]] + 1 if v else 0
        passed += v not in inner
    return across, down


def place_as_map(instance: Instance, geography: Geography, largest: Point) -> Placement:
    geography = in_one_piece(geography)
    names, ((east, south), unit) = instance.names, scale_of(instance, geography)
    flat = [
        [(x * east, y * south) for x, y in geography.polyline(names[max(up, 0)], name)]
        for name, up in zip(names, instance.tree.parent, strict=True)
    ]
    low, high = (
        [pick(point[axis] for polyline in flat for point in polyline) for axis in (0, 1)]
        for pick in (min, max)
    )
    spans = sorted(span for polyline in flat if (span := dist(polyline[0], polyline[-1])))
    step = spans[3 * len(spans) // 10] if spans else 1
    scale = min(
        1.1 * _SPACING / step,
        *((largest[i] - 2 * _MAP_MARGIN) / (high[i] - low[i] or step) for i in (0, 1)),
    )
    width = max(_NARROWEST, round((high[0] - low[0]) * scale) + 2 * _MAP_MARGIN)
    left = (width - (high[0] - low[0]) * scale) / 2

    def on_paper(polyline: list[Point]) -> list[Point]:
        return _thinned(
            [(left + (x - low[0]) * scale, _MAP_MARGIN + (y - low[1]) * scale) for x, y in polyline]
        )

    polylines = [on_paper(polyline) for polyline in flat]
    left_out = [
        on_paper([(x * east, y * south) for x, y in line]) for line in left_out_lines(instance)
    ]
    height = round((high[1] - low[1]) * scale) + 2 * _MAP_MARGIN
    at = [polyline[-1] for polyline in polylines]
    return Placement(
        width, height, at, polylines, step * scale, step * scale, _scale_bar(scale, unit), left_out
    )


def _scale_bar(scale: float, unit: str) -> tuple[float, str]:
    decade = 10.0 ** floor(log10(160 / scale))
    length = decade * next((digit for digit in (5, 2) if digit * decade * scale <= 160), 1)
    shown, unit = (length / 1000, "km") if unit == "m" and length >= 1000 else (length, unit)
    return length * scale, spoken(f"{shown:.{max(0, -floor(log10(shown)))}f}", unit)


def _thinned(polyline: list[Point]) -> list[Point]:
    """Lanes would knot at bends that are very close together."""
    kept = polyline[:1]
    for point in polyline[1:-1]:
        if min(dist(point, kept[-1]), dist(point, polyline[-1])) >= _GRAIN:
            kept.append(point)
    return [*kept, polyline[-1]]


def _normal(start: Point, end: Point) -> Point:
    span = dist(start, end) or 1
    return (end[1] - start[1]) / span, (start[0] - end[0]) / span


def point_along(polyline: list[Point], share: float) -> tuple[Point, Point]:
    """The point, and the direction across the road there."""
    left = share * flat_length(polyline)
    for start, end in pairwise(polyline):
        if (span := dist(start, end)) >= left and span:
            x, y = (a + (b - a) * left / span for a, b in zip(start, end, strict=True))
            return (x, y), _normal(start, end)
        left -= span
    return polyline[-1], _normal(*polyline[-2:])


def shifted(polyline: list[Point], offset: float) -> list[Point]:
    """The line that runs so far to the side, with mitred corners that are cut short at a
    hairpin."""
    normals, line = [_normal(*piece) for piece in pairwise(polyline)], []
    for (x, y), before, after in zip(
        polyline, [normals[0], *normals], [*normals, normals[-1]], strict=True
    ):
        reach = offset / max(0.7, 1 + before[0] * after[0] + before[1] * after[1])
        line.append((x + (before[0] + after[0]) * reach, y + (before[1] + after[1]) * reach))
    return line
