"""Where the depot should be, as colours on the map and a few offers."""

from bisect import bisect_left
from collections.abc import Callable
from decimal import Decimal

from tree_cvrp.core.depots import bounds_by_depot, how_many_to_solve
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.progress import reporting
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.scene.player.stakes import PlainWords, Price
from tree_cvrp.scene.words import Data

_GRADES = 7
"""`web/styles/what_if.css` has a colour for each."""


def depot_scene(
    instance: Instance, cost_from: Callable[[str], Decimal], price: Price | None = None
) -> Data:
    """Grades follow ranks, so that a few remote nodes do not make the rest look alike."""
    say, bounds = PlainWords(instance, price), bounds_by_depot(instance)
    ranked = sorted(bounds)
    promising = sorted(range(len(bounds)), key=bounds.__getitem__)[: how_many_to_solve(instance)]
    tried = dict.fromkeys(instance.names[v] for v in (*promising, DEPOT))
    costs = {name: cost_from(name) for name in reporting(tried)}
    figures = {name: say.priced(f"{cost:f}") for name, cost in costs.items()}
    offers = sorted(costs, key=lambda name: (costs[name], name != instance.depot))
    meaning = (
        f"Each place's colour is its bound: no plan{say.on_this_tree} from there can drive less."
        " Those with the least were tried."
    )
    ends = [say.distance(ranked[0]), say.distance(ranked[-1])]
    if instance.cut_from_network:  # Its bounds do not hold for the offers, on all the roads.
        meaning = "Colours show how promising each place is. The most promising were tried."
        ends = ["most promising", "least"]
    return {
        "title": (
            "No place that was tried beats the depot"
            if offers[0] == instance.depot
            else f"From {offers[0]}: {figures[offers[0]]} instead of {figures[instance.depot]}"
        ),
        "text": [["", meaning]],
        "grades": [_GRADES * bisect_left(ranked, bound) // len(ranked) for bound in bounds],
        "bounds": [say.distance(bound) for bound in bounds],
        "range": ends,
        "offers": [[instance.names.index(name), figures[name]] for name in offers],
    }
