"""A map's coordinate system, and true distances in it."""

from collections.abc import Sequence
from functools import cache
from math import dist, radians

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import CRS, Geod, Transformer, network
from pyproj.exceptions import ProjError

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.geography import Line, Point, metres_a_degree

Points = NDArray[np.float64]

WGS84 = CRS("EPSG:4326")
_EARTH = Geod(ellps="WGS84")
_TRUE_TO_SCALE = 0.002
"""A grid this near to the ground, as UTM and the national grids are, is measured as drawn."""


@cache
def system_named(name: str) -> CRS | None:
    """None if the name is unknown."""
    try:
        return CRS.from_user_input(name).to_2d()
    except ProjError:
        return None


def code_of(system: CRS | None) -> str:
    """Empty for WGS 84, which needs none."""
    authority = system.to_authority() if system else None
    return ":".join(authority) if authority and authority[1] not in ("4326", "CRS84") else ""


def is_on_earth(system: CRS) -> bool:
    return bool(system.is_geographic or system.is_projected)


def can_be_kept(system: CRS) -> bool:
    """Whether positions can stay in it: it has a code, north is up, and angles are in degrees."""
    is_north_up = {axis.direction for axis in system.axis_info} == {"east", "north"}
    in_degrees = abs(system.axis_info[0].unit_conversion_factor - radians(1)) < 1e-9
    is_plain = in_degrees and system.prime_meridian and not system.prime_meridian.longitude
    return bool(is_north_up and (system.is_projected or is_plain) and system.to_authority())


def converted(points: Points, source: CRS, target: CRS) -> Points:
    """A point that has no place in the target comes out as infinite."""
    if source.equals(target, ignore_axis_order=True):
        return points
    # PROJ would otherwise fetch datum grids, if the environment asked it to.
    was_online = network.is_network_enabled()
    network.set_network_enabled(False)
    try:
        transformer = Transformer.from_crs(source, target, always_xy=True)
        return np.column_stack(transformer.transform(*points.T))
    except ProjError:
        return np.full_like(points, np.inf)
    finally:
        network.set_network_enabled(was_online)


def in_wgs84(points: Sequence[Point], code: str) -> list[Point]:
    system = system_named(code)
    if not system or not np.isfinite(moved := converted(np.array(points), system, WGS84)).all():
        raise InputError(f"The map's positions have no place on Earth in {code}. Correct them.")
    return [(x, y) for x, y in moved.tolist()]


class Ground:
    """Measures lines in one coordinate system, or with none in the file's own unit."""

    def __init__(self, system: CRS | None, lines: Sequence[Line]) -> None:
        self.system = system
        self.lonlat = bool(system and system.is_geographic)
        self.code = code_of(system)
        ends = np.array([point for line in lines for point in (line[0], line[-1])])
        low, high = ends.min(axis=0), ends.max(axis=0)
        self.diagonal = dist(low, high)

        self.is_flat, self.unit, self.stretch = True, "", (1.0, 1.0)
        """`stretch` turns coordinates into metres, nearly enough to tell what is close to what."""
        if self.lonlat:
            self.is_flat, self.unit = False, "m"
            self.stretch = metres_a_degree((low[1] + high[1]) / 2)
        elif system:
            metres = system.axis_info[0].unit_conversion_factor
            samples = ends[:: 1 + len(ends) // 50].tolist()
            eastward = self._on_the_ellipsoid([((x, y), (x + 1, y)) for x, y in samples])
            northward = self._on_the_ellipsoid([((x, y), (x, y + 1)) for x, y in samples])
            self.stretch = (float(eastward.mean()), float(northward.mean()))
            scales = np.concatenate([eastward, northward])
            unit = "m" if metres == 1 else "ft" if abs(metres - 0.3048) < 1e-5 else ""
            self.is_flat = bool(unit) and bool(np.abs(scales / metres - 1).max() <= _TRUE_TO_SCALE)
            self.unit = unit if self.is_flat else "m"
        self.metre = 1.0 if system else min(1.0, self.diagonal / 100) or 1.0
        """In a small drawing with no unit, a "metre" is a hundredth of its size."""
        self.decimals = 3 if self.is_flat else 1

    def lengths(self, lines: Sequence[Line]) -> NDArray[np.float64]:
        return flat_lengths(lines) if self.is_flat else self._on_the_ellipsoid(lines)

    def _on_the_ellipsoid(self, lines: Sequence[Line]) -> NDArray[np.float64]:
        assert self.system
        points, owners = _vertices(lines)
        longitudes, latitudes = (points if self.lonlat else converted(points, self.system, WGS84)).T
        steps = np.array(_EARTH.line_lengths(longitudes, latitudes))
        return _sums(steps, owners, len(lines))

    def distance_text(self, line: Line) -> str:
        return self.length_text(self.lengths([line])[0])

    def length_text(self, length: float) -> str:
        return f"{f'{length:,.0f}' if length >= 100 else f'{length:.3g}'} {self.unit}".strip()

    def in_metres(self, points: Sequence[Point]) -> Points:
        return np.asarray(np.array(points).reshape(-1, 2) * self.stretch)

    def narrowest_gap(self, lines: list[Line], others: list[Line]) -> Line:
        """From one of these lines to one of the others."""
        ours, theirs = (self._line_strings(each) for each in (lines, others))
        index = shapely.STRtree(theirs)
        pairs, gaps = index.query_nearest(ours, return_distance=True, all_matches=False)
        one, other = pairs[:, gaps.argmin()]
        ends = shapely.get_coordinates(shapely.shortest_line(ours[one], theirs[other]))
        return tuple((round(x, 7), round(y, 7)) for x, y in (ends / self.stretch).tolist())

    def _line_strings(self, lines: Sequence[Line]) -> NDArray[np.object_]:
        points, owners = _vertices(lines)
        return np.asarray(shapely.linestrings(points * self.stretch, indices=owners))


def flat_lengths(lines: Sequence[Line]) -> NDArray[np.float64]:
    points, owners = _vertices(lines)
    return _sums(np.hypot(*np.diff(points, axis=0).T), owners, len(lines))


def _vertices(lines: Sequence[Line]) -> tuple[Points, NDArray[np.int64]]:
    """All the lines' points in one array, and the line of each."""
    points = np.array([point for line in lines for point in line], dtype=float)
    return points, np.repeat(np.arange(len(lines)), [len(line) for line in lines])


def _sums(steps: NDArray[np.float64], owners: NDArray[np.int64], count: int) -> NDArray[np.float64]:
    """Each line's steps added up, without the steps from one line to the next."""
    within = owners[1:] == owners[:-1]
    return np.asarray(np.bincount(owners[1:][within], steps[within], count), dtype=float)
