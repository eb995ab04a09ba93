"""JSON: our own document, rows, node-link and Cytoscape graphs, nested `children`, and GeoJSON."""

import json
import re
from typing import Any

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.network import Road
from tree_cvrp.formats.headings import candidates
from tree_cvrp.formats.options import MAX_NESTING, Options, too_deep
from tree_cvrp.formats.readers import geojson
from tree_cvrp.formats.readers.records import facts_of, nested_table, table_of, text_of
from tree_cvrp.formats.readers.unreadable import unread
from tree_cvrp.formats.saved_network import checked_road
from tree_cvrp.formats.tables import GEOJSON, Contents, Exact, Table, check_version
from tree_cvrp.formats.wkt import line_of

Record = dict[str, Any]

# d3 moves the children of a folded node to `_children`.
_CHILDREN = ("children", "_children")


def read(text: str, source: str, options: Options) -> Contents:
    document = _parse(text, source)
    if isinstance(document, list):
        first = document[0] if document and isinstance(document[0], dict) else {}
        nested = len(document) == 1 and _get(first, *_CHILDREN) is not None
        if first.get("type") == "Feature":
            document = {"features": document}
        elif nested:
            document = first
        else:
            document = {"elements" if isinstance(first.get("data"), dict) else "rows": document}
    if not isinstance(document, dict):
        raise _unknown_shape(source)
    graph, about = _get(document, "graph"), dict(document)
    for part in (document.get("data"), graph):
        about |= part if isinstance(part, dict) else {}
    contents = Contents(source, [], facts_of(about), _get(about, "directed") is not False)
    if _get(document, "tree") is not None and (version := _get(document, "version")) is not None:
        contents.facts["version"] = text_of(version)
        check_version(contents.facts, source)
        if _get(document, "steps"):
            said = "The file is a trace. Its tree was read, and not its steps, which are run anew."
            contents.note(said, flag="`check --plan` reads its tours.")
        contents.facts["network"] = text_of(_get(document, "network"))
        if contents.facts["network"]:
            roads = _records(_get(document, "roads") or [], source, "road")
            contents.saved_roads = [_road(road, source) for road in roads]
    is_wrapped = isinstance(graph, dict) and "nodes" in graph and "nodes" not in document
    contents.tables = _tables(graph if is_wrapped else document, contents, options)
    return contents


def _road(record: Record, source: str) -> Road:
    start, end, length, shape = map(text_of, map(record.get, ("from", "to", "length", "shape")))
    return checked_road(start, end, length, line_of(shape), source)


def _get(record: Record, *keys: str) -> Any:
    """The value of the first of these keys that the record has, in any letter case."""
    folded = {key.strip().lower(): value for key, value in record.items()}
    return next((folded[key] for key in keys if folded.get(key) is not None), None)


def _parse(text: str, source: str) -> Any:
    if re.match(r"\s*\{.*\}[ \t]*\n\{", text[:5000]):
        text = "[" + re.sub(r"\}[ \t]*\n(?=\s*\{)", "},\n", text) + "]"
    try:
        return json.loads(text, parse_float=Exact, parse_int=Exact, parse_constant=Exact)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{source}, line {error.lineno}, column {error.colno}: the JSON is broken"
            f" ({error.msg}). Mend it there."
        ) from None
    except RecursionError:
        raise too_deep(source) from None


def _tables(document: Record, contents: Contents, options: Options) -> list[Table]:
    source = contents.source
    if (features := _get(document, "features")) is not None:
        contents.facts["format"] = GEOJSON
        features = _records(features, source, "feature")
        options.limits.check_nodes(len(features), source)
        if any(isinstance(feature.get("attributes"), dict) for feature in features[:1]):
            advice = "Ask the service for f=geojson, or convert it in a GIS"
            raise unread(source, "Esri JSON", advice)
        return geojson.read_document(document, features, contents, options)
    if document.get("type") == "Topology":
        raise unread(source, "TopoJSON", "Convert it to GeoJSON, as with mapshaper or QGIS")
    if document.get("type") in ("Feature", "MultiLineString", "LineString", "GeometryCollection"):
        feature = document if document["type"] == "Feature" else {"geometry": document}
        return geojson.read_document(document, [feature], contents, options)
    elements = _get(document, "elements")
    if isinstance(elements, list):
        if "osm3s" in document or any(map(_is_from_openstreetmap, elements[:5])):
            advice = "Export it as GeoJSON, as overpass turbo can"
            raise unread(source, "OpenStreetMap data, as Overpass gives it", advice)
        data = [_get(element, "data") for element in _records(elements, source, "element")]
        data = _records(data, source, "element")
        elements = {
            "nodes": [d for d in data if "source" not in d],
            "edges": [d for d in data if "source" in d],
        }
    if isinstance(elements, dict):
        document = {"edges": []} | elements
    nodes, edges = _get(document, "nodes"), _get(document, "links", "edges")
    if nodes is not None and edges is not None:
        return _node_link(nodes, edges, source, options)
    rows = _get(document, "tree", "rows", "nodes", "links", "edges")
    if isinstance(rows, list) and rows:
        options.limits.check_nodes(len(rows), source)
        return [table_of(source, "", _records(rows, source, "row"))]
    top = rows if isinstance(rows, dict) else document
    if any(key.strip().lower() in _CHILDREN for key in top):
        return [_nested(top, contents, options)]
    raise _unknown_shape(source)


def _is_from_openstreetmap(element: Any) -> bool:
    is_bare = isinstance(element, dict) and "data" not in element
    return is_bare and element.get("type") in ("node", "way")


def _unknown_shape(source: str) -> InputError:
    return InputError(
        f'{source}: this JSON holds no tree. Use "nodes" with "links" or "edges", nested'
        ' "children", or a "tree" list of rows with a node and a parent.'
    )


def _records(items: Any, source: str, what: str) -> list[Record]:
    if not isinstance(items, list):
        raise InputError(f"{source}: each {what} must be an item of a list. Put them in [ ].")
    for number, item in enumerate(items, 1):
        if not isinstance(item, dict):
            raise InputError(f"{source}, {what} {number}: it is not an object. Write it in {{ }}.")
    return items


def _node_link(listed: Any, links: Any, source: str, options: Options) -> list[Table]:
    if isinstance(listed, dict):
        listed = [
            {"id": id_, **node} if isinstance(node, dict) else id_ for id_, node in listed.items()
        ]
    if isinstance(listed, list):
        listed = [{"id": node} if isinstance(node, str) else node for node in listed]
    if isinstance(links, list):
        keys = ("source", "target", "weight")
        links = [
            dict(zip(keys, link, strict=False)) if isinstance(link, list) else link
            for link in links
        ]
    nodes, edges = _records(listed, source, "node"), _records(links, source, "edge")
    options.limits.check_nodes(len(nodes), source)
    edge_table = table_of(source, "edges", edges, None if edges else {"from": [], "to": []})
    node_table = table_of(source, "nodes", nodes)
    ends = (at for role in ("from", "to") for at in candidates(edge_table.headings, role))
    are_numbers = all(isinstance(end, Exact) for at in ends for end in edge_table.columns[at])
    # Older d3 files have no ids, and links give positions in the list of nodes.
    if are_numbers and "id" not in map(str.lower, node_table.headings):
        node_table = table_of(source, "nodes", nodes, {"node": [*map(str, range(len(nodes)))]})
    return [node_table, edge_table]


def _nested(top: Record, contents: Contents, options: Options) -> Table:
    source = contents.source
    records: list[Record] = []
    parents: list[int] = []
    unread: dict[str, None] = {}
    stack = [(top, -1, 1)]
    while stack:
        record, parent, depth = stack.pop()
        if depth > MAX_NESTING:
            raise too_deep(source)
        children = []
        for key, value in record.items():
            if key.strip().lower() in _CHILDREN:
                children += _records(value or [], f"{source}, node {len(records) + 1}", "child")
            elif isinstance(value, list) and value and isinstance(value[0], dict):
                unread[key] = None
        stack += [(child, len(records), depth + 1) for child in reversed(children)]
        records.append(record)
        parents.append(parent)
        options.limits.check_nodes(len(records), source)
    if unread:
        said = f"The lists under {json.dumps(next(iter(unread))[:60])} were not read."
        contents.doubt(f'{said} If they hold nodes, call them "children".')
    return nested_table(source, records, parents)
