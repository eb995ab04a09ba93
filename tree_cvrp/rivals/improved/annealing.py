"""Simulated annealing. A move takes a few runs of stops out of the plan, and puts each back where
it is cheap."""

import random
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from math import log
from operator import pos

from tree_cvrp.core.tree import DEPOT, Route, Tree
from tree_cvrp.rivals.improved.fleet import Fleet

_AIMED_SHARE = 0.6
_MOST_VEHICLES, _MOST_STOPS, _MOST_STEPS_UP = 4, 12, 200


def anneal(
    tree: Tree, routes: Sequence[Route], temperatures: Iterable[float], rng: random.Random
) -> list[Route]:
    """The cheapest plan seen in one move at each temperature. It stops early at the lower bound."""
    fleet = Fleet(tree, routes)
    best, best_cost = fleet.snapshot(), fleet.cost
    wasteful: list[int] = []
    for temperature in temperatures:
        if best_cost == tree.lower_bound:
            break
        wasteful = wasteful or fleet.wasteful_edges(rng, 20 + len(tree) // 20)
        node = wasteful.pop() if rng.random() < _AIMED_SHARE else rng.randrange(1, len(tree))
        cost = fleet.cost
        _rebuild(fleet, _ruin(fleet, node, rng), rng)
        if fleet.cost - cost > -temperature * log(1 - rng.random()):
            fleet.undo()
        fleet.commit()
        if fleet.cost < best_cost:
            best, best_cost = fleet.snapshot(), fleet.cost
    if fleet.cost == best_cost:
        best = fleet.stops  # Another plan as good is a fresh start for the next run.
    return [tree.route(stops.items()) for stops in best if stops]


def _ruin(fleet: Fleet, node: int, rng: random.Random) -> Counter[int]:
    """Take a run of stops from each of a few vehicles that pass near this node."""
    loose: Counter[int] = Counter()
    touched: set[int] = set()
    for _ in range(rng.randint(2, _MOST_VEHICLES)):
        while node != DEPOT and touched.issuperset(fleet.passing[node]):
            node = fleet.tree.parent[node]
        others = [vehicle for vehicle in fleet.passing[node] if vehicle not in touched]
        if not others:
            break
        touched.add(vehicle := rng.choice(others))
        run = _run_of_stops(sorted(fleet.stops[vehicle]), range(node, node + fleet.size[node]), rng)
        for v in run:
            loose[v] += fleet.stops[vehicle][v]
            fleet.deliver(vehicle, v, -fleet.stops[vehicle][v])
        if rng.random() < 0.5:
            node = rng.choice(run)
    return loose


def _run_of_stops(stops: list[int], subtree: range, rng: random.Random) -> list[int]:
    """All those in the subtree, which frees its edge; or some around there; or some anywhere, to
    make room."""
    inside = range(bisect_left(stops, subtree.start), bisect_left(stops, subtree.stop))
    draw = rng.random()
    if draw < 0.4 and len(inside) <= _MOST_STOPS:
        return stops[inside.start : inside.stop]
    count = rng.randint(1, min(len(stops), _MOST_STOPS))
    centre = rng.choice(inside if draw < 0.7 else range(len(stops)))
    first = max(0, min(len(stops) - count, centre - rng.randrange(count)))
    return stops[first : first + count]


def _rebuild(fleet: Fleet, loose: Counter[int], rng: random.Random) -> None:
    farthest, largest = fleet.tree.distance.__getitem__, loose.__getitem__
    orders: list[Callable[[int], float]] = [farthest, largest, pos, lambda _: rng.random()]
    for customer in sorted(loose, key=rng.choice(orders), reverse=True):
        amount = loose[customer]
        while amount:
            vehicle = _cheapest_vehicle(fleet, customer, amount, rng)
            part = min(amount, fleet.room[vehicle])
            fleet.deliver(vehicle, customer, part)
            amount -= part


def _cheapest_vehicle(fleet: Fleet, customer: int, amount: int, rng: random.Random) -> int:
    """The vehicle with room and the least detour, give or take. One that must split the amount
    counts dearer."""
    distance, room = fleet.tree.distance, fleet.room
    by_share = rng.random() < 0.5
    best, best_price, node = None, distance[customer] + 1e-6, customer
    for _ in range(_MOST_STEPS_UP):
        if node == DEPOT or (detour := distance[customer] - distance[node] + 1e-9) >= best_price:
            break
        for vehicle in fleet.passing[node]:
            if room[vehicle]:
                penalty = (
                    1 if room[vehicle] >= amount else amount / room[vehicle] if by_share else 1.5
                )
                price = detour * penalty * (1 + 0.1 * rng.random())
                if price < best_price:
                    best, best_price = vehicle, price
        node = fleet.tree.parent[node]
    return fleet.idle_vehicle() if best is None else best
