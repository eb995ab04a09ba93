"""A table with a row for each edge: which rows count, the depot, and whose each row's demand is."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import chain

from tree_cvrp.core.errors import did_you_mean, listed, quoted
from tree_cvrp.core.network import Network, Road
from tree_cvrp.core.units import plain
from tree_cvrp.formats.findings import Finding
from tree_cvrp.formats.meaning.context import ReadingContext, and_more
from tree_cvrp.formats.meaning.draft import Draft
from tree_cvrp.formats.meaning.map_edges import edges_of_pieces, main_piece, without_strays
from tree_cvrp.formats.meaning.measures import total
from tree_cvrp.formats.meaning.names import folded, respellings, without_point_zero
from tree_cvrp.formats.meaning.nodes import Nodes, demands_by_node, ids_by_name, join, of_graph
from tree_cvrp.formats.meaning.orientation import Edge, cycle_through, search, spanning_tree
from tree_cvrp.formats.meaning.simplify import simplified
from tree_cvrp.formats.meaning.table_roles import FileRoles, TableRoles
from tree_cvrp.formats.wkt import line_of, place_text

_MANY_JUNCTIONS = 200
_OFF = {"false", "0", "0.0", "no", "n", "off", "inactive", "disabled", "abandoned", "out of service", "out", "planned"}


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
    depot = _depot(nodes, edges, context)
    if depot is None:
        return None
    context.depot = depot
    in_service = _in_service(links, edges, depot, context)
    usable = without_strays(depot, nodes, in_service, links, context) if context.road_map else in_service
    hung = None if usable is None else _hang(depot, nodes, usable, links, context)
    if hung is None:
        return None
    above, closing_cycles = hung
    if any(links.numbers["demand"]):
        _give_out_demands(nodes, links, (starts, ends), edges, depot, above, context)
    return _draft(depot, nodes, above, closing_cycles, links, context)


def _edges(starts: list[str], ends: list[str], nodes: Nodes, links: TableRoles, context: ReadingContext) -> list[Edge]:
    if context.road_map and context.road_map.pieces:
        return edges_of_pieces(context.road_map, links)
    edges = list(map(Edge, starts, ends, links.numbers["length"], range(len(starts))))
    if "shape" in links.roles:
        edges = [
            edge._replace(shape=tuple(line_of(cell))) for edge, cell in zip(edges, links.cells("shape"), strict=True)
        ]
    return [edge for edge in edges if edge.start in nodes.demands and edge.end in nodes.demands]


def _give_out_demands(
    nodes: Nodes,
    links: TableRoles,
    row_ends: tuple[list[str], list[str]],
    edges: list[Edge],
    depot: str,
    above: dict[str, Edge],
    context: ReadingContext,
) -> None:
    """Each row's demand goes to one of its ends."""
    starts, ends = row_ends
    if context.road_map:
        edges = [edge for edge in edges if edge.start in nodes.demands]
    owners = _owners(links, edges, depot, above, context)
    if context.road_map and not context.road_map.is_as_drawn:
        # A line may be several edges by now. Its demand stays at its own first or last point.
        last_pieces = {edge.row: edge for edge in edges}
        for row, piece in last_pieces.items():
            whole_end = starts[row] if owners[row] == piece.start else ends[row]
            owners[row] = whole_end if whole_end in nodes.demands else owners[row]
    rows_of: dict[str, list[int]] = {}
    for row in (row for row, demand in enumerate(links.numbers["demand"]) if demand):
        rows_of.setdefault(owners.get(row) or starts[row] or ends[row], []).append(row)
    nodes.demands |= demands_by_node(links, rows_of, context)


def _draft(
    depot: str,
    nodes: Nodes,
    above: dict[str, Edge],
    closing_cycles: list[Edge],
    links: TableRoles,
    context: ReadingContext,
) -> Draft:
    left_out, demands, stops = closing_cycles, nodes.demands, _stops_to_keep(depot, nodes, links, context)
    if stops:
        above, dead_ends, merged = simplified(depot, above, stops)
        # The roads that close cycles may branch off in the middle of a merged edge, so its parts are kept too.
        parts = [edge._replace(shape=()) for edge in merged if closing_cycles]
        left_out = [*closing_cycles, *dead_ends, *parts]
        demands = {node: demand for node, demand in demands.items() if node in above or node == depot}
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
        roads = (Road(name(e.start, e.start), name(e.end, e.end), plain(e.length or "1"), e.shape) for e in left_out)
        draft.network = Network(tuple(roads), has_cycles=bool(closing_cycles))
    return draft


def _stops_to_keep(depot: str, nodes: Nodes, links: TableRoles, context: ReadingContext) -> set[str]:
    """Empty if the tree keeps all its nodes, as it does where the lines themselves have the demands."""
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
    if "junctions" in context.options.assume or len(nodes.demands) > _MANY_JUNCTIONS + 2 * len(stops):
        flag = "For a smaller tree, pass --assume junctions=needed."
        context.report(Finding("note", "The tree keeps every junction.", flag=flag, question="junctions", answer="all"))
    return set()


def _ends_and_nodes(file_roles: FileRoles, context: ReadingContext) -> tuple[list[str], list[str], Nodes]:
    links = file_roles.links
    starts, ends = links.names("from"), links.names("to")
    pairs: Iterable[tuple[str, str]] = zip(starts, ends, strict=True)
    if context.road_map and context.road_map.pieces:
        pairs = ((piece.start, piece.end) for piece in context.road_map.pieces)
    linked = dict.fromkeys(filter(None, chain.from_iterable(pairs)), "")
    if file_roles.nodes:
        nodes = of_graph(file_roles.nodes, context)
        by_label = {label: id_ for id_, label in nodes.labels.items() if label in linked and label not in nodes.demands}
        spelling = respellings((name for name in linked if name not in by_label), nodes.demands, context) | by_label
    else:
        suspects = () if "from" in links.table.fixed else (name for name in linked if name[-1] == "0")
        spelling = {name: whole for name in suspects if (whole := without_point_zero(name)) != name and whole in linked}
        nodes = Nodes({spelling.get(name, name): "" for name in linked} if spelling else linked)
    if file_roles.joined:
        more = join(file_roles.joined, ids_by_name(nodes.demands, nodes.labels), context)
        demands = (
            dict.fromkeys(nodes.demands, "") | more.demands if "demand" in file_roles.joined.roles else nodes.demands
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
                    f"{links.table.place(row)}: the edge lacks one of its ends. Fill in both.", links.at([row], role)
                )
                break
    return starts, ends, nodes


def _depot(nodes: Nodes, edges: list[Edge], context: ReadingContext) -> str | None:
    ids, given = nodes.demands, context.options.depot
    by_name = dict(zip(map(nodes.labels.get, ids, ids), ids, strict=True))
    stated = context.contents.facts.get("depot") if given is None else given.strip()
    if stated is not None:
        if stated in by_name or stated in ids:
            return by_name.get(stated, stated)
        problem = f"the depot {quoted(stated)} is not in the file. {did_you_mean(stated, by_name)}"
        context.fault(f"{context.contents.source}: {problem}".strip(), needs="depot")
        return None

    guesses = {nodes.depot[1]: [nodes.depot[0]]} if nodes.depot else {}
    guesses["because of its name"] = [id_ for name, id_ in by_name.items() if name.lower() == "depot"]
    road_map, likely = context.road_map, ids.keys()
    first = next(iter(ids))
    if road_map:
        likely = dict.fromkeys(main_piece(nodes, edges), "").keys()
        first = next(node for node in (*([] if road_map.is_as_drawn else road_map.stops), *ids) if node in likely)
    # Streets are drawn in any direction, so beside a list of stops that is no clue.
    if context.contents.directed and not (road_map and road_map.stops and not road_map.is_as_drawn):
        guesses["as no edge leads to it"] = list(likely - {edge.end for edge in edges})
        guesses["as no edge leaves it"] = list(likely - {edge.start for edge in edges})
    reason, (depot,) = next(((why, found) for why, found in guesses.items() if len(found) == 1), ("", [first]))
    where = "" if road_map and depot in road_map.stops else _at(depot, context)
    said = f"{quoted(nodes.labels.get(depot, depot))}{where} was taken as the depot"
    if reason or len(ids) == 1:
        context.note(f"{said}, {reason or 'as it is the only node'}.")
    else:
        context.doubt(
            f"{said}, only because it comes first.", flag="If that is wrong, pass --depot NODE.", needs="depot"
        )
    return depot


def _at(node: str, context: ReadingContext) -> str:
    """Words to follow a node's name, if it is on a map."""
    road_map = context.road_map
    if not road_map or node not in road_map.positions:
        return ""
    return f" at {place_text(road_map.positions[node], road_map.ruler.lonlat)}"


def switched_off(part: TableRoles) -> list[int]:
    if "state" not in part.roles:
        return []
    states = [cell.lower() for cell in part.cells("state")]
    # An open switch is off, and so is a closed road: the rarer word is taken to mean off.
    rarer = {min(("open", "closed"), key=states.count)} if {"open", "closed"} <= set(states) else set()
    rows = [row for row, state in enumerate(states) if state in _OFF or state in rarer]
    return rows if len(rows) < len(states) else []


def _in_service(links: TableRoles, edges: list[Edge], depot: str, context: ReadingContext) -> list[Edge]:
    if not (rows := switched_off(links)):
        return edges
    off = set(rows)
    kept = [edge for edge in edges if edge.row not in off]
    is_needed = len(search(depot, kept)[0]) < len(search(depot, edges)[0])
    state = f"{quoted(links.heading('state'))} is {quoted(links.cells('state')[rows[0]])}"
    cause = f"{links.cite(rows[0])}{and_more(len(rows))}: {state}."
    outcomes = {"skip": "Such edges were left out.", "read": "Such edges were used all the same."}
    answer = context.ask("switched-off", "read" if is_needed else "skip", cause, outcomes, links.at(rows, "state"))
    return kept if answer == "skip" else edges


def _without_repeats(edges: list[Edge], context: ReadingContext) -> list[Edge]:
    """An edge listed twice, as in both directions, is one edge and no cycle."""
    measured = {frozenset(edge[:2]) for edge in edges if edge.length}
    first: dict[tuple[frozenset[str], Decimal], Edge] = {}
    for edge in edges:
        if edge.length or frozenset(edge[:2]) not in measured:
            first.setdefault((frozenset(edge[:2]), edge.weight), edge)
    if repeats := len(edges) - len(first):
        context.note(f"Edges listed twice, {repeats:,} in all, were counted once.")
    return list(first.values())


def _hang(
    depot: str, nodes: Nodes, edges: list[Edge], links: TableRoles, context: ReadingContext
) -> tuple[dict[str, Edge], list[Edge]] | None:
    """Each node's edge towards the depot, and the edges that a spanning tree leaves out."""

    def name(node: str) -> str:
        return quoted(nodes.labels.get(node, node))

    faults, (above, spare) = context.faults, search(depot, edges)
    if spare:
        above, spare = search(depot, edges := _without_repeats(edges, context))
    if cut_off := [node for node in nodes.demands if node not in above and node != depot]:
        alike = {folded(node): node for node in (depot, *above)}
        twin = next((node for node in cut_off if folded(node) in alike), None)
        mend = (
            f"Did you mean {name(alike[folded(twin)])} for {name(twin)}?"
            if twin
            else "Join them to the rest, or remove them."
        )
        rows = [edge.row for edge in edges if edge.start not in above and edge.start != depot]
        problem = f"no path leads from the depot {name(depot)} to {listed([*map(name, cut_off)])}."
        context.fault(
            f"{context.contents.source}: {problem} {mend}",
            links.at(rows, "from", "to"),
        )
    if spare and (kind := context.options.spanning_tree):
        if "from" in links.table.fixed:
            # Ties go by the order of a graph's nodes, so that its file and its networkx graph give one tree.
            rank, ends = {node: row for row, node in enumerate(nodes.demands)}, 1 if context.contents.directed else 2
            edges = sorted(edges, key=lambda edge: min(rank[node] for node in (edge.start, edge.end)[:ends]))
        above, _ = search(depot, spanning_tree(edges, depot, kind))
        in_tree = set(map(id, above.values()))
        spare = [edge for edge in edges if id(edge) not in in_tree]
        left = f"{len(spare):,} of {len(edges):,} edges are left out to break them."
        left += " The other spanning tree may give a shorter plan." if context.road_map else ""
        context.note(f"The graph has cycles, so its {kind} spanning tree is used: {left}", needs="spanning_tree")
    elif spare:
        cycle = listed([*map(name, cycle_through(spare[0], above))], most=12)
        closes = (where := _at(spare[0].end, context)) and f"It closes{where}. "
        mend = (
            "This solver plans on trees only, so use a spanning tree."
            if where
            else "Remove an edge, or use a spanning tree."
        )
        context.fault(
            f"{links.table.place(spare[0].row)}: it is no tree, since a cycle runs through {cycle}. {closes}{mend}",
            links.at([edge.row for edge in spare], "from", "to"),
            needs="spanning_tree",
        )
    return (above, spare) if context.faults == faults else None


def _owners(
    links: TableRoles, edges: list[Edge], depot: str, above: dict[str, Edge], context: ReadingContext
) -> dict[int, str]:
    """The node whose demand each row holds: its child, which is the end that no other edge repeats."""

    def far(edge: Edge) -> str:
        return edge.start if edge.start in above and above[edge.start].beyond(edge.start) == edge.end else edge.end

    def owner(edge: Edge, end: str) -> str:
        return far(edge) if end == "far" else edge.start if end == "from" else edge.end

    outcomes = {end: f'Each row\'s demand was put at its "{end}" end.' for end in ("to", "from")}
    outcomes["far"] = "Each row's demand was put at the end far from the depot."
    points_outwards = len(edges) == len(above) and all(node == edge.end for node, edge in above.items())
    if points_outwards and "demand-at" not in context.options.assume:
        context.note(outcomes["to"])
        return {edge.row: edge.end for edge in edges}

    pairs = {edge[:2] for edge in edges}
    downward, upward = (len({pair[end] for pair in pairs}) == len(pairs) for end in (1, 0))
    # A chain has no direction of its own: only a depot at its last end says that it points that way.
    is_turned_chain = upward and downward and all(start != depot for start, _ in pairs)
    # A river's lines are drawn towards its outlet, even where it braids.
    is_river = bool(context.road_map and context.road_map.pieces) and 2 * sum(
        far(edge) == edge.start for edge in edges
    ) > len(edges)
    if is_turned_chain or (upward and not downward) or (is_river and len(pairs) > len(above)):
        answer = "from"
    else:
        answer = "far" if not downward and len(pairs) == len(above) else "to"

    expected = "from" if answer == "from" and not (is_turned_chain and depot.lower() != "depot") else "to"
    odd = [e.row for e in edges if owner(e, expected) != far(e) and total([links.numbers["demand"][e.row]])]
    if odd or "demand-at" in context.options.assume:
        way = "towards" if expected == "to" else "away from"
        cause = (
            f"The edge on {links.cite(odd[0], start=False)}{and_more(len(odd))} points {way} the depot." if odd else ""
        )
        answer = context.ask("demand-at", answer, cause, outcomes, links.at(odd, "from", "to"))
    else:
        context.note(outcomes[answer])
    return {edge.row: owner(edge, answer) for edge in edges}
