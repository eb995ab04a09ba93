"""Where lines join: at shared vertices, at loose ends that nearly touch, and where stops meet
them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import dist

import numpy as np
import shapely

from tree_cvrp.core.geography import Point
from tree_cvrp.formats.maps.ground import Ground
from tree_cvrp.formats.maps.road_map import Line

_DECIMALS = 7
"""Vertices that agree to so many decimals are one: a centimetre, in degrees."""
_SAME_SPOT = 0.05
"""In metres. A cut this near to a vertex is made at the vertex."""

Segment = tuple[Point, Point]


def rounded(point: Point) -> Point:
    return round(point[0], _DECIMALS), round(point[1], _DECIMALS)


def _segment(one: Point, other: Point) -> Segment:
    return (one, other) if one < other else (other, one)


class Junctions:
    """A junction is known by its rounded position. Lines that only cross have none."""

    def __init__(self, lines: Sequence[Line], ground: Ground) -> None:
        self._lines, self._ground = lines, ground
        self._vertices = [[rounded(point) for point in line] for line in lines]
        self._lines_on: dict[Segment, list[int]] = defaultdict(list)
        self._neighbours: dict[Point, set[Point]] = defaultdict(set)
        for number, vertices in enumerate(self._vertices):
            for one, other in pairwise(vertices):
                if one != other:
                    self._lines_on[_segment(one, other)].append(number)
                    self._neighbours[one].add(other)
                    self._neighbours[other].add(one)

        self.line_ends = list(
            dict.fromkeys(line[end] for line in self._vertices for end in (0, -1))
        )
        # A road that is drawn twice shares all its vertices, but only a fork has a third neighbour.
        self._junctions = {
            *self.line_ends,
            *(point for point, near in self._neighbours.items() if len(near) > 2),
        }
        self._cuts: dict[Segment, set[Point]] = defaultdict(set)
        self._merged_into: dict[Point, Point] = {}
        self._segments = list(self._lines_on) or [(point, point) for point in self.line_ends]
        self._segment_ends = ground.in_metres(
            [point for segment in self._segments for point in segment]
        ).reshape(-1, 2, 2)
        self._index = shapely.STRtree(shapely.linestrings(self._segment_ends))
        self.closed_gaps: list[Point] = []
        self._close_gaps()

    @property
    def meet_only_at_ends(self) -> bool:
        inner = (
            point
            for vertices in self._vertices
            for point in vertices[1:-1]
            if point not in (vertices[0], vertices[-1])
        )
        return not self.closed_gaps and self._junctions.isdisjoint(inner)

    def _merged(self, point: Point) -> Point:
        while point in self._merged_into:
            point = self._merged_into[point]
        return point

    def _merge(self, loose_end: Point, target: Point) -> None:
        if (moved := self._merged(loose_end)) != (kept := self._merged(target)):
            self._merged_into[moved] = kept
            self.closed_gaps.append(loose_end)

    def _gap(self, one: Point, other: Point) -> float:
        east, north = self._ground.stretch
        return dist((one[0] * east, one[1] * north), (other[0] * east, other[1] * north))

    def _close_gaps(self) -> None:
        """A loose end joins the junctions within a metre of it, and then the nearest line that it
        still misses."""
        metre = self._ground.metre
        loose_ends = [end for end in self.line_ends if len(self._neighbours[end]) == 1]
        spots = shapely.points(self._ground.in_metres(loose_ends))
        ends, segments = self._index.query(spots, predicate="dwithin", distance=metre)
        gaps = shapely.distance(spots[ends], self._index.geometries[segments])
        near: dict[Point, list[int]] = defaultdict(list)
        for pair in np.lexsort((segments, gaps)).tolist():
            near[loose_ends[ends[pair]]].append(int(segments[pair]))

        met: dict[Point, set[int]] = {end: self._lines_close_behind(end) for end in near}
        for end, candidates in near.items():
            already_met = set(met[end])
            for segment in (self._segments[number] for number in candidates):
                junctions = [
                    point
                    for point in segment
                    if point in self._junctions and self._gap(end, point) <= metre
                ]
                if junctions and already_met.isdisjoint(self._lines_on[segment]):
                    self._merge(end, min(junctions, key=lambda point: self._gap(end, point)))
                    met[end].update(self._lines_on[segment])

        met_together: dict[Point, set[int]] = defaultdict(set)
        groups = {end: self._merged(end) for end in near}
        for end, group in groups.items():
            met_together[group] |= met[end]
        for end, candidates in near.items():
            lines = met_together[groups[end]]
            missed = (
                number
                for number in candidates
                if lines.isdisjoint(self._lines_on[self._segments[number]])
            )
            if (number := next(missed, None)) is not None:
                self._merge(end, self._cut(number, end))
                lines.update(self._lines_on[self._segments[number]])

    def _lines_close_behind(self, loose_end: Point) -> set[int]:
        """Its own line, and those that are two metres away by road. Joining one would only make a
        tiny cycle."""
        lines: set[int] = set()
        reached, waiting = {loose_end}, [(loose_end, 0.0)]
        for point, walked in waiting:
            for neighbour in self._neighbours[point]:
                lines.update(self._lines_on[_segment(point, neighbour)])
                further = walked + self._gap(point, neighbour)
                if further <= 2 * self._ground.metre and neighbour not in reached:
                    reached.add(neighbour)
                    waiting.append((neighbour, further))
        return lines

    def _cut(self, number: int, near: Point) -> Point:
        """Makes a junction at the point of this segment that is nearest to a place."""
        start, end = segment = self._segments[number]
        line = self._index.geometries[number]
        share = (
            line.project(shapely.Point(self._ground.in_metres([near])[0]), normalized=True)
            if line.length
            else 0
        )
        point = rounded(
            (start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1]))
        )
        vertex = min(segment, key=lambda vertex: self._gap(point, vertex))
        if self._gap(point, vertex) <= _SAME_SPOT * self._ground.metre:
            point = vertex
        else:
            self._cuts[segment].add(point)
        self._junctions.add(point)
        return point

    def at_nearest_roads(self, places: Sequence[Point]) -> list[Point]:
        """For each place, a junction at the nearest point of any road."""
        spots = shapely.points(self._ground.in_metres(places))
        _, segments = self._index.query_nearest(spots, all_matches=False)
        return [
            self._merged(self._cut(number, place))
            for number, place in zip(segments.tolist(), places, strict=True)
        ]

    def nearest_line_ends(self, places: Sequence[Point]) -> list[Point]:
        index = shapely.STRtree(shapely.points(self.line_ends))
        _, ends = index.query_nearest(
            shapely.points(np.array(places).reshape(-1, 2)), all_matches=False
        )
        return [self.line_ends[end] for end in ends.tolist()]

    def pieces(self) -> Iterator[tuple[int, Point, Point, Line]]:
        """Each line from junction to junction: the line's number, the two junctions, and the way
        between them."""
        for number, (line, vertices) in enumerate(zip(self._lines, self._vertices, strict=True)):
            way = [(vertices[0], line[0])]
            for (before, vertex), point in zip(pairwise(vertices), line[1:], strict=True):
                if cuts := self._cuts.get(_segment(before, vertex)):
                    way += [(cut, cut) for cut in sorted(cuts, key=lambda cut: dist(before, cut))]
                if vertex != before or len(way) == 1 == len(set(vertices)):
                    way.append((vertex, point))
            stops = [at for at, (vertex, _) in enumerate(way) if vertex in self._junctions]
            for first, last in pairwise(stops):
                start, end = self._merged(way[first][0]), self._merged(way[last][0])
                yield number, start, end, tuple(point for _, point in way[first : last + 1])
