"""The part of a tree that matters to some customers: they, and the forks between them."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import pairwise

from tree_cvrp.core.tree import DEPOT, NOWHERE, Route, Tree


class Skeleton:
    """A smaller tree on which every tour to these customers has the same length as on the whole."""

    def __init__(self, whole: Tree, demand: Mapping[int, int]) -> None:
        customers = sorted(demand)
        forks = (whole.common_ancestor(u, v) for u, v in pairwise(customers))
        self._nodes = nodes = sorted({DEPOT, *customers, *forks})
        self._number = {v: number for number, v in enumerate(nodes)}
        above = [whole.common_ancestor(u, v) for u, v in pairwise(nodes)]
        distance = whole.distance
        self.tree = Tree(
            parent=[NOWHERE, *map(self._number.__getitem__, above)],
            length=[
                0,
                *(distance[v] - distance[up] for v, up in zip(nodes[1:], above, strict=True)),
            ],
            demand=[demand.get(v, 0) for v in nodes],
            capacity=whole.capacity,
        )

    @classmethod
    def of_all_customers(cls, whole: Tree) -> "Skeleton":
        return cls(whole, {v: demand for v, demand in enumerate(whole.demand) if demand})

    @classmethod
    def of_routes(cls, whole: Tree, routes: Iterable[Route]) -> "Skeleton":
        """Its demand is just what these routes deliver."""
        demand: Counter[int] = Counter()
        for route in routes:
            for v, amount in route.stops:
                demand[v] += route.vehicles * amount
        return cls(whole, demand)

    def from_whole(self, routes: Iterable[Route]) -> list[Route]:
        return [r._replace(stops=tuple((self._number[v], x) for v, x in r.stops)) for r in routes]

    def to_whole(self, routes: Iterable[Route]) -> list[Route]:
        return [r._replace(stops=tuple((self._nodes[v], x) for v, x in r.stops)) for r in routes]
