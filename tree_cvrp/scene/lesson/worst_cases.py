"""The Proof page: any case with any of its strategies, and the trees that come close."""

from collections.abc import Callable
from functools import cache
from itertools import combinations
from math import isfinite

from tree_cvrp.core.formulas import FORMULAS
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.tree import GUARANTEE
from tree_cvrp.proof.errata import ERRATA
from tree_cvrp.proof.mixes import roads_of
from tree_cvrp.proof.ratios import WorstCase, best_mix, ordered_pairs, worst_case
from tree_cvrp.proof.stars import theorem_2_star, tight_star
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.scene.lesson.blocks import paragraphs, query_of, table
from tree_cvrp.scene.lesson.guarantee import CITATION, star_frame
from tree_cvrp.scene.lesson.laboratory import playable_tree, proof_case
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, case_title, ratio_text, symbols

_CASES = ("1", "2A", "2B", "3A", "base-c")
_LEAVES = (3, 5, 11, 21, 101, 1001)


@cache
def proof_page() -> Data:
    """`web/proof/types.js` describes it."""
    return {
        "cases": list(map(_case, _CASES)),
        "stars": _stars(),
        "errata": paragraphs(*(erratum.replace("**", "*") for erratum in ERRATA)),
        "citation": CITATION,
    }


def _case(case: str) -> Data:
    formulas = FORMULAS[case]
    sets = [on for size in range(len(formulas)) for on in combinations(formulas, size + 1)]
    restrictions = (False, True) if case == "2B" else (False,)
    rows = ((name, *map(symbols, formula)) for name, formula in formulas.items())
    return proof_case(case) | {
        "name": case,
        "title": case_title(case),
        "formulas": table(("Strategy", "vehicles", "cost", "decrease"), rows),
        "sets": [_worst_of(case, on, restricted) for restricted in restrictions for on in sets],
    }


def _worst_of(case: str, on: tuple[str, ...], restricted: bool) -> Data:
    worst, roads = worst_case(case, on, restricted), roads_of(case)
    t, lengths = worst.ratio - 1, {road: round(worst.lengths[road], 5) for road in roads}
    return {
        "on": on,
        "restricted": restricted,
        "order": [list(map(symbols, pair)) for pair in ordered_pairs(roads, restricted)],
        "worst": list(lengths.values()),
        "holds": worst.ratio <= GUARANTEE + 1e-7,
        "verdict": _verdict(worst),
        "query": query_of(playable_tree(case, lengths)),
        "mix": isfinite(t) and {"t": t, "shares": best_mix(case, on, t, restricted)},
    }


def _verdict(worst: WorstCase) -> list[list[str]]:
    lengths = {symbols(road): round(length, 5) for road, length in worst.lengths.items()}
    where = ", ".join(f"`{road}`\u00a0=\u00a0{x:g}" for road, x in lengths.items() if x)
    where += " and the other roads are 0" * (not all(lengths.values()))
    holds = "holds" if worst.ratio <= GUARANTEE + 1e-7 else "breaks"
    if isfinite(worst.ratio):
        found = (
            f"Worst ratio: *{worst.ratio:.6f}*. Even the best of these strategies wastes"
            f" {worst.ratio - 1:.3%} of what it clears, where {where}."
        )
    else:
        found = f"Worst ratio: *unbounded*. These strategies clear nothing where {where}."
    return paragraphs(f"{found} *The guarantee {holds}.*")


def _stars() -> list[Data]:
    return [
        _family(
            theorem_2_star,
            "No algorithm beats 4/3 against this bound",
            "A *star* is one hub with only leaves. In Theorem 2's, every road has length 1, and"
            " 2n + 1 leaves each want just over half a load. The best possible plan drives"
            " 8n + 4, as the algorithm's does, and the bound is only 6n + 4.",
        ),
        _family(
            tight_star,
            f"This algorithm tends to {GUARANTEE_TEXT}",
            f"The same star, {GUARANTEE_TEXT} from the depot. Almost every round is then Case 2A's"
            " worst, so no smaller number holds against the bound. Other algorithms do better:"
            " Becker (2018) reaches 4/3, and Mathieu and Zhou (2021) give a PTAS.",
        ),
    ]


def _family(star: Callable[[int], Instance], title: str, text: str) -> Data:
    def row(leaves: int) -> Data:
        instance = star(leaves)
        plan = solve(instance)
        ratio = ratio_text(plan.scaled_cost, instance.tree.lower_bound, 4)
        cells = (f"{leaves:,}", f"{plan.cost:,.1f}", f"{instance.lower_bound:,.1f}", ratio)
        return {"cells": cells, "query": query_of(instance)}

    return {
        "title": title,
        "text": paragraphs(text),
        "still": star_frame(star(5)),
        "rows": list(map(row, _LEAVES)),
    }
