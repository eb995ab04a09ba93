"""Every algorithm by its name."""

from collections.abc import Callable, Sequence
from importlib import import_module
from time import perf_counter
from typing import NamedTuple

from tree_cvrp.core import engine
from tree_cvrp.core.errors import InputError, listed, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.progress import report
from tree_cvrp.core.tree import Route, Tree
from tree_cvrp.rivals import becker, hamaguchi_katoh, itp, labbe
from tree_cvrp.rivals.clock import DEFAULT_TIME_LIMIT, Clock
from tree_cvrp.rivals.improved import search as improved


class Algorithm(NamedTuple):
    """All that the command line and the pages know of one. It has either `build` or `search`."""

    title: str
    guarantee: str
    """The most that cost / lower bound can be, as a decimal or a fraction."""
    build: Callable[[Tree], list[Route]] | None = None
    search: Callable[[Instance, Clock], Plan] | None = None
    short_title: str = ""
    """For a narrow column, if the title is long."""
    notice: Callable[[Tree], str] = lambda tree: ""
    """What a user should know about its plan for this tree, if anything."""


def _full_loads_notice(tree: Tree) -> str:
    is_oversized = max(tree.demand) > tree.capacity
    return (
        "A demand above the capacity cannot go unsplit, so its full loads were sent first."
        if is_oversized
        else ""
    )


def _improved(instance: Instance, clock: Clock) -> Plan:
    return Plan(instance, "improved", improved.route_tree(instance.tree, clock))


def _exact(instance: Instance, clock: Clock) -> Plan:
    # It loads numpy and HiGHS, which no other algorithm needs.
    from tree_cvrp.rivals.exact import search as exact

    routes, bound, doubt = exact.route_tree(instance.tree, clock)
    if not doubt:
        return Plan(instance, "exact", routes, optimal=True)
    return Plan(instance, "exact", routes, scaled_proved_bound=bound, notices=[f"{doubt}."])


ALGORITHMS = {
    "akk": Algorithm(
        "Asano, Katoh and Kawashima", "1.35078", engine.route_tree, short_title="The paper's"
    ),
    "hamaguchi-katoh": Algorithm(
        "After Hamaguchi and Katoh",
        "1.5",
        hamaguchi_katoh.route_tree,
        short_title="After Hamaguchi",
    ),
    "itp": Algorithm(
        "Iterated tour partitioning", "2", itp.route_tree, short_title="Tour partitioning"
    ),
    "labbe": Algorithm(
        "Unsplit, after Labbé et al.",
        "2",
        labbe.route_tree,
        short_title="Unsplit, after Labbé",
        notice=_full_loads_notice,
    ),
    "becker": Algorithm("After Becker", "4/3", becker.route_tree),
    "improved": Algorithm("Improved by local search", "4/3", search=_improved),
    "exact": Algorithm("Exact search", "4/3", search=_exact),
}


class Result(NamedTuple):
    plan: Plan
    seconds: float


def solve(
    instance: Instance, algorithm: str = "akk", time_limit: float = DEFAULT_TIME_LIMIT
) -> Plan:
    """A verified plan. Only "improved" and "exact" use the time limit, counted from their first
    plan."""
    if algorithm not in ALGORITHMS:
        raise InputError(
            f"There is no algorithm {quoted(algorithm)}. Choose from {listed(list(ALGORITHMS))}."
        )
    chosen, clock = ALGORITHMS[algorithm], Clock(time_limit)
    if chosen.search:
        return chosen.search(instance, clock)
    assert chosen.build
    notices = filter(None, [chosen.notice(instance.tree)])
    return Plan(instance, algorithm, chosen.build(instance.tree), notices=notices)


def improved_from(instance: Instance, start: Sequence[Route], time_limit: float) -> Plan:
    clock = Clock(time_limit, report)
    return Plan(instance, "improved", improved.route_tree(instance.tree, clock, start))


def timed(instance: Instance, algorithm: str, time_limit: float) -> Result:
    if algorithm == "exact":
        import_module("tree_cvrp.rivals.exact.search")  # Loading HiGHS is no part of the search.
    start = perf_counter()
    return Result(solve(instance, algorithm, time_limit), perf_counter() - start)
