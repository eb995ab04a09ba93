"""Gives a map's tables the columns that any edge list has: from, to and length, and each stop's
node."""

from collections import defaultdict
from dataclasses import replace
from math import dist

from tree_cvrp.core.geography import Point
from tree_cvrp.formats.findings import Finding, Mark
from tree_cvrp.formats.headings import candidates, heads_links
from tree_cvrp.formats.maps.ground import Ground, code_of, system_named
from tree_cvrp.formats.maps.junctions import Junctions
from tree_cvrp.formats.maps.layers import (
    MapLayer,
    chained,
    in_one_system,
    layers_of,
)
from tree_cvrp.formats.maps.lengths import with_lengths
from tree_cvrp.formats.maps.road_map import Piece, RoadMap
from tree_cvrp.formats.maps.stops import (
    Namer,
    Stop,
    at_line_ends,
    depot_at_a_place,
    stops_of,
    warn_of_far_stops,
)
from tree_cvrp.formats.meaning.columns import geometry_column, offers
from tree_cvrp.formats.meaning.context import ReadingContext, and_more
from tree_cvrp.formats.tables import GEOJSON, LONLAT, Exact, Geometry, Table
from tree_cvrp.formats.wkt import coordinate_text

_OPENSTREETMAP_KEYS = {"@id", "highway", "railway", "waterway", "route"}


def prepared(tables: list[Table], context: ReadingContext) -> list[Table]:
    """Sets `context.road_map` too, if any table has lines."""
    found = [list(layers_of(table, context)) for table in tables]
    others = [table for table, layers in zip(tables, found, strict=True) if not layers]
    layers = [layer for layers in found for layer in layers]
    roads = next((layer for layer in layers if layer.lines), None)
    stops = [layer for layer in layers if not layer.lines]
    if context.faults:
        return tables
    if roads is None:
        _state_the_system(context, *_points_system(stops))
        return [*map(_with_x_and_y, stops), *others]
    for layer in (layer for layer in layers if layer.lines and layer is not roads):
        context.doubt(
            f"The lines of {layer.table.source} were not read. Put all the roads in one file."
        )

    ground = Ground(in_one_system(roads, stops, context), roads.lines)
    context.road_map = RoadMap(ground, roads.lines)
    _state_the_system(context, ground.lonlat, ground.code)
    if _is_linked_by_names(roads, stops, others, context):
        return [_named_lines(roads, ground, context), *map(_with_x_and_y, stops), *others]
    return [*_joined_by_place(_drawn_rows(roads, context), stops, ground, context), *others]


def _state_the_system(context: ReadingContext, lonlat: bool, code: str) -> None:
    facts = {"crs": code or (LONLAT if lonlat else ""), "lonlat": "yes" if lonlat else ""}
    context.contents = replace(context.contents, facts=context.contents.facts | facts)


def _points_system(stops: list[MapLayer]) -> tuple[bool, str]:
    from_files = (geometry.crs for layer in stops for geometry in layer.geometries if geometry)
    system = system_named(name) if (name := next(from_files, "")) else None
    return bool(system and system.is_geographic), code_of(system)


def _with_x_and_y(layer: MapLayer) -> Table:
    table = layer.table
    for axis, role in enumerate("xy" if any(layer.points) else ""):
        cells: list[str] = [
            Exact(coordinate_text(point[axis])) if point else "" for point in layer.points
        ]
        table = table.with_column(role, f"({role})", cells)
    return table


def _is_linked_by_names(
    roads: MapLayer, stops: list[MapLayer], others: list[Table], context: ReadingContext
) -> bool:
    """Whether columns such as from and to say how the lines join. A street's `source` or
    `destination` does not."""
    table, asked = roads.table, {role for role, name in context.options.columns.items() if name}
    if asked & {"from", "to", "parent"}:
        return True
    if any(heads_links(other.headings) for other in (*others, *(layer.table for layer in stops))):
        return True
    starts, ends = (offers(table, role, context) for role in ("from", "to"))
    if not starts or not ends:
        return heads_links(table.headings) and not {"from", "to"} & context.options.columns.keys()

    pairs = list(
        zip(table.columns[next(iter(starts))], table.columns[next(iter(ends))], strict=True)
    )
    names = {name for pair in pairs for name in pair}
    if 2 * sum(map(all, pairs)) <= len(pairs):
        return False
    for layer in stops:
        wanting = offers(layer.table, "demand", context) or layer.table.source != table.source
        if wanting and not any(
            names.intersection(cells) - {""} for cells in _name_columns(layer.table, context)
        ):
            return False
    is_tree = len(names - {""}) == sum(map(all, pairs)) + 1
    if is_tree and _OPENSTREETMAP_KEYS.isdisjoint(table.headings):
        return True
    return _names_agree_with_places(pairs, roads)


def _name_columns(table: Table, context: ReadingContext) -> list[list[str]]:
    columns = {*offers(table, "node", context), *candidates(table.headings, "node")}
    return [table.columns[column] for column in columns] or table.columns


def _names_agree_with_places(pairs: list[tuple[str, str]], roads: MapLayer) -> bool:
    """Whether most lines that share a name also have an end in common, or nearly so."""
    ends_by_name: dict[str, list[tuple[Point, Point]]] = defaultdict(list)
    for pair, geometry in zip(pairs, roads.geometries, strict=True):
        for name in pair if geometry else ():
            assert geometry
            ends_by_name[name].append((geometry.lines[0][0], geometry.lines[-1][-1]))
    shared = [lines for lines in ends_by_name.values() if len(lines) > 1]

    def meet(lines: list[tuple[Point, Point]]) -> bool:
        slack = max(dist(*line) for line in lines) / 10
        return any(
            all(min(dist(end, other) for other in line) <= slack for line in lines)
            for end in lines[0]
        )

    is_repeated = len(set(pairs)) == 1
    return bool(shared) and not is_repeated and sum(map(meet, shared)) >= 0.7 * len(shared)


def _named_lines(roads: MapLayer, ground: Ground, context: ReadingContext) -> Table:
    lines = [chained(geometry.lines) if geometry else [] for geometry in roads.geometries]
    table, _ = with_lengths(roads.table, lines, ground, True, context)
    column = geometry_column(roads.table)
    assert column is not None
    shapes: list[str] = [Geometry(parts, None, "") if parts else "" for parts in lines]
    columns = [shapes if at == column else cells for at, cells in enumerate(table.columns)]
    return replace(table, columns=columns, fixed=table.fixed | {"shape": column})


def _drawn_rows(roads: MapLayer, context: ReadingContext) -> MapLayer:
    table = roads.table
    if rows := [row for row, geometry in enumerate(roads.geometries) if not geometry]:
        said = (
            f"{table.place(rows[0])}{and_more(len(rows))}: it has no geometry, and was passed over."
        )
        demands = [
            table.columns[column][row]
            for column in offers(table, "demand", context)
            for row in rows
        ]
        if any(demand.strip("0.") for demand in demands):
            context.doubt(f"{said} A demand went with it: give it a place.")
        else:
            context.note(said)
    return roads.without(rows)


def _joined_by_place(
    roads: MapLayer, layers: list[MapLayer], ground: Ground, context: ReadingContext
) -> list[Table]:
    road_map, table = context.road_map, roads.table
    assert road_map
    lines_by_row = [chained(geometry.lines) for geometry in roads.geometries if geometry]
    row_numbers = [table.numbers[row] for row, lines in enumerate(lines_by_row) for _ in lines]
    junctions = Junctions([line for lines in lines_by_row for line in lines], ground)
    if gaps := junctions.closed_gaps:
        said = (
            f"Loose ends within a metre of another line, {len(gaps):,} in all, were joined to it."
        )
        context.report(Finding("note", said, marks=tuple(Mark("gap", (gap,)) for gap in gaps)))

    stops = [stop for layer in layers for stop in stops_of(layer, context)]
    if depot := depot_at_a_place(stops, ground, road_map.lines[0][0], context):
        context.options = replace(context.options, depot=depot.name)
        stops.append(depot)
    places = [stop.place for stop in stops if stop.place]

    # Such a file has always opened with every line as one edge, and must go on giving that tree.
    is_one_geojson = context.contents.facts.get("format") == GEOJSON and all(
        layer.table.source == table.source for layer in layers
    )
    may_be_finished = (
        is_one_geojson
        and not depot
        and len(row_numbers) == len(table)
        and junctions.meet_only_at_ends
    )
    homes = at_line_ends(places, junctions, ground) if may_be_finished else None
    road_map.is_as_drawn = homes is not None
    if homes is None:
        homes = junctions.at_nearest_roads(places)

    stop_names = _name_the_nodes(stops, homes, junctions, row_numbers, ground, road_map)
    if not road_map.is_as_drawn:
        warn_of_far_stops(road_map.stops, list(zip(places, homes, strict=True)), ground, context)

    table, road_map.decimals = with_lengths(table, lines_by_row, ground, False, context)
    tables, names = [_with_line_ends(table, road_map.pieces)], iter(stop_names)
    for layer in layers:
        tables.append(
            layer.table.with_column("node", "(node)", [next(names) for _ in layer.geometries])
        )
    return tables


def _name_the_nodes(
    stops: list[Stop],
    homes: list[Point],
    junctions: Junctions,
    row_numbers: list[int],
    ground: Ground,
    road_map: RoadMap,
) -> list[str]:
    """Fills in the map's pieces, positions and stops. Returns the node of each stop."""
    namer, name_at, coming_homes = Namer(stops), {}, iter(homes)
    placed = [(stop, next(coming_homes) if stop.place else None) for stop in stops]
    own_names = [""] * len(stops)
    for at, (stop, home) in enumerate(placed):
        if home is not None and home not in name_at and stop.name:
            name_at[home] = own_names[at] = namer.name(stop.name)

    cut = list(junctions.pieces())
    # Line ends are numbered first, so that a junction keeps its name wherever the stops are.
    in_use = {end for _, start, stop, _ in cut for end in (start, stop)}
    for junction in (
        *junctions.line_ends,
        *(end for _, start, stop, _ in cut for end in (start, stop)),
    ):
        if junction in in_use and junction not in name_at:
            name_at[junction] = namer.name()
    lengths = ground.lengths([line for *_, line in cut]).tolist()
    road_map.pieces = [
        Piece(row_numbers[number], name_at[start], name_at[end], line, length)
        for (number, start, end, line), length in zip(cut, lengths, strict=True)
    ]
    road_map.positions = {name: junction for junction, name in name_at.items()}

    row_at = {
        end: piece.row_number for piece in road_map.pieces for end in (piece.start, piece.end)
    }
    occupied = {home for (_, home), name in zip(placed, own_names, strict=True) if name}
    for at, (stop, home) in enumerate(placed):
        if home is None or stop.place is None:
            own_names[at] = namer.name(stop.name) if stop.name else ""
        elif not own_names[at] and (road_map.is_as_drawn or home not in occupied):
            own_names[at] = name_at[home]
            occupied.add(home)
        elif not own_names[at]:
            # A second stop at one point of the road hangs from the first, on a road of no length.
            name = own_names[at] = namer.name(stop.name)
            road_map.positions[name] = stop.place
            road_map.pieces.append(
                Piece(
                    row_at[name_at[home]], name_at[home], name, (home, stop.place), 0, is_spur=True
                )
            )
    road_map.stops = [name for name, stop in zip(own_names, stops, strict=True) if stop.place]
    return own_names


def _with_line_ends(table: Table, pieces: list[Piece]) -> Table:
    starts = {piece.row_number: piece.start for piece in reversed(pieces) if not piece.is_spur}
    ends = {piece.row_number: piece.end for piece in pieces if not piece.is_spur}
    table = table.with_column("from", "(from)", [starts[number] for number in table.numbers])
    return table.with_column("to", "(to)", [ends[number] for number in table.numbers])
