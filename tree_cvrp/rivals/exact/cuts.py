"""Rows that a fractional plan breaks."""

import numpy as np

from tree_cvrp.rivals.exact.constraints import Constraint, Portions, score
from tree_cvrp.rivals.exact.load_grid import Floats, Group, LoadGrid
from tree_cvrp.rivals.exact.master import FractionalPlan

_WORTHWHILE = 0.15
"""The least shortfall, in vehicles or points."""
_MOST_GROUPS, _MOST_PORTIONS = 10, 10


def broken_rows(grid: LoadGrid, mix: FractionalPlan) -> list[Constraint]:
    return [*_underserved_groups(grid, mix.legs), *_short_portions(grid, mix.deliveries)]


def _short_portions(grid: LoadGrid, deliveries: Floats) -> list[Portions]:
    """For each customer, the number of portions at which its deliveries score furthest short."""
    places, amounts = np.nonzero(deliveries > 1e-6)
    demands, vehicles = np.maximum(grid.demand, 1)[places], deliveries[places, amounts]
    counts = range(2, _MOST_PORTIONS + 1)
    short = np.array(
        [
            n
            + 1
            - np.bincount(places, vehicles * score(amounts.astype(float), demands, n), len(grid))
            for n in counts
        ]
    )
    worst = (short / np.sqrt(counts)[:, None]).argmax(axis=0).tolist()
    return [
        Portions(v, counts[at])
        for v, at in enumerate(worst)
        if grid.demand[v] and short[at, v] > _WORTHWHILE
    ]


def _underserved_groups(grid: LoadGrid, legs: Floats) -> list[Group]:
    """Grow a group from every customer at once, always by the customer that leaves it the least
    spare room."""
    loads = np.array([grid.tree.demand[v] / grid.tree.capacity for v in grid.nodes[1:]])
    visits, between = legs.sum(axis=0)[1:], (legs + legs.T)[1:, 1:]
    seeds = np.arange(len(loads))
    inside, links = np.eye(len(loads), dtype=bool), between.copy()
    entries, load = visits.copy(), loads.copy()
    worst, shortfall = inside.copy(), np.full(len(loads), _WORTHWHILE)
    for _ in seeds[1:]:
        # Neighbours in some tour go first.
        tightening = np.where(links > 1e-6, links - visits + loads, -1e6)
        joins = np.where(inside, -np.inf, tightening).argmax(axis=1)
        entries += visits[joins] - links[seeds, joins]
        load += loads[joins]
        links += between[joins]
        inside[seeds, joins] = True
        short = np.ceil(load - 1e-9) - entries
        worse = short > shortfall + 1e-6
        worst[worse], shortfall[worse] = inside[worse], short[worse]
    found = (
        Group((1 + np.flatnonzero(worst[s])).tolist())
        for s in np.argsort(-shortfall)
        if shortfall[s] > _WORTHWHILE
    )
    return list(dict.fromkeys(found))[:_MOST_GROUPS]
