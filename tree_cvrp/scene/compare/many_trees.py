"""The quick algorithms on a few hundred generated trees."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import product
from statistics import fmean
from typing import NamedTuple

from tree_cvrp.core.audit import audit
from tree_cvrp.core.guard import PATIENCE
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.trace import Trace
from tree_cvrp.generate import DEMANDS, generate
from tree_cvrp.rivals.catalogue import ALGORITHMS, solve
from tree_cvrp.scene.compare.comparison import ADDED

_SHAPES = ("random", "deep", "balanced", "caterpillar", "star")
_SIZES = (6, 8, 10, 12, 14, 16, 18, 20, 24, 28, 34, 40)


class Runs(NamedTuple):
    """One algorithm on every tree."""

    algorithm: str
    title: str
    short_title: str
    guarantee: str
    """Empty for an added reform."""
    ratios: list[float | None]
    """None where an added reform broke a check."""

    @property
    def ceiling(self) -> float:
        return float(Fraction(self.guarantee or 0))

    @property
    def found(self) -> list[float]:
        return [ratio for ratio in self.ratios if ratio is not None]

    @property
    def summary(self) -> str:
        """A mean over only some of the trees could not be set beside the others."""
        missing = len(self.ratios) - len(self.found)
        return f"no plan on {missing}" if missing else f"mean {fmean(self.found):.3f}"

    @property
    def worst(self) -> tuple[str, int]:
        """What is worst about it, and the number of that tree."""
        if None in self.ratios:
            return "breaks", self.ratios.index(None)
        return f"{max(self.found):.3f}", self.ratios.index(max(self.found))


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
    return [
        Runs(
            name,
            algorithm.title,
            algorithm.short_title or algorithm.title,
            algorithm.guarantee,
            [solve(tree, name).ratio for tree in trees],
        )
        for name, algorithm in ALGORITHMS.items()
        if algorithm.build
    ]


def run_with(reform: Reform) -> Runs:
    ratios: list[float | None] = [None] * len(TREES)
    for number in range(len(TREES)):
        run = audit(tree_number(number), reform, Trace, patience=PATIENCE)
        if not run.failure:
            ratios[number] = run.plan.ratio
        elif run.failure.check == "no endless loop":
            break  # Waiting for it on every tree would take minutes.
    return Runs(ADDED, f"With {reform.name} added", f"With {reform.name}", "", ratios)
