"""The reader prices one strategy, road by road."""

from tree_cvrp.core.cases import Round
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import vehicles_needed
from tree_cvrp.scene.lesson.blocks import CAPACITY, section, small_tree, still_scene
from tree_cvrp.scene.road_counts import lanes_by_road
from tree_cvrp.scene.words import Data, Words, counted, ratio_text

_TREE = "mill depot 5 0, elm mill 3 8, oak mill 2 7, ash mill 1 8"


def price_it_yourself() -> Data:
    instance = small_tree(_TREE)
    tree, say = ReformedTree(instance.tree), Words(instance)
    round_ = Trace.of(instance).records[0].rule
    assert isinstance(round_, Round)
    strategy = round_.strategies[1]

    def road(v: int, vehicles: int, cleared: int) -> Data:
        beyond, wanted = tree.subtree(v), tree.total[v]
        left = wanted - sum(x for stops in strategy.vehicles for u, x in stops if u in beyond)
        lanes = counted(vehicles_needed(wanted, CAPACITY), "lane")
        hints = (
            f"Count each vehicle that unloads at {say.name(v)} or beyond it.",
            f"Before, {wanted} is wanted there: {lanes}. Afterwards, {left} is. How many lanes go?",
        )
        return {"node": v, "answers": (vehicles, cleared), "hints": hints}

    cost, decrease = strategy.cost, strategy.decrease
    return section(
        "price",
        "Price a strategy yourself",
        "On each road, count its vehicles, and the lanes that they clear. Multiply by twice the"
        " length, and add up. What it drives is its *cost*. What it clears is its *decrease* of the"
        " bound. The round sends the least *ratio*, cost ÷ decrease; on a tie, the first listed.",
        "This is Case 3A, Strategy 2. A ↓ shows what a vehicle unloads.",
        pricing={
            "scene": still_scene(instance),
            "vehicles": say.stops(strategy.vehicles),
            "roads": [road(v, *counts) for v, counts in lanes_by_road(tree, strategy).items()],
            "verdict": f"Cost {cost} ÷ decrease {decrease} = {ratio_text(cost, decrease)}.",
        },
    )
