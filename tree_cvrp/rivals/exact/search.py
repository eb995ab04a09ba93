"""The optimum where time allows, and otherwise a good plan with a proved bound.

Guarantee: cost <= 4/3 x the lower bound, since it starts as `improved` does.
"""

import random
from collections import defaultdict, deque
from collections.abc import Iterator
from itertools import cycle
from typing import NamedTuple

from tree_cvrp.core.tree import DEPOT, Route, Stop, Tree, cost_of
from tree_cvrp.rivals.clock import Clock
from tree_cvrp.rivals.exact.branching import Proof
from tree_cvrp.rivals.exact.load_grid import LoadGrid
from tree_cvrp.rivals.exact.rounding import rounded
from tree_cvrp.rivals.full_loads import gathered
from tree_cvrp.rivals.improved.search import SWEEPS, cheapest_start, improve
from tree_cvrp.rivals.skeleton import Skeleton

_MOST_CUSTOMERS = 150
"""On one branch of the depot. With more, the linear program gives no bound in a time that a user
would wait."""
_MOST_LOADS = 10**6
"""Beyond this, the program's floats cannot tell one vehicle from the next."""
_ROUNDING_SHARE, _SWEEPING_SHARE = 0.15, 0.25
"""Of the time: for plans made from the program's solutions, and for improving the best plan."""


class Outcome(NamedTuple):
    routes: list[Route]
    bound: int
    doubt: str = ""
    """Why the plan is not proved optimal; empty if it is."""


def route_tree(tree: Tree, clock: Clock) -> Outcome:
    """No vehicle gains by serving two branches of the depot, so each is a problem of its own.

    Small ones go first, with a share of the time. One that needs more gets another turn after the
    others.
    """
    start, rng = cheapest_start(tree), random.Random(0)
    doubt = "Time ran out before a proof"
    if clock.used() >= 1 or cost_of(start) == tree.lower_bound:
        return Outcome(start, tree.lower_bound, "" if cost_of(start) == tree.lower_bound else doubt)
    branches = sorted(
        _by_branch(tree, start), key=lambda branch: sum(len(route.stops) for route in branch)
    )
    proved_waste, waiting = [0] * len(branches), deque(range(len(branches)))
    while waiting and clock.used() < 1:
        share, branch = 1 / min(3, len(waiting)), waiting.popleft()
        skeleton = Skeleton.of_routes(tree, branches[branch])
        found = _search(
            skeleton.tree, skeleton.from_whole(branches[branch]), clock.part(share), rng
        )
        branches[branch], doubt = skeleton.to_whole(found.routes), found.doubt or doubt
        proved_waste[branch] = max(proved_waste[branch], found.bound - skeleton.tree.lower_bound)
        if cost_of(found.routes) > skeleton.tree.lower_bound + proved_waste[branch]:
            waiting.append(branch)
    routes = [route for branch in branches for route in branch]
    bound = tree.lower_bound + sum(proved_waste)
    return Outcome(routes, bound, "" if cost_of(routes) == bound else doubt)


def _by_branch(tree: Tree, routes: list[Route]) -> list[list[Route]]:
    """The routes, cut up where they pass the depot or a node at no distance from it."""
    top = list(range(len(tree)))
    for v in range(1, len(tree)):
        if tree.distance[tree.parent[v]]:
            top[v] = top[tree.parent[v]]
    branches: dict[int, list[Route]] = defaultdict(list)
    for route in routes:
        pieces: dict[int, list[Stop]] = defaultdict(list)
        for v, amount in route.stops:
            pieces[top[v]].append((v, amount))
        for branch, stops in pieces.items():
            branches[branch].append(
                route if len(pieces) == 1 else tree.route(stops, route.vehicles)
            )
    return list(map(gathered, branches.values()))


def _search(tree: Tree, routes: list[Route], clock: Clock, rng: random.Random) -> Outcome:
    outcomes = turns(tree, routes, clock, rng)
    return next(o for o in outcomes if o.bound == cost_of(o.routes) or clock.used() >= 1)


def turns(tree: Tree, routes: list[Route], clock: Clock, rng: random.Random) -> Iterator[Outcome]:
    """Raise the bound and lower the cost by turns, with no end. The caller stops when they meet,
    and may pause at any turn."""
    obstacle = _obstacle(tree)
    for sweep in cycle(SWEEPS) if obstacle else SWEEPS[:2]:
        routes = improve(tree, routes, [sweep], clock, rng)
        yield Outcome(routes, tree.lower_bound, obstacle)

    proof, sweeps = Proof(LoadGrid(tree), routes, clock), cycle(SWEEPS)
    began, rounding, sweeping, paused = clock.used(), 0.0, 0.0, 0.0
    for mix in proof.steps():
        pause = clock.used()
        yield Outcome(proof.routes, proof.bound)
        now = clock.used()
        paused += now - pause
        spent = now - began - paused
        if mix and (mix.is_whole or rounding < _ROUNDING_SHARE * spent):
            proof.offer(improve(tree, rounded(proof.grid, mix, rng), SWEEPS[:1], clock, rng))
            rounding += clock.used() - now
        elif sweeping < _SWEEPING_SHARE * spent:
            proof.offer(improve(tree, proof.routes, [next(sweeps)], clock, rng))
            sweeping += clock.used() - now
    doubt = "The method cannot close the last gap on this tree"
    for sweep in sweeps:
        yield Outcome(proof.routes, proof.bound, doubt if proof.bound < proof.cost else "")
        proof.offer(improve(tree, proof.routes, [sweep], clock, rng))


def _obstacle(tree: Tree) -> str:
    if sum(map(bool, tree.demand)) > _MOST_CUSTOMERS:
        return (
            f"A branch of the depot has over {_MOST_CUSTOMERS} customers, which is too big for a"
            " proof"
        )
    if tree.needed[DEPOT] > _MOST_LOADS:
        return (
            f"A branch of the depot needs over {_MOST_LOADS:,} vehicles, which is too many for a"
            " proof"
        )
    return ""
