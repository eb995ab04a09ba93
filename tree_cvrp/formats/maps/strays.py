"""The pieces of a map that the depot cannot reach."""

from tree_cvrp.core.errors import listed, quoted
from tree_cvrp.core.network import LEFT_OUT
from tree_cvrp.formats.findings import Mark
from tree_cvrp.formats.maps.road_map import RoadMap
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.measures import total
from tree_cvrp.formats.meaning.nodes import Nodes
from tree_cvrp.formats.meaning.orientation import Edge, components
from tree_cvrp.formats.meaning.table_roles import TableRoles
from tree_cvrp.formats.wkt import place_text

_MOST_NAMED = 50


def main_piece(nodes: Nodes, edges: list[Edge]) -> list[str]:
    """The connected nodes with the most demand, or else the most nodes."""
    pieces, demands = components(nodes.demands, edges), nodes.demands
    return max(pieces, key=lambda piece: (total([demands[node] for node in piece]), len(piece)))


def without_strays(
    depot: str,
    nodes: Nodes,
    edges: list[Edge],
    links: TableRoles,
    road_map: RoadMap,
    context: ReadingContext,
) -> tuple[list[Edge], str]:
    """The edges that the depot reaches, and a sentence on any demand that it does not. Other nodes
    are taken out of `nodes`. It is a fault if demand would be lost unasked."""
    pieces = components([depot, *nodes.demands], edges)
    if len(pieces) == 1:
        return edges, ""
    piece_of = {node: number for number, piece in enumerate(pieces) for node in piece}
    reached = [edge for edge in edges if not piece_of[edge.start]]
    reached_rows, line_demands = {edge.row for edge in reached}, links.numbers["demand"]
    wanting = [node for node, demand in nodes.demands.items() if piece_of[node] and total([demand])]
    if context.options.leaf_demand is not None and not road_map.is_as_drawn:
        wanting = [*dict.fromkeys([*wanting, *filter(piece_of.get, road_map.stops)])]
    wanting_lines = [e for e in edges if e.row not in reached_rows and total([line_demands[e.row]])]
    with_demand = {piece_of[node] for node in (*wanting, *(edge.start for edge in wanting_lines))}
    if idle := set(range(1, len(pieces))) - with_demand:
        marks = [Mark("stray", e.shape) for e in edges if e.shape and piece_of[e.start] in idle]
        what = "A piece with no demand does"
        if len(idle) > 1:
            what = f"{len(idle):,} pieces with no demand do"
        context.note(f"{what} not join the rest, and went unused.", marks=marks)
    who = [quoted(nodes.name(node)) for node in wanting]
    who += dict.fromkeys(links.cite(edge.row, start=False) for edge in wanting_lines)
    if who:
        cut_off = [edge for edge in edges if piece_of[edge.start] in with_demand]
        _report(who, wanting, cut_off, reached, nodes.name(depot), road_map, context)
    nodes.demands = {node: demand for node, demand in nodes.demands.items() if not piece_of[node]}
    line_demands[:] = [each if row in reached_rows else "" for row, each in enumerate(line_demands)]
    return reached, f"{LEFT_OUT} {listed(who, _MOST_NAMED)}." if who else ""


def _report(
    who: list[str],
    wanting: list[str],
    cut_off: list[Edge],
    reached: list[Edge],
    depot: str,
    road_map: RoadMap,
    context: ReadingContext,
) -> None:
    ground = road_map.ground
    places = [road_map.positions[node] for node in wanting if node in road_map.positions]
    ours, theirs = ([edge.shape for edge in edges if edge.shape] for edges in (cut_off, reached))
    marks = [Mark("stray", line) for line in ours] + [Mark("unreachable", (at,)) for at in places]
    if places:
        who = [f"{who[0]} at {place_text(places[0], ground.lonlat)}", *who[1:]]
    problem = f"road leads from the depot {quoted(depot)} to the demand of {listed(who, 4)}."
    if context.options.assume.get("unreachable") == "skip":
        said = f"No {problem} The plan leaves that out."
        context.doubt(said, question="unreachable", answer="skip", marks=marks)
        return
    if ours and theirs:
        gap = ground.narrowest_gap(ours, theirs)
        marks.append(Mark("gap", gap))
        where, width = place_text(gap[0], ground.lonlat), ground.distance_text(gap)
        if gap[0] == gap[1]:
            problem += f" The pieces cross at {where}, but share no vertex there."
        else:
            problem += f" The pieces come closest at {where}, with a gap of {width}."
    problem = f"no {problem} Join the roads, or go on without that demand."
    flag = "For that, pass --assume unreachable=skip."
    if any(finding.answer == "keep" for finding in context.findings):
        flag += " To close gaps of a few metres, pass --assume gaps=close."
    context.fault(context.source, problem, flag=flag, question="unreachable", marks=marks)
