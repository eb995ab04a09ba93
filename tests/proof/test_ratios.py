from math import inf, sqrt

import numpy as np
import pytest

from tree_cvrp import solve
from tree_cvrp.core.formulas import FORMULAS
from tree_cvrp.proof.ratios import worst_case
from tree_cvrp.proof.stars import theorem_2_star, tight_star

GUARANTEE = (sqrt(41) - 1) / 4


@pytest.mark.parametrize(
    ("case", "strategies", "restricted", "expected"),
    [
        ("1", "1", False, 4 / 3),
        ("base-c", "1", False, 4 / 3),
        ("3A", "1 2", False, 1.302776),
        ("2A", "1 2 3 4", False, GUARANTEE),
        ("2A", "1 3 4", False, GUARANTEE),
        ("2B", "1 B2 B3", True, max(np.roots([2, 1, -2, -4]).real)),
        ("2B", "1 B2 B3", False, 1.391769),
        ("2B", "1 3 B2 B3", False, 1.318151),
        ("3A", "1", False, 1.5),
    ],
)
def test_the_worst_ratio_and_where_it_is_reached(case, strategies, restricted, expected):
    worst = worst_case(case, strategies.split(), restricted)
    assert worst.ratio == pytest.approx(expected, abs=6e-7)
    formulas = (FORMULAS[case][name] for name in strategies.split())
    ratios = (cost.at(worst.lengths) / decrease.at(worst.lengths) for _, cost, decrease in formulas)
    assert min(ratios) == pytest.approx(expected, 1e-5)


def test_the_worst_case_of_2a_is_the_papers():
    lengths = worst_case("2A", "1234").lengths
    assert lengths == pytest.approx(
        {"a": GUARANTEE, "b": 0, "w1": 1, "w2": 1, "w3": 1, "w4": 1}, abs=1e-5
    )


@pytest.mark.parametrize("needed", "134")
def test_the_bound_breaks_without_a_needed_strategy(needed):
    assert worst_case("2A", "1234".replace(needed, "")).ratio > GUARANTEE + 0.001


def test_a_strategy_that_may_lower_nothing_is_unbounded():
    assert worst_case("2A", "3").ratio == inf


@pytest.mark.parametrize("n", [1, 5, 500])
def test_theorem_2s_star(n):
    plan = solve(theorem_2_star(2 * n + 1))
    assert (plan.cost, plan.lower_bound) == (8 * n + 4, 6 * n + 4)


def test_the_tight_star():
    assert [round(solve(tight_star(leaves)).ratio, 4) for leaves in (21, 101, 1001)] == [
        1.3278,
        1.3459,
        1.3503,
    ]
