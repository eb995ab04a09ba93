"""Gives a map's tables the columns that any edge list has: from and to, and each stop's node."""

from collections.abc import Iterator
from dataclasses import replace
from math import dist

from tree_cvrp.core.geography import Line, Point
from tree_cvrp.formats.findings import first_of
from tree_cvrp.formats.maps import named_ends
from tree_cvrp.formats.maps.gaps import report_gaps
from tree_cvrp.formats.maps.ground import Ground, code_of, system_named
from tree_cvrp.formats.maps.junctions import AT_AN_END, Junctions
from tree_cvrp.formats.maps.layers import MapLayer, chained, layers_of, lists_a_tree
from tree_cvrp.formats.maps.lengths import choose_length_column
from tree_cvrp.formats.maps.naming import name_the_nodes, number_namesakes
from tree_cvrp.formats.maps.road_map import Piece, RoadMap
from tree_cvrp.formats.maps.stops import (
    depot_at_a_place,
    stops_of,
    warn_of_far_stops,
    without_furniture,
)
from tree_cvrp.formats.maps.systems import in_one_system
from tree_cvrp.formats.meaning.columns import geometry_column, has_demand, offers
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.tables import GEOJSON, LONLAT, Exact, Geometry, Table
from tree_cvrp.formats.wkt import coordinate_text


def prepared(tables: list[Table], context: ReadingContext) -> tuple[list[Table], RoadMap | None]:
    """There is no map if no table has lines, or if the nodes' names say all that is needed."""
    found = [layers_of(table, context) for table in tables]
    others = [table for table, layers in zip(tables, found, strict=True) if not layers]
    lined = [layer for layers in found for layer in layers if layer.lines]
    points = [layer for layers in found for layer in layers if not layer.lines]
    if context.faults:
        return tables, None
    links = next((table for table in tables if lists_a_tree(table, lined)), None)
    if links and len(points) > 1 and (links.kind or not lined):
        edges = lined[0] if lined else MapLayer(links, [None] * len(links))
        return _stops_on_a_graph(edges, points, context) or (tables, None)
    ends = named_ends.ends_of(lined[0].table) if lined else []
    if not lined or (links and not ends):
        system = system_named(points[0].crs) if points and points[0].crs else None
        _state(context, bool(system and system.is_geographic), code_of(system))
        return [*map(_with_x_and_y, points), *others, *(layer.table for layer in lined)], None

    roads = lined[0]
    for layer in lined[1:]:
        said = f"The lines of {layer.table.source} were not read. Put all the roads in one file."
        context.doubt(said)
    ground = Ground(in_one_system(roads, points, context), roads.lines)
    _state(context, ground.lonlat, ground.code)
    bare, junctions = roads.bare_rows, {}
    if ends and named_ends.names_link(ends, roads):
        junctions = named_ends.placed(ends, roads, named_ends.positions_of(points))
        roads = named_ends.drawn_straight(roads, ends, junctions, "")
        if _are_the_junctions(points, junctions, roads, ground.diagonal, context):
            road_map, lines = _measured(roads, bare, ground, True, context)
            rest = [*map(_with_x_and_y, points), *others]
            # The lengths are the lines', so no other table's column may be taken for them.
            rest = [replace(table, asked=roads.table.asked) for table in rest]
            return [_with_shapes(roads.table, lines), *rest], road_map
    tables, road_map = _joined_by_place(roads, bare, junctions, points, ground, context)
    return [*tables, *others], road_map


def _stops_on_a_graph(
    edges: MapLayer, points: list[MapLayer], context: ReadingContext
) -> tuple[list[Table], RoadMap] | None:
    """The graph's nodes and the stops all have positions. None if the stops are those nodes."""
    nodes = next((p for p in points if p.table.kind or p.table is edges.table), points[0])
    stops = [layer for layer in points if layer is not nodes]
    ends, bare = named_ends.ends_of(edges.table), edges.bare_rows
    if ends:
        edges = named_ends.drawn_straight(edges, ends, named_ends.positions_of([nodes]), nodes.crs)
    if not edges.lines:
        return None
    ground = Ground(in_one_system(edges, [nodes, *stops], context), edges.lines)
    positions = named_ends.positions_of([nodes])
    junctions = {name: positions[name] for pair in ends for name in pair if name in positions}
    if _are_the_junctions(stops, junctions, edges, ground.diagonal, context):
        return None
    _state(context, ground.lonlat, ground.code)
    if nodes.table is not edges.table and offers(nodes.table, "demand"):
        context.doubt(f"The demands in {nodes.table.source} were not read, only the stops'.")
    return _joined_by_place(edges, bare, junctions, stops, ground, context)


def _state(context: ReadingContext, lonlat: bool, code: str) -> None:
    facts = {"crs": code or (LONLAT if lonlat else ""), "lonlat": "yes" if lonlat else ""}
    context.contents = replace(context.contents, facts=context.contents.facts | facts)


def _with_x_and_y(layer: MapLayer) -> Table:
    table = layer.table
    for axis, role in enumerate("xy" if any(layer.points) else ""):
        cells = (Exact(coordinate_text(point[axis])) if point else "" for point in layer.points)
        table = table.with_column(role, f"({role})", [*cells])
    return table


def _are_the_junctions(
    layers: list[MapLayer],
    junctions: dict[str, Point],
    roads: MapLayer,
    diagonal: float,
    context: ReadingContext,
) -> bool:
    """Whether each stop has a junction's name and stands there. If not, its position decides."""
    are_junctions, misplaced = True, []
    for layer in layers:
        is_wanted = layer.table.source != roads.table.source or offers(layer.table, "demand")
        for stop in stops_of(layer):
            namesakes = [junctions[name] for name in stop.names if name in junctions]
            if stop.place and namesakes:
                gap = min(dist(stop.place, junction) for junction in namesakes)
                misplaced += [stop.name] * (gap > AT_AN_END * diagonal)
            elif stop.place and is_wanted:
                are_junctions = False
    if misplaced:
        said = f"The stop {first_of(misplaced)} has the name of a junction, but stands elsewhere."
        context.doubt(f"{said} Its position was taken.")
    return are_junctions and not misplaced


def _measured(
    roads: MapLayer, bare: set[int], ground: Ground, is_named: bool, context: ReadingContext
) -> tuple[RoadMap, list[list[Line]]]:
    """The map before its lines are joined, and each row's lines."""
    lines = [chained(geometry.lines) if geometry else [] for geometry in roads.geometries]
    drawn = choose_length_column(roads.table, lines, ground, is_named, context)
    by_number = dict(zip(roads.table.numbers, drawn, strict=True))
    return RoadMap(roads.table.source, ground, roads.lines, by_number, bare), lines


def _with_shapes(table: Table, lines: list[list[Line]]) -> Table:
    column = geometry_column(table)
    assert column is not None
    shapes: list[str] = [Geometry(parts, None, "") if parts else "" for parts in lines]
    columns = [shapes if at == column else cells for at, cells in enumerate(table.columns)]
    return replace(table, columns=columns, fixed=table.fixed | {"shape": column})


def _drawn_rows(roads: MapLayer, context: ReadingContext) -> MapLayer:
    table = roads.table
    if rows := [row for row, geometry in enumerate(roads.geometries) if not geometry]:
        said = f"{table.places(rows)}: it has no geometry, and was passed over."
        if any(map(has_demand(table).__getitem__, rows)):
            context.doubt(f"{said} A demand went with it: give it a place.")
        else:
            context.note(said)
    return roads.without(rows)


def _joined_by_place(
    roads: MapLayer,
    bare: set[int],
    named_junctions: dict[str, Point],
    layers: list[MapLayer],
    ground: Ground,
    context: ReadingContext,
) -> tuple[list[Table], RoadMap]:
    roads = _drawn_rows(roads, context)
    table = roads.table
    road_map, lines_by_row = _measured(roads, bare, ground, bool(table.kind), context)
    row_numbers = [table.numbers[row] for row, lines in enumerate(lines_by_row) for _ in lines]
    junctions = Junctions([line for lines in lines_by_row for line in lines], ground, table.source)
    report_gaps(junctions, ground, context)

    layers = [without_furniture(layer, context) for layer in layers]
    stops = [stop for layer in layers for stop in stops_of(layer)]
    number_namesakes(stops, named_junctions, context)
    if depot := depot_at_a_place(stops, ground, road_map.lines[0][0], context):
        context.options = replace(context.options, depot=depot.name)
        stops.append(depot)
    places = [stop.place for stop in stops if stop.place]

    # Such a file has always opened with every line as one edge, and must go on giving that tree.
    is_one_file = all(layer.table.source == table.source for layer in layers)
    is_geojson = is_one_file and context.contents.facts.get("format") == GEOJSON
    is_plain = not depot and len(row_numbers) == len(table) and junctions.meet_only_at_ends
    homes = junctions.at_line_ends(places) if is_geojson and is_plain else None
    road_map.is_as_drawn = homes is not None
    if homes is None:
        homes = junctions.at_nearest_roads(places)

    names, aliases = name_the_nodes(stops, homes, named_junctions, junctions, row_numbers, road_map)
    if (given := (context.options.depot or "").strip()) in aliases:
        context.options = replace(context.options, depot=aliases[given])
    context.contents = replace(context.contents, points=road_map.positions)
    if not road_map.is_as_drawn:
        warn_of_far_stops(road_map.stops, list(zip(places, homes, strict=True)), ground, context)
    return [_with_line_ends(table, road_map.pieces), *_with_nodes(layers, iter(names))], road_map


def _with_nodes(layers: list[MapLayer], names: Iterator[str]) -> Iterator[Table]:
    for layer in layers:
        yield layer.table.with_column("node", "(node)", [next(names) for _ in layer.geometries])


def _with_line_ends(table: Table, pieces: list[Piece]) -> Table:
    starts = {piece.row_number: piece.start for piece in reversed(pieces) if not piece.is_spur}
    ends = {piece.row_number: piece.end for piece in pieces if not piece.is_spur}
    table = table.with_column("from", "(from)", [starts[number] for number in table.numbers])
    return table.with_column("to", "(to)", [ends[number] for number in table.numbers])
