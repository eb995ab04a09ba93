"""Which coordinate system each layer is in, and all of them moved into one."""

from math import dist

import numpy as np
from pyproj import CRS

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.geography import Point, could_be_lonlat, near_meridian
from tree_cvrp.formats.maps.ground import WGS84, can_be_kept, converted, is_on_earth, system_named
from tree_cvrp.formats.maps.layers import MapLayer
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.tables import Geometry
from tree_cvrp.formats.wkt import place_text

NO_SYSTEM = "none"
"""What a user gives as the coordinate system of a plain drawing."""


def in_one_system(roads: MapLayer, stops: list[MapLayer], context: ReadingContext) -> CRS | None:
    """Moves all layers into the roads' system, or WGS 84 if that cannot be kept, and returns it."""
    first = next(geometry for geometry in roads.geometries if geometry)
    own = _system_of(roads, first.crs, context, guess=_guess_for_roads(roads))
    common = own if own is None or can_be_kept(own) else WGS84
    anchor = first.lines[0][0]
    for layer in (roads, *stops):
        for name in {geometry.crs for geometry in layer.geometries if geometry}:
            system = own
            if layer is not roads or name != first.crs:
                system = _system_of(layer, name, context, _guess_for_stops(layer, own, anchor))
            if (system is None) != (common is None):
                source = (roads if common is None else layer).table.source
                cause = "it states no coordinate system, so the stops cannot be placed on the roads"
                raise InputError(f"{source}: {cause}.", "crs")
            if system and common:
                _convert(layer, name, system, common)
    if common and common.is_geographic:
        meridian, _ = roads.lines[0][0]
        for layer in (roads, *stops):
            layer.geometries = [each and _near(each, meridian) for each in layer.geometries]
    return common


def _all_points(layer: MapLayer, name: str | None = None) -> list[Point]:
    chosen = (each for each in layer.geometries if each and name in (None, each.crs))
    return [point for geometry in chosen for point in geometry.all_points()]


def _guess_for_roads(roads: MapLayer) -> CRS | None:
    """Whole numbers such as (3 4) are a drawing, though they could be degrees."""
    points = _all_points(roads)
    is_drawing = all(x.is_integer() and y.is_integer() for x, y in points)
    return WGS84 if all(map(could_be_lonlat, points)) and not is_drawing else None


def _guess_for_stops(stops: MapLayer, roads_system: CRS | None, on_a_road: Point) -> CRS | None:
    """Columns called x and y are in the roads' system, unless only one side can be degrees."""
    in_degrees = all(map(could_be_lonlat, _all_points(stops)))
    if roads_system and roads_system.is_geographic:
        return roads_system if in_degrees else None
    is_far_from_degrees = roads_system and dist(on_a_road, (0, 0)) > 10_000
    return WGS84 if in_degrees and is_far_from_degrees else roads_system


def _system_of(
    layer: MapLayer, name: str, context: ReadingContext, guess: CRS | None
) -> CRS | None:
    source, given = layer.table.source, context.options.crs
    system, points = system_named(name) if name else None, _all_points(layer, name)
    if not given and (not system or (system.is_geographic and can_be_kept(system))):
        is_sure = bool(system and not guess and not layer.lines)
        _refuse_points_off_the_globe(layer, name, is_sure)
    if system and not _cannot_hold(system, points):
        return system if is_on_earth(system) else None
    if given and given.lower() == NO_SYSTEM:
        return None
    if given:
        system = system_named(given)
        if not system or not is_on_earth(system):
            raise InputError(f"There is no coordinate system called {quoted(given)}.", "crs")
        if _cannot_hold(system, points):
            raise InputError(f"{source}: its coordinates do not fit {quoted(system.name)}.", "crs")
        return system
    if name:
        problem = f"its coordinate system {quoted(name)} is unknown"
        if system:
            problem = f"its coordinates do not fit its coordinate system, {quoted(system.name)}"
        taken = f"they were taken as {guess.name}" if guess else "it was taken as a flat drawing"
        flag = "If that is wrong, pass --crs CODE."
        context.doubt(f"{source}: {problem}, so {taken}.", flag=flag, needs="crs")
    elif guess and layer.lines:
        said = f"{source} states no coordinate system, and was taken as longitude and latitude."
        context.note(said, needs="crs")
    return guess


def _refuse_points_off_the_globe(layer: MapLayer, name: str, is_sure: bool) -> None:
    """A few such points beside a district's worth of degrees are slips. More are another system."""
    points = _all_points(layer, name)
    fitting = list(filter(could_be_lonlat, points))
    if len(fitting) == len(points):
        return
    is_a_district = 2 * len(fitting) >= len(points) and np.ptp(fitting, axis=0).max() < 5
    if is_sure or (is_a_district and (name or np.mod(fitting, 1).any())):
        for row, geometry in enumerate(layer.geometries):
            for point in geometry.all_points() if geometry and geometry.crs == name else ():
                if not could_be_lonlat(point):
                    problem = f"{layer.table.place(row)}: {place_text(point)} is off the globe."
                    mend = "Write the longitude, and a latitude from -90 to 90"
                    raise InputError(f"{problem} {mend}, or name the map's system.", "crs")


def _cannot_hold(system: CRS, points: list[Point]) -> bool:
    """Metres that are labelled as degrees, or degrees that are labelled as metres."""
    if system.is_geographic:
        return can_be_kept(system) and not all(map(could_be_lonlat, points))
    is_tiny = len(set(points)) > 1 and dist(min(points), max(points)) < 1
    return bool(system.is_projected and is_tiny and all(map(could_be_lonlat, points)))


def _convert(layer: MapLayer, name: str, source: CRS, target: CRS) -> None:
    points = np.array(_all_points(layer, name))
    if not np.isfinite(converted(points, source, WGS84)).all():
        problem = f"some of its coordinates lie outside {quoted(source.name)}. Correct them."
        raise InputError(f"{layer.table.source}: {problem}")
    if (moved := converted(points, source, target)) is points:
        return
    if not np.isfinite(moved).all():
        problem = "it lies too far from the roads. Check that x and y are not swapped."
        raise InputError(f"{layer.table.source}: {problem}")
    coming = map(tuple, moved.round(7 if target.is_geographic else 3).tolist())
    for row, geometry in enumerate(layer.geometries):
        if geometry and geometry.crs == name:
            lines = [[next(coming) for _ in line] for line in geometry.lines]
            layer.geometries[row] = Geometry(lines, None if lines else next(coming), name)


def _near(geometry: Geometry, meridian: float) -> Geometry:
    """Longitudes run on past 180°, so that lines join across the antimeridian."""
    lines = [[near_meridian(point, meridian) for point in line] for line in geometry.lines]
    return Geometry(lines, geometry.point and near_meridian(geometry.point, meridian), geometry.crs)
