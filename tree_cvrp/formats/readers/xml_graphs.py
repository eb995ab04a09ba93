"""GraphML and GEXF.

networkx's readers drop nested graphs, later graphs and shared defaults without a word, and round
numbers to floats, so the elements are read here.
"""

from functools import cache
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from tree_cvrp.core.errors import InputError
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.records import graph_contents, only_the_first
from tree_cvrp.formats.readers.unreadable import COPY_TABLE, DRAW_IT, FROM_GIS, has_entities, unread
from tree_cvrp.formats.tables import Contents, Exact

_OTHERS = {
    "html": ("a web page", COPY_TABLE),
    "table": ("a web page", COPY_TABLE),
    "kml": ("a KML map that is not in UTF-8", FROM_GIS),
    "gpx": ("a GPX track that is not in UTF-8", FROM_GIS),
    "FeatureCollection": ("a map in Geography Markup Language", FROM_GIS),
    "osm": ("OpenStreetMap data", FROM_GIS),
    "svg": ("an SVG picture", DRAW_IT),
    "mxfile": ("a draw.io diagram", DRAW_IT),
    "mxGraphModel": ("a draw.io diagram", DRAW_IT),
    "Workbook": ("an Excel 2003 XML workbook", "Open it in a spreadsheet, and save it as .xlsx"),
    "phyloxml": ("a phyloXML tree", "Convert it to Newick, as with Biopython"),
}
_DRAWN_LABELS = ("NodeLabel", "EdgeLabel", "Label.Text")


def parse_xml(text: str | bytes, source: str) -> Element:
    """The root, with the namespaces taken off all tags."""
    try:
        root: Element = ElementTree.fromstring(text)
    except ParseError as error:
        place = f"{source}, line {error.position[0]}"
        raise InputError(f"{place}: the XML is broken ({error}). Mend it there.") from None
    except DefusedXmlException:
        raise has_entities(source) from None
    bare = cache(lambda tag: tag.rpartition("}")[2])
    for element in root.iter():
        element.tag = bare(element.tag)
    return root


def read(text: str, source: str, options: Options) -> Contents:
    if text.lstrip()[:14].lower().startswith(("<!doctype html", "<html", "<table")):
        raise unread(source, *_OTHERS["html"])
    options.limits.check_nodes(text.count("<node "), source)
    root = parse_xml(text.lstrip(), source)
    if root.tag not in ("graphml", "gexf"):
        raise unread(source, *_OTHERS.get(root.tag, ("XML, but neither GraphML nor GEXF",)))
    graphs = root.findall("graph")
    if not graphs:
        raise InputError(f"{source}: it has no <graph> element. Put the nodes and edges in one.")
    graph = graphs[0]
    contents = _graphml(root, graph, source) if root.tag == "graphml" else _gexf(graph, source)
    if len(graphs) > 1:
        contents.doubt(only_the_first("graphs"))
    if graph.find(".//hyperedge") is not None:
        contents.doubt("Hyperedges were left out. Write each as edges with two ends.")
    return contents


def _typed(text: str, kind: str | None) -> str:
    return Exact(text.strip()) if kind in ("double", "float", "int", "integer", "long") else text


def _graphml(root: Element, graph: Element, source: str) -> Contents:
    keys = {key.get("id", ""): key for key in root.findall("key")}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}, "graph": {}, "graphml": {}}
    for id_, key in keys.items():
        default = key.findtext("default", "").strip()
        for tag, values in defaults.items():
            if default and key.get("for", "all") in (tag, "all"):
                values[key.get("attr.name", id_)] = _typed(default, key.get("attr.type"))

    def record(element: Element) -> dict[str, str]:
        values = dict(defaults[element.tag])
        for data in element.findall("data"):
            key = keys.get(id_ := data.get("key", ""), data)
            if len(data):
                drawn = (part.text for part in data.iter() if part.tag in _DRAWN_LABELS)
                if label := next((text for text in drawn if text and text.strip()), None):
                    values["label"] = label
            elif data.text and "yfiles.type" not in key.attrib:
                values[key.get("attr.name", id_)] = _typed(data.text, key.get("attr.type"))
        return values

    edges = [(edge.get("source"), edge.get("target"), record(edge)) for edge in graph.iter("edge")]
    ends = {end for edge in edges for end in edge[:2]}
    # A box that only groups other nodes is no place.
    places = (n for n in graph.iter("node") if n.get("id") in ends or n.find("graph") is None)
    nodes = [(node.get("id"), record(node)) for node in places]
    is_directed = graph.get("edgedefault") == "directed"
    contents = graph_contents(source, nodes, edges, record(root) | record(graph), is_directed)
    if graph.find(".//graph") is not None:
        contents.note("The nodes of nested graphs were read with the rest.")
    return contents


def _gexf(graph: Element, source: str) -> Contents:
    declared = {
        tag: {key.get("id"): key for key in graph.iterfind(f"attributes[@class='{tag}']/*")}
        for tag in ("node", "edge")
    }

    def record(element: Element) -> dict[str, str]:
        keys, own = declared[element.tag], element.attrib
        given = {id_: key.findtext("default") for id_, key in keys.items()}
        for value in element.iterfind("attvalues/*"):
            given[value.get("for", value.get("id"))] = value.get("value")
        kinds = {"label": str, "weight": Exact}
        values = {name: kind(own[name]) for name, kind in kinds.items() if name in own}
        for id_, text in given.items():
            if text:
                key = keys.get(id_, element)
                values[key.get("title") or id_ or ""] = _typed(text, key.get("type"))
        return values

    places = list(graph.iter("node"))
    edges = [(edge.get("source"), edge.get("target"), record(edge)) for edge in graph.iter("edge")]
    if not edges:
        edges = [(node.get("pid"), node.get("id"), {}) for node in places if node.get("pid")]
        for up in places:
            edges += [(up.get("id"), node.get("id"), {}) for node in up.iterfind("nodes/node")]
    nodes = [(node.get("id"), record(node)) for node in places]
    is_directed = graph.get("defaultedgetype") == "directed" or not graph.findall("edges/*")
    return graph_contents(source, nodes, edges, {}, is_directed)
