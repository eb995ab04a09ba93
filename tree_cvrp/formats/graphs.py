"""networkx graphs, and the files that networkx reads for us: GraphML and GML."""

import warnings
from typing import Any
from xml.etree.ElementTree import Element, ParseError, tostring

import networkx as nx
from defusedxml import DefusedXmlException, ElementTree

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.attributes import network_of, repeated_id_error
from tree_cvrp.formats.draft import VERSION, Draft, check_version
from tree_cvrp.formats.network import root_network
from tree_cvrp.formats.options import Options

_VERSION_KEY = "tree_cvrp_version"
_GRAPHML = "{http://graphml.graphdrawing.org/xmlns}"
# networkx reports a malformed file by whichever of these it runs into.
_MALFORMED = (nx.NetworkXError, ValueError, KeyError, TypeError, AttributeError, IndexError, RecursionError)


def read_graph(graph: Any, source: str, options: Options) -> Draft:
    check_version({"version": str(graph.graph.get(_VERSION_KEY, VERSION))}, source)
    node_default, edge_default = graph.graph.get("node_default", {}), graph.graph.get("edge_default", {})
    nodes = [(node, node_default | data) for node, data in graph.nodes(data=True)]
    edges = [(start, end, edge_default | data) for start, end, data in graph.edges(data=True)]
    return root_network(network_of(source, nodes, edges, graph.graph, graph.is_directed()), options)


def read_graphml(text: str, source: str, options: Options) -> Draft:
    options.limits.check_nodes(text.count("<node "), source)
    try:
        root = ElementTree.fromstring(text.lstrip())
    except ParseError as error:
        raise InputError(f"{source}, line {error.position[0]}: the XML is broken ({error}). Mend it.") from None
    except DefusedXmlException:
        raise InputError(f"{source}: it defines XML entities, which are not read. Remove its DOCTYPE.") from None
    _prepare(root, source)
    try:
        with warnings.catch_warnings(action="ignore"):
            graph = nx.parse_graphml(tostring(root, encoding="unicode"), force_multigraph=True)
    except _MALFORMED as error:
        raise InputError(f"{source}: it is not valid GraphML ({quoted(str(error))}). Export it again.") from None
    return read_graph(graph, source, options)


def _prepare(root: Element, source: str) -> None:
    """Catch what networkx would let pass, and have it keep numbers as the text that was written."""
    ids: set[str] = set()
    for element in root.iter():
        if not element.tag.startswith("{"):
            element.tag = _GRAPHML + element.tag
        if element.tag == f"{_GRAPHML}key":
            element.set("attr.type", "string")
        elif element.tag == f"{_GRAPHML}node":
            if (id_ := element.get("id", "")) in ids:
                raise repeated_id_error(source, id_)
            ids.add(id_)
    for edge in root.iter(f"{_GRAPHML}edge"):
        # Edges with the same id would overwrite one another.
        edge.attrib.pop("id", None)
        for end in (edge.get("source", ""), edge.get("target", "")):
            if end not in ids:
                raise InputError(f"{source}: an edge ends at {quoted(end)}, which is no node. Add that node.")


def read_gml(text: str, source: str, options: Options) -> Draft:
    options.limits.check_nodes(text.count("node ["), source)
    try:
        graph = nx.parse_gml(text, label=None)
    except _MALFORMED as error:
        raise InputError(f"{source}: it is not valid GML ({quoted(str(error))}). Export it again.") from None
    return read_graph(graph, source, options)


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
    facts = {"title": instance.title, "description": instance.description, _VERSION_KEY: VERSION}
    graph = nx.DiGraph(capacity=number(capacity), depot=instance.depot, **facts)
    for v, (name, _, length, demand) in enumerate(rows):
        graph.add_node(f"n{v}", label=name, demand=number(demand))
        if v:
            graph.add_edge(f"n{instance.tree.parent[v]}", f"n{v}", length=number(length))
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *nx.generate_graphml(graph), ""])
