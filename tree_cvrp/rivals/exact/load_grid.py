"""A tree in numbers small enough to compute with. All rounding is downward, so a bound here holds
on the tree."""

from math import gcd

import numpy as np
from numpy.typing import NDArray

from tree_cvrp.core.tree import DEPOT, Route, Tree, vehicles_needed

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Group = frozenset[int]
"""Some customers, by their numbers on the grid."""
Column = tuple[tuple[int, int], ...]
"""One vehicle's places and amounts on the grid. An amount may be 0."""

BOUND = 2**36
"""What the paper's bound measures on the grid. Floats hold whole numbers up to 2 ** 53 exactly."""
_MOST_UNITS = 400


class LoadGrid:
    """Place 0 is the depot, and places 1, 2, ... are the customers, in the order that every vehicle
    visits them."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.nodes = nodes = [DEPOT, *(v for v, demand in enumerate(tree.demand) if demand)]
        self.capacity = min(_MOST_UNITS, tree.capacity // gcd(tree.capacity, *tree.demand))
        self.demand = [tree.demand[v] * self.capacity // tree.capacity for v in nodes]
        self.most_vehicles = 2 * tree.needed[DEPOT]
        """Some best plan has no more, since two vehicles that are at most half full can be merged
        at no cost."""

        self.detour: Floats = np.zeros((len(nodes), len(nodes)))
        """What it adds to a tour, out and back, to go on from one place to a later one."""
        for later, v in enumerate(nodes):
            added = (
                tree.distance[v] - tree.distance[tree.common_ancestor(u, v)] for u in nodes[:later]
            )
            self.detour[:later, later] = [
                2 * length * BOUND // tree.lower_bound for length in added
            ]

        below = [
            {place for place, node in enumerate(nodes) if node == v != DEPOT}
            for v in range(len(tree))
        ]
        self.roads = {Group([place]): 0.0 for place in range(1, len(nodes))}
        """Each customer, and the customers below each edge, with that edge's share of the paper's
        bound."""
        for v in range(len(tree) - 1, DEPOT, -1):
            self.roads[Group(below[v])] = tree.length[v] / tree.lower_bound
            below[tree.parent[v]] |= below[v]
        self._step = 2 * gcd(*tree.length)

    def __len__(self) -> int:
        return len(self.nodes)

    def needed(self, group: Group) -> int:
        """Lemma 1 holds for any group, not only for a subtree. It is counted from the true
        demands."""
        return vehicles_needed(
            sum(self.tree.demand[self.nodes[place]] for place in group), self.tree.capacity
        )

    def column(self, route: Route) -> Column:
        return tuple(
            (self.nodes.index(v), amount * self.capacity // self.tree.capacity)
            for v, amount in route.stops
        )

    def flags(self, group: Group) -> Flags:
        inside = np.zeros(len(self), dtype=bool)
        inside[list(group)] = True
        return inside

    def bound_on_tree(self, bound: int) -> int:
        """Every plan's cost is a multiple of twice the lengths' common divisor, so a bound rises to
        the next one."""
        return -(-bound * self.tree.lower_bound // (BOUND * self._step)) * self._step
