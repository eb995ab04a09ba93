"""A name for each node of a map: a stop's own, the file's own for a junction, or else n1, n2, …"""

from collections.abc import Container
from itertools import count

from tree_cvrp.core.geography import Point
from tree_cvrp.formats.maps.junctions import Junctions
from tree_cvrp.formats.maps.road_map import Piece, RoadMap
from tree_cvrp.formats.maps.stops import Stop
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.names import distinct_names


def number_namesakes(stops: list[Stop], known: Container[str], context: ReadingContext) -> None:
    """A row with no position that names a `known` junction is an order there, and no namesake."""
    own = [at for at, s in enumerate(stops) if s.name and (s.place or s.name not in known)]
    for at, name in zip(own, distinct_names([stops[at].name for at in own], context), strict=True):
        stops[at] = stops[at]._replace(names=(name, *stops[at].names[1:]))


def name_the_nodes(
    stops: list[Stop],
    homes: list[Point],
    named_junctions: dict[str, Point],
    junctions: Junctions,
    row_numbers: list[int],
    road_map: RoadMap,
) -> tuple[list[str], dict[str, str]]:
    """Fills in the map's pieces, positions and stops. Returns each stop's node, and the nodes of
    the names and ids that gave way to another."""
    taken = {*(stop.name for stop in stops), *named_junctions}
    numbered = (name for number in count(1) if (name := f"n{number}") not in taken)
    name_at, coming_homes = {}, iter(homes)
    placed = [(stop, next(coming_homes) if stop.place else None) for stop in stops]
    own_names = [""] * len(stops)
    for at, (stop, home) in enumerate(placed):
        if home is not None and home not in name_at and stop.name:
            name_at[home] = own_names[at] = stop.name
    occupied = set(name_at)

    cut = list(junctions.pieces())
    in_use = {end: None for _, start, stop, _ in cut for end in (start, stop)}
    known_at = {name: junctions.at(place) for name, place in named_junctions.items()}
    known_at = {name: junction for name, junction in known_at.items() if junction in in_use}
    placed_names = {stop.name for stop in stops if stop.place}
    for name, junction in known_at.items():
        if name not in placed_names:
            name_at.setdefault(junction, name)
    # Line ends are numbered first, so that a junction keeps its name wherever the stops are.
    for junction in (*junctions.line_ends, *in_use):
        if junction in in_use and junction not in name_at:
            name_at[junction] = next(numbered)
    lengths = road_map.ground.lengths([line for *_, line in cut]).tolist()
    road_map.pieces = pieces = [
        Piece(row_numbers[number], name_at[start], name_at[end], line, length)
        for (number, start, end, line), length in zip(cut, lengths, strict=True)
    ]
    road_map.positions = {name: junction for junction, name in name_at.items()}
    aliases = {name: name_at[junction] for name, junction in known_at.items()}

    row_at = {end: piece.row_number for piece in pieces for end in (piece.start, piece.end)}
    for at, (stop, home) in enumerate(placed):
        if home is None or stop.place is None:
            own_names[at] = aliases.get(stop.name, stop.name)
        elif not own_names[at] and (road_map.is_as_drawn or home not in occupied):
            own_names[at] = name_at[home]
            occupied.add(home)
        elif not own_names[at]:
            # A second stop at one point of the road hangs from the first, on a road of no length.
            name = own_names[at] = stop.name or next(numbered)
            road_map.positions[name], first = stop.place, name_at[home]
            pieces.append(Piece(row_at[first], first, name, (home, stop.place), 0, is_spur=True))
    named = list(zip(own_names, stops, strict=True))
    road_map.stops = [name for name, stop in named if stop.place]
    aliases |= {other: name for name, stop in reversed(named) for other in stop.names}
    return own_names, {old: new for old, new in aliases.items() if old not in road_map.positions}
