"""To and from networkx, which also writes our GraphML."""

from typing import Any

import networkx as nx

from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.readers.records import VERSION_KEY, graph_contents
from tree_cvrp.formats.tables import VERSION, Contents


def contents_of_graph(graph: Any) -> Contents:
    node_default, edge_default = graph.graph.get("node_default", {}), graph.graph.get("edge_default", {})
    nodes = [(node, node_default | data) for node, data in graph.nodes(data=True)]
    edges = [(start, end, edge_default | data) for start, end, data in graph.edges(data=True)]
    return graph_contents("The graph", nodes, edges, graph.graph, graph.is_directed())


def to_graph(instance: Instance) -> Any:
    graph = nx.DiGraph(capacity=instance.capacity, depot=instance.depot)
    for row in instance.rows:
        graph.add_node(row.node, demand=row.demand)
        if row.parent is not None:
            graph.add_edge(row.parent, row.node, length=row.length)
    return graph


def to_graphml(instance: Instance) -> str:
    rows, capacity = instance.text_rows(), f"{instance.capacity:f}"
    # Other programs expect doubles, but only text keeps a number of over 15 digits.
    fits = all(len(number) <= 15 for row in rows for number in (*row[2:], capacity))
    number = float if fits else str
    facts = {"title": instance.title, "description": instance.description, VERSION_KEY: VERSION}
    graph = nx.DiGraph(capacity=number(capacity), depot=instance.depot, **facts)
    for v, (name, _, length, demand) in enumerate(rows):
        graph.add_node(f"n{v}", label=name, demand=number(demand))
        if v:
            graph.add_edge(f"n{instance.tree.parent[v]}", f"n{v}", length=number(length))
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *nx.generate_graphml(graph), ""])
