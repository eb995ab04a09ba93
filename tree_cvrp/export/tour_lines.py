"""A tour as a line on the map: out from the depot, past its stops, and back."""

from itertools import pairwise

from tree_cvrp.core.geography import Geography, Point
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.tree import DEPOT, Route, Tree


def line_of(instance: Instance, geography: Geography, route: Route) -> list[Point]:
    line = [geography.positions[instance.depot]]
    for start, end in pairwise(_walk(instance.tree, route)):
        line += geography.polyline(instance.names[start], instance.names[end])[1:]
    return line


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
