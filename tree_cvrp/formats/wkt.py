"""Coordinates as text, and a road's shape as the well-known text that GIS programs read."""

import re
from collections.abc import Sequence

from tree_cvrp.core.geography import LARGEST, Point, near_meridian
from tree_cvrp.formats.tables import Geometry

MOST_POINTS = 2_000
"""A longer shape is thinned, so that it fits a cell of a CSV."""

_LINE = re.compile(r"(?:MULTI)?LINESTRING\s*[ZM]*\s*\(+([^()]*)\)+", re.IGNORECASE)
_KINDS = "(MULTI)?(LINESTRING|POINT|POLYGON|CURVE)|CIRCULARSTRING|COMPOUNDCURVE|GEOMETRYCOLLECTION"
_TEXT = rf"(SRID=\d+;)?({_KINDS})\s*[ZM]*\s*(\(\s*([-+.(\d]|{_KINDS})|EMPTY$)"
_HEX = r"(\\x)?(01[0-9A-F]{2}0[0-9A-F]00[02468ACE]0|00[02468ACE]0000[0-9A-F]{3})([0-9A-F]{2}){16,}$"
_START = re.compile(f"{_TEXT}|{_HEX}", re.IGNORECASE)


def is_well_known_text(text: str) -> bool:
    """Or well-known binary, in hex."""
    return bool(_START.match(text))


def coordinate_text(value: float) -> str:
    return repr(value).removesuffix(".0")


def place_text(point: Point, lonlat: bool = False) -> str:
    x, y = near_meridian(point, 0) if lonlat else point
    return f"({x:.9g}, {y:.9g})"


def coordinate(text: str) -> float | None:
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        return None
    return value if abs(value) < LARGEST else None


def line_text(polyline: Sequence[Point]) -> str:
    """
    >>> line_text([(0.0, 0.0), (1.5, -2.0)])
    'LINESTRING (0 0, 1.5 -2)'
    """
    pairs = (" ".join(map(coordinate_text, point)) for point in thinned(polyline))
    return f"LINESTRING ({', '.join(pairs)})"


def line_of(text: str) -> list[Point]:
    """Empty if the text is no line."""
    if isinstance(text, Geometry):
        return thinned([point for line in text.lines for point in line]) if text.lines else []
    found = _LINE.fullmatch(text)
    polyline: list[Point] = []
    for pair in found[1].split(",") if found else ():
        x, y, *_ = *map(coordinate, pair.split()), None, None
        if x is None or y is None:
            return []
        polyline.append((x, y))
    return thinned(polyline) if len(polyline) > 1 else []


def thinned(polyline: Sequence[Point]) -> list[Point]:
    return [*polyline[: -1 : -(-len(polyline) // MOST_POINTS)], polyline[-1]]
