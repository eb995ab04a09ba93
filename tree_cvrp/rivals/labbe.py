"""Bundle customers upward, and never split one that fits a vehicle.

Guarantee: cost <= 2 x the lower bound. Time: O(n log n). After Labbé, Laporte and Mercure (1991).
"""

from tree_cvrp.core.tree import DEPOT, Route, Tree
from tree_cvrp.rivals.full_loads import send_full_loads


def route_tree(tree: Tree) -> list[Route]:
    routes, rest = send_full_loads(tree)
    load = list(rest.demand)
    bundle = [[(v, amount)] if amount else [] for v, amount in enumerate(load)]
    for v in range(len(tree) - 1, DEPOT, -1):
        up = tree.parent[v]
        if load[v] + load[up] <= tree.capacity:
            few, many = sorted((bundle[v], bundle[up]), key=len)
            many += few
            bundle[up], load[up] = many, load[v] + load[up]
        else:
            lighter, heavier = sorted((v, up), key=load.__getitem__)
            routes.append(tree.route(bundle[heavier]))
            bundle[up], load[up] = bundle[lighter], load[lighter]
    return [*routes, tree.route(bundle[DEPOT])] if bundle[DEPOT] else routes
