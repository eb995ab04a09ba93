"""Which node of an edge list is the depot."""

from tree_cvrp.core.errors import did_you_mean, quoted
from tree_cvrp.formats.maps.strays import main_piece
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.nodes import Nodes
from tree_cvrp.formats.meaning.orientation import Edge
from tree_cvrp.formats.wkt import place_text


def choose_depot(nodes: Nodes, edges: list[Edge], context: ReadingContext) -> str | None:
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
    guesses["because of its name"] = [
        id_ for name, id_ in by_name.items() if name.lower() == "depot"
    ]
    road_map, likely = context.road_map, ids.keys()
    first = next(iter(ids))
    if road_map:
        likely = dict.fromkeys(main_piece(nodes, edges), "").keys()
        first = next(
            node
            for node in (*([] if road_map.is_as_drawn else road_map.stops), *ids)
            if node in likely
        )
    # Streets are drawn in any direction, so beside a list of stops that is no clue.
    if context.contents.directed and not (road_map and road_map.stops and not road_map.is_as_drawn):
        guesses["as no edge leads to it"] = list(likely - {edge.end for edge in edges})
        guesses["as no edge leaves it"] = list(likely - {edge.start for edge in edges})
    reason, (depot,) = next(
        ((why, found) for why, found in guesses.items() if len(found) == 1), ("", [first])
    )
    where = "" if road_map and depot in road_map.stops else where_on_map(depot, context)
    said = f"{quoted(nodes.labels.get(depot, depot))}{where} was taken as the depot"
    if reason or len(ids) == 1:
        context.note(f"{said}, {reason or 'as it is the only node'}.")
    else:
        context.doubt(
            f"{said}, only because it comes first.",
            flag="If that is wrong, pass --depot NODE.",
            needs="depot",
        )
    return depot


def where_on_map(node: str, context: ReadingContext) -> str:
    """Words to follow a node's name, if it is on a map."""
    road_map = context.road_map
    if not road_map or node not in road_map.positions:
        return ""
    return f" at {place_text(road_map.positions[node], road_map.ruler.lonlat)}"
