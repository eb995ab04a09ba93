"""Whose demand a row of an edge list holds."""

from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.measures import total
from tree_cvrp.formats.meaning.nodes import Nodes, demands_by_node
from tree_cvrp.formats.meaning.orientation import Edge
from tree_cvrp.formats.meaning.table_roles import TableRoles


def give_out_demands(
    nodes: Nodes,
    links: TableRoles,
    row_ends: tuple[list[str], list[str]],
    edges: list[Edge],
    depot: str,
    above: dict[str, Edge],
    context: ReadingContext,
    may_be_a_river: bool = False,
) -> None:
    """Each row's demand goes to one of its ends, even if the row is several edges by now."""
    starts, ends = row_ends
    owners = _owners(links, edges, depot, above, may_be_a_river, context)
    for row, piece in {edge.row: edge for edge in edges}.items():
        whole_end = starts[row] if owners[row] == piece.start else ends[row]
        owners[row] = whole_end if whole_end in nodes.demands else owners[row]
    rows_of: dict[str, list[int]] = {}
    for row in (row for row, demand in enumerate(links.numbers["demand"]) if demand):
        rows_of.setdefault(owners.get(row) or starts[row] or ends[row], []).append(row)
    nodes.demands |= demands_by_node(links, rows_of, context)


def _owners(
    links: TableRoles,
    edges: list[Edge],
    depot: str,
    above: dict[str, Edge],
    may_be_a_river: bool,
    context: ReadingContext,
) -> dict[int, str]:
    """The node whose demand each row holds: its child, the end that no other edge repeats."""

    def far(edge: Edge) -> str:
        is_upward = edge.start in above and above[edge.start].beyond(edge.start) == edge.end
        return edge.start if is_upward else edge.end

    def owner(edge: Edge, end: str) -> str:
        return far(edge) if end == "far" else edge.start if end == "from" else edge.end

    outcomes = {end: f'Each row\'s demand was put at its "{end}" end.' for end in ("to", "from")}
    outcomes["far"] = "Each row's demand was put at the end far from the depot."
    is_told, demands = "demand-at" in context.options.assume, links.numbers["demand"]
    if not is_told and len(edges) == len(above) and all(n == e.end for n, e in above.items()):
        context.note(outcomes["to"])
        return {edge.row: edge.end for edge in edges}

    pairs = {edge[:2] for edge in edges}
    downward, upward = (len({pair[end] for pair in pairs}) == len(pairs) for end in (1, 0))
    # A chain has no direction of its own: only a depot at its last end says that it points that
    # way.
    is_turned_chain = upward and downward and all(start != depot for start, _ in pairs)
    # A river's lines are drawn towards its outlet, even where it braids.
    is_river = may_be_a_river and 2 * sum(far(edge) == edge.start for edge in edges) > len(edges)
    if is_turned_chain or (upward and not downward) or (is_river and len(pairs) > len(above)):
        answer = "from"
    else:
        answer = "far" if not downward and len(pairs) == len(above) else "to"

    is_upward = answer == "from" and not (is_turned_chain and depot.lower() != "depot")
    expected, way = ("from", "away from the depot") if is_upward else ("to", "towards the depot")
    odd = [e.row for e in edges if owner(e, expected) != far(e) and total([demands[e.row]])]
    if odd or is_told:
        cause = f"The edge on {links.cite(*odd, start=False)} points {way}." if odd else ""
        answer = context.ask("demand-at", answer, cause, outcomes, links.at(odd, "from", "to"))
    else:
        context.note(outcomes[answer])
    return {edge.row: owner(edge, answer) for edge in edges}
