"""A map's edges: each with its shape and length, and without the pieces that the depot cannot
reach."""

from collections import defaultdict
from decimal import Decimal
from itertools import accumulate, pairwise

from tree_cvrp.core.errors import listed, quoted
from tree_cvrp.core.network import LEFT_OUT
from tree_cvrp.formats.findings import Finding, Mark
from tree_cvrp.formats.maps.road_map import Piece, RoadMap
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.measures import total
from tree_cvrp.formats.meaning.nodes import Nodes
from tree_cvrp.formats.meaning.orientation import Edge, components
from tree_cvrp.formats.meaning.table_roles import TableRoles
from tree_cvrp.formats.wkt import place_text


def edges_of_pieces(road_map: RoadMap, links: TableRoles) -> list[Edge]:
    pieces_by_row: dict[int, list[Piece]] = defaultdict(list)
    for piece in road_map.pieces:
        pieces_by_row[piece.row_number].append(piece)
    edges = []
    for row, (number, whole) in enumerate(
        zip(links.table.numbers, links.numbers["length"], strict=True)
    ):
        pieces = pieces_by_row[number]
        for piece, length in zip(
            pieces, _shared_out(whole, pieces, road_map.decimals), strict=True
        ):
            edges.append(Edge(piece.start, piece.end, length, row, piece.line))
    return edges


def _shared_out(whole: str, pieces: list[Piece], decimals: int | None) -> list[str]:
    """A line's length, in proportion to its pieces. The parts add up to it exactly."""
    if len(pieces) == 1 or not whole:
        return ["0" if piece.is_spur else whole for piece in pieces]
    length = Decimal(whole)
    if decimals is None:
        decimals = max(len(whole.partition(".")[2]), 3 - length.adjusted())
    reached = list(accumulate(piece.length for piece in pieces))
    marks = [
        (
            Decimal(f"{length * Decimal(part / reached[-1]):.{decimals}f}")
            if part < reached[-1]
            else length
        )
        for part in reached
    ]
    return [f"{abs(after - before):f}" for before, after in pairwise([Decimal(0), *marks])]


def main_piece(nodes: Nodes, edges: list[Edge]) -> list[str]:
    """The connected nodes with the most demand, or else the most nodes."""
    return max(
        components(nodes.demands, edges),
        key=lambda piece: (total([nodes.demands[node] for node in piece]), len(piece)),
    )


def without_strays(
    depot: str, nodes: Nodes, edges: list[Edge], links: TableRoles, context: ReadingContext
) -> list[Edge] | None:
    """The edges that the depot reaches; other nodes are taken out of `nodes`. None if demand would
    be lost unasked."""
    pieces = components([depot, *nodes.demands], edges)
    if len(pieces) == 1:
        return edges
    piece_of = {node: number for number, piece in enumerate(pieces) for node in piece}
    edges_in: list[list[Edge]] = [[] for _ in pieces]
    for edge in edges:
        edges_in[piece_of[edge.start]].append(edge)

    reached_rows = {edge.row for edge in edges_in[0]}
    line_demands = links.numbers["demand"]
    wanting = [node for node, demand in nodes.demands.items() if piece_of[node] and total([demand])]
    wanting_lines = [
        edge for edge in edges if edge.row not in reached_rows and total([line_demands[edge.row]])
    ]
    with_demand = {piece_of[node] for node in (*wanting, *(edge.start for edge in wanting_lines))}
    if idle := [number for number in range(1, len(pieces)) if number not in with_demand]:
        marks = tuple(
            Mark("stray", edge.shape) for number in idle for edge in edges_in[number] if edge.shape
        )
        what = (
            "A piece with no demand does"
            if len(idle) == 1
            else f"{len(idle):,} pieces with no demand do"
        )
        context.report(Finding("note", f"{what} not join the rest, and went unused.", marks=marks))
    if with_demand:
        cut_off = [edge for number in sorted(with_demand) for edge in edges_in[number]]
        who = [quoted(nodes.labels.get(node, node)) for node in wanting]
        who += dict.fromkeys(links.cite(edge.row, start=False) for edge in wanting_lines)
        if not _go_on_without(
            who, wanting, cut_off, edges_in[0], nodes.labels.get(depot, depot), context
        ):
            return None
    nodes.demands = {node: demand for node, demand in nodes.demands.items() if not piece_of[node]}
    links.numbers["demand"] = [
        demand if row in reached_rows else "" for row, demand in enumerate(line_demands)
    ]
    return edges_in[0]


def _go_on_without(
    who: list[str],
    wanting: list[str],
    cut_off: list[Edge],
    reached: list[Edge],
    depot: str,
    context: ReadingContext,
) -> bool:
    road_map = context.road_map
    assert road_map
    ruler = road_map.ruler
    places = [road_map.positions[node] for node in wanting if node in road_map.positions]
    ours, theirs = ([edge.shape for edge in edges if edge.shape] for edges in (cut_off, reached))
    marks = [
        *(Mark("stray", line) for line in ours),
        *(Mark("unreachable", (place,)) for place in places),
    ]
    names = list(who)
    if places:
        who[0] += f" at {place_text(places[0], ruler.lonlat)}"
    problem = f"no road leads from the depot {quoted(depot)} to the demand of {listed(who, 4)}."
    if context.options.assume.get("unreachable") == "skip":
        said = f"N{problem[1:]} The plan leaves that out."
        context.left_out = f"{LEFT_OUT} {listed(names, 4)}."
        context.report(
            Finding("doubt", said, question="unreachable", answer="skip", marks=tuple(marks))
        )
        return True
    if ours and theirs:
        gap = ruler.narrowest_gap(ours, theirs)
        marks.append(Mark("gap", gap))
        where = place_text(gap[0], ruler.lonlat)
        if gap[0] == gap[1]:
            problem += f" The pieces cross at {where}, but share no vertex there."
        else:
            problem += (
                f" The pieces come closest at {where}, with a gap of {ruler.distance_text(gap)}."
            )
    text = (
        f"{context.contents.source}: {problem} Join the roads in your GIS, or go on without that"
        " demand."
    )
    flag = "For that, pass --assume unreachable=skip."
    context.report(Finding("fault", text, flag=flag, question="unreachable", marks=tuple(marks)))
    return False
