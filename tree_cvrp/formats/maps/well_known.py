"""A cell of well-known text, or of well-known binary in hex, as lines and points."""

import re
from cmath import phase, rect
from math import ceil, radians, tau

import numpy as np
import shapely

from tree_cvrp.core.geography import LARGEST, Line, Point

_CURVED = re.compile(r"\s*(CIRCULARSTRING|COMPOUNDCURVE|MULTICURVE)", re.IGNORECASE)
_STRETCH = re.compile(r"(CIRCULARSTRING)?[\sZM]*\(([^()]+)\)", re.IGNORECASE)
_STEP = radians(2)
"""Chords of this angle are within 0.01% of their arc."""


def parts_of(cell: str) -> tuple[list[Line], list[Point], str]:
    """And the system that it states, as `SRID=3857;POINT (1 2)` does. An area gives a point."""
    srid, _, text = cell.removeprefix("\\x").rpartition(";")
    if _CURVED.match(text):
        text = shapely.MultiLineString([_straightened(*at) for at in _STRETCH.findall(text)]).wkt
    try:
        with np.errstate(invalid="ignore", over="ignore"):
            shape = shapely.from_wkb(text) if text[:1] == "0" else shapely.from_wkt(text)
    except (shapely.errors.ShapelyError, NotImplementedError):
        raise ValueError(cell) from None
    if not (np.abs(shapely.get_coordinates(shape)) < LARGEST).all():
        raise ValueError(cell)
    code = shapely.get_srid(shape)
    crs = f"EPSG:{code}" if code else srid.upper().replace("SRID=", "EPSG:")
    flat = shapely.force_2d(shape.point_on_surface() if shape.area else shape)
    parts = [part for part in shapely.get_parts(flat) if not part.is_empty]
    lines = [tuple(part.coords) for part in parts if part.geom_type == "LineString"]
    return lines, [part.coords[0] for part in parts if part.geom_type == "Point"], crs


def _straightened(circular: str, numbers: str) -> list[Point]:
    points = [complex(*map(float, pair.split()[:2])) for pair in numbers.split(",")]
    if len(points) < 2 or (circular and len(points) % 2 == 0) or not np.abs(points).max() < LARGEST:
        raise ValueError(numbers)
    if circular:
        arcs = (_arc(*points[at : at + 3]) for at in range(0, len(points) - 2, 2))
        points = [points[0], *(point for arc in arcs for point in arc)]
    return [(point.real, point.imag) for point in points]


def _arc(start: complex, middle: complex, end: complex) -> list[complex]:
    """The points after `start` on the circle through these three."""
    one, other = middle - start, end - start
    turn = (one.conjugate() * other).imag
    if start == end:
        centre, sweep = start + one / 2, tau
    elif abs(turn) <= 1e-6 * abs(one) * abs(other):
        return [middle, end]
    else:
        centre = start + (abs(one) ** 2 * other - abs(other) ** 2 * one) / (2j * turn)
        sweep = phase((end - centre) / (start - centre)) % tau - tau * (turn < 0)
    steps = ceil(abs(sweep) / _STEP)
    return [*(centre + (start - centre) * rect(1, sweep * n / steps) for n in range(1, steps)), end]
