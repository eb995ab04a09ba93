"""Where the nodes lie, and how the roads between them run. No algorithm reads this."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import cos, dist, radians, sin
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, quoted

Point = tuple[float, float]
"""x and y, or longitude and latitude. North is up."""

Line = tuple[Point, ...]

LARGEST = 1e15
_EQUATOR, _ECCENTRICITY_SQUARED = 6_378_137.0, 0.00669437999014


class Geography(NamedTuple):
    positions: Mapping[str, Point]
    bends: Mapping[tuple[str, str], Sequence[Point]]
    """The points that a road passes on the way from one node to another, for the roads that are not
    straight."""
    lonlat: bool = False
    crs: str = ""
    """The code of the coordinate system, such as EPSG:3857, if it is known and is not WGS 84."""

    def via(self, start: str, end: str) -> Sequence[Point]:
        return self.bends.get((start, end)) or self.bends.get((end, start), ())[::-1]

    def polyline(self, start: str, end: str) -> list[Point]:
        return [self.positions[start], *self.via(start, end), self.positions[end]]

    def of_tree(self, names: Sequence[str], parent: Sequence[int]) -> "Geography":
        """Checked, and with just this tree's nodes and roads, each of which runs away from the
        depot."""
        positions, bends = {}, {}
        for name, up in zip(names, parent, strict=True):
            try:
                positions[name] = self._checked(self.positions[name])
                if up >= 0 and (via := self.via(names[up], name)):
                    bends[names[up], name] = tuple(map(self._checked, via))
            except (KeyError, TypeError, ValueError):
                wanted = "a longitude and a latitude" if self.lonlat else "an x and a y"
                raise InputError(
                    f"{quoted(name)} has no usable position. Give every node {wanted}."
                ) from None
        return self._replace(positions=positions, bends=bends)

    def _checked(self, point: Point) -> Point:
        x, y = map(float, point)
        if not (could_be_lonlat((x, y)) if self.lonlat else abs(x) < LARGEST and abs(y) < LARGEST):
            raise ValueError(point)
        return x, y


def could_be_lonlat(point: Point) -> bool:
    return abs(point[0]) <= 360 and abs(point[1]) <= 90


def metres_a_degree(latitude: float) -> Point:
    """Eastwards and northwards, on the WGS 84 ellipsoid.

    >>> [round(metres) for metres in metres_a_degree(45)]
    [78847, 111132]
    """
    flattening = 1 - _ECCENTRICITY_SQUARED * sin(radians(latitude)) ** 2
    across = radians(_EQUATOR) / flattening**0.5
    return across * cos(radians(latitude)), across * (1 - _ECCENTRICITY_SQUARED) / flattening


def near_meridian(point: Point, meridian: float) -> Point:
    """The same place, with a longitude within 180° of this one. So a map stays whole across the
    antimeridian.

    >>> near_meridian((-179.5, 10), 179), near_meridian((14.25, 46), 179)
    ((180.5, 10), (14.25, 46))
    """
    turns = round((meridian - point[0]) / 360)
    return (round(point[0] + 360 * turns, 10), point[1]) if turns else point


def flat_length(polyline: Sequence[Point]) -> float:
    return sum(dist(start, end) for start, end in pairwise(polyline))
