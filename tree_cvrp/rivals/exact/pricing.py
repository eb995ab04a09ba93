"""The most profitable tours at given prices: a knapsack along the customers, in depth-first order.

All prices are whole numbers, so the highest profit is found without rounding.
"""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from tree_cvrp.rivals.exact.load_grid import Column, Floats, LoadGrid


class Prices(NamedTuple):
    leg: Floats
    """For going from one place straight to a later one, less the detour."""
    delivery: Floats
    """For bringing each place each amount."""


def best_tours(grid: LoadGrid, prices: Prices, least: float) -> tuple[int, list[Column]]:
    """The highest profit of any tour, which is what it earns less its length; and some with more
    than the least."""
    q = grid.capacity
    # The highest profit by the time a tour reaches or leaves a place, having delivered at most each
    # load.
    padded, leaving = np.full((len(grid), 2 * q + 1), -np.inf), np.zeros((len(grid), q + 1))
    reaching = padded[:, q:]
    # [v, amount, load] is reaching[v, load - amount]
    before = sliding_window_view(padded, q + 1, axis=1)[:, ::-1]
    for v in range(1, len(grid)):
        amounts = slice(grid.demand[v] + 1)
        reaching[v] = (leaving[:v] + prices.leg[:v, v, None]).max(axis=0)
        leaving[v] = (before[v, amounts] + prices.delivery[v, amounts, None]).max(axis=0)

    # Tours through different places help the program more than many variants of the best one.
    taken = np.zeros(len(grid))

    def ending_at(v: int) -> Column:
        """Walk back through the tables, giving up at most half the profit to avoid places that are
        taken."""
        stops, load, spare = [], q, leaving[v, q] / 2
        while v:
            most = min(grid.demand[v], load)
            amount = most - int((before[v, most::-1, load] + prices.delivery[v, most::-1]).argmax())
            stops.append((v, amount))
            taken[v], load = 1, load - amount
            ways = leaving[:v, load] + prices.leg[:v, v]
            v = int((ways - spare * taken[:v]).argmax())
            spare -= ways.max() - ways[v]
        return tuple(reversed(stops))

    profits = leaving[:, q]
    ends = np.argsort(-profits)[: 4 + len(grid) // 3].tolist()
    return int(profits.max()), [ending_at(v) for v in ends if profits[v] > least]
