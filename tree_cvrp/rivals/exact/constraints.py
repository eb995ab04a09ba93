"""What holds of every plan. Each row adds up something over a plan's stops, and gives the least
that the sum can be."""

from typing import NamedTuple

import numpy as np

from tree_cvrp.rivals.exact.load_grid import Flags, Floats, Group, LoadGrid


class Portions(NamedTuple):
    """With 0 portions, this says that the place gets its demand.

    Otherwise the demand is cut into that many, and a delivery scores 1, plus 1 for each full
    portion in it. Deliveries that add up to the demand score more than there are portions. So with
    one portion, a customer is served whole or visited twice.
    """

    place: int
    portions: int


Constraint = Portions | Group
"""A group's row says that vehicles enter it at least as often as its demand needs."""


class Terms(NamedTuple):
    """A stop counts 1 if it takes its vehicle inside, and at this place it counts its amount's
    score."""

    inside: Flags
    place: int
    scores: Floats
    least: int


def terms_of(grid: LoadGrid, row: Constraint) -> Terms:
    amounts = np.arange(grid.capacity + 1.0)
    if not isinstance(row, Portions):
        return Terms(grid.flags(row), 0, 0 * amounts, grid.needed(row))
    nowhere, demand = grid.flags(Group()), grid.demand[row.place]
    if not row.portions:
        return Terms(nowhere, row.place, amounts, demand)
    return Terms(
        nowhere,
        row.place,
        score(np.minimum(amounts, demand), demand, row.portions),
        row.portions + 1,
    )


def score(amounts: Floats, demand: Floats | int, portions: int) -> Floats:
    """
    >>> score(np.arange(7.0), demand=6, portions=2).tolist()
    [0.0, 1.0, 1.0, 2.0, 2.0, 2.0, 3.0]
    """
    return amounts * portions // demand + (amounts > 0)


def first_rows(grid: LoadGrid) -> list[Constraint]:
    """A demand that the grid rounds to 0 has no rows of portions."""
    places = [place for place, demand in enumerate(grid.demand) if demand]
    return [*(Portions(place, portions) for portions in (0, 1) for place in places), *grid.roads]
