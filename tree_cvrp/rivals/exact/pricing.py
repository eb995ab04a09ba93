"""The tours that earn most at given prices: a knapsack along the customers, in depth-first order.

All prices are whole numbers, so the highest profit is found without rounding.
"""

from typing import NamedTuple

import numpy as np

from tree_cvrp.rivals.exact.grid import Column, Floats, Grid


class Prices(NamedTuple):
    leg: Floats
    """For going from one place straight to a later one, less the detour."""
    unit: list[float]
    """For each unit delivered at a place."""
    whole: list[float]
    """For delivering all that a place wants."""


def best_tours(grid: Grid, prices: Prices, least: float) -> tuple[int, list[Column]]:
    """The highest profit of any tour, which is what it earns less its length; and some with more than the least."""
    loads = np.arange(grid.capacity + 1.0)
    # The highest profit by the time a tour reaches or leaves a place, having delivered at most each load.
    reaching, leaving = np.zeros((2, len(grid), len(loads)))
    for v in range(1, len(grid)):
        demand, earned = grid.demand[v], prices.unit[v] * loads
        reaching[v] = (leaving[:v] + prices.leg[:v, v, None]).max(axis=0)
        leaving[v] = earned + _window_maxima(reaching[v] - earned, min(demand, grid.capacity) + 1)
        if prices.whole[v]:
            served_whole = reaching[v, : len(loads) - demand] + (earned[demand] + prices.whole[v])
            np.maximum(leaving[v, demand:], served_whole, out=leaving[v, demand:])

    # Tours through different places help the program more than many variants of the best one.
    taken = np.zeros(len(grid))

    def ending_at(v: int) -> Column:
        """Walk back through the tables, giving up at most half the profit to avoid places that are taken."""
        stops, load, spare = [], grid.capacity, leaving[v, -1] / 2
        while v:
            amount = grid.demand[v]
            if (
                amount > load
                or leaving[v, load] != reaching[v, load - amount] + prices.unit[v] * amount + prices.whole[v]
            ):
                amounts = loads[: min(amount, load) + 1]
                amount = int((reaching[v, load::-1][: len(amounts)] + prices.unit[v] * amounts).argmax())
            stops.append((v, amount))
            taken[v], load = 1, load - amount
            ways = leaving[:v, load] + prices.leg[:v, v]
            v = int((ways - spare * taken[:v]).argmax())
            spare -= ways.max() - ways[v]
        return tuple(reversed(stops))

    profits = leaving[:, -1]
    ends = np.argsort(-profits)[: 4 + len(grid) // 3].tolist()
    return int(profits.max()), [ending_at(v) for v in ends if profits[v] > least]


def _window_maxima(values: Floats, width: int) -> Floats:
    """For each value, the largest among it and the `width - 1` before it. Overwrites the values.

    >>> _window_maxima(np.array([5.0, 1, 2, 0, 1, 0]), 3).tolist()
    [5.0, 5.0, 5.0, 2.0, 2.0, 1.0]
    """
    covered = 1
    while covered < width:
        shift = min(covered, width - covered)
        values[shift:] = np.maximum(values[shift:], values[:-shift])
        covered += shift
    return values
