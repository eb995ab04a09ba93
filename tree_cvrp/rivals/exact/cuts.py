"""Groups of customers that a fractional plan enters less often than their demand needs."""

import numpy as np

from tree_cvrp.rivals.exact.grid import Floats, Grid, Group

_WORTHWHILE = 0.05
"""The least shortfall, in vehicles."""
_MOST_GROUPS = 10


def underserved_groups(grid: Grid, legs: Floats) -> list[Group]:
    """Grow a group from every customer at once, always by the customer that leaves it the least spare room."""
    loads = np.array([grid.tree.demand[v] / grid.tree.capacity for v in grid.nodes[1:]])
    visits, between = legs.sum(axis=0)[1:], (legs + legs.T)[1:, 1:]
    seeds = np.arange(len(loads))
    inside, links = np.eye(len(loads), dtype=bool), between.copy()
    entries, load = visits.copy(), loads.copy()
    worst, shortfall = inside.copy(), np.full(len(loads), _WORTHWHILE)
    for _ in seeds[1:]:
        tightening = np.where(links > 1e-6, links - visits + loads, -1e6)  # Neighbours in some tour go first.
        joins = np.where(inside, -np.inf, tightening).argmax(axis=1)
        entries += visits[joins] - links[seeds, joins]
        load += loads[joins]
        links += between[joins]
        inside[seeds, joins] = True
        short = np.ceil(load - 1e-9) - entries
        worse = short > shortfall + 1e-6
        worst[worse], shortfall[worse] = inside[worse], short[worse]
    found = (
        Group((1 + np.flatnonzero(worst[s])).tolist()) for s in np.argsort(-shortfall) if shortfall[s] > _WORTHWHILE
    )
    return list(dict.fromkeys(found))[:_MOST_GROUPS]
