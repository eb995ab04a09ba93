"""The second half: the proof, by mixing the strategies."""

from tree_cvrp.core.errors import listed
from tree_cvrp.core.tree import GUARANTEE
from tree_cvrp.proof.mixes import PARTS, greatest_shares, lanes_of, roads_of, summed_lanes
from tree_cvrp.scene.lesson.blocks import folded, formula, paragraphs, section, table
from tree_cvrp.scene.lesson.guarantee import whole_run
from tree_cvrp.scene.lesson.laboratory import proof_case
from tree_cvrp.scene.lesson.reforms import stills_of
from tree_cvrp.scene.lesson.repairs import dragging, repair_sections
from tree_cvrp.scene.lesson.tidying import shapes_that_are_left
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, symbols

_T = GUARANTEE - 1
_NEEDED = ("1", "3", "4")


def the_plan() -> list[Data]:
    return [
        section(
            "sum",
            "It is enough to look at one step",
            "A *step* is one reform or one round. Suppose that none wastes more than an"
            " *allowance*, t times what it clears. All the steps together clear the bound, as in"
            " this table of part 3's run. So the plan drives at most (1\u00a0+\u00a0t) × the bound,"
            " and no plan drives less than the bound.",
            "We need three things: reforms waste nothing, some case always applies, and each case"
            " has a strategy within *t\u00a0=\u00a00.35078…*",
            table=whole_run(),
        ),
        section(
            "reforms-waste-nothing",
            "Reforms waste nothing",
            "R1 and R3 send only full vehicles, which clear a lane on every road that they drive."
            " No other reform raises the bound. Roads that are joined had the same number of lanes,"
            " and the new road has that many. R2's road has length 0.",
            "A p-node's road has two lanes. In the pictures, R6 gives one to each leaf, and R7"
            " moves in a leaf too small to need a third.",
            "A tour pays for every real road that a joined road stands for, so the real tour is"
            " never longer.",
            stills=[*stills_of("r6"), *stills_of("r7")],
        ),
        shapes_that_are_left(),
    ]


def a_first_proof() -> list[Data]:
    case = proof_case("3A")
    return [
        section(
            "case-3a-worst",
            "Try to break Case 3A",
            "Call the way from the depot to the q-node `a`, and the leaves' roads `w₁` ≥ `w₂` ≥"
            " `w₃`. *others* is all that waits elsewhere. Lanes are now drawn to scale, and dots"
            " only fill the gaps.",
            "Strategy 1 sends a third vehicle along `a`. Strategy 2 drives `w₃` twice without"
            " finishing v₃. *Drag until even the better one wastes 30% of what it clears.*",
            lengths=dragging("3A", ("1", "2"), (4, 8), (18.422, 8)),
        ),
        section(
            "table",
            "One table for all lengths",
            "Dragging cannot try every tree. But lanes do not depend on lengths. Each cell is lanes"
            " *wasted : cleared*, at worst. Pick a row to see it.",
            "Both strategies deliver two loads or more, which clears at least two lanes all along"
            " `a`. A leaf's lane goes when the leaf is finished. Every other vehicle is waste.",
            laneTable=case,
        ),
        section(
            "mix",
            "Mix the strategies",
            "Neither strategy keeps every road within its allowance. So give each a *share*, and"
            " take the weighted average. If the average is within the allowance, so is at least one"
            " strategy, and the algorithm takes the best. Nothing is random: the *mix* exists only"
            " in the proof.",
            "Here even t = 1/3 will do. *Find a share at which only w₃ is over.*",
            "Then *pool* the three leaves, by adding their lanes. That is fair, since `w₁` and `w₂`"
            " are at least as long: a lane to spare there is worth one on `w₃`, or more.",
            mix={"case": case, "t": 1 / 3},
        ),
    ]


def the_hardest_case() -> list[Data]:
    allowances = sorted([_T, *(thousandths / 1000 for thousandths in range(334, 381, 2))])
    mixed = summed_lanes("2B", PARTS["2B"])
    sums = (f"`{symbols(road)}`\u00a0{lanes}" for road, lanes in mixed.items())
    return [
        section(
            "case-2a-table",
            "The table of Case 2A",
            "Now the three leaves hang from a p-node, whose road is `b`, and v₄ has the road `w₄`."
            " The proof needs only Strategies 1, 3 and 4.",
            "The four leaves want two loads or more, or R7 would apply. So again two lanes of `a`"
            " go. Both lanes of `b` go if the p-node is finished, and one if only v₁ and v₂ are.",
            laneTable=proof_case("2A", _NEEDED),
        ),
        section(
            "case-2a-proof",
            "The shares run out",
            "Give Strategies 1, 3 and 4 the shares x, y and z, with x + y + z = 1. Add up a"
            " column with these weights, and ask that wasted ≤ t × cleared. The last line pools"
            " three columns.",
            formula("a : x ≤ 2t"),
            formula("w₄ : y ≤ t(1 − y) ⇒ y ≤ [t|1 + t]"),
            formula("w₁, w₂, w₃ : 1 + z ≤ t(3 − z) ⇒ z ≤ [3t − 1|1 + t]"),
            "*Lower t until the limits no longer fill 100%.* They fill it exactly when",
            formula("2t + [t|1 + t] + [3t − 1|1 + t] = 1"),
            "Multiplied out, that is 2t² + 5t − 2 = 0, so",
            formula("t = [√41 − 5|4] = 0.35078…"),
            "There z is only 0.039, so `b` and `w₂` have lanes to spare, as `w₁` has. No road is"
            " over, and Case 2A is proved.",
            limits=list(map(_limits, allowances)),
            table=table(
                ("wasted : cleared", *map(symbols, roads_of("2A"))),
                (
                    [f"{share}: Strategy {name}", *map(str, lanes_of("2A", name).values())]
                    for share, name in zip("xyz", _NEEDED, strict=True)
                ),
            ),
        ),
        section(
            "other-cases",
            "The other cases stay within t = 1/3",
            "So a road must clear three lanes for each that it wastes.",
            "A p-node's leaves overflow a vehicle in pairs, so it wants over a load and a half."
            " *Case 1* finishes two p-nodes: over three loads, so three lanes of `a`. Each p-node's"
            " leaves pool to 1:3.",
            "The *base case* is one such p-node, with no waste on `a`. With one or two leaves it"
            " wastes nothing.",
            laneTable=proof_case("1"),
        ),
        section(
            "case-2b-proof",
            "Case 2B",
            "Here v₁, v₂ and v₄ want over two loads. So B2 clears two lanes of `a`, and B3's two"
            " full vehicles cannot finish v₂. Each takes more than a load from the p-node, which"
            " clears a lane of `b`.",
            f"Multiply the rows by {listed([str(part) for part in PARTS['2B'].values()])}, and add"
            f" them: {', '.join(sums)}. Only `w₃` is over, and pooling mends that.",
            "Case 3B is Case 2A or 2B with b = 0. *That completes the proof.*",
            laneTable=proof_case("2B"),
            links=[["Switch strategies off, and see the guarantee break, on Proof", "./proof"]],
        ),
        folded(
            "repairs",
            "Optional: why Case 2A needs these three strategies",
            repair_sections(),
        ),
    ]


def _limits(t: float) -> Data:
    shares = greatest_shares(t)
    total = sum(shares.values())
    if t == _T:
        verdict = f"*They just fill it.* This mix proves the ratio {GUARANTEE_TEXT}."
    else:
        verdict = (
            "There is room to spare." if t > _T else "*The shares have run out:* no mix works."
        )
    return {
        "t": f"{t:.5f}".rstrip("0"),
        "shares": list(shares.items()),
        "text": paragraphs(f"The limits add up to {total:.1%}. {verdict}"),
        "miss": t < _T,
    }
