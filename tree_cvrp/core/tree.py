"""The input tree in integers, its lower bound and the length of a tour on it (section 2 of the
paper)."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

DEPOT = 0
NOWHERE = -1

Stop = tuple[int, int]
"""A node, and the amount that one vehicle delivers there."""


class Route(NamedTuple):
    """Identical vehicles that make the same stops, in depth-first order. `length` is per
    vehicle."""

    vehicles: int
    length: int
    stops: tuple[Stop, ...]

    @property
    def load(self) -> int:
        return sum(amount for _, amount in self.stops)


def vehicles_needed(demand: int, capacity: int) -> int:
    return -(-demand // capacity)


def cost_of(routes: Iterable[Route]) -> int:
    return sum(route.vehicles * route.length for route in routes)


def within_guarantee(cost: int, bound: int) -> bool:
    """Whether cost <= (sqrt(41) - 1) / 4 x bound, with no rounding.

    >>> within_guarantee(135078, 100000), within_guarantee(135079, 100000)
    (True, False)
    """
    return (4 * cost + bound) ** 2 <= 41 * bound**2


GUARANTEE = (41**0.5 - 1) / 4
"""For display. Decisions use `within_guarantee`."""


@dataclass(frozen=True)
class Tree:
    """Nodes are numbered depth first, so the depot is 0 and every subtree is a range of numbers.

    `length[v]` is that of the edge above v. The depot's length and demand are 0.
    """

    parent: list[int]
    length: list[int]
    demand: list[int]
    capacity: int

    def __len__(self) -> int:
        return len(self.parent)

    def sum_below(self, values: Iterable[int]) -> list[int]:
        """For each node, the sum of the values at and below it."""
        sums, parent = list(values), self.parent
        for v in range(len(self) - 1, DEPOT, -1):
            sums[parent[v]] += sums[v]
        return sums

    @cached_property
    def total(self) -> list[int]:
        """The paper's D(T_v): the demand at and below each node."""
        return self.sum_below(self.demand)

    @cached_property
    def needed(self) -> list[int]:
        """How many vehicles any plan must send along the edge above each node."""
        return [vehicles_needed(total, self.capacity) for total in self.total]

    @cached_property
    def lower_bound(self) -> int:
        """Lemma 1: each needed vehicle drives the edge out and back."""
        return 2 * sum(
            length * count for length, count in zip(self.length, self.needed, strict=True)
        )

    @cached_property
    def distance(self) -> list[int]:
        """How far each node is from the depot."""
        distance, parent = list(self.length), self.parent
        for v in range(1, len(self)):
            distance[v] += distance[parent[v]]
        return distance

    @cached_property
    def _chain_top(self) -> list[int]:
        """Where each node's heavy chain begins. A path to the depot meets O(log n) chains."""
        size, parent = self.sum_below([1] * len(self)), self.parent
        top = list(range(len(self)))
        for v in range(1, len(self)):
            if 2 * size[v] > size[parent[v]]:
                top[v] = top[parent[v]]
        return top

    def common_ancestor(self, u: int, v: int) -> int:
        top, parent = self._chain_top, self.parent
        while top[u] != top[v]:
            if top[u] > top[v]:
                u = parent[top[u]]
            else:
                v = parent[top[v]]
        return u if u < v else v

    def route(self, stops: Iterable[Stop], vehicles: int = 1) -> Route:
        """The shortest tour through these stops, which must be at different nodes."""
        ordered, distance = tuple(sorted(stops)), self.distance
        length, last = 0, DEPOT
        for v, _ in ordered:
            length += distance[v] - distance[self.common_ancestor(last, v)] if last else distance[v]
            last = v
        return Route(vehicles, 2 * length, ordered)

    def traffic(self, routes: Iterable[Route]) -> list[int]:
        """How many of these vehicles drive the edge above each node."""
        turns = [0] * len(self)
        for route in routes:
            last = DEPOT
            for v, _ in route.stops:
                turns[v] += route.vehicles
                turns[self.common_ancestor(last, v)] -= route.vehicles
                last = v
        return self.sum_below(turns)
