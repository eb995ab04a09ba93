"""The roads that a tree was cut from, and how long a tour is when it may use them all.

No algorithm plans on these roads. Every bound and guarantee is about the tree alone.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from heapq import heappop, heappush
from typing import NamedTuple

from tree_cvrp.core.geography import Point
from tree_cvrp.core.tree import Tree
from tree_cvrp.core.units import Unit, parse

Legs = Mapping[tuple[int, int], int]
"""For two nodes of the tree, how many vehicles drive from one straight on to the other."""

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

    def length_of(self, legs: Legs, tree: Tree, names: Sequence[str], unit: Unit) -> Decimal | None:
        """The legs' total length by the shortest ways. None if that is not known."""
        if not self.roads:
            return None
        return _ShortestWays(tree, names, unit, self.roads).total(legs)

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

    def total(self, legs: Legs) -> Decimal | None:
        in_branches = 0
        searches: dict[int, Counter[int]] = {}
        for (start, end), vehicles in legs.items():
            first, second = self._way_out[start], self._way_out[end]
            if first == second:
                in_branches += vehicles * self._along_the_tree(start, end)
                continue
            in_branches += vehicles * (
                self._along_the_tree(start, first) + self._along_the_tree(end, second)
            )
            # The lower number is the source, so one search serves all the legs of the depot.
            searches.setdefault(min(first, second), Counter())[max(first, second)] += vehicles

        total = in_branches * self._tree_scale
        for source, targets in searches.items():
            if (found := self._search(source, targets)) is None:
                return None
            total += found
        return self._unit.decimal(total)

    def _along_the_tree(self, one: int, other: int) -> int:
        distance = self._tree.distance
        return (
            distance[one] + distance[other] - 2 * distance[self._tree.common_ancestor(one, other)]
        )

    def _search(self, source: int, targets: Counter[int]) -> int | None:
        """The sum of the distances to the targets, each as often as it is counted."""
        total, targets_left = 0, len(targets)
        best, queue = {source: 0}, [(0, source)]
        while self._steps_left > 0:
            distance, node = heappop(queue)
            if distance > best[node]:
                continue
            if node in targets:
                total += targets[node] * distance
                targets_left -= 1
                if not targets_left:
                    return total
            self._steps_left -= len(self._neighbours[node])
            for neighbour, length in self._neighbours[node]:
                further = distance + length
                if neighbour not in best or further < best[neighbour]:
                    best[neighbour] = further
                    heappush(queue, (further, neighbour))
        return None
