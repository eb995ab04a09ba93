"""A table with a row for each edge, as a tree."""

from collections.abc import Iterable
from itertools import chain

from tree_cvrp.core.errors import did_you_mean, quoted
from tree_cvrp.core.network import Network, Road
from tree_cvrp.core.units import plain
from tree_cvrp.formats.findings import Finding
from tree_cvrp.formats.maps.simplify import simplified
from tree_cvrp.formats.maps.strays import edges_of_pieces, without_strays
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

_MANY_JUNCTIONS = 200


def draft_of_edge_list(file_roles: FileRoles, context: ReadingContext) -> Draft | None:
    """None if the edges are no tree."""
    links = file_roles.links
    starts, ends, nodes = _ends_and_nodes(file_roles, context)
    context.names = [nodes.labels.get(node, node) for node in nodes.demands]
    context.options.limits.check_nodes(len(nodes.demands), context.contents.source)
    if not nodes.demands:
        context.fault(f"{context.contents.source}: it has no nodes. Give it at least a depot.")
        return None
    edges = _edges(starts, ends, nodes, links, context)
    depot = choose_depot(nodes, edges, context)
    if depot is None:
        return None
    context.depot = depot
    in_service = edges_in_service(links, edges, depot, context)
    usable = (
        without_strays(depot, nodes, in_service, links, context) if context.road_map else in_service
    )
    hung = None if usable is None else hang_from_depot(depot, nodes, usable, links, context)
    if hung is None:
        return None
    above, closing_cycles = hung
    if any(links.numbers["demand"]):
        give_out_demands(nodes, links, (starts, ends), edges, depot, above, context)
    return _draft(depot, nodes, above, closing_cycles, links, context)


def _edges(
    starts: list[str], ends: list[str], nodes: Nodes, links: TableRoles, context: ReadingContext
) -> list[Edge]:
    if context.road_map and context.road_map.pieces:
        return edges_of_pieces(context.road_map, links)
    edges = list(map(Edge, starts, ends, links.numbers["length"], range(len(starts))))
    if "shape" in links.roles:
        edges = [
            edge._replace(shape=tuple(line_of(cell)))
            for edge, cell in zip(edges, links.cells("shape"), strict=True)
        ]
    return [edge for edge in edges if edge.start in nodes.demands and edge.end in nodes.demands]


def _draft(
    depot: str,
    nodes: Nodes,
    above: dict[str, Edge],
    closing_cycles: list[Edge],
    links: TableRoles,
    context: ReadingContext,
) -> Draft:
    left_out = closing_cycles
    demands = nodes.demands
    stops = _stops_to_keep(depot, nodes, links, context)
    if stops:
        above, dead_ends, merged = simplified(depot, above, stops)
        # The roads that close cycles may branch off in the middle of a merged edge, so its parts
        # are kept too.
        parts = [edge._replace(shape=()) for edge in merged if closing_cycles]
        left_out = [*closing_cycles, *dead_ends, *parts]
        demands = {
            node: demand for node, demand in demands.items() if node in above or node == depot
        }
        if len(demands) < len(nodes.demands):
            counts = f"{len(demands):,} of {len(nodes.demands):,} nodes"
            said = f"The tree keeps the stops and the junctions between them: {counts}."
            context.report(Finding("note", said, question="junctions", answer="needed"))
    found = [above.get(node) for node in demands]
    draft = Draft(
        list(demands),
        [edge.beyond(node) if edge else "" for node, edge in zip(demands, found, strict=True)],
        [edge.length if edge else "" for edge in found],
        list(demands.values()),
        links,
        [edge.row if edge else 0 for edge in found],
        stops=stops,
    ).relabelled(nodes.labels, rooted=True)
    if context.road_map and context.road_map.pieces:
        draft.shapes = {nodes.labels.get(node, node): edge.shape for node, edge in above.items()}
    if left_out:
        name = nodes.labels.get
        roads = (
            Road(name(e.start, e.start), name(e.end, e.end), plain(e.length or "1"), e.shape)
            for e in left_out
        )
        draft.network = Network(tuple(roads), has_cycles=bool(closing_cycles))
    return draft


def _stops_to_keep(
    depot: str, nodes: Nodes, links: TableRoles, context: ReadingContext
) -> set[str]:
    """Empty if the tree keeps all its nodes, as it does where the lines themselves have the
    demands."""
    road_map = context.road_map
    if not road_map or not road_map.pieces or any(links.numbers["demand"]):
        return set()
    stops = {node for node in road_map.stops if node in nodes.demands}
    stops |= {node for node, demand in nodes.demands.items() if total([demand])}
    if not stops - {depot}:
        return set()
    answer = context.options.assume.get("junctions", "all" if road_map.is_as_drawn else "needed")
    if answer == "needed":
        return stops
    if "junctions" in context.options.assume or len(nodes.demands) > _MANY_JUNCTIONS + 2 * len(
        stops
    ):
        flag = "For a smaller tree, pass --assume junctions=needed."
        context.report(
            Finding(
                "note",
                "The tree keeps every junction.",
                flag=flag,
                question="junctions",
                answer="all",
            )
        )
    return set()


def _ends_and_nodes(
    file_roles: FileRoles, context: ReadingContext
) -> tuple[list[str], list[str], Nodes]:
    links = file_roles.links
    starts, ends = links.names("from"), links.names("to")
    pairs: Iterable[tuple[str, str]] = zip(starts, ends, strict=True)
    if context.road_map and context.road_map.pieces:
        pairs = ((piece.start, piece.end) for piece in context.road_map.pieces)
    linked = dict.fromkeys(filter(None, chain.from_iterable(pairs)), "")
    if file_roles.nodes:
        nodes = of_graph(file_roles.nodes, context)
        by_label = {
            label: id_
            for id_, label in nodes.labels.items()
            if label in linked and label not in nodes.demands
        }
        spelling = (
            respellings((name for name in linked if name not in by_label), nodes.demands, context)
            | by_label
        )
    else:
        suspects = (
            () if "from" in links.table.fixed else (name for name in linked if name[-1] == "0")
        )
        spelling = {
            name: whole
            for name in suspects
            if (whole := without_point_zero(name)) != name and whole in linked
        }
        nodes = Nodes({spelling.get(name, name): "" for name in linked} if spelling else linked)
    if file_roles.joined:
        more = join(file_roles.joined, ids_by_name(nodes.demands, nodes.labels), context)
        demands = (
            dict.fromkeys(nodes.demands, "") | more.demands
            if "demand" in file_roles.joined.roles
            else nodes.demands
        )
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
                context.fault(f"{links.table.place(row)}: {problem}", links.at([row], role))
            elif file_roles.nodes or not any(pair) or total([links.numbers["length"][row]]):
                context.fault(
                    f"{links.table.place(row)}: the edge lacks one of its ends. Fill in both.",
                    links.at([row], role),
                )
                break
    return starts, ends, nodes
