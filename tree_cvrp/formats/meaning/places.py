"""Where a file puts its nodes and roads, and which units it names. Neither can change a plan."""

import re
from itertools import product
from math import dist

from tree_cvrp.core.errors import quoted
from tree_cvrp.core.geography import Geography, Point, could_be_lonlat
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.units import UnitNames
from tree_cvrp.formats.headings import names_longitude, unit_in
from tree_cvrp.formats.maps.road_map import Line
from tree_cvrp.formats.meaning.context import ReadingContext, and_more
from tree_cvrp.formats.meaning.names import folded
from tree_cvrp.formats.meaning.table_roles import FileRoles, TableRoles
from tree_cvrp.formats.tables import CRS_CODE, LONLAT
from tree_cvrp.formats.wkt import coordinate, line_of, thinned


def units_of(file_roles: FileRoles, context: ReadingContext) -> UnitNames:
    def unit(role: str, fact: str) -> str:
        holder = next((part for part in file_roles.parts if role in part.roles), None)
        written = holder and (
            unit_in(f"({holder.units.get(role)})", role) or unit_in(holder.heading(role), role)
        )
        return context.contents.facts.get(fact) or written or ""

    named = context.options.units
    return UnitNames(
        named.length or unit("length", "length unit"), named.load or unit("demand", "load unit")
    )


def geography_of(
    tree: Instance,
    labels: dict[str, str],
    rows: dict[str, int],
    shapes: dict[str, Line],
    file_roles: FileRoles,
    context: ReadingContext,
) -> Geography | None:
    """`labels` has the nodes' names by their ids. The road to each node is in `shapes`, or else in
    its row."""
    known = context.road_map.positions if context.road_map else context.contents.points
    positions = {labels.get(id_, id_): point for id_, point in known.items()}
    holder = (
        None
        if shapes
        else next((part for part in file_roles.parts if {"x", "y"} <= part.roles.keys()), None)
    )
    if holder:
        positions |= _positions(holder, labels, tree.names)
    if shapes:
        polylines = {v: thinned(shapes[tree.names[v]]) for v in range(1, len(tree))}
    elif "shape" in file_roles.links.roles:
        cells = file_roles.links.cells("shape")
        polylines = {
            v: polyline
            for v in range(1, len(tree))
            if (polyline := line_of(cells[rows[tree.names[v]]]))
        }
    else:
        polylines = {}
    _place_ends(tree, polylines, positions)
    if not positions:
        return None
    if lacking := [name for name in tree.names if name not in positions]:
        context.note(
            f"There is no map, since {quoted(lacking[0])}{and_more(len(lacking))} has no position."
        )
        return None

    bends = {}
    for v, polyline in polylines.items():
        start, end = ends = tree.names[tree.tree.parent[v]], tree.names[v]
        forwards, backwards = (
            dist(positions[start], polyline[first]) + dist(positions[end], polyline[-1 - first])
            for first in (0, -1)
        )
        bends[ends] = polyline[1:-1] if forwards <= backwards else polyline[-2:0:-1]
    facts = context.contents.facts
    stated = (
        facts.get("crs") == LONLAT
        or facts.get("lonlat")
        or (holder and names_longitude(holder.heading("x")))
    )
    everywhere = (point for points in (positions.values(), *bends.values()) for point in points)
    lonlat = bool(stated) and all(map(could_be_lonlat, everywhere))
    crs = facts.get("crs", "")
    return Geography(
        positions, bends, lonlat, crs if crs != LONLAT and re.fullmatch(CRS_CODE, crs) else ""
    )


def _positions(part: TableRoles, labels: dict[str, str], names: list[str]) -> dict[str, Point]:
    """In an edge list, a row's position is that of its `to` end."""
    found = {}
    ids = part.names("to" if "to" in part.roles else "node")
    for id_, x, y in zip(ids, *(map(coordinate, part.cells(role)) for role in "xy"), strict=True):
        if x is not None and y is not None:
            found[labels.get(id_, id_)] = (x, y)
    if lacking := [name for name in names if name not in found]:
        known = set(names)
        alike = {folded(name): point for name, point in found.items() if name not in known}
        found |= {name: alike[folded(name)] for name in lacking if folded(name) in alike}
    return found


def _place_ends(
    tree: Instance, polylines: dict[int, list[Point]], positions: dict[str, Point]
) -> None:
    """A node with no position stands where its lines meet, or else at the free end of its only
    line."""
    parent, names = tree.tree.parent, tree.names
    touching: dict[int, list[int]] = {}
    for v in polylines:
        for end in (parent[v], v):
            touching.setdefault(end, []).append(v)
    for node, edges in sorted(touching.items(), key=lambda item: len(item[1]) < 2):
        if names[node] in positions:
            continue
        own, *others = ((polylines[v][0], polylines[v][-1]) for v in edges[:2])
        neighbour = positions.get(names[parent[node] if edges[0] == node else edges[0]])
        if others:
            positions[names[node]] = min(product(own, others[0]), key=lambda pair: dist(*pair))[0]
        else:
            positions[names[node]] = own[
                bool(neighbour and dist(own[0], neighbour) <= dist(own[1], neighbour))
            ]
