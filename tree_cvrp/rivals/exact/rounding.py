"""From a fractional plan on the grid to a true plan on the tree."""

import random
from collections import Counter

import networkx as nx

from tree_cvrp.core.tree import Route
from tree_cvrp.rivals.exact.load_grid import LoadGrid
from tree_cvrp.rivals.exact.master import FractionalPlan
from tree_cvrp.rivals.full_loads import gathered
from tree_cvrp.rivals.itp import partition


def rounded(grid: LoadGrid, mix: FractionalPlan, rng: random.Random) -> list[Route]:
    """Keep the tours that the mix uses most. A maximum flow finds their amounts; what is left gets
    trips of its own."""
    tree, network = grid.tree, nx.DiGraph()
    network.add_node("loaded")
    network.add_edges_from((v, "served", {"capacity": tree.demand[v]}) for v in grid.nodes[1:])
    tours = _whole_tours(mix, rng)
    for places, vehicles in tours.items():
        network.add_edge("loaded", places, capacity=vehicles * tree.capacity)
        network.add_edges_from((places, grid.nodes[place]) for place in places)
    _, flow = nx.maximum_flow(network, "loaded", "served")
    lines = [[stop for stop in flow[places].items() if stop[1]] for places in tours]
    lines += [[(v, tree.demand[v] - flow[v]["served"])] for v in grid.nodes[1:]]
    loads = (load for line in lines for load in partition(line, tree.capacity, tree.capacity))
    return gathered(tree.route(stops, vehicles) for stops, vehicles in loads)


def _whole_tours(mix: FractionalPlan, rng: random.Random) -> Counter[tuple[int, ...]]:
    """Round a tour up only if that brings no customer more visits than the mix does."""
    tours = Counter({places: int(share + 1e-6) for places, share in mix.vehicles.items()})
    visits_left = mix.legs.sum(axis=0)
    for places, vehicles in tours.items():
        visits_left[list(places)] -= vehicles
    for places in sorted(
        tours, key=lambda places: (tours[places] - mix.vehicles[places]) * rng.uniform(0.5, 1)
    ):
        if visits_left[list(places)].min() > 0.49:
            tours[places] += 1
            visits_left[list(places)] -= 1
    return +tours
