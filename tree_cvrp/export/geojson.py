"""A plan as GeoJSON: a line for each tour, out from the depot, past its stops and back."""

from itertools import pairwise
from json import dumps

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT, Route, Tree
from tree_cvrp.formats.save import unit_facts
from tree_cvrp.scene.words import Words


def _walk(tree: Tree, route: Route) -> list[int]:
    """Nodes are numbered depth first, so of two nodes the later is never the other's ancestor."""
    walk = [DEPOT]
    for target in (*(v for v, _ in route.stops), DEPOT):
        down = [target]
        while walk[-1] != down[-1]:
            later = walk if walk[-1] > down[-1] else down
            later.append(tree.parent[later[-1]])
        walk += down[-2::-1]
    return walk


def plan_geojson(plan: Plan) -> bytes:
    instance, say = plan.instance, Words(plan.instance)
    if not (geography := instance.geography):
        raise InputError("GeoJSON needs positions, and this tree has none. Give its file x and y, or lon and lat.")
    units = "".join(f', "{key}": {dumps(unit)}' for key, unit in unit_facts(instance).items())
    features = []
    for number, route in enumerate(plan.routes, 1):
        line = [geography.positions[instance.depot]]
        for start, end in pairwise(_walk(instance.tree, route)):
            line += geography.course(instance.names[start], instance.names[end])[1:]
        stops = (f'{{"node": {dumps(instance.names[v])}, "amount": {say.amount(x)}}}' for v, x in route.stops)
        # By hand, since `json` cannot write an exact decimal.
        properties = (
            f'"tour": {number}, "vehicles": {route.vehicles}, "length": {say.length(route.length)}, '
            f'"load": {say.amount(route.load)}{units}, "deliveries": [{", ".join(stops)}]'
        )
        geometry = dumps({"type": "LineString", "coordinates": line})
        features.append(f'\n{{"type": "Feature", "properties": {{{properties}}}, "geometry": {geometry}}}')
    return f'{{"type": "FeatureCollection", "features": [{",".join(features)}]}}\n'.encode()
