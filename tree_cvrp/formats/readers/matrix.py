"""An adjacency matrix, with or without the nodes' names along its sides."""

import re

from tree_cvrp.formats.headings import has_role
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.tables import Table

_NO_EDGE = re.compile(r"[0.,]*(e[+-]?\d+)?|-|–|x|na|nan|inf|infinity|∞|false", re.IGNORECASE)


def matrix_tables(rows: list[list[str]], source: str, options: Options) -> list[Table]:
    """Its nodes and edges; nothing if these rows are no matrix."""
    header, body = rows[0], rows[1:]
    if not 2 <= len(rows) <= len(header) + 1:
        return []
    names, size = [cells[0] for cells in body], len(body)
    extra: dict[str, list[str]] = {}
    if _is_bare_matrix(rows):
        names = across = [str(number) for number in range(len(rows))]
        entries = rows
    elif size > 1 and sorted(header[1 : size + 1]) == sorted(names):
        across, entries = header[1 : size + 1], [cells[1 : size + 1] for cells in body]
        for column in range(size + 1, len(header)):
            extra[header[column]] = [cells[column] if column < len(cells) else "" for cells in body]
    elif size > 1 and header == names:
        across, entries = names, [cells[1:] for cells in body]
    elif (
        len(header) == size
        and _is_bare_matrix([[cell or "0" for cell in cells] for cells in body])
        and not all(map(has_role, header))
    ):
        names, across, entries = header, header, body
    else:
        return []

    absent = set(filter(_NO_EDGE.fullmatch, {cell for cells in entries for cell in cells}))
    edges: dict[tuple[str, str, str], None] = {}
    for start, cells in zip(names, entries, strict=True):
        for end, cell in zip(across, cells, strict=False):
            if cell not in absent and start != end and (end, start, cell) not in edges:
                edges[start, end, cell] = None
        options.limits.check_graph(len(names), len(edges), source)
    starts, ends, lengths = ([edge[part] for edge in edges] for part in range(3))
    lengths = ["1" if length.lower() == "true" else length for length in lengths]
    nodes, links = ["node", *extra], ["from", "to", "length"]
    node_rows, edge_rows = range(1, len(names) + 1), range(1, len(edges) + 1)
    return [
        Table(source, "nodes", "node", nodes, [names, *extra.values()], node_rows, "nodes"),
        Table(source, "edges", "edge", links, [starts, ends, lengths], edge_rows, "edges"),
    ]


def _is_bare_matrix(rows: list[list[str]]) -> bool:
    """Square, empty on its diagonal, and symmetric or a triangle, as an edge list hardly is."""
    if len(rows) < 2 or any(len(cells) != len(rows) for cells in rows):
        return False
    if not all(cells[v] and _NO_EDGE.fullmatch(cells[v]) for v, cells in enumerate(rows)):
        return False
    if not all(cell[:1].isdigit() or _NO_EDGE.fullmatch(cell) for cell in rows[0]):
        return False
    below = (cell for v, cells in enumerate(rows) for cell in cells[:v])
    return [*map(list, zip(*rows, strict=True))] == rows or all(map(_NO_EDGE.fullmatch, below))
