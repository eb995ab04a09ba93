"""Where the depot should be, as colours on the map and a few offers."""

from bisect import bisect_left

from tree_cvrp.core.depots import bounds_by_depot, depots
from tree_cvrp.core.instance import Instance
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.scene.player.stakes import PlainWords, Price
from tree_cvrp.scene.words import Data

_GRADES = 7
"""`web/styles/what_if.css` has a colour for each."""


def depot_scene(instance: Instance, unmoved: Instance, price: Price | None = None) -> Data:
    """`unmoved` is the same tree, hung from the depot that it had before any what-if. Offers are
    priced from that one, as a move is, since the order of a node's children decides ties.

    Grades follow ranks, so that a few remote nodes do not make the rest look alike.
    """
    say, bounds = PlainWords(instance, price), bounds_by_depot(instance)
    ranked = sorted(bounds)
    costs = {each.node: each.cost for each in depots(unmoved) if each.cost is not None}
    costs[instance.depot] = solve(instance).cost
    figures = {name: say.priced(f"{cost:f}") for name, cost in costs.items()}
    offers = sorted(costs, key=lambda name: (costs[name], name != instance.depot))
    meaning = (
        f"Each place's colour is its bound: no plan{say.on_this_tree} from there can drive less."
        " Those with the least were tried."
    )
    return {
        "title": (
            "No place that was tried beats the depot"
            if offers[0] == instance.depot
            else f"From {offers[0]}: {figures[offers[0]]} instead of {figures[instance.depot]}"
        ),
        "text": [["", meaning]],
        "grades": [_GRADES * bisect_left(ranked, bound) // len(ranked) for bound in bounds],
        "bounds": [say.distance(bound) for bound in bounds],
        "range": [say.distance(ranked[0]), say.distance(ranked[-1])],
        "offers": [[instance.names.index(name), figures[name]] for name in offers],
    }
