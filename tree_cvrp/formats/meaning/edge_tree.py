"""Which edges make the tree: not those switched off, listed twice, or left out to break a cycle."""

from collections.abc import Callable
from decimal import Decimal

from tree_cvrp.core.errors import listed, quoted
from tree_cvrp.formats.findings import and_more
from tree_cvrp.formats.headings import word_set
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.names import folded
from tree_cvrp.formats.meaning.nodes import Nodes
from tree_cvrp.formats.meaning.orientation import Edge, cycle_through, search, spanning_tree
from tree_cvrp.formats.meaning.table_roles import TableRoles

_OFF = word_set("false 0 0.0 no n off inactive disabled abandoned out planned") | {"out of service"}


def switched_off(part: TableRoles) -> list[int]:
    if "state" not in part.roles:
        return []
    states = [cell.lower() for cell in part.cells("state")]
    # An open switch is off, and so is a closed road: the rarer word is taken to mean off.
    rarer = min(("open", "closed"), key=states.count) if {"open", "closed"} <= set(states) else None
    rows = [row for row, state in enumerate(states) if state in _OFF or state == rarer]
    return rows if len(rows) < len(states) else []


def edges_in_service(
    links: TableRoles, edges: list[Edge], depot: str, context: ReadingContext
) -> list[Edge]:
    if not (rows := switched_off(links)):
        return edges
    off = set(rows)
    kept = [edge for edge in edges if edge.row not in off]
    usual = "read" if len(search(depot, kept)[0]) < len(search(depot, edges)[0]) else "skip"
    state = f"{quoted(links.heading('state'))} is {quoted(links.cells('state')[rows[0]])}"
    cause = f"{links.cite(*rows)}: {state}."
    outcomes = {"skip": "Such edges were left out.", "read": "Such edges were used all the same."}
    answer = context.ask("switched-off", usual, cause, outcomes, links.at(rows, "state"))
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


def _compare_directions(
    edges: list[Edge], name: Callable[[str], str], links: TableRoles, context: ReadingContext
) -> None:
    """Two edges with shapes of their own are two roads, and not one road in its two directions."""
    by_ends = {edge[:2]: edge for edge in edges if edge.start != edge.end and not edge.shape}
    pairs = ((edge, by_ends.get((edge.end, edge.start))) for edge in by_ends.values())
    if uneven := [(there, back) for there, back in pairs if back and there.weight < back.weight]:
        there, back = uneven[0]
        context.doubt(
            f"The way from {name(there.start)} to {name(there.end)}{and_more(len(uneven))} differs"
            f" in its two directions: {there.length} there, and {back.length} back. An edge of a"
            " tree has one length, so only the shorter can be used.",
            links.at([edge.row for pair in uneven for edge in pair], "length"),
        )


def hang_from_depot(
    depot: str, nodes: Nodes, edges: list[Edge], links: TableRoles, context: ReadingContext
) -> tuple[dict[str, Edge], list[Edge]] | None:
    """Each node's edge towards the depot, and the edges that a spanning tree leaves out."""

    def name(node: str) -> str:
        return quoted(nodes.name(node))

    faults, (above, spare) = context.faults, search(depot, edges)
    if spare:
        above, spare = search(depot, edges := _without_repeats(edges, context))
        _compare_directions(edges, name, links, context)
    if cut_off := [node for node in nodes.demands if node not in above and node != depot]:
        alike = {folded(node): node for node in (depot, *above)}
        mend = "Join them to the rest, or remove them."
        if twin := next((node for node in cut_off if folded(node) in alike), None):
            mend = f"Did you mean {name(alike[folded(twin)])} for {name(twin)}?"
        rows = [edge.row for edge in edges if edge.start not in above and edge.start != depot]
        problem = f"no path leads from the depot {name(depot)} to {listed([*map(name, cut_off)])}."
        context.fault(context.source, f"{problem} {mend}", links.at(rows, "from", "to"))
    if spare and (kind := context.options.spanning_tree):
        if "from" in links.table.fixed:
            # Ties go by the order of a graph's nodes, so that its file and its networkx graph give
            # one tree.
            rank = {node: row for row, node in enumerate(nodes.demands)}
            ends = 1 if context.contents.directed else 2
            edges = sorted(edges, key=lambda e: min(rank[end] for end in (e.start, e.end)[:ends]))
        above, _ = search(depot, spanning_tree(edges, depot, kind))
        in_tree = set(map(id, above.values()))
        spare = [edge for edge in edges if id(edge) not in in_tree]
        left = f"{len(spare):,} of {len(edges):,} edges are left out to break them."
        said = f"The graph has cycles, so its {kind} spanning tree is used: {left}"
        context.note(said, needs="spanning_tree")
    elif spare:
        cycle = listed([*map(name, cycle_through(spare[0], above))], most=12)
        problem = f"it is no tree, since a cycle runs through {cycle}."
        mend = "Remove an edge, or use a spanning tree."
        rows = [edge.row for edge in spare]
        place, cells = links.table.place(rows[0]), links.at(rows, "from", "to")
        context.fault(place, f"{problem} {mend}", cells, needs="spanning_tree")
    return (above, spare) if context.faults == faults else None
