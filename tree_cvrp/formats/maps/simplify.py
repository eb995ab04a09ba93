"""A town's spanning tree, cut down to its stops and the junctions between them."""

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from tree_cvrp.core.geography import Point
from tree_cvrp.formats.meaning.measures import total
from tree_cvrp.formats.meaning.orientation import Edge


class Simplified(NamedTuple):
    above: dict[str, Edge]
    """The edge above each node that stays, from the depot's side, through junctions that went."""
    dead_ends: list[Edge]
    """The edges that lead to no stop."""
    merged: list[Edge]
    """The edges that became parts of longer ones."""


def simplified(depot: str, above: dict[str, Edge], stops: Collection[str]) -> Simplified:
    on_a_way: dict[str, str] = {}
    """Each node between a stop and the depot, with its parent."""
    for node in stops:
        while node in above and node not in on_a_way:
            on_a_way[node] = above[node].beyond(node)
            node = on_a_way[node]
    children = Counter(on_a_way.values())
    staying = {depot, *stops, *(node for node, count in children.items() if count > 1)}

    long_edges, merged = {}, []
    for node in (node for node in above if node in on_a_way and node in staying):
        chain, top = [above[node]], on_a_way[node]
        backwards = _towards_the_depot(above[node], node)
        while top not in staying:
            chain.append(above[top])
            backwards += _towards_the_depot(above[top], top)[1:]
            top = on_a_way[top]
        length = f"{total([edge.length or '1' for edge in chain]):f}"
        long_edges[node] = Edge(top, node, length, chain[0].row, tuple(reversed(backwards)))
        merged += chain if len(chain) > 1 else []
    dead_ends = [edge for node, edge in above.items() if node not in on_a_way]
    return Simplified(long_edges, dead_ends, merged)


def _towards_the_depot(edge: Edge, child: str) -> list[Point]:
    return list(edge.shape if edge.start == child else reversed(edge.shape))
