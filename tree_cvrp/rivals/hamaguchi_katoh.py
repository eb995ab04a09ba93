"""Rounds at the lowest subtree that holds a full load, each the better of two plans.

Guarantee: cost <= 1.5 x the lower bound. After Hamaguchi and Katoh (1998).
"""

from collections import deque
from typing import NamedTuple

from tree_cvrp.core.cases import Strategy
from tree_cvrp.core.depot_path import DepotPath
from tree_cvrp.core.tree import DEPOT, Route, Stop, Tree
from tree_cvrp.rivals.full_loads import send_full_loads


class Remainder(NamedTuple):
    """What is left of a node's own demand, or of one child's subtree: always less than a load."""

    load: int
    stops: list[Stop]


def route_tree(tree: Tree) -> list[Route]:
    routes, rest = send_full_loads(tree)
    depot_path = DepotPath(tree.capacity)
    path: list[tuple[int, deque[Remainder]]] = []
    for v in range(len(tree) + 1):
        while path and (v == len(tree) or path[-1][0] != tree.parent[v]):
            node, parts = path.pop()
            left = _serve_whole_loads(tree, depot_path, node, parts, routes)
            depot_path.pop()
            if left.load and node == DEPOT:
                routes.append(tree.route(left.stops))
            elif left.load:
                path[-1][1].append(left)
        if v < len(tree):
            depot_path.push(tree.length[v], rest.total[v])
            own = rest.demand[v]
            path.append((v, deque([Remainder(own, [(v, own)])] if own else [])))
    return routes


def _serve_whole_loads(
    tree: Tree, depot_path: DepotPath, node: int, parts: deque[Remainder], routes: list[Route]
) -> Remainder:
    """Play rounds at this node until less than a load is left, and return that."""
    taken: list[Remainder] = []
    load = 0
    while parts:
        taken.append(parts.popleft())
        load += taken[-1].load
        if load >= tree.capacity:
            parts.extendleft(reversed(_play_round(tree, depot_path, node, taken, routes)))
            taken, load = [], 0
    longest, *others = sorted((part.stops for part in taken), key=len, reverse=True) or [[]]
    for stops in others:
        longest += stops
    return Remainder(load, longest)


def _play_round(
    tree: Tree, depot_path: DepotPath, node: int, parts: list[Remainder], routes: list[Route]
) -> list[Remainder]:
    def below(some: list[Remainder]) -> int:
        """Their share of the bound below the node, where every edge needs one vehicle."""
        return tree.route(_stops(some)).length - 2 * tree.distance[node] if some else 0

    def priced(vehicles: list[list[Stop]], served: int, left: list[Remainder]) -> Strategy:
        cost = sum(tree.route(stops).length for stops in vehicles)
        return Strategy(
            "", list(vehicles), cost, below(parts) - below(left) + depot_path.decrease(served)
        )

    load = sum(part.load for part in parts)
    dearer, other = sorted((parts[:-1], parts[-1:]), key=below, reverse=True)
    filling, left = _take(other, tree.capacity - sum(part.load for part in dearer))
    apart = priced([_stops(dearer), _stops(other)], load, [])
    filled = priced([_stops(dearer) + filling], tree.capacity, left)
    chosen, served, left = (
        (apart, load, []) if apart.beats(filled) else (filled, tree.capacity, left)
    )
    routes += map(tree.route, chosen.vehicles)
    depot_path.served += served
    return left


def _stops(parts: list[Remainder]) -> list[Stop]:
    return [stop for part in parts for stop in part.stops]


def _take(parts: list[Remainder], room: int) -> tuple[list[Stop], list[Remainder]]:
    """Fill this room in depth-first order. Return the stops made and the parts left."""
    taken, left = [], []
    for part in parts:
        rest = []
        for v, amount in sorted(part.stops):
            if share := min(amount, room):
                taken.append((v, share))
                room -= share
            if amount > share:
                rest.append((v, amount - share))
        if rest:
            left.append(Remainder(sum(amount for _, amount in rest), rest))
    return taken, left
