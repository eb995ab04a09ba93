"""A table with a row for each edge: which rows count, the depot, and whose each row's demand is."""

from decimal import Decimal
from itertools import chain

from tree_cvrp.core.errors import did_you_mean, listed, quoted
from tree_cvrp.formats.meaning.draft import Draft
from tree_cvrp.formats.meaning.inquiry import Inquiry, and_more
from tree_cvrp.formats.meaning.measures import total
from tree_cvrp.formats.meaning.names import folded, respellings, without_point_zero
from tree_cvrp.formats.meaning.network import Edge, cycle_through, search, spanning_tree
from tree_cvrp.formats.meaning.nodes import Nodes, demands_by_node, ids_by_name, join, of_graph
from tree_cvrp.formats.meaning.parts import Layout, Part
from tree_cvrp.formats.whereabouts import at, narrowest_gap

_OFF = {"false", "0", "0.0", "no", "n", "off", "inactive", "disabled", "abandoned", "out of service", "out", "planned"}


def draft_of_edge_list(layout: Layout, inquiry: Inquiry) -> Draft | None:
    """None if the edges are no tree."""
    links = layout.links
    starts, ends, nodes = _ends_and_nodes(layout, inquiry)
    inquiry.names = [nodes.labels.get(node, node) for node in nodes.demands]
    inquiry.options.limits.check_nodes(len(nodes.demands), inquiry.contents.source)
    if not nodes.demands:
        inquiry.fault(f"{inquiry.contents.source}: it has no nodes. Give it at least a depot.")
        return None
    rows = zip(starts, ends, links.numbers["length"], range(len(starts)), strict=True)
    edges = [Edge(*row) for row in rows if row[0] in nodes.demands and row[1] in nodes.demands]
    depot = _depot(nodes, edges, inquiry)
    if depot is None:
        return None
    above = _hang(depot, nodes, _in_service(links, edges, depot, inquiry), links, inquiry)
    if above is None:
        return None
    if any(links.numbers["demand"]):
        owners = _owners(links, edges, depot, above, inquiry)
        rows_of: dict[str, list[int]] = {}
        for row in (row for row, demand in enumerate(links.numbers["demand"]) if demand):
            rows_of.setdefault(owners.get(row) or starts[row] or ends[row], []).append(row)
        nodes.demands |= demands_by_node(links, rows_of, inquiry)
    found = [above.get(node) for node in nodes.demands]
    return Draft(
        list(nodes.demands),
        [edge.beyond(node) if edge else "" for node, edge in zip(nodes.demands, found, strict=True)],
        [edge.length if edge else "" for edge in found],
        list(nodes.demands.values()),
        links,
        [edge.row if edge else 0 for edge in found],
    ).relabelled(nodes.labels, rooted=True)


def _ends_and_nodes(layout: Layout, inquiry: Inquiry) -> tuple[list[str], list[str], Nodes]:
    links = layout.links
    starts, ends = links.names("from"), links.names("to")
    linked = dict.fromkeys(filter(None, chain.from_iterable(zip(starts, ends, strict=True))), "")
    if layout.nodes:
        nodes = of_graph(layout.nodes, inquiry)
        by_label = {label: id_ for id_, label in nodes.labels.items() if label in linked and label not in nodes.demands}
        spelling = respellings((name for name in linked if name not in by_label), nodes.demands, inquiry) | by_label
    else:
        suspects = (name for name in linked if name[-1] == "0")
        spelling = {name: whole for name in suspects if (whole := without_point_zero(name)) != name and whole in linked}
        nodes = Nodes({spelling.get(name, name): "" for name in linked} if spelling else linked)
    if layout.joined:
        more = join(layout.joined, ids_by_name(nodes.demands, nodes.labels), inquiry)
        demands = dict.fromkeys(nodes.demands, "") | more.demands if "demand" in layout.joined.roles else nodes.demands
        nodes = Nodes(demands, nodes.labels or more.labels, nodes.depot or more.depot)
    if spelling:
        starts, ends = ([spelling.get(name, name) for name in names] for names in (starts, ends))

    all_are_nodes = not layout.nodes and all(starts) and all(ends)
    for row, pair in enumerate(() if all_are_nodes else zip(starts, ends, strict=True)):
        for role, name in zip(("from", "to"), pair, strict=True):
            if name in nodes.demands:
                continue
            if name:
                hint = did_you_mean(name, nodes.demands if inquiry.faults < 5 else ())
                problem = f"it ends at {quoted(name)}, which is not among the nodes. "
                problem += hint or "Add that node, or correct the edge."
                inquiry.fault(f"{links.table.place(row)}: {problem}", links.at([row], role))
            elif layout.nodes or not any(pair) or total([links.numbers["length"][row]]):
                inquiry.fault(
                    f"{links.table.place(row)}: the edge lacks one of its ends. Fill in both.", links.at([row], role)
                )
                break
    return starts, ends, nodes


def _depot(nodes: Nodes, edges: list[Edge], inquiry: Inquiry) -> str | None:
    ids, given = nodes.demands, inquiry.options.depot
    by_name = dict(zip(map(nodes.labels.get, ids, ids), ids, strict=True))
    stated = inquiry.contents.facts.get("depot") if given is None else given.strip()
    if stated is not None:
        if stated in by_name or stated in ids:
            return by_name.get(stated, stated)
        problem = f"the depot {quoted(stated)} is not in the file. {did_you_mean(stated, by_name)}"
        inquiry.fault(f"{inquiry.contents.source}: {problem}".strip(), needs="depot")
        return None

    guesses = {nodes.depot[1]: [nodes.depot[0]]} if nodes.depot else {}
    guesses["because of its name"] = [id_ for name, id_ in by_name.items() if name.lower() == "depot"]
    if inquiry.contents.directed:
        guesses["as no edge leads to it"] = list(ids.keys() - {edge.end for edge in edges})
        guesses["as no edge leaves it"] = list(ids.keys() - {edge.start for edge in edges})
    reason, (depot,) = next(
        ((why, found) for why, found in guesses.items() if len(found) == 1), ("", [next(iter(ids))])
    )
    said = f"{quoted(nodes.labels.get(depot, depot))}{at(depot, inquiry.contents)} was taken as the depot"
    if reason or len(ids) == 1:
        inquiry.note(f"{said}, {reason or 'as it is the only node'}.")
    else:
        inquiry.doubt(
            f"{said}, only because it comes first.", flag="If that is wrong, pass --depot NODE.", needs="depot"
        )
    return depot


def switched_off(part: Part) -> list[int]:
    if "state" not in part.roles:
        return []
    states = [cell.lower() for cell in part.cells("state")]
    # An open switch is off, and so is a closed road: the rarer word is taken to mean off.
    rarer = {min(("open", "closed"), key=states.count)} if {"open", "closed"} <= set(states) else set()
    rows = [row for row, state in enumerate(states) if state in _OFF or state in rarer]
    return rows if len(rows) < len(states) else []


def _in_service(links: Part, edges: list[Edge], depot: str, inquiry: Inquiry) -> list[Edge]:
    if not (rows := switched_off(links)):
        return edges
    off = set(rows)
    kept = [edge for edge in edges if edge.row not in off]
    is_needed = len(search(depot, kept)[0]) < len(search(depot, edges)[0])
    state = f"{quoted(links.heading('state'))} is {quoted(links.cells('state')[rows[0]])}"
    cause = f"{links.cite(rows[0])}{and_more(len(rows))}: {state}."
    outcomes = {"skip": "Such edges were left out.", "read": "Such edges were used all the same."}
    answer = inquiry.ask("switched-off", "read" if is_needed else "skip", cause, outcomes, links.at(rows, "state"))
    return kept if answer == "skip" else edges


def _without_repeats(edges: list[Edge], inquiry: Inquiry) -> list[Edge]:
    """An edge listed twice, as in both directions, is one edge and no cycle."""
    measured = {frozenset(edge[:2]) for edge in edges if edge.length}
    first: dict[tuple[frozenset[str], Decimal], Edge] = {}
    for edge in edges:
        if edge.length or frozenset(edge[:2]) not in measured:
            first.setdefault((frozenset(edge[:2]), edge.weight), edge)
    if repeats := len(edges) - len(first):
        inquiry.note(f"Edges listed twice, {repeats:,} in all, were counted once.")
    return list(first.values())


def _hang(depot: str, nodes: Nodes, edges: list[Edge], links: Part, inquiry: Inquiry) -> dict[str, Edge] | None:
    """Each node's edge towards the depot."""

    def name(node: str) -> str:
        return quoted(nodes.labels.get(node, node))

    faults, (above, spare) = inquiry.faults, search(depot, edges)
    if spare:
        above, spare = search(depot, edges := _without_repeats(edges, inquiry))
    if cut_off := [node for node in nodes.demands if node not in above and node != depot]:
        alike = {folded(node): node for node in (depot, *above)}
        twin = next((node for node in cut_off if folded(node) in alike), None)
        mend = (
            f"Did you mean {name(alike[folded(twin)])} for {name(twin)}?"
            if twin
            else narrowest_gap(cut_off, (depot, *above), inquiry.contents) or "Join them to the rest, or remove them."
        )
        rows = [edge.row for edge in edges if edge.start not in above and edge.start != depot]
        problem = f"no path leads from the depot {name(depot)} to {listed([*map(name, cut_off)])}."
        inquiry.fault(
            f"{inquiry.contents.source}: {problem} {mend}",
            links.at(rows, "from", "to"),
        )
    if spare and (kind := inquiry.options.spanning_tree):
        if "from" in links.table.fixed:
            # Ties go by the order of a graph's nodes, so that its file and its networkx graph give one tree.
            rank, ends = {node: row for row, node in enumerate(nodes.demands)}, 1 if inquiry.contents.directed else 2
            edges = sorted(edges, key=lambda edge: min(rank[node] for node in (edge.start, edge.end)[:ends]))
        above, _ = search(depot, spanning_tree(edges, depot, kind))
        left = f"{len(edges) - len(above):,} of {len(edges):,} edges are left out."
        inquiry.note(f"The graph has cycles, so its {kind} spanning tree is used: {left}", needs="spanning_tree")
    elif spare:
        cycle = listed([*map(name, cycle_through(spare[0], above))], most=12)
        closes = (where := at(spare[0].end, inquiry.contents)) and f"It closes{where}. "
        inquiry.fault(
            f"{links.table.place(spare[0].row)}: it is no tree, since a cycle runs through {cycle}. "
            f"{closes}Remove an edge, or use a spanning tree.",
            links.at([edge.row for edge in spare], "from", "to"),
            needs="spanning_tree",
        )
    return above if inquiry.faults == faults else None


def _owners(links: Part, edges: list[Edge], depot: str, above: dict[str, Edge], inquiry: Inquiry) -> dict[int, str]:
    """The node whose demand each row holds: its child, which is the end that no other edge repeats."""

    def far(edge: Edge) -> str:
        return edge.start if edge.start in above and above[edge.start].beyond(edge.start) == edge.end else edge.end

    def owner(edge: Edge, end: str) -> str:
        return far(edge) if end == "far" else edge.start if end == "from" else edge.end

    outcomes = {end: f'Each row\'s demand was put at its "{end}" end.' for end in ("to", "from")}
    outcomes["far"] = "Each row's demand was put at the end far from the depot."
    points_outwards = len(edges) == len(above) and all(node == edge.end for node, edge in above.items())
    if points_outwards and "demand-at" not in inquiry.options.assume:
        inquiry.note(outcomes["to"])
        return {edge.row: edge.end for edge in edges}

    pairs = {edge[:2] for edge in edges}
    downward, upward = (len({pair[end] for pair in pairs}) == len(pairs) for end in (1, 0))
    # A chain has no direction of its own: only a depot at its last end says that it points that way.
    is_turned_chain = upward and downward and all(start != depot for start, _ in pairs)
    # A river's lines are drawn towards its outlet, even where it braids.
    is_river = bool(inquiry.contents.points) and 2 * sum(far(edge) == edge.start for edge in edges) > len(edges)
    if is_turned_chain or (upward and not downward) or (is_river and len(pairs) > len(above)):
        answer = "from"
    else:
        answer = "far" if not downward and len(pairs) == len(above) else "to"

    expected = "from" if answer == "from" and not (is_turned_chain and depot.lower() != "depot") else "to"
    odd = [e.row for e in edges if owner(e, expected) != far(e) and total([links.numbers["demand"][e.row]])]
    if odd or "demand-at" in inquiry.options.assume:
        way = "towards" if expected == "to" else "away from"
        cause = (
            f"The edge on {links.cite(odd[0], start=False)}{and_more(len(odd))} points {way} the depot." if odd else ""
        )
        answer = inquiry.ask("demand-at", answer, cause, outcomes, links.at(odd, "from", "to"))
    else:
        inquiry.note(outcomes[answer])
    return {edge.row: owner(edge, answer) for edge in edges}
