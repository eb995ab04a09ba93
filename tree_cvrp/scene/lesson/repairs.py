"""Each strategy of Case 2A repairs the worst tree of those before it."""

from collections.abc import Sequence

from tree_cvrp.proof.ratios import worst_case
from tree_cvrp.scene.lesson.blocks import section
from tree_cvrp.scene.lesson.laboratory import proof_case
from tree_cvrp.scene.rules import gist_of, recipe_of
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data

# Of a, b, the p-node's three leaves alike, and w4.
_EVEN, _LONG_TRUNK, _FAR_LEAF, _STAR = (
    (5, 5, 5, 5),
    (15, 0, 0, 0),
    (20, 0, 0, 14.641),
    (13.508, 0, 10, 10),
)


def dragging(
    case: str, strategies: Sequence[str], start: Sequence[float], worst: Sequence[float]
) -> Data:
    """The lengths are those of the sliders: one for each road, but one for the three leaves."""
    most = worst_case(case, strategies).ratio - 1
    return {"case": proof_case(case, strategies), "start": start, "worst": worst, "most": most}


def repair_sections() -> list[Data]:
    return [
        section(
            "strategy-1",
            f"Strategy 1: {gist_of('2A', '1')}",
            "The plain way is to finish all four leaves, with two vehicles for the p-node."
            f" {recipe_of('2A', '1')}",
            "*Drag the lengths until it wastes 50% of what it clears.*",
            lengths=dragging("2A", ("1",), _EVEN, _LONG_TRUNK),
        ),
        section(
            "strategy-3",
            f"Strategy 3: {gist_of('2A', '3')}",
            "What went wrong was the third vehicle on a long `a`: three drive there, and only two "
            "lanes go. So keep it at home.",
            recipe_of("2A", "3"),
            "Two full vehicles always clear two lanes of `a`. The algorithm takes the better of "
            "the two strategies. *Make both bad at once: you can reach 36.6%*, a ratio of 1.366.",
            lengths=dragging("2A", ("1", "3"), _LONG_TRUNK, _FAR_LEAF),
        ),
        section(
            "strategy-4",
            f"Strategy 4: {gist_of('2A', '4')}",
            "Now what went wrong was a far v₄: Strategy 3 drives `w₄` without finishing it, which"
            " clears nothing. So finish v₄, and leave the nearest leaf unfinished instead. That"
            " fits only if v₁, v₂ and v₄ want at most two loads, which is Case 2A's test.",
            recipe_of("2A", "4"),
            f"*Make all three bad.* The best cannot pass 35.078%, a ratio of {GUARANTEE_TEXT}.",
            "The paper also has a Strategy 2, which shares v₄ instead of v₃. It can win when v₄ is"
            " near, but the guarantee does not need it.",
            lengths=dragging("2A", ("1", "3", "4"), _FAR_LEAF, _STAR),
        ),
    ]
