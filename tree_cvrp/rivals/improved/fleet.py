"""A plan that is cheap to change, one delivery at a time, and to change back.

It lists every vehicle at every node that it passes, so it is for a few vehicles at a time.
"""

import random
from collections.abc import Sequence

from tree_cvrp.core.tree import NOWHERE, Route, Tree


class Fleet:
    def __init__(self, tree: Tree, routes: Sequence[Route]) -> None:
        self.tree, self.cost = tree, 0
        self.size = tree.sum_below([1] * len(tree))
        self.stops: list[dict[int, int]] = [{} for _ in routes]
        self.room = [tree.capacity] * len(routes)
        self.passing: list[dict[int, int]] = [{} for _ in tree.parent]
        """For each node, the vehicles that come by, and for how many stops and branches there."""
        self._idle: set[int] = set()
        self._journal: list[tuple[int, int, int]] = []
        for vehicle, route in enumerate(routes):
            for v, amount in route.stops:
                self.deliver(vehicle, v, amount)
        self.commit()

    def deliver(self, vehicle: int, v: int, amount: int) -> None:
        """Add to what this vehicle delivers at v, or take from it."""
        self._journal.append((vehicle, v, amount))
        self.room[vehicle] -= amount
        stops = self.stops[vehicle]
        passing = self.passing
        parent = self.tree.parent
        length = self.tree.length
        if v not in stops:
            stops[v] = amount
            self._idle.discard(vehicle)
            while v != NOWHERE and vehicle not in passing[v]:
                passing[v][vehicle] = 1
                self.cost += 2 * length[v]
                v = parent[v]
            if v != NOWHERE:
                passing[v][vehicle] += 1
        elif stops[v] + amount:
            stops[v] += amount
        else:
            del stops[v]
            while v != NOWHERE and passing[v][vehicle] == 1:
                del passing[v][vehicle]
                self.cost -= 2 * length[v]
                v = parent[v]
            if v == NOWHERE:
                self._idle.add(vehicle)
            else:
                passing[v][vehicle] -= 1

    def idle_vehicle(self) -> int:
        if not self._idle:
            self._idle.add(len(self.stops))
            self.stops.append({})
            self.room.append(self.tree.capacity)
        return next(iter(self._idle))

    def commit(self) -> None:
        self._journal = []

    def undo(self) -> None:
        """Take back all since the last commit."""
        for vehicle, v, amount in self._journal[::-1]:
            self.deliver(vehicle, v, -amount)

    def snapshot(self) -> list[dict[int, int]]:
        return [stops.copy() for stops in self.stops]

    def wasteful_edges(self, rng: random.Random, count: int) -> list[int]:
        """A sample of the edges that are driven more often than the bound needs, favouring long
        ones."""
        edges = [v for v in range(1, len(self.tree)) if len(self.passing[v]) > self.tree.needed[v]]
        return rng.choices(edges, [self.tree.length[v] ** 0.5 + 1e-9 for v in edges], k=count)
