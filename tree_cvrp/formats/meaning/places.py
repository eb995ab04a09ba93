"""Where a file puts its nodes and roads."""

import re
from collections.abc import Sequence
from itertools import product
from math import dist

from tree_cvrp.core.geography import Geography, Point, could_be_lonlat
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.findings import first_of
from tree_cvrp.formats.headings import names_longitude
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.names import folded
from tree_cvrp.formats.meaning.table_roles import FileRoles, TableRoles
from tree_cvrp.formats.tables import CRS_CODE, LONLAT
from tree_cvrp.formats.wkt import coordinate, thinned


def geography_of(
    tree: Instance,
    labels: dict[str, str],
    shapes: dict[str, Sequence[Point]],
    file_roles: FileRoles,
    context: ReadingContext,
) -> Geography | None:
    """By the nodes' ids, `labels` has their names, and `shapes` the roads to them."""
    positions = {labels.get(id_, id_): point for id_, point in context.contents.points.items()}
    # Positions that a reader or a map has settled stand.
    holder = None if positions else file_roles.holder("x")
    if holder and "y" in holder.roles:
        positions = _positions(holder, labels, tree.names)
    ways = {labels.get(id_, id_).strip(): thinned(way) for id_, way in shapes.items() if way}
    below = enumerate(tree.names[1:] if ways else (), 1)
    lines = [(tree.names[tree.tree.parent[v]], end, ways[end]) for v, end in below if end in ways]
    positions = place_ends(lines, positions)
    if not positions:
        return None
    if lacking := [name for name in tree.names if name not in positions]:
        context.note(f"There is no map, since {first_of(lacking)} has no position.")
        return None

    bends = {}
    for start, end, polyline in lines:
        forwards, backwards = (
            dist(positions[start], polyline[first]) + dist(positions[end], polyline[-1 - first])
            for first in (0, -1)
        )
        bends[start, end] = polyline[1:-1] if forwards <= backwards else polyline[-2:0:-1]
    facts, crs = context.contents.facts, context.contents.facts.get("crs", "")
    is_headed_so = holder and names_longitude(holder.heading("x"))
    stated = crs == LONLAT or facts.get("lonlat") or is_headed_so
    everywhere = (point for points in (positions.values(), *bends.values()) for point in points)
    lonlat = bool(stated) and all(map(could_be_lonlat, everywhere))
    code = crs if crs != LONLAT and re.fullmatch(CRS_CODE, crs) else ""
    return Geography(positions, bends, lonlat, code)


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


def place_ends(
    lines: Sequence[tuple[str, str, Sequence[Point]]], known: dict[str, Point]
) -> dict[str, Point]:
    """A node with no position stands where its lines meet, or else at the free end of its only
    line. A line may be drawn in either direction."""
    positions = dict(known)
    touching: dict[str, list[tuple[str, tuple[Point, Point]]]] = {}
    for start, end, way in lines:
        touching.setdefault(start, []).append((end, (way[0], way[-1])))
        touching.setdefault(end, []).append((start, (way[-1], way[0])))
    for node, edges in sorted(touching.items(), key=lambda item: len(dict(item[1])) < 2):
        (neighbour, tips), *others = dict(edges).items()
        if node in positions:
            continue
        if others:
            positions[node] = min(product(tips, others[0][1]), key=lambda pair: dist(*pair))[0]
        else:
            other_end = positions.get(neighbour, tips[1])
            positions[node] = max(tips, key=lambda tip: dist(tip, other_end))
    return positions
