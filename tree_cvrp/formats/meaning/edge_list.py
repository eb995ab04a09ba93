"""A table with a row for each edge, as a tree."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from tree_cvrp.core.errors import did_you_mean, quoted
from tree_cvrp.core.network import Network, Road
from tree_cvrp.core.units import plain
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.draft import Draft
from tree_cvrp.formats.meaning.edge_demands import give_out_demands
from tree_cvrp.formats.meaning.edge_depot import choose_depot
from tree_cvrp.formats.meaning.edge_tree import edges_in_service, hang_from_depot
from tree_cvrp.formats.meaning.measures import total
from tree_cvrp.formats.meaning.names import respellings, without_point_zero
from tree_cvrp.formats.meaning.nodes import Nodes, ids_by_name, join, of_graph
from tree_cvrp.formats.meaning.orientation import Edge
from tree_cvrp.formats.meaning.table_roles import FileRoles, TableRoles
from tree_cvrp.formats.wkt import line_of


class Graph(NamedTuple):
    nodes: Nodes
    edges: list[Edge]
    row_ends: tuple[list[str], list[str]]
    """Where each row starts, and where it ends. A row may have been cut into several edges."""


def draft_of_edge_list(file_roles: FileRoles, context: ReadingContext) -> Draft | None:
    """None if the edges are no tree."""
    if not (graph := graph_of(file_roles, context)):
        return None
    (nodes, edges, row_ends), links = graph, file_roles.links
    if (depot := choose_depot(nodes, edges, list(nodes.demands), context)) is None:
        return None
    in_service = edges_in_service(links, edges, depot, context)
    if not (hung := hang_from_depot(depot, nodes, in_service, links, context)):
        return None
    above, closing_cycles = hung
    if any(links.numbers["demand"]):
        give_out_demands(nodes, links, row_ends, edges, depot, above, context)
    return draft_of(depot, nodes, above, links, closing_cycles)


def graph_of(file_roles: FileRoles, context: ReadingContext) -> Graph | None:
    links = file_roles.links
    starts, ends, nodes = _ends_and_nodes(file_roles, context)
    context.names = [*map(nodes.name, nodes.demands)]
    context.options.limits.check_nodes(len(nodes.demands), context.source)
    if not nodes.demands:
        context.fault(context.source, "it has no nodes. Give it at least a depot.")
        return None
    edges = list(map(Edge, starts, ends, links.numbers["length"], range(len(starts))))
    if "shape" in links.roles:
        shapes = links.cells("shape")
        edges = [edge._replace(shape=tuple(line_of(shapes[edge.row]))) for edge in edges]
    edges = [edge for edge in edges if edge.start in nodes.demands and edge.end in nodes.demands]
    return Graph(nodes, edges, (starts, ends))


def draft_of(
    depot: str,
    nodes: Nodes,
    above: dict[str, Edge],
    links: TableRoles,
    closing_cycles: list[Edge],
    unused: Sequence[Edge] = (),
) -> Draft:
    """The tree of the depot and the nodes that have an edge above them."""
    kept = [node for node in nodes.demands if node in above or node == depot]
    found = [above.get(node) for node in kept]
    draft = Draft(
        kept,
        [edge.beyond(node) if edge else "" for node, edge in zip(kept, found, strict=True)],
        [edge.length if edge else "" for edge in found],
        [nodes.demands[node] for node in kept],
        links,
        [edge.row if edge else 0 for edge in found],
        shapes={node: edge.shape for node, edge in above.items() if edge.shape},
    ).relabelled(nodes.labels, rooted=True)
    if left_out := [*closing_cycles, *unused]:
        name = nodes.name
        roads = (
            Road(name(e.start), name(e.end), plain(e.length or "1"), e.shape) for e in left_out
        )
        draft.network = Network(tuple(roads), has_cycles=bool(closing_cycles))
    return draft


def _ends_and_nodes(
    file_roles: FileRoles, context: ReadingContext
) -> tuple[list[str], list[str], Nodes]:
    links = file_roles.links
    starts, ends = links.names("from"), links.names("to")
    linked = dict.fromkeys(filter(None, chain.from_iterable(zip(starts, ends, strict=True))), "")
    if file_roles.nodes:
        nodes = of_graph(file_roles.nodes, context)
        unknown = linked.keys() - nodes.demands.keys()
        spelling = {label: id_ for id_, label in nodes.labels.items() if label in unknown}
        others = (name for name in linked if name not in spelling)
        spelling |= respellings(others, nodes.demands, context)
    else:
        suspects = [] if "from" in links.table.fixed else [n for n in linked if n[-1] == "0"]
        wholes = {name: without_point_zero(name) for name in suspects}
        spelling = {name: whole for name, whole in wholes.items() if name != whole in linked}
        nodes = Nodes({spelling.get(name, name): "" for name in linked} if spelling else linked)
    if file_roles.joined:
        more = join(file_roles.joined, ids_by_name(nodes.demands, nodes.labels), context)
        demands = nodes.demands
        if "demand" in file_roles.joined.roles:
            demands = dict.fromkeys(demands, "") | more.demands
        nodes = Nodes(demands, nodes.labels or more.labels, nodes.depot or more.depot)
    if spelling:
        starts, ends = ([spelling.get(name, name) for name in names] for names in (starts, ends))

    all_are_nodes = not file_roles.nodes and all(starts) and all(ends)
    for row, pair in enumerate(() if all_are_nodes else zip(starts, ends, strict=True)):
        for role, name in zip(("from", "to"), pair, strict=True):
            if name in nodes.demands:
                continue
            if name:
                hint = did_you_mean(name, nodes.demands if context.faults < 5 else ())
                problem = f"it ends at {quoted(name)}, which is not among the nodes. "
                problem += hint or "Add that node, or correct the edge."
                context.row_fault(links, row, problem, role)
            elif file_roles.nodes or not any(pair) or total([links.numbers["length"][row]]):
                context.row_fault(links, row, "the edge lacks one of its ends. Fill in both.", role)
                break
    return starts, ends, nodes
