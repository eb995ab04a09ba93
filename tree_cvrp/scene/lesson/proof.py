"""Part 5: the proof, by mixing the strategies."""

from fractions import Fraction

from tree_cvrp.core.tree import GUARANTEE
from tree_cvrp.proof.mixes import excess_of, shares_of
from tree_cvrp.scene.lesson.blocks import formula, section, table
from tree_cvrp.scene.lesson.guarantee import tightness_sections, whole_run
from tree_cvrp.scene.lesson.repairs import case_2a
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, case_title, symbols

_T = GUARANTEE - 1
_NEEDED = ("1", "3", "4")


def the_proof() -> list[Data]:
    case = case_2a(_NEEDED)
    shares = shares_of("2A", _T)
    first, third, fourth = (f"{shares[name]:.5f}" for name in _NEEDED)
    b, w1, w2, w3 = (
        f"{abs(excess_of('2A', shares, _T)[road]):.3f}" for road in ("b", "w1", "w2", "w3")
    )
    return [
        section(
            "table",
            "One table for all lengths",
            "Dragging cannot try every tree. But how many lanes a strategy wastes and clears on a "
            "road does not depend on the lengths. Each cell is *wasted : cleared*, at worst. Pick "
            "a row to see it.",
            "The four leaves want two loads or more, and each strategy delivers at least two loads,"
            " so two lanes of `a` go. On `b`, two lanes go if the p-node is finished, and one if"
            " only v₁ and v₂ are. A leaf's lane goes when the leaf is finished. Every other vehicle"
            " is waste.",
            "Allow t = 0.35078… of waste for each unit cleared. We must show that some"
            " strategy has",
            formula("waste − t × cleared ≤ 0"),
            laneTable=case,
        ),
        section(
            "mix",
            "Mix the strategies",
            "No one strategy keeps within the allowance on every road. So give each a *share*, and "
            "take the weighted average. If the average is within the allowance, then so is at "
            "least one strategy. Nothing is random: the mix exists only in the proof.",
            "*Find shares at which no road is over.* You will find that `w₃` always is. But v₃ is "
            "the nearest leaf, so `w₁` ≥ `w₂` ≥ `w₃`: what the longer two have to spare can pay "
            "for it.",
            mix={"case": case, "t": _T, "exact": [shares["1"], shares["3"]]},
        ),
        section(
            "case-2a-proof",
            "The proof of Case 2A, for the board",
            "Call the shares x, y and z, for Strategies 1, 3 and 4. Road `a` wastes x and clears 2."
            " Road `w₄` wastes y and clears 1 − y. Give both all that they allow:",
            formula(f"x = 2t = {first}"),
            formula(f"y = [t|1 + t] = {third}"),
            formula(f"z = 1 − x − y = {fourth}"),
            "Those two roads then add nothing. On the others, the average of wasted − t ×"
            " cleared is",
            formula(f"b : z − t(2 − z) = −{b}"),
            formula(f"w₁ : −t = −{w1}"),
            formula(f"w₂ : z − t = −{w2}"),
            formula(f"w₃ : 1 − t(1 − z) = {w3}"),
            "Multiply each by twice its road's length, and add. The term of `b` is at most 0. Those"
            " of `w₁` and `w₂` are negative, so shortening both roads to `w₃` can only raise the"
            " sum. That leaves twice",
            formula(f"(−{w1} − {w2} + {w3}) w₃ = 0"),
            "Exactly, the bracket is 1 − 3t + z(1 + t). As z(1 + t) = (1 − 2t)(1 + t) − t, the"
            " bracket is 0 when",
            formula("2t² + 5t − 2 = 0"),
            formula("t = [√41 − 5|4] = 0.35078…"),
            "So some strategy wastes at most t of what it clears, and the algorithm's is no worse.",
            laneTable=case,
        ),
        section(
            "other-cases",
            "The other cases are a line each",
            "These mixes keep the table's cases within t = 1/3. Each cell is the mix's wasted − t ×"
            " cleared. Only w₃ is ever over, and w₁ and w₂ pay for it. Case 1's second p-node is"
            " like its first.",
            "Case 3B is Case 2A or 2B with b = 0, and has that proof. One or two last leaves waste"
            " nothing.",
            table=table(
                ("Case", "Mix of strategies", *map(symbols, _ROADS)),
                map(_line, ("1", "2B", "3A", "base-c")),
            ),
            links=[["Switch strategies off, and see the guarantee break, on Proof", "./proof"]],
        ),
        section(
            "sum",
            "The rounds add up",
            "Some case always applies, and every strategy finishes a leaf, so the rounds go on"
            " until all of the bound is cleared. Reforms never raise it. No step wastes more than"
            " 35.078% of what it clears, so neither do they all together. The table is one sample"
            " run.",
            f"So the plan drives at most {GUARANTEE_TEXT} × the bound. No plan drives less than the"
            f" bound, so that is at most *{GUARANTEE_TEXT} × the best possible*.",
            table=whole_run(),
        ),
        *tightness_sections(),
    ]


_ROADS = ("a", "b", "w1", "w2", "w3", "w4")


def _line(case: str) -> list[str]:
    t = Fraction(1, 3)
    shares = shares_of(case, t)
    excess = excess_of(case, shares, t)
    mix = ", ".join(f"{share} of {name}" for name, share in shares.items())
    cells = (str(excess.get(road, "")).replace("-", "−") for road in _ROADS)
    return [case_title(case), mix if len(shares) > 1 else "its one strategy", *cells]
