"""Stops: their names, and the points at which they join the roads."""

import re
from math import dist
from typing import NamedTuple

from tree_cvrp.core.errors import quoted
from tree_cvrp.core.geography import Point, near_meridian
from tree_cvrp.formats.findings import Mark
from tree_cvrp.formats.maps.ground import Ground
from tree_cvrp.formats.maps.layers import MapLayer
from tree_cvrp.formats.meaning.columns import has_demand, naming_columns, offers
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.table_roles import TableRoles
from tree_cvrp.formats.wkt import coordinate, place_text

FAR = 100
"""In metres. A stop that is further than this from any road gets a warning."""
_MOST_NAMED = 5
_FURNITURE = re.compile(
    r"(barrier|traffic_calming|traffic_sign|crossing|noexit)=.+|highway=(?!bus_stop|platform|services|rest_area).+"
    r"|(?!name=|label=)[^=]*=(traffic_signals|signal|switch|(level_)?crossing|buffer_stop|(lift_)?gate|bollard"
    r"|street_lamp|give_way|turning_circle|milestone)"
)
"""OpenStreetMap's tags for what stands along a road or a track."""


class Stop(NamedTuple):
    names: tuple[str, ...]
    """Its name, and then any ids."""
    place: Point | None

    @property
    def name(self) -> str:
        return self.names[0] if self.names else ""

    def is_depot(self, context: ReadingContext) -> bool:
        return context.options.depot in self.names or self.name.lower() == "depot"


def stops_of(layer: MapLayer) -> list[Stop]:
    table = layer.table
    numbers = [*naming_columns(table), *offers(table, "node")]
    columns = [TableRoles(table, {"name": at}).names("name") for at in numbers]
    names = (tuple(cells[row] for cells in columns if cells[row]) for row in range(len(table)))
    return list(map(Stop, names, layer.points))


def depot_at_a_place(
    stops: list[Stop], ground: Ground, on_a_road: Point, context: ReadingContext
) -> Stop | None:
    """The user may give the depot as coordinates, such as "14.2,46.1"."""
    given, names = (context.options.depot or "").strip(), {stop.name for stop in stops}
    x, y, *others = *map(coordinate, re.split(r"\s*,\s*", given)), None
    if given in names or x is None or y is None or len(others) != 1:
        return None
    name = "depot"
    while name in names:
        name = f"new {name}"
    return Stop((name,), near_meridian((x, y), on_a_road[0]) if ground.lonlat else (x, y))


def without_furniture(layer: MapLayer, context: ReadingContext) -> MapLayer:
    """A leaf demand goes to every stop, so signals, gates and nameless points must not pass for
    stops unasked, where other points are plainly the stops."""
    if context.options.leaf_demand is None:
        return layer
    table, stops = layer.table, stops_of(layer)
    idle = [row for row, wants in enumerate(has_demand(table)) if not wants]
    tags = {
        row: f"{heading}={cells[row]}"
        for heading, cells in zip(table.headings, table.columns, strict=True)
        for row in idle
        if _FURNITURE.fullmatch(f"{heading}={cells[row]}") and not stops[row].is_depot(context)
    }
    rows = sorted(tags) or [row for row in idle if not stops[row].name]
    others = (stops[row] for row in set(range(len(table))).difference(rows))
    if not rows or all(stop.is_depot(context) for stop in others):
        return layer
    what = f"has {quoted(tags[rows[0]])}" if tags else "has no name, unlike the other stops"
    cause = f"{table.places(rows)} {what}."
    outcomes = {"skip": "Such points are no stops.", "read": "Such points got the leaf demand too."}
    answer = context.ask("furniture", "skip" if tags else "read", cause, outcomes)
    return layer.without(rows) if answer == "skip" else layer


def warn_of_far_stops(
    names: list[str], ways: list[tuple[Point, Point]], ground: Ground, context: ReadingContext
) -> None:
    """Each way leads from a stop to its road."""
    limit = FAR if ground.system else min(FAR, ground.diagonal / 10)
    gaps = [dist(*ground.in_metres(way)) for way in ways]
    far = sorted((at for at, gap in enumerate(gaps) if gap > limit), key=lambda at: -gaps[at])
    for at in far[:_MOST_NAMED]:
        (x, y), road = ways[at]
        is_swapped = dist(*ground.in_metres([(y, x), road])) < gaps[at] / 10
        who = f"{quoted(names[at])}, at {place_text((x, y), ground.lonlat)},"
        mend = "Are its coordinates swapped?" if is_swapped else "Check its place."
        said = f"{who} is {ground.distance_text(ways[at])} from the nearest road"
        marks = [Mark("far stop", ways[at])]
        context.doubt(f"{said}, and joins it at no cost. {mend}", marks=marks)
    if others := [ways[at] for at in far[_MOST_NAMED:]]:
        said = f"{len(others):,} more of the stops are far from any road"
        marks = [Mark("far stop", way) for way in others]
        context.doubt(f"{said}, up to {ground.distance_text(others[0])}.", marks=marks)
