"""Where the depot should be, as colours on the map and a few offers."""

from bisect import bisect_left

from tree_cvrp.core.depots import bounds_by_depot, depots
from tree_cvrp.core.instance import Instance
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.scene.words import Data, Words, spoken

_GRADES = 7
"""`web/styles/what_if.css` has a colour for each."""


def depot_scene(instance: Instance) -> Data:
    """Grades follow ranks, so that a few remote nodes do not make the rest look alike."""
    say, bounds = Words(instance), bounds_by_depot(instance)
    ranked = sorted(bounds)
    offers = [
        (each.node, each.lower_bound, each.cost)
        for each in depots(instance)
        if each.cost is not None
    ]
    if instance.depot not in (name for name, _, _ in offers):
        offers.append((instance.depot, instance.lower_bound, solve(instance).cost))
    is_best = bounds[0] == ranked[0]
    meaning = f"no plan{say.on_this_tree} from there can drive less"
    return {
        "title": (
            "No place has a lower bound than the depot" if is_best else "Where should the depot be?"
        ),
        "text": [["", f"The colours show each place's bound as the depot: {meaning}."]],
        "grades": [_GRADES * bisect_left(ranked, bound) // len(ranked) for bound in bounds],
        "bounds": [say.distance(bound) for bound in bounds],
        "range": [say.distance(ranked[0]), say.distance(ranked[-1])],
        "offers": [
            [
                instance.names.index(name),
                *(spoken(f"{figure:f}", say.units.length) for figure in figures),
            ]
            for name, *figures in offers
        ],
    }
