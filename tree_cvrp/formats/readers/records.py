"""Nodes and edges that carry named attributes, as in the graph formats, to tables."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal

from tree_cvrp.formats.headings import candidates, has_role
from tree_cvrp.formats.saved_network import road_of_line
from tree_cvrp.formats.tables import CRS_CODE, WIDEST, Contents, Exact, Table, check_version

Record = Mapping[Any, Any]

VERSION_KEY, NETWORK_KEY, ROADS_KEY = "tree_cvrp_version", "tree_cvrp_network", "tree_cvrp_roads"
_WRAPPERS = ("data", "attributes", "attrs", "attr", "properties", "props", "meta", "metadata")
_LOOKS = ("graphics", "labelgraphics", "style", "itemstyle", "geometry")
_MOST_CELLS = 20_000_000


def text_of(value: object) -> str:
    if isinstance(value, Exact):
        return value
    if isinstance(value, int | float):
        return Exact(value)
    return "" if value is None else str(value).strip()


def _flat(record: Record, prefix: str = "", depth: int = 0) -> Iterator[tuple[str, object]]:
    """`{"data": {"length": 3}}` has a length, and `{"pipe": {"length": 3}}` a pipe.length."""
    for key, value in record.items():
        if isinstance(value, dict) and depth < 2 and (name := str(key).lower()) not in _LOOKS:
            yield from _flat(value, prefix if name in _WRAPPERS else f"{prefix}{key}.", depth + 1)
    for key, value in record.items():
        if isinstance(key, str) and not isinstance(value, dict | list):
            yield prefix + key, value


def table_of(
    source: str,
    kind: Literal["nodes", "edges", ""],
    records: Sequence[Record],
    fixed: Mapping[str, list[str]] | None = None,
) -> Table:
    """A row for each record. `fixed` holds the columns whose role the format settles, and these
    come first."""
    columns: dict[str, list[str]] = {}
    headings: dict[str, str] = {}
    by_key: dict[str, list[str] | None] = {}
    widest = min(WIDEST // 2, _MOST_CELLS // (2 * len(records) + 1))
    for row, record in enumerate(records):
        for key, value in _flat(record):
            if key not in by_key:
                folded = key.strip().lower()
                room = 2 * widest if has_role(key) else widest
                if folded not in columns and len(columns) < room:
                    columns[folded], headings[folded] = [""] * len(records), key
                by_key[key] = columns.get(folded)
            # Keys that differ only in case share a column, and an empty one must not erase the
            # other.
            if (cells := by_key[key]) is not None and value is not None and value != "":
                cells[row] = text_of(value)
    fixed = fixed or {}
    own = [{"node": "id", "from": "source", "to": "target"}.get(role, role) for role in fixed]
    own = [f"({heading})" if heading in columns else heading for heading in own]
    table = Table(
        source,
        kind or "rows",
        kind[:-1] or "row",
        [*own, *headings.values()],
        [*fixed.values(), *columns.values()],
        range(1, len(records) + 1),
        kind,
        {role: column for column, role in enumerate(fixed)},
    )
    if kind == "edges":
        # yEd and Graphviz have no length; people type it as the edge's label.
        labelled = all(cell[:1].isdigit() or not cell for cell in columns.get("label", ()))
        table.fallbacks = {"length": ("label", "value") if labelled else ("value",)}
    return table


def nested_table(source: str, records: Sequence[Record], parents: Sequence[int]) -> Table:
    """Nodes that hold their children, where -1 is the top's parent."""
    ids = [f"n{row}" for row in range(len(records))]
    ups = [ids[up] if up >= 0 else "" for up in parents]
    table = table_of(source, "nodes", records, {"node": ids, "parent": ups})
    table.fallbacks = {"demand": ("value", "size"), "label": ("id", "node")}
    return table


def only_the_first(what: str) -> str:
    said = f"The file holds several {what}, and only the first was read."
    return f"{said} To read another, save it in a file of its own."


def facts_of(graph: Record) -> dict[str, str]:
    simple = {key.strip().lower(): text_of(value) for key, value in graph.items()
              if isinstance(key, str) and not isinstance(value, dict | list)}  # fmt: skip
    keys = list(simple)
    facts = {role: simple[keys[min(found, key=found.__getitem__)]] for role in ("capacity", "depot")
             if (found := candidates(keys, role))}  # fmt: skip
    facts |= {"title": simple.get("title", ""), "description": simple.get("description", "")}
    facts |= {f"{kind} unit": simple.get(f"{kind}_unit", "") for kind in ("length", "load")}
    code = re.search(CRS_CODE + "$", simple.get("crs", "").upper())
    facts["crs"] = code[0] if code else ""
    facts["network"] = simple.get(NETWORK_KEY, "")
    facts["version"] = simple.get(VERSION_KEY, "")
    return {key: value for key, value in facts.items() if value}


def graph_contents(
    source: str,
    nodes: Sequence[tuple[object, Record]],
    edges: Sequence[tuple[object, object, Record]],
    graph: Record,
    directed: bool,
) -> Contents:
    check_version(facts := facts_of(graph), source)
    ends = {role: [text_of(edge[end]) for edge in edges] for end, role in enumerate(("from", "to"))}
    ids = {"node": [text_of(id_) for id_, _ in nodes]}
    tables = [
        table_of(source, "nodes", [record for _, record in nodes], ids),
        table_of(source, "edges", [record for _, _, record in edges], ends),
    ]
    road_lines = str(graph.get(ROADS_KEY, "")).strip().splitlines()
    roads = [road_of_line(line, source) for line in road_lines]
    return Contents(source, tables, facts, directed, saved_roads=roads)
