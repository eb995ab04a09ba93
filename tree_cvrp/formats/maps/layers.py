"""Which tables hold lines, and which hold stops."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely

from tree_cvrp.core.errors import quoted
from tree_cvrp.core.geography import Line, Point
from tree_cvrp.formats.headings import Match, heads_links, match, names_longitude
from tree_cvrp.formats.maps.well_known import parts_of
from tree_cvrp.formats.meaning.columns import column_flag, geometry_column, is_numeric, offers
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.tables import LONLAT, Geometry, Table
from tree_cvrp.formats.wkt import coordinate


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

    @property
    def crs(self) -> str:
        return next((geometry.crs for geometry in self.geometries if geometry), "")

    @property
    def bare_rows(self) -> set[int]:
        """The numbers of the rows that have no geometry."""
        return {self.table.numbers[row] for row, each in enumerate(self.geometries) if not each}

    def without(self, rows: Sequence[int]) -> "MapLayer":
        gone = set(rows)
        kept = [each for row, each in enumerate(self.geometries) if row not in gone]
        return MapLayer(self.table.without(gone), kept)


def layers_of(table: Table, context: ReadingContext) -> list[MapLayer]:
    """The table as a layer of lines, of points, or both. Nothing if it has no coordinates."""
    if (column := geometry_column(table)) is None:
        geometries = _from_x_and_y(table, context)
        return [MapLayer(table, geometries)] if any(geometries) else []
    layer = MapLayer(table, [_parsed(table, row, column, context) for row in range(len(table))])
    point_rows = [row for row, point in enumerate(layer.points) if point]
    if not point_rows or not layer.lines:
        return [layer]
    points = layer.without([row for row, point in enumerate(layer.points) if not point])
    points.table = replace(points.table, title=f"points of {table.title}")
    return [layer.without(point_rows), points]


def lists_a_tree(table: Table, lined: list[MapLayer]) -> bool:
    """A list of stops may have `from` and `to` for its opening hours, a `parent_station` and a
    `weight`. So a table with positions links its nodes only if no other file has the roads, and it
    has lengths, and its links name its own rows."""
    if table.kind == "edges" or not heads_links(table.headings):
        return table.kind == "edges"
    if geometry_column(table) is None and not offers(table, "x"):
        return True
    if any(layer.table.source != table.source for layer in lined):
        return False
    names, ends = (
        {cell for role in roles for at in offers(table, role) for cell in table.columns[at]}
        for roles in (("node",), ("parent", "to"))
    )
    names_its_rows = not names or 2 * len(names & ends) >= len(ends - {""})
    return names_its_rows and bool(offers(table, "length"))


def _from_x_and_y(table: Table, context: ReadingContext) -> list[Geometry | None]:
    xs, ys = ([at for at in offers(table, role) if is_numeric(table.columns[at])] for role in "xy")
    if not xs or not ys or table.kind == "edges":
        return []
    x, *others = (table.headings[column] for column in xs)
    if others and match(x, "x") == Match.WORDS:
        flag = f"If that is wrong, pass {column_flag('x', others[0])} and {column_flag('y')}."
        context.doubt(f"{quoted(x)} gave the positions, and not {quoted(others[0])}.", flag=flag)
    crs = _stated_crs(table, context) or (LONLAT if names_longitude(x) else "")
    pairs = zip(*(map(coordinate, table.columns[columns[0]]) for columns in (xs, ys)), strict=True)
    return [None if x is None or y is None else Geometry((), (x, y), crs) for x, y in pairs]


def _stated_crs(table: Table, context: ReadingContext) -> str:
    """A graph states one for its nodes and edges together."""
    return context.contents.facts.get("crs", "") if table.kind else ""


def _parsed(table: Table, row: int, column: int, context: ReadingContext) -> Geometry | None:
    cell = table.columns[column][row]
    if isinstance(cell, Geometry) or not cell:
        return cell or None
    try:
        lines, points, crs = parts_of(cell)
    except ValueError:
        mend = "Write it like LINESTRING (0 0, 3 4) or POINT (3 4)."
        problem = f"{quoted(cell)} is no line, curve, point or area. {mend}"
        context.fault(table.place(row), problem, [table.cell(row, column)])
        return None
    if len(points) > 1 and not lines:
        said = "only the first of its points was taken. Give each a row."
        context.doubt(f"{table.place(row)}: {said}", [table.cell(row, column)])
    crs = crs or _stated_crs(table, context)
    return Geometry(lines, None if lines else points[0], crs) if lines or points else None


def chained(lines: Sequence[Sequence[Point]]) -> list[Line]:
    """A feature's parts that follow on from each other, as one line."""
    if len(lines) > 1:
        for directed in (True, False):
            merged = shapely.line_merge(shapely.MultiLineString(lines), directed=directed)
            if merged.geom_type == "LineString" and not merged.is_empty:
                return [tuple(merged.coords)]
    return [tuple(line) for line in lines]
