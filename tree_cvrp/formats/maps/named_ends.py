"""Lines whose columns name their two ends, and graphs whose nodes have positions."""

from collections import defaultdict
from dataclasses import replace
from math import dist

from tree_cvrp.core.geography import Point
from tree_cvrp.formats.maps.layers import MapLayer
from tree_cvrp.formats.maps.stops import stops_of
from tree_cvrp.formats.meaning.columns import offers
from tree_cvrp.formats.meaning.places import place_ends
from tree_cvrp.formats.tables import Geometry, Table

Ends = list[tuple[str, str]]
"""For each row, the names of its two ends."""

_OPENSTREETMAP_KEYS = {"@id", "highway", "railway", "waterway", "route"}


def ends_of(table: Table) -> Ends:
    """Empty unless most rows name two ends."""
    for roles in (("from", "to"), ("parent", "node")):
        starts, ends = (list(offers(table, role)) for role in roles)
        if starts and ends:
            pairs = list(zip(table.columns[starts[0]], table.columns[ends[0]], strict=True))
            return pairs if 2 * sum(map(all, pairs)) >= len(pairs) else []
    return []


def names_link(ends: Ends, roads: MapLayer) -> bool:
    """Whether these names say how the lines join. A street's `source` or `destination` does not."""
    if any(roads.table.asked.get(role) for role in ("from", "to", "parent")):
        return True
    is_tree = len({name for pair in ends for name in pair} - {""}) == sum(map(all, ends)) + 1
    if is_tree and _OPENSTREETMAP_KEYS.isdisjoint(roads.table.headings):
        return True
    return _names_agree_with_places(ends, roads)


def _names_agree_with_places(ends: Ends, roads: MapLayer) -> bool:
    """Whether most lines that share a name also have an end in common, or nearly so."""
    tips_by_name: dict[str, list[tuple[Point, Point]]] = defaultdict(list)
    for pair, geometry in zip(ends, roads.geometries, strict=True):
        if geometry:
            for name in pair:
                tips_by_name[name].append((geometry.lines[0][0], geometry.lines[-1][-1]))
    shared = [lines for lines in tips_by_name.values() if len(lines) > 1]

    def meet(lines: list[tuple[Point, Point]]) -> bool:
        slack = max(dist(*line) for line in lines) / 10
        gaps = (max(min(dist(end, tip) for tip in line) for line in lines) for end in lines[0])
        return min(gaps) <= slack

    return bool(shared) and len(set(ends)) > 1 and sum(map(meet, shared)) >= 0.7 * len(shared)


def positions_of(layers: list[MapLayer]) -> dict[str, Point]:
    """Where points stand, by every name and id that they have."""
    stops = (stop for layer in reversed(layers) for stop in stops_of(layer))
    return {name: stop.place for stop in stops if stop.place for name in stop.names}


def placed(ends: Ends, roads: MapLayer, points: dict[str, Point]) -> dict[str, Point]:
    """Each name stands where its lines end, or else at the point of that name."""
    tips = [
        (*pair, (geometry.lines[0][0], geometry.lines[-1][-1]))
        for pair, geometry in zip(ends, roads.geometries, strict=True)
        if geometry and all(pair)
    ]
    known = {name: points[name] for pair in ends for name in pair if name in points}
    return known | place_ends(tips, {})


def drawn_straight(roads: MapLayer, ends: Ends, positions: dict[str, Point], crs: str) -> MapLayer:
    """Rows with no geometry get a straight line between their ends, where both have positions."""
    geometries = [
        Geometry([(positions[start], positions[end])], None, crs)
        if not geometry and start in positions and end in positions
        else geometry
        for geometry, (start, end) in zip(roads.geometries, ends, strict=True)
    ]
    return replace(roads, geometries=geometries)
