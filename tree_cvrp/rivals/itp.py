"""Iterated tour partitioning: line the demand up depth first, and cut the line every Q.

Guarantee: cost <= 2 x the lower bound. Time: O(n log n). After Haimovich and Rinnooy Kan (1985).
"""

from collections.abc import Iterable, Iterator
from itertools import accumulate

from tree_cvrp.core.tree import Route, Stop, Tree
from tree_cvrp.rivals.full_loads import gathered


def route_tree(tree: Tree) -> list[Route]:
    starts = list(accumulate(tree.demand, initial=0))
    first_load = _cheapest_cut(zip(tree.length, starts, tree.total, strict=False), tree.capacity)
    line = (stop for stop in enumerate(tree.demand) if stop[1])
    return gathered(
        tree.route(stops, count) for stops, count in partition(line, first_load, tree.capacity)
    )


def _cheapest_cut(edges: Iterable[tuple[int, int, int]], capacity: int) -> int:
    """The first tour's load that makes the plan cheapest.

    Each edge is its length, where its demand starts in the line, and how much there is. It is
    driven once, and once more for each cut inside that stretch, so its traffic changes at only two
    first loads.
    """
    changes = {0: 0}
    for length, start, total in edges:
        if total:
            rises, falls = (start + 1) % capacity, (start + total) % capacity
            changes[rises] = changes.get(rises, 0) + length
            changes[falls] = changes.get(falls, 0) - length
    loads = sorted(changes)
    _, load = min(zip(accumulate(map(changes.__getitem__, loads)), loads, strict=True))
    return load or capacity


def partition(
    line: Iterable[Stop], first_load: int, capacity: int
) -> Iterator[tuple[list[Stop], int]]:
    """Each tour's stops, and how many vehicles make them."""
    stops: list[Stop] = []
    room = first_load
    for v, amount in line:
        if amount >= room:
            yield [*stops, (v, room)], 1
            loads, amount = divmod(amount - room, capacity)
            if loads:
                yield [(v, capacity)], loads
            stops, room = [], capacity
        if amount:
            stops.append((v, amount))
            room -= amount
    if stops:
        yield stops, 1
