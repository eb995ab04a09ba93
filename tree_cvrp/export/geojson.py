"""A plan as GeoJSON: a line for each tour, out from the depot, past its stops and back."""

from itertools import pairwise
from json import dumps
from math import copysign

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.geography import Geography, Point, near_meridian
from tree_cvrp.core.plan import Plan
from tree_cvrp.export.tour_lines import line_of
from tree_cvrp.formats.save import unit_facts
from tree_cvrp.scene.player.tours import demand_left_out
from tree_cvrp.scene.words import Data, Words

_PLAIN_GRID = 'LOCAL_CS["A grid with no known place on Earth",UNIT["unknown",1]]'


def plan_geojson(plan: Plan) -> bytes:
    instance, say = plan.instance, Words(plan.instance)
    if not (geography := instance.geography):
        raise InputError(
            "GeoJSON needs positions, and this tree has none. Give its file x and y, or lon and"
            " lat."
        )
    units = "".join(f', "{key}": {dumps(unit)}' for key, unit in unit_facts(instance).items())
    features = []
    for number, route in enumerate(plan.routes, 1):
        line = line_of(instance, geography, route)
        stops = (
            f'{{"node": {dumps(instance.names[v])}, "amount": {say.amount(x)}}}'
            for v, x in route.stops
        )
        # By hand, since `json` cannot write an exact decimal.
        properties = (
            f'"tour": {number}, "vehicles": {route.vehicles}, "length": {say.length(route.length)},'
            f' "load": {say.amount(route.load)}{units}, "deliveries": [{", ".join(stops)}]'
        )
        geometry = dumps(_geometry(line, geography.lonlat))
        features.append(
            f'\n{{"type": "Feature", "properties": {{{properties}}}, "geometry": {geometry}}}'
        )
    return (
        f'{{"type": "FeatureCollection"{_about(plan, geography)}, "features":'
        f" [{','.join(features)}]}}\n".encode()
    )


def _about(plan: Plan, geography: Geography) -> str:
    """The collection's further members. Without a `crs`, a reader takes coordinates for degrees."""
    members = ""
    if geography.crs or not geography.lonlat:
        name = (
            f"urn:ogc:def:crs:{geography.crs.replace(':', '::')}" if geography.crs else _PLAIN_GRID
        )
        members += f', "crs": {dumps({"type": "name", "properties": {"name": name}})}'
    if plan.instance.cut_from_network:
        members += ', "cut_from_network": true'
    if plan.network_cost is not None:
        members += f', "network_cost": {plan.network_cost:f}'
    if not_served := demand_left_out(plan.instance):
        members += f', "not_served": {dumps(not_served)}'
    return members


def _geometry(line: list[Point], lonlat: bool) -> Data:
    parts = _cut_at_the_antimeridian(line) if lonlat else [line]
    if len(parts) == 1:
        return {"type": "LineString", "coordinates": parts[0]}
    return {"type": "MultiLineString", "coordinates": parts}


def _cut_at_the_antimeridian(line: list[Point]) -> list[list[Point]]:
    """As RFC 7946 asks. Uncut, a line would be drawn the long way round the globe."""
    points = [near_meridian(point, 0) for point in line]
    parts = [[points[0]]]
    for (x, y), end in pairwise(points):
        if abs(end[0] - x) > 180:
            edge, run = copysign(180, x), near_meridian(end, x)[0] - x
            latitude = round(y + (end[1] - y) * (edge - x) / run, 7) if run else y
            parts[-1].append((edge, latitude))
            parts.append([(-edge, latitude)])
        parts[-1].append(end)
    return [part for part in parts if len(set(part)) > 1] or [points]
