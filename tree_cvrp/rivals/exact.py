"""The optimum, by a mixed-integer program on HiGHS, where the tree is small enough.

The program asks for a plan strictly cheaper than the best one known. So either it finds one, or it
is infeasible and proves the known plan optimal, or time runs out and nothing is claimed.
"""

from itertools import pairwise
from math import gcd
from threading import Thread
from typing import Any, NamedTuple

import highspy
import networkx as nx

from tree_cvrp.core.tree import DEPOT, Route, Tree, cost_of
from tree_cvrp.rivals import improved
from tree_cvrp.rivals.clock import Clock
from tree_cvrp.rivals.full_loads import gathered
from tree_cvrp.rivals.skeleton import Skeleton

MAX_VARIABLES = 3_000
"""Vehicles times nodes. Beyond this the solver proves nothing in any time that a user would wait."""
MAX_COEFFICIENT = 10**8
"""Beyond this, floating point cannot be trusted to tell two costs, or two loads, apart."""

# The local search that comes first gets this share of the time, but at most so many seconds.
_SEARCH_SHARE, _SEARCH_SECONDS = 0.2, 1.0


class Outcome(NamedTuple):
    routes: list[Route]
    doubt: str = ""
    """Why the plan is not proved optimal; empty if it is."""


def route_tree(whole: Tree, clock: Clock) -> Outcome:
    skeleton = Skeleton.of_all_customers(whole)
    tree = skeleton.tree
    # Two vehicles that are at most half full can be merged at no cost.
    vehicles, step = 2 * tree.needed[DEPOT], 2 * gcd(*tree.length) or 1
    doubt = ""
    if vehicles * len(tree) > MAX_VARIABLES:
        doubt = "The tree is too big for an exact search"
    elif max(tree.lower_bound // step, tree.capacity // gcd(tree.capacity, *tree.demand)) > MAX_COEFFICIENT:
        doubt = "The numbers have too many digits for an exact search"

    share = min(_SEARCH_SHARE, _SEARCH_SECONDS / (clock.seconds or 1))
    best = improved.route_tree(whole, clock, until=1 if doubt else share)
    if cost_of(best) == whole.lower_bound:
        return Outcome(best)
    if doubt:
        return Outcome(best, doubt)

    solver, drives = _program(tree, vehicles, step, cost_of(best) // step)
    status = _solve(solver, clock)
    if status == highspy.HighsModelStatus.kInfeasible:
        return Outcome(best)
    if solver.getSolution().value_valid:
        values = solver.getSolution().col_value
        found = _exact_routes(tree, [[v for v, x in row.items() if values[x.index] > 0.5] for row in drives])
        if found and cost_of(found) < cost_of(best):
            best = skeleton.to_whole(found)
            if solver.getInfo().mip_dual_bound > cost_of(best) // step - 0.5:
                return Outcome(best)
    timed_out = status != highspy.HighsModelStatus.kOptimal
    return Outcome(best, "Time ran out before a proof" if timed_out else "Rounding got in the way of a proof")


def _program(tree: Tree, vehicles: int, step: int, known_cost: int) -> tuple[Any, list[dict[int, Any]]]:
    """drives[k][v] says that vehicle k drives the edge above v; shares[k][v] is its part of the demand."""
    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("mip_rel_gap", 0.0)
    nodes, q = range(1, len(tree)), tree.capacity
    size = tree.sum_below([1] * len(tree))
    customers = [v for v in nodes if tree.demand[v]]
    drives = [{v: solver.addBinary(obj=2 * tree.length[v] // step) for v in nodes} for _ in range(vehicles)]
    shares = [{v: solver.addVariable(ub=1) for v in customers} for _ in range(vehicles)]

    for x, share in zip(drives, shares, strict=True):
        for v in nodes:
            if tree.parent[v] != DEPOT:
                solver.addConstr(x[v] <= x[tree.parent[v]])
            if tree.total[v] > q:
                below = (tree.demand[u] / q * share[u] for u in customers if v <= u < v + size[v])
                solver.addConstr(solver.qsum(below) <= x[v])
        for v in customers:
            solver.addConstr(share[v] <= x[v])
        solver.addConstr(solver.qsum(tree.demand[v] / q * share[v] for v in customers) <= 1)
    for v in customers:
        solver.addConstr(solver.qsum(share[v] for share in shares) == 1)
    for v in nodes:
        solver.addConstr(solver.qsum(x[v] for x in drives) >= tree.needed[v])

    # Vehicles are alike, so fix their order: by which of the first few customers they visit.
    keys = [solver.qsum(2**rank * x[v] for rank, v in enumerate(customers[:10])) for x in drives]
    for earlier, later in pairwise(keys):
        solver.addConstr(earlier >= later)
    cost = solver.qsum(2 * tree.length[v] // step * x[v] for x in drives for v in nodes)
    solver.addConstr(cost <= known_cost - 0.5)
    return solver, drives


def _solve(solver: Any, clock: Clock) -> Any:
    """Solve on another thread, so that progress shows and Ctrl-C works."""
    solver.setOptionValue("time_limit", max(0.0, (1 - clock.used()) * clock.seconds))
    solver.HandleUserInterrupt = True
    worker = Thread(target=solver.run)
    worker.start()
    try:
        while worker.is_alive():
            worker.join(0.05)
            clock.used()
    finally:
        solver.cancelSolve()
        worker.join()
    return solver.getModelStatus()


def _exact_routes(tree: Tree, visits: list[list[int]]) -> list[Route] | None:
    """The solver's amounts are floats. Find exact ones for its visits by a maximum flow, if there are any."""
    network = nx.DiGraph()
    network.add_edges_from((v, "served", {"capacity": demand}) for v, demand in enumerate(tree.demand))
    for vehicle, nodes in enumerate(visits):
        network.add_edge("loaded", ("vehicle", vehicle), capacity=tree.capacity)
        network.add_edges_from((("vehicle", vehicle), v) for v in nodes)
    served, flow = nx.maximum_flow(network, "loaded", "served")
    if served < tree.total[DEPOT]:
        return None
    loads = ([(v, amount) for v, amount in flow["vehicle", k].items() if amount] for k in range(len(visits)))
    return gathered(tree.route(stops) for stops in loads if stops)
