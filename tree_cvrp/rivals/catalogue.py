"""Every algorithm by its name."""

from collections.abc import Callable
from importlib import import_module
from time import perf_counter
from typing import NamedTuple

from tree_cvrp.core import engine
from tree_cvrp.core.errors import InputError, listed, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import Route, Tree
from tree_cvrp.rivals import becker, hamaguchi_katoh, itp, labbe
from tree_cvrp.rivals.clock import DEFAULT_TIME_LIMIT, Clock, Progress
from tree_cvrp.rivals.improved import search as improved


class Algorithm(NamedTuple):
    title: str
    guarantee: str
    """The most that cost / lower bound can be."""
    build: Callable[[Tree], list[Route]] | None = None
    """None for the two that search against the clock."""


ALGORITHMS = {
    "akk": Algorithm("Asano, Katoh and Kawashima", "1.35078", engine.route_tree),
    "hamaguchi-katoh": Algorithm("After Hamaguchi and Katoh", "1.5", hamaguchi_katoh.route_tree),
    "itp": Algorithm("Iterated tour partitioning", "2", itp.route_tree),
    "labbe": Algorithm("Unsplit, after Labbé et al.", "2", labbe.route_tree),
    "becker": Algorithm("After Becker", "4/3", becker.route_tree),
    "improved": Algorithm("Improved by local search", "4/3"),
    "exact": Algorithm("Exact search", "4/3"),
}


class Result(NamedTuple):
    plan: Plan
    seconds: float


def solve(
    instance: Instance,
    algorithm: str = "akk",
    time_limit: float = DEFAULT_TIME_LIMIT,
    progress: Progress | None = None,
) -> Plan:
    """A verified plan. Only "improved" and "exact" use the time limit, counted from their first plan."""
    if algorithm not in ALGORITHMS:
        raise InputError(f"There is no algorithm {quoted(algorithm)}. Choose from {listed(list(ALGORITHMS))}.")
    if not 0 <= time_limit < float("inf"):
        raise InputError(f"The time limit {time_limit} is no length of time. Give seconds, such as 5.")
    tree, clock = instance.tree, Clock(time_limit, progress)
    if build := ALGORITHMS[algorithm].build:
        oversized = algorithm == "labbe" and max(tree.demand) > tree.capacity
        notice = "A demand above the capacity cannot go unsplit, so its full loads were sent first."
        return Plan(instance, algorithm, build(tree), notices=[notice] if oversized else [])
    if algorithm == "improved":
        return Plan(instance, algorithm, improved.route_tree(tree, clock))

    from tree_cvrp.rivals.exact import search as exact  # It loads numpy and HiGHS, which no other algorithm needs.

    routes, bound, doubt = exact.route_tree(tree, clock)
    if not doubt:
        return Plan(instance, algorithm, routes, optimal=True)
    return Plan(instance, algorithm, routes, scaled_proved_bound=bound, notices=[f"{doubt}."])


def timed(instance: Instance, algorithm: str, time_limit: float, progress: Progress | None = None) -> Result:
    if algorithm == "exact":
        import_module("tree_cvrp.rivals.exact.search")  # Loading HiGHS is no part of the search.
    start = perf_counter()
    return Result(solve(instance, algorithm, time_limit, progress), perf_counter() - start)
