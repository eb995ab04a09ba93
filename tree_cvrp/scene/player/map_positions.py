"""A map for any renderer: the positions, and how to flatten them into the unit of the scale bar."""

from collections.abc import Sequence
from math import log10
from statistics import median
from typing import NamedTuple

from tree_cvrp.core.geography import Geography, Point, flat_length, metres_a_degree, near_meridian
from tree_cvrp.core.instance import Instance
from tree_cvrp.scene.words import Data

_METRES = {"mi": 1609.344, "miles": 1609.344, "ft": 0.3048, "feet": 0.3048}
_SAMPLE = 2_000


class MapUnit(NamedTuple):
    """A position times `stretch` is in `unit`, with y growing southwards, as on a screen."""

    stretch: Point
    unit: str


def scale_of(instance: Instance, geography: Geography) -> MapUnit:
    if not geography.lonlat:
        factor = _length_a_step(instance, geography)
        return (
            MapUnit((factor, -factor), instance.units.length)
            if factor
            else MapUnit((1, -1), "map units")
        )
    latitudes = [y for _, y in geography.positions.values()]
    east, north = metres_a_degree((min(latitudes) + max(latitudes)) / 2)
    unit = instance.units.length if instance.units.length in _METRES else "m"
    return MapUnit((east / _METRES.get(unit, 1), -north / _METRES.get(unit, 1)), unit)


def _length_a_step(instance: Instance, geography: Geography) -> float | None:
    """How long one step of x or y is, if most roads agree on that. In a mere sketch they do not."""
    tree, names = instance.tree, instance.names
    ratios = [
        float(instance.length_unit.decimal(tree.length[v])) / drawn
        for v in range(1, len(tree), 1 + len(tree) // _SAMPLE)
        if tree.length[v]
        and (drawn := flat_length(geography.polyline(names[tree.parent[v]], names[v]))) > 1e-9
    ]
    usual = median(ratios) if ratios else 1
    if sum(0.75 < ratio / usual < 1.4 for ratio in ratios) < 0.7 * len(ratios):
        return None
    # Roads wind, so they are a little longer than they are drawn.
    decade = 10.0 ** round(log10(usual))
    return decade if 0.9 < usual / decade < 1.35 else usual


def in_one_piece(geography: Geography) -> Geography:
    """Longitudes run on past 180°, so that a map across the antimeridian is not torn in two."""
    if not geography.lonlat:
        return geography
    meridian, _ = next(iter(geography.positions.values()))
    return geography._replace(
        positions={
            name: near_meridian(point, meridian) for name, point in geography.positions.items()
        },
        bends={
            ends: [near_meridian(point, meridian) for point in via]
            for ends, via in geography.bends.items()
        },
    )


def left_out_lines(instance: Instance) -> list[Sequence[Point]]:
    """The roads that the tree leaves out. One with no shape is straight, if its ends' places are
    known."""
    if not (instance.network and instance.geography):
        return []
    positions, lines = instance.positions, []
    for road in instance.network.roads:
        if road.shape:
            lines.append(road.shape)
        elif road.start in positions and road.end in positions:
            lines.append((positions[road.start], positions[road.end]))
    if not instance.geography.lonlat:
        return list(lines)
    meridian, _ = positions[instance.depot]
    return [[near_meridian(point, meridian) for point in line] for line in lines]


def map_of(instance: Instance) -> Data | None:
    if not instance.geography:
        return None
    geography = in_one_piece(instance.geography)
    number = {name: v for v, name in enumerate(instance.names)}
    return {
        "points": [geography.positions[name] for name in instance.names],
        "bends": [(number[end], via) for (_, end), via in geography.bends.items()],
        "leftOut": left_out_lines(instance),
        "lonlat": geography.lonlat,
        "crs": geography.crs,
        **scale_of(instance, geography)._asdict(),
    }
