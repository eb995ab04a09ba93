"""Nodes and edges with no direction of their own, to a tree that hangs from a depot."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, did_you_mean, listed, quoted
from tree_cvrp.core.units import parse
from tree_cvrp.formats.draft import Draft
from tree_cvrp.formats.options import Options


class Edge(NamedTuple):
    start: str
    end: str
    length: str
    place: str

    def weight(self) -> Fraction:
        try:
            digits, places = parse(self.length or "1")
        except ValueError as error:
            raise InputError(
                f"{self.place}: the edge from {quoted(self.start)} to {quoted(self.end)} has length "
                f"{quoted(self.length)}, which {error}"
            ) from None
        return Fraction(digits, 10**places)


@dataclass
class Network:
    source: str
    directed: bool = False
    demands: dict[str, str] = field(default_factory=dict)
    """Every node, in the file's order."""
    edges: list[Edge] = field(default_factory=list)
    facts: dict[str, str] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)
    aliases: dict[str, str] = field(default_factory=dict)

    def add_edge(self, edge: Edge) -> None:
        self.edges.append(edge)
        self.demands.setdefault(edge.start, "")
        self.demands.setdefault(edge.end, "")

    def add_demand(self, node: str, demand: str, place: str) -> None:
        earlier = self.demands.get(node)
        if earlier and demand and earlier != demand:
            raise InputError(
                f"{place}: {quoted(node)} gets the demand {quoted(demand)} here and {quoted(earlier)} earlier. "
                "Give each node's demand once, on a row that leads to it."
            )
        self.demands[node] = earlier or demand


def root_network(network: Network, options: Options) -> Draft:
    options.limits.check_nodes(len(network.demands), network.source)
    if not network.demands:
        raise InputError(f"{network.source}: it has no nodes. Give it at least a depot.")
    depot = _depot(network, options)
    edges = _without_repeats(network)
    above, spare = _search(depot, edges)
    if len(above) + 1 < len(network.demands):
        cut_off = [quoted(node) for node in network.demands if node not in above and node != depot]
        raise InputError(
            f"{network.source}: no path leads from the depot {quoted(depot)} to {listed(cut_off)}. "
            "Join them to the rest, or remove them."
        )
    if spare:
        if not options.spanning_tree:
            cycle = listed([quoted(node) for node in _cycle(spare, above)], most=12)
            problem = f"{spare.place}: it is no tree, since a cycle runs through {cycle}."
            raise InputError(f"{problem} Remove an edge, or use a spanning tree.", "spanning_tree")
        above, _ = _search(depot, _spanning_tree(edges, depot, options.spanning_tree))
        network.notices.append(
            f"The graph has cycles, so its {options.spanning_tree} spanning tree is used: "
            f"{len(edges) - len(above):,} of {len(edges):,} edges are left out."
        )

    nodes = list(network.demands)
    rows = [
        (node, _other_end(above[node], node), above[node].length, demand) if node in above else (node, "", "", demand)
        for node, demand in network.demands.items()
    ]

    def place(row: int) -> str:
        return above[nodes[row]].place if nodes[row] in above else network.source

    return Draft(network.source, rows, place, network.facts, network.notices, network.aliases)


def _depot(network: Network, options: Options) -> str:
    nodes = network.demands
    stated = network.facts.get("depot") if options.depot is None else options.depot.strip()
    if stated is not None:
        if stated in nodes or stated in network.aliases:
            return stated if stated in nodes else network.aliases[stated]
        problem = f"{network.source}: the depot {quoted(stated)} is not in the file. {did_you_mean(stated, nodes)}"
        raise InputError(problem.strip(), "depot")

    guesses = {"because of its name": [node for node in nodes if node.lower() == "depot"]}
    if network.directed:
        guesses["as no edge leads to it"] = list(nodes.keys() - {edge.end for edge in network.edges})
        guesses["as no edge leaves it"] = list(nodes.keys() - {edge.start for edge in network.edges})
    guesses["as it comes first"] = [next(iter(nodes))]
    reason, (depot,) = next((reason, found) for reason, found in guesses.items() if len(found) == 1)
    network.notices.append(f"{quoted(depot)} was taken as the depot, {reason}.")
    return depot


def _without_repeats(network: Network) -> list[Edge]:
    """An edge listed twice, as in both directions, is one edge and no cycle."""
    first: dict[tuple[frozenset[str], str], Edge] = {}
    for edge in network.edges:
        first.setdefault((frozenset(edge[:2]), edge.length), edge)
    if repeats := len(network.edges) - len(first):
        network.notices.append(f"Edges listed twice, {repeats:,} in all, were counted once.")
    return list(first.values())


def _other_end(edge: Edge, node: str) -> str:
    return edge.start if edge.end == node else edge.end


def _search(depot: str, edges: list[Edge]) -> tuple[dict[str, Edge], Edge | None]:
    """The edge by which each node is first reached, and an edge that closes a cycle, if any does."""
    touching: dict[str, list[Edge]] = {depot: []}
    for edge in edges:
        touching.setdefault(edge.start, []).append(edge)
        touching.setdefault(edge.end, []).append(edge)
    above: dict[str, Edge] = {}
    reached, spare = [depot], None
    for node in reached:
        for edge in touching[node]:
            other = _other_end(edge, node)
            if other != depot and other not in above:
                above[other] = edge
                reached.append(other)
            elif edge is not above.get(node):
                spare = spare or edge
    return above, spare


def _cycle(spare: Edge, above: dict[str, Edge]) -> list[str]:
    first, second = [spare.start], [spare.end]
    for path in (first, second):
        while path[-1] in above:
            path.append(_other_end(above[path[-1]], path[-1]))
    shared = len(set(first) & set(second))
    return first[: len(first) - shared + 1] + second[: len(second) - shared][::-1]


def _spanning_tree(edges: list[Edge], depot: str, kind: str) -> list[Edge]:
    import networkx as nx

    graph = nx.Graph()
    graph.add_node(depot)
    # Of parallel edges the shortest is added last, and so stays.
    for edge in sorted(edges, key=Edge.weight, reverse=True):
        graph.add_edge(edge.start, edge.end, weight=edge.weight(), edge=edge)
    if kind == "minimum":
        # Prim's method, unlike networkx's default, compares the exact weights and nothing else.
        return [data["edge"] for _, _, data in nx.minimum_spanning_edges(graph, algorithm="prim")]
    before, distance = nx.dijkstra_predecessor_and_distance(graph, depot)
    return [graph.edges[before[node][0], node]["edge"] for node in distance if node != depot]
