"""Which tables hold lines and which hold stops, with all their coordinates in one system."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import dist

import numpy as np
import shapely
from pyproj import CRS

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.geography import LARGEST, Point, could_be_lonlat, near_meridian
from tree_cvrp.formats.headings import heads_links, names_longitude
from tree_cvrp.formats.maps.ground import (
    WGS84,
    can_be_kept,
    converted,
    is_on_earth,
    system_named,
)
from tree_cvrp.formats.maps.road_map import Line
from tree_cvrp.formats.meaning.columns import geometry_column, offers
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.tables import LONLAT, Geometry, Table
from tree_cvrp.formats.wkt import coordinate

NO_SYSTEM = "none"
"""What a user gives as the coordinate system of a plain drawing."""


@dataclass
class MapLayer:
    table: Table
    geometries: list[Geometry | None]

    @property
    def lines(self) -> list[Line]:
        return [tuple(line) for geometry in self.geometries if geometry for line in geometry.lines]

    @property
    def points(self) -> list[Point | None]:
        return [geometry.point if geometry else None for geometry in self.geometries]

    def without(self, rows: Sequence[int]) -> "MapLayer":
        gone = set(rows)
        return MapLayer(
            self.table.without(gone),
            [each for row, each in enumerate(self.geometries) if row not in gone],
        )


def layers_of(table: Table, context: ReadingContext) -> Iterator[MapLayer]:
    """The table as a layer of lines, of points, or both. Nothing if it has no coordinates."""
    if (column := geometry_column(table)) is None:
        if geometries := _from_x_and_y(table, context):
            yield MapLayer(table, geometries)
        return
    layer = MapLayer(table, [_parsed(table, row, column, context) for row in range(len(table))])
    point_rows = [row for row, point in enumerate(layer.points) if point]
    if not point_rows or not any(geometry and geometry.lines for geometry in layer.geometries):
        yield layer
        return
    yield layer.without(point_rows)
    points = layer.without([row for row, point in enumerate(layer.points) if not point])
    yield MapLayer(replace(points.table, title=f"points of {table.title}"), points.geometries)


def _from_x_and_y(table: Table, context: ReadingContext) -> list[Geometry | None]:
    xs, ys = (list(offers(table, role, context)) for role in "xy")
    if not xs or not ys or table.kind or heads_links(table.headings):
        return []
    crs = LONLAT if names_longitude(table.headings[xs[0]]) else ""
    pairs = zip(*(map(coordinate, table.columns[columns[0]]) for columns in (xs, ys)), strict=True)
    return [None if x is None or y is None else Geometry((), (x, y), crs) for x, y in pairs]


def _parsed(table: Table, row: int, column: int, context: ReadingContext) -> Geometry | None:
    """A cell of well-known text may start with its system, as in `SRID=3857;POINT (1 2)`."""
    cell = table.columns[column][row]
    if isinstance(cell, Geometry) or not cell:
        return cell or None
    srid, _, text = cell.rpartition(";")
    crs = srid.upper().replace("SRID=", "EPSG:")
    with np.errstate(invalid="ignore", over="ignore"):
        shape = shapely.from_wkt(text, on_invalid="ignore")
    if shape is None or not (np.abs(shapely.get_coordinates(shape)) < LARGEST).all():
        problem = (
            f"{quoted(cell)} is no line or point. Write it like LINESTRING (0 0, 3 4) or POINT"
            " (3 4)."
        )
        context.fault(f"{table.place(row)}: {problem}", [table.cell(row, column)])
        return None
    parts = [part for part in shapely.get_parts(shape) if not part.is_empty]
    lines = [_points_of(part) for part in parts if part.geom_type == "LineString"]
    points = [_points_of(part)[0] for part in parts if part.geom_type == "Point"]
    if len(points) > 1 and not lines:
        context.doubt(
            f"{table.place(row)}: only the first of its points was taken. Give each a row.",
            [table.cell(row, column)],
        )
    return Geometry(lines, None if lines else points[0], crs) if lines or points else None


def _points_of(shape: shapely.Geometry) -> Line:
    return tuple(map(tuple, shapely.get_coordinates(shape).tolist()))


def chained(lines: Sequence[Sequence[Point]]) -> list[Line]:
    """A feature's parts that follow on from each other, as one line."""
    if len(lines) > 1:
        for directed in (True, False):
            merged = shapely.line_merge(shapely.MultiLineString(lines), directed=directed)
            if merged.geom_type == "LineString" and not merged.is_empty:
                return [_points_of(merged)]
    return [tuple(line) for line in lines]


def in_one_system(roads: MapLayer, stops: list[MapLayer], context: ReadingContext) -> CRS | None:
    """Moves all the layers into the roads' system, or into WGS 84 if that cannot be kept, and
    returns it."""
    first = next(geometry for geometry in roads.geometries if geometry)
    own = _system_of(roads, first.crs, context, guess=_guess_for_roads(roads))
    common = own if own is None or can_be_kept(own) else WGS84
    anchor = first.lines[0][0]
    for layer in (roads, *stops):
        for name in {geometry.crs for geometry in layer.geometries if geometry}:
            if layer is roads and name == first.crs:
                system = own
            else:
                system = _system_of(
                    layer, name, context, guess=_guess_for_stops(layer, own, anchor)
                )
            if (system is None) != (common is None):
                unplaced = roads if common is None else layer
                raise InputError(
                    f"{unplaced.table.source}: it states no coordinate system, "
                    "so the stops cannot be placed on the roads.",
                    "crs",
                )
            if system and common:
                _convert(layer, name, system, common)
    if common and common.is_geographic:
        meridian, _ = roads.lines[0][0]
        for layer in (roads, *stops):
            layer.geometries = [
                geometry and _near(geometry, meridian) for geometry in layer.geometries
            ]
    return common


def _all_points(layer: MapLayer, name: str | None = None) -> list[Point]:
    chosen = (
        geometry for geometry in layer.geometries if geometry and name in (None, geometry.crs)
    )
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
    return (
        WGS84 if roads_system and in_degrees and dist(on_a_road, (0, 0)) > 10_000 else roads_system
    )


def _system_of(
    layer: MapLayer, name: str, context: ReadingContext, guess: CRS | None
) -> CRS | None:
    source, given = layer.table.source, context.options.crs
    system = system_named(name) if name else None
    if name and not system:
        problem = f"{source}: its coordinate system {quoted(name)} is unknown"
    elif system and _cannot_hold(system, _all_points(layer, name)):
        problem = (
            f"{source}: its coordinates do not fit its coordinate system, {quoted(system.name)}"
        )
    elif system:
        return system if is_on_earth(system) else None
    else:
        problem = ""

    if given and given.lower() == NO_SYSTEM:
        return None
    if given:
        system = system_named(given)
        if not system or not is_on_earth(system):
            raise InputError(f"There is no coordinate system called {quoted(given)}.", "crs")
        if _cannot_hold(system, _all_points(layer, name)):
            raise InputError(f"{source}: its coordinates do not fit {quoted(system.name)}.", "crs")
        return system
    if problem:
        taken = f"they were taken as {guess.name}" if guess else "it was taken as a flat drawing"
        context.doubt(
            f"{problem}, so {taken}.", flag="If that is wrong, pass --crs CODE.", needs="crs"
        )
    elif guess and layer.lines:
        context.note(
            f"{source} states no coordinate system, and was taken as longitude and latitude.",
            needs="crs",
        )
    return guess


def _cannot_hold(system: CRS, points: list[Point]) -> bool:
    """Metres that are labelled as degrees, or degrees that are labelled as metres."""
    if system.is_geographic:
        return can_be_kept(system) and not all(map(could_be_lonlat, points))
    is_tiny = len(set(points)) > 1 and dist(min(points), max(points)) < 1
    return bool(system.is_projected and is_tiny and all(map(could_be_lonlat, points)))


def _convert(layer: MapLayer, name: str, source: CRS, target: CRS) -> None:
    points = np.array(_all_points(layer, name))
    if not np.isfinite(converted(points, source, WGS84)).all():
        raise InputError(
            f"{layer.table.source}: some of its coordinates lie outside {quoted(source.name)}."
            " Correct them."
        )
    if (moved := converted(points, source, target)) is points:
        return
    if not np.isfinite(moved).all():
        raise InputError(
            f"{layer.table.source}: it lies too far from the roads. Check that x and y are not"
            " swapped."
        )
    coming = map(tuple, moved.round(7 if target.is_geographic else 3).tolist())
    for row, geometry in enumerate(layer.geometries):
        if geometry and geometry.crs == name:
            lines = [[next(coming) for _ in line] for line in geometry.lines]
            layer.geometries[row] = Geometry(lines, None if lines else next(coming), name)


def _near(geometry: Geometry, meridian: float) -> Geometry:
    """Longitudes run on past 180°, so that lines join across the antimeridian."""
    lines = [[near_meridian(point, meridian) for point in line] for line in geometry.lines]
    return Geometry(lines, geometry.point and near_meridian(geometry.point, meridian), geometry.crs)
