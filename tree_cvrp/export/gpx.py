"""Tours as GPX 1.1, for a driver's navigation: each stop is a waypoint, and each tour a track."""

from collections.abc import Sequence
from html import escape

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.geography import Point, near_meridian
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.export.tour_lines import line_of
from tree_cvrp.scene.player.show import trip_names
from tree_cvrp.scene.player.tours import whose_plan
from tree_cvrp.scene.words import Words


def has_longitudes(instance: Instance) -> bool:
    return bool(instance.geography and instance.geography.lonlat)


def plan_gpx(plan: Plan, tours: Sequence[int] | None = None) -> bytes:
    """Only these tours, if any are given."""
    instance, say = plan.instance, Words(plan.instance)
    if not (instance.geography and instance.geography.lonlat):
        raise InputError(
            "GPX needs longitudes and latitudes, and this tree has none. Give its file lon and lat."
        )
    names = trip_names(plan)
    waypoints = [_waypoint(instance.positions[instance.depot], instance.depot, "The depot")]
    tracks = []
    for tour in range(len(plan.routes)) if tours is None else tours:
        route = plan.routes[tour]
        waypoints += (
            _waypoint(
                instance.positions[instance.names[v]],
                f"{number}. {instance.names[v]}",
                f"{names[tour]}: unload {say.exact_load(amount)}",
            )
            for number, (v, amount) in enumerate(route.stops, 1)
        )
        line = line_of(instance, instance.geography, route)
        points = "".join(f"<trkpt {_at(point)}/>" for point in line)
        tracks.append(f"<trk><name>{names[tour]}</name><trkseg>{points}</trkseg></trk>")
    about = f"<name>{escape(instance.title)}</name><desc>{escape(whose_plan(plan))}</desc>"
    opening = (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<gpx version="1.1" creator="tree-cvrp" xmlns="http://www.topografix.com/GPX/1/1">'
    )
    return "\n".join(
        [opening, f"<metadata>{about}</metadata>", *waypoints, *tracks, "</gpx>\n"]
    ).encode()


def _at(point: Point) -> str:
    longitude, latitude = near_meridian(point, 0)
    return f'lat="{latitude:.7f}" lon="{longitude:.7f}"'


def _waypoint(point: Point, name: str, about: str) -> str:
    return f"<wpt {_at(point)}><name>{escape(name)}</name><desc>{escape(about)}</desc></wpt>"
