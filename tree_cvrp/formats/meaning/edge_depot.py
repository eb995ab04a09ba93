"""Which node of an edge list is the depot."""

from collections.abc import Callable

from tree_cvrp.core.errors import did_you_mean, quoted
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.nodes import Nodes
from tree_cvrp.formats.meaning.orientation import Edge

PASS_A_DEPOT = "If that is wrong, pass --depot NODE."


def choose_depot(
    nodes: Nodes,
    arrows: list[Edge],
    likely: list[str],
    context: ReadingContext,
    where: Callable[[str], str] = lambda node: "",
) -> str | None:
    """With no other clue than the direction of `arrows`, it is one of the `likely` nodes. `where`
    gives the words that help to find a node."""
    ids, given = nodes.demands, context.options.depot
    by_name = dict(zip(map(nodes.labels.get, ids, ids), ids, strict=True))
    stated = context.contents.facts.get("depot") if given is None else given.strip()
    if stated is not None:
        if stated in by_name or stated in ids:
            context.depot = by_name.get(stated, stated)
            return context.depot
        problem = f"the depot {quoted(stated)} is not in the file. {did_you_mean(stated, by_name)}"
        context.fault(context.source, problem.strip(), needs="depot")
        return None

    guesses = {nodes.depot[1]: [nodes.depot[0]]} if nodes.depot else {}
    guesses["because of its name"] = [by_name[name] for name in by_name if name.lower() == "depot"]
    if context.contents.directed and arrows:
        guesses["as no edge leads to it"] = list(set(likely) - {edge.end for edge in arrows})
        guesses["as no edge leaves it"] = list(set(likely) - {edge.start for edge in arrows})
    reason = next((why for why, found in guesses.items() if len(found) == 1), "")
    depot = context.depot = guesses.get(reason, likely)[0]
    said = f"{quoted(nodes.name(depot))}{where(depot)} was taken as the depot"
    if reason or len(ids) == 1:
        context.note(f"{said}, {reason or 'as it is the only node'}.")
    else:
        context.doubt(f"{said}, only because it comes first.", flag=PASS_A_DEPOT, needs="depot")
    return depot
