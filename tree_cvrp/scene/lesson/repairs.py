"""Part 4's story: each strategy of Case 2A repairs the worst tree of those before it."""

from tree_cvrp.proof.mixes import lanes_of, roads_of
from tree_cvrp.proof.ratios import worst_case
from tree_cvrp.scene.lesson.blocks import section, still_scene
from tree_cvrp.scene.lesson.laboratory import worst_round
from tree_cvrp.scene.rules import gist_of, recipe_of
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, Words, symbols

_NODES = {"a": "q", "b": "p", "w1": "v₁", "w2": "v₂", "w3": "v₃", "w4": "v₄"}
# Of a, b, the p-node's three leaves alike, and w4.
_EVEN, _LONG_TRUNK, _FAR_LEAF, _STAR = (
    (5, 5, 5, 5),
    (15, 0, 0, 0),
    (20, 0, 0, 14.6),
    (13.5, 0, 10, 10),
)


def case_2a(strategies: tuple[str, ...]) -> Data:
    """A tree on which each strategy clears the least that it can, whatever the lengths."""
    instance, round_ = worst_round("2A", dict.fromkeys(roads_of("2A"), 1))
    say = Words(instance)
    return {
        "scene": still_scene(instance),
        "roads": {symbols(road): instance.names.index(node) for road, node in _NODES.items()},
        "strategies": [
            {
                "name": strategy.name,
                "gist": gist_of("2A", strategy.name),
                "vehicles": say.stops(strategy.vehicles),
                "lanes": {
                    symbols(road): lanes for road, lanes in lanes_of("2A", strategy.name).items()
                },
            }
            for strategy in round_.strategies
            if strategy.name in strategies
        ],
    }


def _dragging(
    strategies: tuple[str, ...], start: tuple[float, ...], worst: tuple[float, ...]
) -> Data:
    most = worst_case("2A", strategies).ratio - 1
    return {"case": case_2a(strategies), "start": start, "worst": worst, "most": most}


def repair_sections() -> list[Data]:
    return [
        section(
            "strategy-1",
            f"Strategy 1: {gist_of('2A', '1')}",
            "The hardest shape, Case 2A in the chart below, has one p-node and a leaf v₄. Call the"
            " way from the depot `a`, the p-node's road `b`, and the leaves' roads `w₁` to `w₄`."
            " *others* stands for all that waits elsewhere.",
            "The plain way is to finish all four leaves, with two vehicles for the p-node."
            f" {recipe_of('2A', '1')}",
            "*Drag the lengths until it wastes 50% of what it clears.*",
            lengths=_dragging(("1",), _EVEN, _LONG_TRUNK),
        ),
        section(
            "strategy-3",
            f"Strategy 3: {gist_of('2A', '3')}",
            "What went wrong was the third vehicle on a long `a`: three drive there, and only two "
            "lanes go. So keep it at home.",
            recipe_of("2A", "3"),
            "Two full vehicles always clear two lanes of `a`. The algorithm takes the better of "
            "the two strategies. *Make both bad at once: you can reach 36.6%*, a ratio of 1.366.",
            lengths=_dragging(("1", "3"), _LONG_TRUNK, _FAR_LEAF),
        ),
        section(
            "strategy-4",
            f"Strategy 4: {gist_of('2A', '4')}",
            "Now what went wrong was a far v₄: Strategy 3 drives `w₄` without finishing it, which"
            " clears nothing. So finish v₄, and leave the nearest leaf unfinished instead. That"
            " fits only if v₁, v₂ and v₄ want at most two loads, which is Case 2A's test.",
            recipe_of("2A", "4"),
            f"*Make all three bad.* The best cannot pass 35.078%, a ratio of {GUARANTEE_TEXT}. Part"
            " 5 proves that.",
            "The paper also has a Strategy 2, which shares v₄ instead of v₃. It can win when v₄ is"
            " near, but the guarantee does not need it.",
            lengths=_dragging(("1", "3", "4"), _FAR_LEAF, _STAR),
        ),
    ]
