"""Stops: their names, and the points at which they join the roads."""

import re
from itertools import count
from math import dist
from typing import NamedTuple

from tree_cvrp.core.errors import quoted
from tree_cvrp.core.geography import Point, near_meridian
from tree_cvrp.formats.findings import Finding, Mark
from tree_cvrp.formats.maps.ground import Ground
from tree_cvrp.formats.maps.junctions import Junctions
from tree_cvrp.formats.maps.layers import MapLayer
from tree_cvrp.formats.meaning.columns import naming_columns, offers
from tree_cvrp.formats.meaning.context import ReadingContext, and_more
from tree_cvrp.formats.wkt import coordinate, place_text

FAR = 100
"""In metres. A stop that is further than this from any road gets a warning."""
AT_AN_END = 0.002
"""As a share of the map's diagonal. In a finished network, every point is this near to a line's
end."""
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


def stops_of(layer: MapLayer, context: ReadingContext) -> list[Stop]:
    table = layer.table
    numbers = [*naming_columns(table, context), *offers(table, "node", context)]
    columns = [
        [" ".join(n.split()) if "\n" in n else n for n in table.columns[at]] for at in numbers
    ]
    return [
        Stop(tuple(cells[row] for cells in columns if cells[row]), place)
        for row, place in enumerate(layer.points)
    ]


def depot_at_a_place(
    stops: list[Stop], ground: Ground, on_a_road: Point, context: ReadingContext
) -> Stop | None:
    """The user may give the depot as coordinates, such as "14.2,46.1"."""
    given, names = (context.options.depot or "").strip(), {stop.name for stop in stops}
    x, y, *others = *map(coordinate, re.split(r"\s*,\s*", given)), None
    if given in names or x is None or y is None or len(others) != 1:
        return None
    name = next(
        name for name in (f"{'new ' * times}depot" for times in count()) if name not in names
    )
    return Stop((name,), near_meridian((x, y), on_a_road[0]) if ground.lonlat else (x, y))


def at_line_ends(places: list[Point], junctions: Junctions, ground: Ground) -> list[Point] | None:
    """The line's end at which each place lies, if all of them lie at one."""
    ends = junctions.nearest_line_ends(places)
    reach = AT_AN_END * ground.diagonal
    return (
        ends
        if all(dist(place, end) <= reach for place, end in zip(places, ends, strict=True))
        else None
    )


def without_furniture(layer: MapLayer, context: ReadingContext) -> MapLayer:
    """A leaf demand goes to every stop, so signals, gates and nameless points must not pass for
    stops unasked, where other points are plainly the stops."""
    if context.options.leaf_demand is None:
        return layer
    table, stops = layer.table, stops_of(layer, context)
    demands = [table.columns[column] for column in offers(table, "demand", context)]
    idle = [
        row for row in range(len(table)) if not any(cells[row].strip("0.") for cells in demands)
    ]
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
    cause = f"{table.place(rows[0])}{and_more(len(rows))} {what}."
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
        text = (
            f"{who} is {ground.distance_text(ways[at])} from the nearest road, and joins it at no"
            f" cost. {mend}"
        )
        context.report(Finding("doubt", text, marks=(Mark("far stop", ways[at]),)))
    if others := far[_MOST_NAMED:]:
        text = (
            f"{len(others):,} more of the stops are far from any road, up to"
            f" {ground.distance_text(ways[others[0]])}."
        )
        context.report(
            Finding("doubt", text, marks=tuple(Mark("far stop", ways[at]) for at in others))
        )
