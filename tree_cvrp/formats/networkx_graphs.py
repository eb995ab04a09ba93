"""To and from networkx, which also writes our GraphML."""

from typing import Any

import networkx as nx

from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.readers.records import NETWORK_KEY, ROADS_KEY, VERSION_KEY, graph_contents
from tree_cvrp.formats.save import crs_of, map_columns, unit_facts, version_of
from tree_cvrp.formats.saved_network import road_line, saved_form
from tree_cvrp.formats.tables import Contents


def contents_of_graph(graph: Any) -> Contents:
    node_default = graph.graph.get("node_default", {})
    edge_default = graph.graph.get("edge_default", {})
    nodes = [(node, _pos(data) | node_default | data) for node, data in graph.nodes(data=True)]
    edges = [(start, end, edge_default | data) for start, end, data in graph.edges(data=True)]
    return graph_contents("The graph", nodes, edges, graph.graph, graph.is_directed())


def _pos(data: dict[str, Any]) -> dict[str, float]:
    """By networkx's custom, a position is a pair called `pos`."""
    pos = data.get("pos", ())
    try:
        return dict(zip("xy", map(float, () if isinstance(pos, str) else pos), strict=False))
    except (TypeError, ValueError):
        return {}


def _add_map(graph: Any, instance: Instance, ids: list[str]) -> None:
    network, roads = saved_form(instance)
    facts = {
        "crs": crs_of(instance),
        NETWORK_KEY: network,
        ROADS_KEY: "\n".join(map(road_line, roads)),
    }
    graph.graph.update(unit_facts(instance) | {key: value for key, value in facts.items() if value})
    for heading, cells in map_columns(instance).items():
        for v, cell in enumerate(cells):
            if heading != "shape":
                graph.nodes[ids[v]][heading] = float(cell)
            elif cell:
                graph.edges[ids[instance.tree.parent[v]], ids[v]][heading] = cell


def to_graph(instance: Instance) -> Any:
    graph = nx.DiGraph(capacity=instance.capacity, depot=instance.depot)
    for row in instance.rows:
        graph.add_node(row.node, demand=row.demand)
        if row.parent is not None:
            graph.add_edge(row.parent, row.node, length=row.length)
    _add_map(graph, instance, instance.names)
    return graph


def to_graphml(instance: Instance) -> str:
    rows, capacity = instance.text_rows(), f"{instance.capacity:f}"
    # Other programs expect doubles, but only text keeps a number of over 15 digits.
    fits = all(len(number) <= 15 for row in rows for number in (*row[2:], capacity))
    number = float if fits else str
    facts = {
        "title": instance.title,
        "description": instance.description,
        VERSION_KEY: version_of(instance),
    }
    graph = nx.DiGraph(capacity=number(capacity), depot=instance.depot, **facts)
    for v, (name, _, length, demand) in enumerate(rows):
        graph.add_node(f"n{v}", label=name, demand=number(demand))
        if v:
            graph.add_edge(f"n{instance.tree.parent[v]}", f"n{v}", length=number(length))
    _add_map(graph, instance, list(graph))
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *nx.generate_graphml(graph), ""])
