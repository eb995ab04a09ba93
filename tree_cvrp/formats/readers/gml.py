"""GML. networkx's reader takes 5e-05 for a 5 and another attribute, so the few rules of the format
are here."""

import re
from html import unescape
from typing import Any

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.records import graph_contents, only_the_first
from tree_cvrp.formats.tables import Contents, Exact

_ENTRY = re.compile(r'#.*|(\])|([A-Za-z_]\w*+)\s*+(?:(\[)|"([^"]*)"|([^\s\[\]"]+))|(\S+)')
_ENTITY = re.compile(r"&#?\w+;")


def read(text: str, source: str, options: Options) -> Contents:
    options.limits.check_nodes(sum(1 for _ in re.finditer(r"node\s*\[", text)), source)
    graphs = _parse(text, source).get("graph")
    if not isinstance(graphs, list):
        raise InputError(
            f"{source}: it is not valid GML, since it has no graph [ … ]. Put the nodes and edges"
            " in one."
        )
    graph = graphs[0]
    contents = graph_contents(
        source,
        [(node.pop("id", node.get("label")), node) for node in graph.get("node", [])],
        [(edge.pop("source", ""), edge.pop("target", ""), edge) for edge in graph.get("edge", [])],
        graph,
        graph.get("directed") == "1",
    )
    if len(graphs) > 1:
        contents.doubt(only_the_first("graphs"))
    return contents


def _parse(text: str, source: str) -> dict[str, Any]:
    """Each [ ] is a dictionary, in which graphs, nodes and edges are lists."""
    stack: list[dict[str, Any]] = [{}]
    for entry in _ENTRY.finditer(text):
        closing, key, opening, string, number, stray = entry.groups()
        listed = key in ("graph", "node", "edge") and len(stack) <= 2
        if stray or (closing and len(stack) == 1) or (listed and not opening):
            line = text.count("\n", 0, entry.start()) + 1
            raise InputError(
                f"{source}, line {line}: {quoted(entry[0])} is not valid GML. Write a key, then its"
                " value."
            )
        if closing:
            stack.pop()
        elif opening:
            inner: dict[str, Any] = {}
            if listed:
                stack[-1].setdefault(key, []).append(inner)
            else:
                stack[-1][key] = inner
            stack.append(inner)
        elif key:
            stack[-1][key] = (
                Exact(number) if number else _ENTITY.sub(lambda found: unescape(found[0]), string)
            )
    if len(stack) > 1:
        raise InputError(
            f"{source}: it is not valid GML, since a [ is never closed. Check that the file is"
            " whole."
        )
    return stack[0]
