"""JSON: our own document, lists of rows, node-link graphs and nested `children`."""

import json
from typing import Any

from tree_cvrp.core.errors import InputError
from tree_cvrp.formats import columns
from tree_cvrp.formats.attributes import distinct_names, facts_of, network_of, numbers_of, text_of, values_of
from tree_cvrp.formats.draft import Draft, check_version
from tree_cvrp.formats.network import root_network
from tree_cvrp.formats.numerals import Exact
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.table import Table, read_table

MAX_NESTING = 400
"""Python's JSON parser recurses, and gives up a little beyond this many levels of `children`."""

Record = dict[str, Any]


def read_json(text: str, source: str, options: Options) -> Draft:
    document = _parse(text, source)
    if isinstance(document, list):
        nested = len(document) == 1 and isinstance(document[0], dict) and "children" in document[0]
        document = document[0] if nested else {"rows": document}
    if not isinstance(document, dict):
        raise _unknown_shape(source)
    edges = next((document[key] for key in ("links", "edges") if key in document), None)
    rows = next((document[key] for key in ("tree", "rows", "nodes") if key in document), edges)
    if "tree" in document:
        check_version({"version": text_of(document.get("version", 1))}, source)
    if edges is not None and "nodes" in document:
        return _read_node_link(document, edges, source, options)
    if isinstance(rows, list):
        return _read_rows(_records(rows, source, "row"), facts_of(document, source), source, options)
    top = rows if isinstance(rows, dict) else document
    if "children" in top:
        return _read_nested(top, facts_of(document, source), source, options)
    raise _unknown_shape(source)


def _parse(text: str, source: str) -> Any:
    def record(pairs: list[tuple[str, Any]]) -> Record:
        return {key.strip().lower(): value for key, value in pairs}

    try:
        return json.loads(text, parse_float=Exact, parse_int=Exact, parse_constant=Exact, object_pairs_hook=record)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{source}, line {error.lineno}, column {error.colno}: the JSON is broken ({error.msg}). Mend it there."
        ) from None
    except RecursionError:
        raise _too_deep(source) from None


def _too_deep(source: str) -> InputError:
    return InputError(
        f"{source}: it is nested beyond the limit of {MAX_NESTING} levels. "
        "Save it as rows of node, parent, length and demand, which have no such limit."
    )


def _unknown_shape(source: str) -> InputError:
    return InputError(
        f'{source}: this JSON holds no tree. Use "nodes" with "links" or "edges", nested "children", '
        'or a "tree" list of rows with a node and a parent.'
    )


def _records(items: Any, source: str, what: str) -> list[Record]:
    if not isinstance(items, list):
        raise InputError(f"{source}: each {what} must be an item of a list. Put them in [ ].")
    for number, item in enumerate(items, 1):
        if not isinstance(item, dict):
            raise InputError(f"{source}, {what} {number}: it is not an object. Write it in {{ }}.")
    return items


def _read_rows(rows: list[Record], facts: dict[str, str], source: str, options: Options) -> Draft:
    options.limits.check_nodes(len(rows), source)
    headings = [key for key in dict.fromkeys(key for row in rows for key in row) if columns.has_role(key)]
    if not columns.is_header(headings):
        raise _unknown_shape(source)
    body = [(number, [text_of(row.get(key)) for key in headings]) for number, row in enumerate(rows, 1)]
    return read_table(Table(source, "row", (1, headings), body, facts, from_spreadsheet=False), options)


def _read_node_link(document: Record, links: Any, source: str, options: Options) -> Draft:
    listed = document["nodes"]
    if isinstance(listed, list):
        listed = [{"id": node} if isinstance(node, str) else node for node in listed]
    nodes, edges = _records(listed, source, "node"), _records(links, source, "edge")
    options.limits.check_nodes(len(nodes), source)
    starts, ends = (values_of(edges, role, source, []) for role in ("from", "to"))
    # Older d3 files have no ids, and links give positions in the list of nodes.
    by_position = not any("id" in node for node in nodes) and all(isinstance(end, Exact) for end in starts + ends)
    ids = [str(i) for i in range(len(nodes))] if by_position else values_of(nodes, "node", source, [])
    graph = document | document["graph"] if isinstance(document.get("graph"), dict) else document
    network = network_of(
        source,
        list(zip(ids, nodes, strict=True)),
        list(zip(starts, ends, edges, strict=True)),
        graph,
        directed=document.get("directed") is not False,
    )
    return root_network(network, options)


def _read_nested(top: Record, facts: dict[str, str], source: str, options: Options) -> Draft:
    records: list[Record] = []
    parents: list[int] = []
    stack = [(top, -1, 1)]
    while stack:
        record, parent, depth = stack.pop()
        if depth > MAX_NESTING:
            raise _too_deep(source)
        children = _records(record.get("children") or [], f"{source}, node {len(records) + 1}", "child")
        stack += [(child, len(records), depth + 1) for child in reversed(children)]
        records.append(record)
        parents.append(parent)
    options.limits.check_nodes(len(records), source)

    notices: list[str] = []
    labels = values_of(records, "label", source, notices, ["id", "node"])
    if not all(labels):
        notices.append("Nodes without a name were numbered in the file's order.")
    names = distinct_names((label or f"n{row}" for row, label in enumerate(labels)), notices)
    lengths = numbers_of(records, "length", source, notices)
    demands = numbers_of(records, "demand", source, notices, ["value", "size"])
    above = [names[parent] if parent >= 0 else "" for parent in parents]
    rows = list(zip(names, above, lengths, demands, strict=True))
    return Draft(source, rows, lambda row: f"{source}, node {row + 1}", facts, notices)
