"""Where lines join: at shared vertices, at loose ends that nearly touch, and where stops meet
them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import islice, pairwise, takewhile
from math import dist, inf
from typing import NamedTuple

import numpy as np
import shapely

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.geography import Line, Point
from tree_cvrp.formats.maps.ground import Ground

_DECIMALS = 7
"""Vertices that agree to so many decimals are one: a centimetre, in degrees."""
_SAME_SPOT = 0.05
"""In metres. A cut this near to a vertex is made at the vertex."""

_WIDE_GAP, _WAY_ROUND = 10, 200
"""In metres. A gap up to this wide is a doubt if the way round it is longer than that."""
MOST_NEAR_PAIRS = 1_000_000
"""Of a loose end and a segment near it, beyond 20 an end. A heap of ends makes them quadratic."""

Segment = tuple[Point, Point]


class Gap(NamedTuple):
    line: tuple[Point, Point]
    """From a loose end to the nearest point of another road."""
    segment: int


def rounded(point: Point) -> Point:
    return round(point[0], _DECIMALS), round(point[1], _DECIMALS)


def _segment(one: Point, other: Point) -> Segment:
    return (one, other) if one < other else (other, one)


class Junctions:
    """A junction is known by its rounded position. Lines that only cross have none."""

    def __init__(self, lines: Sequence[Line], ground: Ground, source: str) -> None:
        self._lines, self._ground = lines, ground
        self._vertices = [[rounded(point) for point in line] for line in lines]
        self._lines_on: dict[Segment, list[int]] = defaultdict(list)
        self._neighbours: dict[Point, set[Point]] = defaultdict(set)
        for number, vertices in enumerate(self._vertices):
            for one, other in pairwise(vertices):
                if one != other:
                    self._lines_on[_segment(one, other)].append(number)
                    self._link(one, other)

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
        corners = ground.in_metres([point for segment in self._segments for point in segment])
        self._index = shapely.STRtree(shapely.linestrings(corners.reshape(-1, 2, 2)))
        self.closed_gaps: list[Point] = []
        if (near := self._near_loose_ends(ground.metre)) is None:
            raise InputError(
                f"{source}: it is over the limit of {MOST_NEAR_PAIRS:,} pairs of a loose end and a"
                " line within a metre of it. Snap the lines together in your GIS."
            )
        self._close_gaps(near)

    @property
    def meet_only_at_ends(self) -> bool:
        inner = (
            point
            for vertices in self._vertices
            for point in vertices[1:-1]
            if point not in (vertices[0], vertices[-1])
        )
        return not self.closed_gaps and self._junctions.isdisjoint(inner)

    def at(self, place: Point) -> Point:
        """The junction that a vertex has become."""
        return self._merged(rounded(place))

    def _merged(self, point: Point) -> Point:
        passed = []
        while point in self._merged_into:
            passed.append(point)
            point = self._merged_into[point]
        # Without these shortcuts, a long chain of closed gaps is walked again for each of them.
        self._merged_into.update(dict.fromkeys(passed, point))
        return point

    def _merge(self, loose_end: Point, target: Point) -> None:
        if (moved := self._merged(loose_end)) != (kept := self._merged(target)):
            self._merged_into[moved] = kept
            self.closed_gaps.append(loose_end)
            self._link(loose_end, target)

    def _link(self, one: Point, other: Point) -> None:
        self._neighbours[one].add(other)
        self._neighbours[other].add(one)

    def _gap(self, one: Point, other: Point) -> float:
        east, north = self._ground.stretch
        return dist((one[0] * east, one[1] * north), (other[0] * east, other[1] * north))

    def _near_loose_ends(self, reach: float) -> dict[Point, list[int]] | None:
        """The segments within reach of each loose end, nearest first. None if they are too many."""
        loose_ends = [end for end in self.line_ends if len(self._neighbours[end]) == 1]
        near: dict[Point, list[int]] = defaultdict(list)
        pairs_left = MOST_NEAR_PAIRS + 20 * len(loose_ends)
        for first in range(0, len(loose_ends), 100):
            spots = shapely.points(self._ground.in_metres(loose_ends[first : first + 100]))
            ends, segments = self._index.query(spots, predicate="dwithin", distance=reach)
            if (pairs_left := pairs_left - len(ends)) < 0:
                return None
            order = np.lexsort(
                (segments, shapely.distance(spots[ends], self._index.geometries[segments]))
            )
            for end, segment in zip(ends[order].tolist(), segments[order].tolist(), strict=True):
                near[loose_ends[first + end]].append(segment)
        return near

    def _close_gaps(self, near: dict[Point, list[int]]) -> None:
        """A loose end joins the junctions within a metre of it, and then the nearest line that it
        still misses."""
        metre = self._ground.metre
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
        behind = takewhile(lambda step: step[0] <= 2 * self._ground.metre, self._spread(loose_end))
        return {
            line
            for _, point in behind
            for neighbour in self._neighbours[point]
            for line in self._lines_on[_segment(point, neighbour)]
        }

    def _spread(self, start: Point) -> Iterator[tuple[float, Point]]:
        """The vertices that roads lead to, nearest first, with their distances."""
        reached, queue = set(), [(0.0, start)]
        while queue:
            walked, point = heappop(queue)
            if point not in reached:
                reached.add(point)
                yield walked, point
                for neighbour in self._neighbours[point] - reached:
                    heappush(queue, (walked + self._gap(point, neighbour), neighbour))

    def wide_gaps(self) -> list[Gap]:
        """Those of a few metres that have no short way round, narrowest first."""
        if self._ground.metre < 1 or not (near := self._near_loose_ends(_WIDE_GAP)):
            return []
        gaps: dict[Segment, Gap] = {}
        steps_left = MOST_NEAR_PAIRS + 20 * len(self._neighbours)
        for end, numbers in near.items():
            if len(numbers) == 1 or steps_left < 0:
                continue
            behind = takewhile(lambda step: step[0] <= _WAY_ROUND, self._spread(end))
            reached = {point: walked for walked, point in behind}
            steps_left -= len(reached)
            for number in numbers:
                foot = self._foot(number, end)
                ways = (reached.get(at, inf) + self._gap(at, foot) for at in self._entries(number))
                if min(ways) > _WAY_ROUND:
                    gaps.setdefault(_segment(end, foot), Gap((end, foot), number))
                    break
        return sorted(gaps.values(), key=lambda gap: self._gap(*gap.line))

    def _entries(self, number: int) -> set[Point]:
        return {*self._segments[number], *self._cuts.get(self._segments[number], ())}

    def way_round(self, gap: Gap) -> float | None:
        """In metres. None if there is no way."""
        (end, foot), entries = gap.line, self._entries(gap.segment)
        found = islice((step for step in self._spread(end) if step[1] in entries), len(entries))
        return min((walked + self._gap(at, foot) for walked, at in found), default=None)

    def close(self, gap: Gap) -> None:
        self._merge(gap.line[0], self._cut(gap.segment, gap.line[0]))

    def _foot(self, number: int, near: Point) -> Point:
        """The point of this segment that is nearest to a place."""
        start, end = segment = self._segments[number]
        east, north = self._ground.stretch
        along, off = (
            complex((x - start[0]) * east, (y - start[1]) * north) for x, y in (end, near)
        )
        share = min(max((off / along).real, 0), 1) if along else 0
        point = rounded(
            (start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1]))
        )
        vertex = min(segment, key=lambda vertex: self._gap(point, vertex))
        return vertex if self._gap(point, vertex) <= _SAME_SPOT * self._ground.metre else point

    def _cut(self, number: int, near: Point) -> Point:
        """Makes a junction on this segment, as near to a place as can be."""
        point, segment = self._foot(number, near), self._segments[number]
        if point not in segment:
            self._cuts[segment].add(point)
            for corner in segment:
                self._link(point, corner)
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
