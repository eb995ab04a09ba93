"""GraphML and GEXF.

networkx's readers drop nested graphs, later graphs and shared defaults without a word, and round
numbers to floats, so the elements are read here.
"""

from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from tree_cvrp.core.errors import InputError
from tree_cvrp.formats.findings import Finding
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.records import graph_contents, only_the_first
from tree_cvrp.formats.readers.unreadable import FROM_GIS, unread
from tree_cvrp.formats.tables import Contents, Exact

_OTHERS = {
    "html": ("a web page", "Copy its table, and paste that or save it as CSV"),
    "table": ("a web page", "Copy its table, and paste that or save it as CSV"),
    "kml": ("a KML map that is not in UTF-8", FROM_GIS),
    "gpx": ("a GPX track that is not in UTF-8", FROM_GIS),
    "FeatureCollection": ("a map in Geography Markup Language", FROM_GIS),
    "osm": ("OpenStreetMap data", FROM_GIS),
    "svg": ("an SVG picture", "Draw the tree in the app, or type it as a CSV"),
    "mxfile": ("a draw.io diagram", "Draw the tree in the app, or type it as a CSV"),
    "mxGraphModel": ("a draw.io diagram", "Draw the tree in the app, or type it as a CSV"),
    "Workbook": ("an Excel 2003 XML workbook", "Open it in a spreadsheet, and save it as .xlsx"),
    "phyloxml": ("a phyloXML tree", "Convert it to Newick, as with Biopython"),
}


def parse_xml(text: str | bytes, source: str) -> Element:
    """The root, with the namespaces taken off all tags."""
    try:
        root: Element = ElementTree.fromstring(text)
    except ParseError as error:
        raise InputError(
            f"{source}, line {error.position[0]}: the XML is broken ({error}). Mend it there."
        ) from None
    except DefusedXmlException:
        raise InputError(
            f"{source}: it defines XML entities, which are not read. Remove its DOCTYPE."
        ) from None
    bare: dict[str, str] = {}
    for element in root.iter():
        element.tag = bare.get(element.tag) or bare.setdefault(
            element.tag, element.tag.rpartition("}")[2]
        )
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
    contents = (
        _graphml(root, graphs[0], source) if root.tag == "graphml" else _gexf(graphs[0], source)
    )
    if len(graphs) > 1:
        contents.findings.append(only_the_first("graphs"))
    if graphs[0].find(".//hyperedge") is not None:
        contents.findings.append(
            Finding("doubt", "Hyperedges were left out. Write each as edges with two ends.")
        )
    return contents


def _typed(text: str | None, kind: str | None) -> str:
    return (
        Exact((text or "").strip())
        if kind in ("double", "float", "int", "integer", "long")
        else text or ""
    )


def _graphml(root: Element, graph: Element, source: str) -> Contents:
    keys = {key.get("id", ""): key for key in root.findall("key")}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}, "graph": {}, "graphml": {}}
    for id_, key in keys.items():
        for tag, values in defaults.items():
            if key.get("for", "all") in (tag, "all") and (
                default := key.findtext("default", "").strip()
            ):
                values[key.get("attr.name", id_)] = _typed(default, key.get("attr.type"))

    def record(element: Element) -> dict[str, str]:
        values = dict(defaults[element.tag])
        for data in element.findall("data"):
            key = keys.get(id_ := data.get("key", ""), data)
            if len(data):
                drawn = (
                    part.text
                    for part in data.iter()
                    if part.tag in ("NodeLabel", "EdgeLabel", "Label.Text")
                )
                if label := next((text for text in drawn if text and text.strip()), None):
                    values["label"] = label
            elif data.text and "yfiles.type" not in key.attrib:
                values[key.get("attr.name", id_)] = _typed(data.text, key.get("attr.type"))
        return values

    edges = [(edge.get("source"), edge.get("target"), record(edge)) for edge in graph.iter("edge")]
    ends = {end for edge in edges for end in edge[:2]}
    # A box that only groups other nodes is no place.
    places = [
        node for node in graph.iter("node") if node.get("id") in ends or node.find("graph") is None
    ]
    nodes = [(node.get("id"), record(node)) for node in places]
    contents = graph_contents(
        source, nodes, edges, record(root) | record(graph), graph.get("edgedefault") == "directed"
    )
    if graph.find(".//graph") is not None:
        contents.findings.append(
            Finding("note", "The nodes of nested graphs were read with the rest.")
        )
    return contents


def _gexf(graph: Element, source: str) -> Contents:
    declared = {
        tag: {
            key.get("id"): key
            for group in graph.findall("attributes")
            if group.get("class") == tag
            for key in group
        }
        for tag in ("node", "edge")
    }

    def record(element: Element) -> dict[str, str]:
        keys = declared[element.tag]
        given = {id_: key.findtext("default") for id_, key in keys.items()}
        given |= {
            value.get("for", value.get("id")): value.get("value")
            for value in element.iterfind("attvalues/*")
        }
        values: dict[str, str] = {
            name: element.attrib[name] for name in ("label", "weight") if name in element.attrib
        }
        if "weight" in values:
            values["weight"] = Exact(values["weight"])
        for id_, text in given.items():
            if not text:
                continue
            key = keys.get(id_, element)
            values[key.get("title") or id_ or ""] = _typed(text, key.get("type"))
        return values

    nodes = [(node.get("id"), record(node)) for node in graph.iter("node")]
    edges = [(edge.get("source"), edge.get("target"), record(edge)) for edge in graph.iter("edge")]
    if not edges:
        edges = [
            (node.get("pid"), node.get("id"), {}) for node in graph.iter("node") if node.get("pid")
        ]
        edges += [
            (up.get("id"), node.get("id"), {})
            for up in graph.iter("node")
            for node in up.iterfind("nodes/node")
        ]
    return graph_contents(
        source,
        nodes,
        edges,
        {},
        graph.get("defaultedgetype") == "directed" or not graph.findall("edges/*"),
    )
