"""The quick algorithms on a few hundred generated trees."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import product
from statistics import fmean
from typing import NamedTuple

from tree_cvrp.core.instance import Instance
from tree_cvrp.generate import DEMANDS, generate
from tree_cvrp.rivals.catalogue import ALGORITHMS, solve

_SHAPES = ("random", "deep", "balanced", "caterpillar", "star")
_SIZES = (6, 8, 10, 12, 14, 16, 18, 20, 24, 28, 34, 40)


class Runs(NamedTuple):
    """One algorithm on every tree."""

    algorithm: str
    ratios: list[float]

    @property
    def guarantee(self) -> str:
        return ALGORITHMS[self.algorithm].guarantee

    @property
    def ceiling(self) -> float:
        return float(Fraction(self.guarantee))

    @property
    def mean(self) -> float:
        return fmean(self.ratios)

    @property
    def worst_tree(self) -> int:
        return self.ratios.index(max(self.ratios))


_RECIPES = list(product(_SIZES, _SHAPES, DEMANDS))
TREES = [f"{shape}, {size} nodes; demands: {demand}" for size, shape, demand in _RECIPES]
CAPTION = (
    f"Each dot is one run on one of {len(TREES)} invented trees, of {_SIZES[0]} to {_SIZES[-1]}"
    " nodes. Each line is a guarantee, which no dot can ever pass. Click a dot to open its tree."
)


def tree_number(number: int) -> Instance:
    return generate(*_RECIPES[number], seed=number + 1)


def run_all() -> Sequence[Runs]:
    trees = [tree_number(number) for number in range(len(TREES))]
    quick = (name for name, algorithm in ALGORITHMS.items() if algorithm.build)
    return [Runs(name, [solve(tree, name).ratio for tree in trees]) for name in quick]
