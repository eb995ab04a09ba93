"""Edges with no direction of their own: the way to the depot, cycles, and spanning trees."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from tree_cvrp.core.geography import Point


class Edge(NamedTuple):
    start: str
    end: str
    length: str
    row: int
    shape: tuple[Point, ...] = ()
    """On a map, the way from its start to its end."""

    @property
    def weight(self) -> Decimal:
        return Decimal(self.length or 1)

    def beyond(self, node: str) -> str:
        return self.start if self.end == node else self.end


def search(depot: str, edges: list[Edge]) -> tuple[dict[str, Edge], list[Edge]]:
    """The edge by which each node is first reached, and the edges that close cycles."""
    touching: defaultdict[str, list[Edge]] = defaultdict(list)
    for edge in edges:
        touching[edge.start].append(edge)
        touching[edge.end].append(edge)
    above: dict[str, Edge] = {}
    spare: dict[Edge, None] = {}
    reached: list[tuple[str, Edge | None]] = [(depot, None)]
    for node, way_in in reached:
        for edge in touching[node]:
            if edge is way_in:
                continue
            other = edge.beyond(node)
            if other != depot and other not in above:
                above[other] = edge
                reached.append((other, edge))
            else:
                spare[edge] = None
    return above, list(spare)


def components(nodes: Iterable[str], edges: list[Edge]) -> list[list[str]]:
    """The connected groups of these nodes, in the order of their first."""
    neighbours: defaultdict[str, list[str]] = defaultdict(list)
    for edge in edges:
        neighbours[edge.start].append(edge.end)
        neighbours[edge.end].append(edge.start)
    groups, seen = [], set()
    for first in nodes:
        if first in seen:
            continue
        seen.add(first)
        groups.append(group := [first])
        for node in group:
            new = [other for other in dict.fromkeys(neighbours[node]) if other not in seen]
            seen.update(new)
            group += new
    return groups


def cycle_through(spare: Edge, above: dict[str, Edge]) -> list[str]:
    first, second = [spare.start], [spare.end]
    for path in (first, second):
        while path[-1] in above:
            path.append(above[path[-1]].beyond(path[-1]))
    shared = len(set(first) & set(second))
    return first[: len(first) - shared + 1] + second[: len(second) - shared][::-1]


def spanning_tree(edges: list[Edge], depot: str, kind: str) -> list[Edge]:
    import networkx as nx

    # networkx starts from any member of a set, which for text would differ from run to run.
    graph, number = nx.Graph(), {depot: 0}
    graph.add_node(0)
    # Of parallel edges the shortest is added last, and so stays.
    for edge in sorted(edges, key=lambda edge: edge.weight, reverse=True):
        ends = [number.setdefault(node, len(number)) for node in (edge.start, edge.end)]
        # Decimals compare exactly and quickly, but their sums are rounded.
        graph.add_edge(
            *ends, weight=edge.weight if kind == "minimum" else Fraction(edge.weight), edge=edge
        )
    if kind == "minimum":
        # Prim's method, unlike networkx's default, compares the exact weights and nothing else.
        return [data["edge"] for _, _, data in nx.minimum_spanning_edges(graph, algorithm="prim")]
    before, distance = nx.dijkstra_predecessor_and_distance(graph, 0)
    return [graph.edges[before[node][0], node]["edge"] for node in distance if node]
