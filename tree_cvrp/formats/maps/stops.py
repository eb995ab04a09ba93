"""Stops: their names, and the points at which they join the roads."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import count
from math import dist
from typing import NamedTuple

from tree_cvrp.core.errors import quoted
from tree_cvrp.core.geography import Point, near_meridian
from tree_cvrp.formats.findings import Finding, Mark
from tree_cvrp.formats.maps.ground import Ground
from tree_cvrp.formats.maps.junctions import Junctions
from tree_cvrp.formats.maps.layers import MapLayer
from tree_cvrp.formats.meaning.columns import naming_columns
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.wkt import coordinate, place_text

FAR = 100
"""In metres. A stop that is further than this from any road gets a warning."""
_AT_AN_END = 0.002
"""As a share of the map's diagonal. In a finished network, every point is this near to a line's
end."""
_MOST_NAMED = 5


class Stop(NamedTuple):
    name: str
    place: Point | None


def stops_of(layer: MapLayer, context: ReadingContext) -> list[Stop]:
    table, columns = layer.table, naming_columns(layer.table, context)
    names = [
        next(filter(None, (table.columns[column][row] for column in columns)), "")
        for row in range(len(table))
    ]
    return [
        Stop(" ".join(name.split()) if "\n" in name else name, place)
        for name, place in zip(names, layer.points, strict=True)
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
    return Stop(name, near_meridian((x, y), on_a_road[0]) if ground.lonlat else (x, y))


def at_line_ends(places: list[Point], junctions: Junctions, ground: Ground) -> list[Point] | None:
    """The line's end at which each place lies, if all of them lie at one."""
    ends = junctions.nearest_line_ends(places)
    reach = _AT_AN_END * ground.diagonal
    return (
        ends
        if all(dist(place, end) <= reach for place, end in zip(places, ends, strict=True))
        else None
    )


class Namer:
    """Gives out names that no other node has: a stop's own, numbered if it repeats, or else n1, n2,
    …"""

    def __init__(self, stops: list[Stop]) -> None:
        self._wanted = {stop.name for stop in stops}
        self._times: Counter[str] = Counter()
        self._numbered = self._free_names(f"n{number}" for number in count(1))

    def _free_names(self, names: Iterator[str]) -> Iterator[str]:
        return (name for name in names if name not in self._wanted)

    def name(self, wanted: str = "") -> str:
        if not wanted:
            return next(self._numbered)
        self._times[wanted] += 1
        if self._times[wanted] == 1:
            return wanted
        name = next(
            self._free_names(f"{wanted} ({number})" for number in count(self._times[wanted]))
        )
        self._wanted.add(name)
        return name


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
