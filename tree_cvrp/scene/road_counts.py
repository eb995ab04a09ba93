"""A strategy's price, road by road, as a student works it out."""

from collections import Counter

from tree_cvrp.core.cases import Strategy
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.tree import DEPOT, vehicles_needed


def lanes_by_road(tree: ReformedTree, strategy: Strategy) -> dict[int, tuple[int, int]]:
    """For each road that it uses, the vehicles that drive it and the lanes that they clear."""
    driven: Counter[int] = Counter()
    carried: Counter[int] = Counter()
    for vehicle in strategy.vehicles:
        roads = set()
        for v, amount in vehicle:
            while v != DEPOT:
                roads.add(v)
                carried[v] += amount
                v = tree.parent[v]
        driven.update(roads)

    def cleared(v: int) -> int:
        before, after = tree.total[v], tree.total[v] - carried[v]
        return vehicles_needed(before, tree.capacity) - vehicles_needed(after, tree.capacity)

    return {v: (driven[v], cleared(v)) for v in tree.subtree() if v in driven}
