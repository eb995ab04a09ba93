"""A map's tree: its pieces as plain edges, hung from the depot and cut down to the stops."""

from collections import defaultdict
from decimal import Decimal
from itertools import accumulate, pairwise

from tree_cvrp.formats.maps.lengths import settle_lengths
from tree_cvrp.formats.maps.road_map import Piece, RoadMap
from tree_cvrp.formats.maps.simplify import simplified
from tree_cvrp.formats.maps.strays import main_piece, without_strays
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.draft import Draft
from tree_cvrp.formats.meaning.edge_demands import give_out_demands
from tree_cvrp.formats.meaning.edge_depot import choose_depot
from tree_cvrp.formats.meaning.edge_list import Graph, draft_of, graph_of
from tree_cvrp.formats.meaning.edge_tree import edges_in_service, hang_from_depot
from tree_cvrp.formats.meaning.measures import total
from tree_cvrp.formats.meaning.nodes import Nodes, join
from tree_cvrp.formats.meaning.orientation import Edge
from tree_cvrp.formats.meaning.parent_list import draft_of_parent_list
from tree_cvrp.formats.meaning.table_roles import FileRoles, TableRoles
from tree_cvrp.formats.wkt import place_text

_MANY_JUNCTIONS = 200


def draft_of_map(road_map: RoadMap, file_roles: FileRoles, context: ReadingContext) -> Draft | None:
    links = file_roles.links
    decimals = settle_lengths(road_map, links, context)
    if "parent" in links.roles:
        return draft_of_parent_list(file_roles, context)
    if road_map.pieces:
        graph: Graph | None = _graph_of_pieces(road_map, decimals, file_roles, context)
    else:
        graph = graph_of(file_roles, context)
    if not graph or (depot := _depot(graph, road_map, context)) is None:
        return None
    in_service = edges_in_service(links, graph.edges, depot, context)
    reached, not_served = without_strays(depot, graph.nodes, in_service, links, road_map, context)
    if context.faults or not (hung := hang_from_depot(depot, graph.nodes, reached, links, context)):
        return None
    (above, closing_cycles), nodes = hung, graph.nodes
    if any(links.numbers["demand"]):
        edges = [edge for edge in graph.edges if edge.start in nodes.demands]
        may_be_a_river = bool(road_map.pieces)
        give_out_demands(nodes, links, graph.row_ends, edges, depot, above, context, may_be_a_river)

    unused: list[Edge] = []
    if stops := _stops_to_keep(depot, nodes, links, road_map, context):
        above, dead_ends, merged = simplified(depot, above, stops)
        # A road that closes a cycle may branch off within a merged edge, so its parts are kept.
        unused = [*dead_ends, *(edge._replace(shape=()) for edge in merged if closing_cycles)]
        if len(above) + 1 < len(nodes.demands):
            counts = f"{len(above) + 1:,} of {len(nodes.demands):,} nodes"
            said = f"The tree keeps the stops and the junctions between them: {counts}."
            context.note(said, question="junctions", answer="needed")
    draft = draft_of(depot, nodes, above, links, closing_cycles, unused)
    draft.stops, draft.remark = stops, not_served
    return draft


def _graph_of_pieces(
    road_map: RoadMap, decimals: int | None, file_roles: FileRoles, context: ReadingContext
) -> Graph:
    links = file_roles.links
    pieces_by_row: dict[int, list[Piece]] = defaultdict(list)
    for piece in road_map.pieces:
        pieces_by_row[piece.row_number].append(piece)
    edges = []
    for row, whole in enumerate(links.numbers["length"]):
        pieces = pieces_by_row[links.table.numbers[row]]
        for piece, length in zip(pieces, _shared_out(whole, pieces, decimals), strict=True):
            edges.append(Edge(piece.start, piece.end, length, row, piece.line))
    nodes = Nodes({end: "" for piece in road_map.pieces for end in (piece.start, piece.end)})
    if file_roles.joined:
        stops = join(file_roles.joined, {node: node for node in nodes.demands}, context)
        nodes = Nodes(nodes.demands | stops.demands, depot=stops.depot)
    context.options.limits.check_nodes(len(nodes.demands), context.source)
    context.names = list(nodes.demands)
    return Graph(nodes, edges, (links.cells("from"), links.cells("to")))


def _shared_out(whole: str, pieces: list[Piece], decimals: int | None) -> list[str]:
    """A line's length, in proportion to its pieces. The parts add up to it exactly."""
    if len(pieces) == 1 or not whole:
        return ["0" if piece.is_spur else whole for piece in pieces]
    length = Decimal(whole)
    if decimals is None:
        decimals = max(len(whole.partition(".")[2]), 3 - length.adjusted())
    *inner, last = accumulate(piece.length for piece in pieces)
    marks = [
        Decimal(f"{length * Decimal(part / last):.{decimals}f}") if part < last else length
        for part in inner
    ]
    return [f"{abs(after - before):f}" for before, after in pairwise([Decimal(0), *marks, length])]


def _depot(graph: Graph, road_map: RoadMap, context: ReadingContext) -> str | None:
    def where(node: str) -> str:
        is_junction = node in road_map.positions and node not in road_map.stops
        place = road_map.positions[node] if is_junction else None
        return f" at {place_text(place, road_map.ground.lonlat)}" if place else ""

    main = set(main_piece(graph.nodes, graph.edges))
    stops = [] if road_map.is_as_drawn else road_map.stops
    likely = [node for node in (*stops, *graph.nodes.demands) if node in main]
    # Streets are drawn in any direction, so beside a list of stops that is no clue.
    return choose_depot(graph.nodes, [] if stops else graph.edges, likely, context, where)


def _stops_to_keep(
    depot: str, nodes: Nodes, links: TableRoles, road_map: RoadMap, context: ReadingContext
) -> set[str]:
    """Empty if the tree keeps all its nodes, as it does where the lines have the demands."""
    if not road_map.pieces or any(links.numbers["demand"]):
        return set()
    stops = {node for node in road_map.stops if node in nodes.demands}
    stops |= {node for node, demand in nodes.demands.items() if total([demand])}
    if not stops - {depot}:
        return set()
    answer = context.options.assume.get("junctions")
    if answer == "needed" or not (answer or road_map.is_as_drawn):
        return stops
    if answer or len(nodes.demands) > _MANY_JUNCTIONS + 2 * len(stops):
        said = "The tree keeps every junction."
        flag = "For a smaller tree, pass --assume junctions=needed."
        context.note(said, flag=flag, question="junctions", answer="all")
    return set()
