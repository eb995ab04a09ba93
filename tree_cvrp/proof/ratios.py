"""The proof's ratios as functions of the lengths, and the worst that a set of strategies allows."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

import highspy

from tree_cvrp.core.formulas import FORMULAS, Formula
from tree_cvrp.proof.mixes import lanes_of, roads_of, shares_of

_UNBOUNDED = 1_000.0
_NOISE = 1e-10


class WorstCase(NamedTuple):
    ratio: float
    lengths: dict[str, float]
    """Where it is reached. Only their proportions matter."""


def worst_case(case: str, strategies: Sequence[str], w4_at_least_w2: bool = False) -> WorstCase:
    """The largest that the best of these strategies' ratios can be (Appendix A of the paper).

    Some lengths make every ratio exceed r exactly when they make every cost - r x decrease
    positive. That is a linear program, so r can be found by bisection.
    """
    names, formulas = roads_of(case), [FORMULAS[case][name] for name in strategies]
    exceeding = _search(formulas, names, ordered_pairs(names, w4_at_least_w2))
    if witness := exceeding(_UNBOUNDED):
        return WorstCase(inf, _rescaled(witness))
    low, high, witness = 1.0, _UNBOUNDED, dict.fromkeys(names, 1.0)
    while high - low > 1e-9:
        middle = (low + high) / 2
        if found := exceeding(middle):
            low, witness = middle, found
        else:
            high = middle
    return WorstCase(high, _rescaled(witness))


def ordered_pairs(names: Sequence[str], w4_at_least_w2: bool) -> list[tuple[str, str]]:
    """Each is a road, and one that is no longer."""
    chains = [("w1", "w2", "w3"), ("w1'", "w2'", "w3'"), ("w4", "w2") if w4_at_least_w2 else ()]
    return [pair for chain in chains for pair in pairwise(chain) if set(pair) <= set(names)]


def best_mix(
    case: str, strategies: Sequence[str], t: float, w4_at_least_w2: bool = False
) -> dict[str, float]:
    """The shares that come nearest to proving that the best strategy wastes at most t of what it
    clears. At the worst case's own t they do prove it: this is the dual of that program."""
    if case == "2A" and set(by_hand := shares_of(case, t)) <= set(strategies):
        return by_hand  # Several mixes are best, and this is the lesson's.
    roads, program = roads_of(case), highspy.Highs()
    program.silent()
    share = {name: program.addVariable() for name in strategies}
    # A road may hand what it has to spare to one that is no longer.
    handed = {pair: program.addVariable() for pair in ordered_pairs(roads, w4_at_least_w2)}
    over = program.addVariable()
    program.addConstr(program.qsum(share.values()) == 1)
    for road in roads:
        lanes = {name: lanes_of(case, name)[road] for name in strategies}
        terms = [
            round(wasted - t * cleared, 8) * share[name]
            for name, (wasted, cleared) in lanes.items()
        ]
        terms += [amount for (longer, _), amount in handed.items() if longer == road]
        terms += [-1 * amount for (_, shorter), amount in handed.items() if shorter == road]
        program.addConstr(program.qsum(terms) <= over)
    program.minimize(over)
    return {name: max(0.0, float(program.val(variable))) for name, variable in share.items()}


def _search(
    formulas: Sequence[Formula], names: Sequence[str], order: Sequence[tuple[str, str]]
) -> Callable[[float], dict[str, float] | None]:
    """Finds lengths at which every ratio exceeds a target, if there are any. Building the program
    takes longer than solving it, so all targets share one."""
    program = highspy.Highs()
    program.silent()
    length = {name: program.addVariable() for name in names}
    margin = program.addVariable(lb=-inf, obj=-1)
    program.addConstr(program.qsum(length.values()) == 1)
    for longer, shorter in order:
        program.addConstr(length[longer] >= length[shorter])
    sides = [(each.cost.coefficients, each.decrease.coefficients) for each in formulas]
    rows = [program.addConstr(margin <= 0) for _ in formulas]

    def exceeding(target: float) -> dict[str, float] | None:
        for row, (cost, decrease) in zip(rows, sides, strict=True):
            for name, variable in length.items():
                factor = target * decrease.get(name, 0) - cost.get(name, 0)
                program.changeCoeff(row.index, variable.index, round(factor, 8))
        program.clearSolver()  # Or it stays at the last solution, if that is within its tolerance.
        program.run()
        *found, most = program.getSolution().col_value
        if most <= _NOISE:
            return None
        return {name: max(0.0, value) for name, value in zip(names, found, strict=True)}

    return exceeding


def _rescaled(lengths: dict[str, float]) -> dict[str, float]:
    """With w1 = 1 as in the paper, unless it is next to nothing."""
    longest = max(lengths.values())
    unit = lengths["w1"] if lengths["w1"] > longest / 5 else longest
    return {name: value / unit for name, value in lengths.items()}
