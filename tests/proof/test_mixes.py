"""The proof, in exact arithmetic. The tables are written out by hand from the strategies."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, combinations

import pytest

from tests.judge import Judge
from tree_cvrp.core.formulas import FORMULAS
from tree_cvrp.proof.mixes import lanes_of, roads_of, shares_of, summed_lanes
from tree_cvrp.proof.ratios import best_mix, worst_case
from tree_cvrp.scene.lesson.laboratory import worst_round


@dataclass(frozen=True)
class Surd:
    """p + q√41, for fractions p and q."""

    p: Fraction
    q: Fraction = Fraction(0)

    @staticmethod
    def of(number):
        return number if isinstance(number, Surd) else Surd(Fraction(number))

    def __add__(self, other):
        other = Surd.of(other)
        return Surd(self.p + other.p, self.q + other.q)

    def __mul__(self, other):
        other = Surd.of(other)
        return Surd(self.p * other.p + 41 * self.q * other.q, self.p * other.q + self.q * other.p)

    def __sub__(self, other):
        return self + other * -1

    def __rsub__(self, other):
        return self * -1 + other

    def __truediv__(self, other):
        return self * Surd(other.p, -other.q) * (1 / (other.p**2 - 41 * other.q**2))

    __radd__, __rmul__ = __add__, __mul__

    @property
    def sign(self):
        larger = self.p if self.p**2 > 41 * self.q**2 else self.q
        return (larger > 0) - (larger < 0)


T, THIRD = Surd(Fraction(-5, 4), Fraction(1, 4)), Surd(Fraction(1, 3))
CASE_2 = {
    "1": "1:2 0:2 0:1 0:1 1:1 0:1",
    "2": "1:2 1:2 0:1 0:1 0:1 1:1",
    "3": "0:2 0:2 0:1 0:1 1:1 1:0",
    "4": "0:2 1:1 0:1 1:1 1:0 0:1",
    "B2": "1:2 1:1 0:1 0:1 0:0 0:1",
    "B3": "0:2 1:1 0:1 2:0 0:0 0:1",
}
CASES = ["1", "2A", "2B", "3A", "base-c"]


def excess_of(case, shares, t):
    """For each road, the mix's wasted lanes less its allowance."""
    lanes = summed_lanes(case, shares)
    return {road: wasted - t * cleared for road, (wasted, cleared) in lanes.items()}


def must_not_be_positive(excess):
    """With w1 ≥ w2 ≥ w3 ≥ 0, a sum over them is at most 0 just if each running total is."""
    for prime in ("", "'"):
        yield from accumulate(excess.pop(f"w{i}{prime}", 0) for i in (1, 2, 3))
    yield from excess.values()


@pytest.mark.parametrize("case", CASES)
def test_each_cases_mix_proves_it_for_all_lengths(case):
    t = T if case == "2A" else THIRD
    shares = shares_of(case, t)
    assert Surd.of(sum(shares.values())) == Surd.of(1)
    assert all(Surd.of(share).sign > 0 for share in shares.values())
    assert all(
        Surd.of(total).sign <= 0 for total in must_not_be_positive(excess_of(case, shares, t))
    )
    assert (T - THIRD).sign > 0


def test_case_2a_has_nothing_to_spare():
    excess = excess_of("2A", shares_of("2A", T), T)
    totals = [excess["a"], excess["w4"], excess["w1"] + excess["w2"] + excess["w3"]]
    assert [total.sign for total in [*totals, 2 * T * T + 5 * T - 2]] == [0, 0, 0, 0]
    lower = T - Fraction(1, 10**9)
    excess = excess_of("2A", shares_of("2A", lower), lower)
    assert (excess["w1"] + excess["w2"] + excess["w3"]).sign > 0


@pytest.mark.parametrize("case", ["2A", "2B"])
def test_the_table_of_case_2(case):
    for name in FORMULAS[case]:
        cells = (f"{wasted}:{cleared}" for wasted, cleared in lanes_of(case, name).values())
        assert " ".join(cells) == CASE_2[name]


@pytest.mark.parametrize("case", CASES)
def test_the_lanes_are_those_of_the_engines_own_vehicles(case):
    instance, round_ = worst_round(case, dict.fromkeys(roads_of(case), 1))
    judge, names = Judge.of(instance), instance.names
    below = {"a": names[1], "b": "p", "b'": "p′"}
    for strategy in round_.strategies:
        served = [(names[v], amount) for vehicle in strategy.vehicles for v, amount in vehicle]
        for road, (wasted, cleared) in lanes_of(case, strategy.name).items():
            node = below.get(road) or "v" + "₁₂₃₄"[int(road[1]) - 1] + "′" * road.endswith("'")
            driving = sum(
                any(node in judge.path(names[v]) for v, _ in one) for one in strategy.vehicles
            )
            wanted = sum(d for v, d in judge.demands().items() if node in judge.path(v))
            left = wanted - sum(amount for v, amount in served if node in judge.path(v))
            assert (driving, -(-wanted // 10) + -left // 10) == (wasted + cleared, cleared)


@pytest.mark.parametrize("case", ["2A", "2B", "3A"])
def test_for_any_strategies_the_best_mix_meets_the_worst_tree(case):
    names = list(FORMULAS[case])
    for chosen in (some for size in range(1, 5) for some in combinations(names, size)):
        t = worst_case(case, chosen).ratio - 1
        if t < 100:
            excess = excess_of(case, best_mix(case, chosen, t), t)
            assert max(must_not_be_positive(excess)) < 1e-6, chosen


def test_each_strategy_repairs_the_last():
    ratios = [worst_case("2A", names).ratio for names in ("1", "13", "134")]
    assert ratios == pytest.approx([1.5, (1 + 3**0.5) / 2, (41**0.5 - 1) / 4])
