"""Where lines join: at shared vertices, at loose ends that nearly touch, and at stops."""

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

AT_AN_END = 0.002
"""As a share of the map's diagonal. A finished network has every point this near to an end."""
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

        self.line_ends = [*dict.fromkeys(line[end] for line in self._vertices for end in (0, -1))]
        # A road that is drawn twice shares all its vertices, but only a fork has a third neighbour.
        forks = (point for point, near in self._neighbours.items() if len(near) > 2)
        self._junctions = {*self.line_ends, *forks}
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
        inner = ({*line[1:-1]} - {line[0], line[-1]} for line in self._vertices)
        return not self.closed_gaps and all(map(self._junctions.isdisjoint, inner))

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
            gaps = shapely.distance(spots[ends], self._index.geometries[segments])
            order = np.lexsort((segments, gaps))
            for end, segment in zip(ends[order].tolist(), segments[order].tolist(), strict=True):
                near[loose_ends[first + end]].append(segment)
        return near

    def _close_gaps(self, near: dict[Point, list[int]]) -> None:
        """A loose end joins the junctions within a metre, then the nearest line that it misses."""
        metre = self._ground.metre
        met: dict[Point, set[int]] = {end: self._lines_close_behind(end) for end in near}
        for end, candidates in near.items():
            already_met = set(met[end])
            for segment in (self._segments[number] for number in candidates):
                gaps = {at: self._gap(end, at) for at in segment if at in self._junctions}
                junctions = [point for point in gaps if gaps[point] <= metre]
                if junctions and already_met.isdisjoint(self._lines_on[segment]):
                    self._merge(end, min(junctions, key=gaps.__getitem__))
                    met[end].update(self._lines_on[segment])

        met_together: dict[Point, set[int]] = defaultdict(set)
        groups = {end: self._merged(end) for end in near}
        for end, group in groups.items():
            met_together[group] |= met[end]
        for end, candidates in near.items():
            lines = met_together[groups[end]]
            for number in candidates:
                if lines.isdisjoint(missed := self._lines_on[self._segments[number]]):
                    self._merge(end, self._cut(number, end))
                    lines.update(missed)
                    break

    def _lines_close_behind(self, loose_end: Point) -> set[int]:
        """Its own line, and those that are two metres away by road. Joining one would only make a
        tiny cycle."""
        behind = self._within(2 * self._ground.metre, loose_end)
        segments = (_segment(point, other) for point in behind for other in self._neighbours[point])
        return {line for segment in segments for line in self._lines_on[segment]}

    def _within(self, reach: float, start: Point) -> dict[Point, float]:
        steps = takewhile(lambda step: step[0] <= reach, self._spread(start))
        return {point: walked for walked, point in steps}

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
            reached = self._within(_WAY_ROUND, end)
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
        (x0, y0), end = segment = self._segments[number]
        east, north = self._ground.stretch
        along, off = (complex((x - x0) * east, (y - y0) * north) for x, y in (end, near))
        share = min(max((off / along).real, 0), 1) if along else 0
        point = rounded((x0 + share * (end[0] - x0), y0 + share * (end[1] - y0)))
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
        return [*map(self._merged, map(self._cut, segments.tolist(), places))]

    def at_line_ends(self, places: Sequence[Point]) -> list[Point] | None:
        """The line's end at which each place lies, if all of them lie at one."""
        index = shapely.STRtree(shapely.points(self.line_ends))
        spots = shapely.points(np.array(places).reshape(-1, 2))
        (_, ends), gaps = index.query_nearest(spots, all_matches=False, return_distance=True)
        is_near = (gaps <= AT_AN_END * self._ground.diagonal).all()
        return [self.line_ends[end] for end in ends.tolist()] if is_near else None

    def pieces(self) -> Iterator[tuple[int, Point, Point, Line]]:
        """Each line from junction to junction: its number, the two junctions, and the way."""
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
