"""The proof for all lengths: in each case, a mix of strategies under which no road wastes too much.

Give each strategy a share. If the weighted sum of (waste − t × cleared) is at most 0, then so is
that of some strategy, and the algorithm takes the best. The sum splits road by road.
"""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from tree_cvrp.core.formulas import FORMULAS

Number = Any
"""A float for showing; any exact kind of number for checking."""

PARTS = {
    "1": {"1": 1},
    "2B": {"1": 2, "3": 2, "B2": 3, "B3": 1},
    "3A": {"1": 2, "2": 1},
    "base-c": {"1": 1},
}
"""These cases stay within 4/3, with their strategies in these proportions."""


class RoadLanes(NamedTuple):
    wasted: int
    cleared: int

    def __str__(self) -> str:
        return f"{self.wasted}:{self.cleared}"


def roads_of(case: str) -> list[str]:
    used = {name for formula in FORMULAS[case].values() for name in formula.cost.coefficients}
    return sorted(used, key=lambda name: ("'" in name, name))


@cache
def lanes_of(case: str, strategy: str) -> dict[str, RoadLanes]:
    """On each road, the most that it wastes and the least that it clears.

    >>> lanes_of("2A", "3")["w4"]
    RoadLanes(wasted=1, cleared=0)
    """
    formula = FORMULAS[case][strategy]
    lanes = {}
    for road in roads_of(case):
        driven = formula.cost.coefficients.get(road, 0) // 2
        cleared = formula.decrease.coefficients.get(road, 0) // 2
        lanes[road] = RoadLanes(driven - cleared, cleared)
    return lanes


def summed_lanes(case: str, parts: Mapping[str, Number]) -> dict[str, RoadLanes]:
    """On each road, the lanes of a mix in which each strategy counts so often."""
    weighted = [(part, lanes_of(case, name)) for name, part in parts.items()]
    return {
        road: RoadLanes(
            sum(part * lanes[road].wasted for part, lanes in weighted),
            sum(part * lanes[road].cleared for part, lanes in weighted),
        )
        for road in roads_of(case)
    }


def greatest_shares(t: Number) -> dict[str, Number]:
    """In Case 2A, all that road a allows, all that w4 does, and all that the three leaves do."""
    return {"1": 2 * t, "3": t / (1 + t), "4": (3 * t - 1) / (1 + t)}


def shares_of(case: str, t: Number) -> dict[str, Number]:
    """The mix that proves the case, where t is the waste allowed for each unit cleared."""
    if case == "2A":
        shares = greatest_shares(t)
        return shares | {"4": 1 - shares["1"] - shares["3"]}
    parts = PARTS[case]
    return {name: Fraction(part, sum(parts.values())) for name, part in parts.items()}
