"""The roads that a tree was cut from, and how long a tour is when it may use them all.

No algorithm plans on these roads. Every bound and guarantee is about the tree alone.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from typing import NamedTuple

from tree_cvrp.core.geography import Point
from tree_cvrp.core.tree import Tree
from tree_cvrp.core.units import FINEST, Unit, parse

Leg = tuple[int, int]
"""From one node of the tree straight on to another."""

LEFT_OUT = "Not served, as no road leads there:"
"""Starts the last sentence of a tree's description, so that it goes wherever the tree is saved or
linked."""

MOST_SEARCH_STEPS = 20_000_000
"""A few seconds of work. Past it the shortest ways are given up, so that no plan waits for them."""


class Road(NamedTuple):
    """A road that is no edge of the tree. Each end is a node of the tree, or a junction outside
    it."""

    start: str
    end: str
    length: str
    shape: tuple[Point, ...] = ()


@dataclass(frozen=True)
class Network:
    """With cycles and no roads, it only records that the tree was cut from some network."""

    roads: tuple[Road, ...] = ()
    has_cycles: bool = True
    """Without any, the roads are dead ends, and the tree's best plan is the network's too."""

    def lengths_of(
        self, legs: Iterable[Leg], tree: Tree, names: Sequence[str], unit: Unit
    ) -> dict[Leg, int] | None:
        """By the shortest ways, in the finest unit. None if those are not known."""
        if not self.roads:
            return None
        return _ShortestWays(tree, names, unit, self.roads).lengths_of(legs)

    def allows(self, added_nodes: set[str], is_moved: bool) -> bool:
        """Whether it still fits a tree that has gained these nodes, or has had nodes moved."""
        return not any(road.start in added_nodes or road.end in added_nodes for road in self.roads)


class _ShortestWays:
    """Dijkstra's method on the tree and the other roads together, in exact integers."""

    def __init__(self, tree: Tree, names: Sequence[str], unit: Unit, roads: Sequence[Road]) -> None:
        lengths = [parse(road.length) for road in roads]
        self._unit = Unit(max(unit.places, *(places for _, places in lengths)))
        self._tree, self._tree_scale = tree, 10 ** (self._unit.places - unit.places)
        self._steps_left = MOST_SEARCH_STEPS

        numbers = {name: v for v, name in enumerate(names)}
        self._neighbours: dict[int, list[tuple[int, int]]] = {}
        for road, (digits, places) in zip(roads, lengths, strict=True):
            start, end = (numbers.setdefault(name, len(numbers)) for name in (road.start, road.end))
            self._join(start, end, digits * 10 ** (self._unit.places - places))

        # A branch that no other road touches has one way out, so no search need enter it.
        touched_below = tree.sum_below(v in self._neighbours for v in range(len(tree)))
        self._way_out = list(range(len(tree)))
        for v in range(1, len(tree)):
            if touched_below[v]:
                self._join(tree.parent[v], v, tree.length[v] * self._tree_scale)
            else:
                self._way_out[v] = self._way_out[tree.parent[v]]

    def _join(self, one: int, other: int, length: int) -> None:
        self._neighbours.setdefault(one, []).append((other, length))
        self._neighbours.setdefault(other, []).append((one, length))

    def lengths_of(self, legs: Iterable[Leg]) -> dict[Leg, int] | None:
        # The lower number is the source, so one search serves all the legs of the depot.
        ways_out = {leg: sorted(self._way_out[v] for v in leg) for leg in legs}
        between: dict[int, dict[int, int]] = {}
        for source, target in ways_out.values():
            between.setdefault(source, {})[target] = 0
        if not all(self._search(*each) for each in between.items()):
            return None
        lengths, finer = {}, 10 ** (FINEST.places - self._unit.places)
        for leg, (source, target) in ways_out.items():
            parts = [leg] if source == target else [(v, self._way_out[v]) for v in leg]
            in_branches = sum(self._along_the_tree(*part) for part in parts)
            lengths[leg] = finer * (in_branches * self._tree_scale + between[source][target])
        return lengths

    def _along_the_tree(self, one: int, other: int) -> int:
        distance = self._tree.distance
        return (
            distance[one] + distance[other] - 2 * distance[self._tree.common_ancestor(one, other)]
        )

    def _search(self, source: int, targets: dict[int, int]) -> bool:
        """Fills in the distance to each target, unless the steps run out."""
        targets_left = len(targets)
        best, queue = {source: 0}, [(0, source)]
        while self._steps_left > 0:
            distance, node = heappop(queue)
            if distance > best[node]:
                continue
            if node in targets:
                targets[node] = distance
                targets_left -= 1
                if not targets_left:
                    return True
            self._steps_left -= len(self._neighbours[node])
            for neighbour, length in self._neighbours[node]:
                further = distance + length
                if neighbour not in best or further < best[neighbour]:
                    best[neighbour] = further
                    heappush(queue, (further, neighbour))
        return False
