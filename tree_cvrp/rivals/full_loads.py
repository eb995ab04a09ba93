"""Repeated full loads to one customer, which every algorithm reports as one tour with a count."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from tree_cvrp.core.tree import Route, Tree


def send_full_loads(tree: Tree) -> tuple[list[Route], Tree]:
    """A tour for each customer's full loads, and the tree that they leave."""
    q = tree.capacity
    routes = [
        tree.route([(v, q)], demand // q) for v, demand in enumerate(tree.demand) if demand >= q
    ]
    return routes, replace(tree, demand=[demand % q for demand in tree.demand])


def gathered(routes: Iterable[Route]) -> list[Route]:
    """The same vehicles, with those that make the same deliveries as one tour."""
    counts: Counter[Route] = Counter()
    for route in routes:
        counts[route._replace(vehicles=1)] += route.vehicles
    return [route._replace(vehicles=count) for route, count in counts.items()]
