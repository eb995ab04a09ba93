"""Tours as GPX 1.1, for a driver's navigation: each stop is a waypoint, and each tour a track."""

from collections.abc import Iterable, Sequence
from html import escape

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.geography import Geography, Point, near_meridian
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.export.tour_lines import line_of
from tree_cvrp.scene.player.show import trip_names
from tree_cvrp.scene.player.tours import demand_left_out, whose_plan
from tree_cvrp.scene.words import Words

MOST_TRACK_POINTS = 1_000_000
"""About 45 MB. Each tour repeats the way from the depot, so a deep map would give far more."""


def has_longitudes(instance: Instance) -> bool:
    """Or a coordinate system, from which they follow."""
    return bool(instance.geography and (instance.geography.lonlat or instance.geography.crs))


class Gpx:
    """The parts of a plan's file. GPX is always in WGS 84, whatever the map is in."""

    def __init__(self, plan: Plan) -> None:
        geography = plan.instance.geography
        if not (geography and has_longitudes(plan.instance)):
            raise InputError(
                "GPX needs longitudes and latitudes, and this tree has none. Give its file lon and"
                " lat, or name its coordinate system."
            )
        self.geography = _in_wgs84(geography) if geography.crs else geography
        self._plan, self._names = plan, trip_names(plan)

    def opening(self, tours: Iterable[int]) -> str:
        """All that stands before these tours' tracks."""
        instance, say = self._plan.instance, Words(self._plan.instance)
        about = f"{whose_plan(self._plan)}. {demand_left_out(instance)}".strip()
        lines = [
            '<?xml version="1.0" encoding="UTF-8"?>',
            '<gpx version="1.1" creator="tree-cvrp" xmlns="http://www.topografix.com/GPX/1/1">',
            f"<metadata>{_named(instance.title, about)}</metadata>",
            self._waypoint(instance.depot, instance.depot, "The depot"),
        ]
        for tour in tours:
            for number, (v, amount) in enumerate(self._plan.routes[tour].stops, 1):
                node, task = (
                    instance.names[v],
                    f"{self._names[tour]}: unload {say.exact_load(amount)}",
                )
                lines.append(self._waypoint(node, f"{number}. {node}", task))
        return "".join(f"{line}\n" for line in lines)

    def _waypoint(self, node: str, name: str, about: str) -> str:
        return f"<wpt {at(self.geography.positions[node])}>{_named(name, about)}</wpt>"

    def track(self, tour: int, line: Sequence[Point]) -> str:
        points = "".join(f"<trkpt {at(point)}/>" for point in line)
        return f"<trk><name>{self._names[tour]}</name><trkseg>{points}</trkseg></trk>\n"


def plan_gpx(plan: Plan) -> bytes:
    gpx, lines, count = Gpx(plan), [], 0
    for route in plan.routes:
        lines.append(line_of(plan.instance, gpx.geography, route))
        if (count := count + len(lines[-1])) > MOST_TRACK_POINTS:
            raise InputError(
                f"The tracks would be over the limit of {MOST_TRACK_POINTS:,} points. Export the"
                " driver sheets instead: each saves its own trip as GPX."
            )
    tours = range(len(lines))
    return f"{gpx.opening(tours)}{''.join(map(gpx.track, tours, lines))}</gpx>\n".encode()


def _in_wgs84(geography: Geography) -> Geography:
    from tree_cvrp.formats.maps.ground import in_wgs84  # Only this needs pyproj.

    ways = (geography.positions.values(), *geography.bends.values())
    moved = iter(in_wgs84([point for way in ways for point in way], geography.crs))
    positions = {name: next(moved) for name in geography.positions}
    bends = {ends: [next(moved) for _ in via] for ends, via in geography.bends.items()}
    return Geography(positions, bends, lonlat=True)


def at(point: Point) -> str:
    longitude, latitude = near_meridian(point, 0)
    return f'lat="{latitude:.7f}" lon="{longitude:.7f}"'


def _named(name: str, about: str) -> str:
    return f"<name>{escape(name)}</name><desc>{escape(about)}</desc>"
