"""What Compare asks: every algorithm's plan for the visitor's work, and runs on many trees."""

import os
from collections.abc import Hashable, Sequence
from functools import cache
from time import sleep
from typing import NamedTuple

from tree_cvrp.core.audit import audit
from tree_cvrp.core.errors import InputError
from tree_cvrp.core.guard import PATIENCE
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.progress import report
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import Route
from tree_cvrp.rivals.catalogue import ALGORITHMS, solve
from tree_cvrp.scene.compare.comparison import AddedRival, CapacityPoint, capacity_sweep
from tree_cvrp.scene.compare.many_trees import Runs, run_all, run_with
from tree_cvrp.service.added_reform import MAX_AUDITED_NODES, AddedReform
from tree_cvrp.service.cache import MEGABYTE, Cache
from tree_cvrp.service.pool import Pool
from tree_cvrp.service.runs import bytes_of_plan
from tree_cvrp.service.searcher import Search
from tree_cvrp.service.what_if import SEARCH_SECONDS
from tree_cvrp.service.work import Work

_LOOK_EVERY = 0.1

pool = Pool(processors=max(2, (os.cpu_count() or 1) - 1), room=50 * MEGABYTE)
_quick: Cache[list[Plan]] = Cache(50 * MEGABYTE, lambda plans: sum(map(bytes_of_plan, plans)))
# Each of these is a few kilobytes, whatever the tree.
_sweeps: Cache[list[CapacityPoint]] = Cache(100)
_added_rivals: Cache[AddedRival | None] = Cache(40)
_runs_with_a_reform: Cache[Runs] = Cache(16)


class Comparison(NamedTuple):
    plans: list[Plan]
    """Those that are in so far."""
    searches: dict[str, Search]
    added: AddedRival | None


def comparison(visitor: Hashable, work: Work, added: AddedReform, seconds: float) -> Comparison:
    """Asking again is what keeps the searches alive."""
    instance = work.instance
    quick = _quick.get(
        work.key, lambda: [solve(instance, name) for name, a in ALGORITHMS.items() if a.build]
    )
    rival = _added_rivals.get((work.key, added.version), lambda: added_rival(added, instance))
    searching = [name for name, algorithm in reversed(ALGORITHMS.items()) if algorithm.search]
    searches = pool.ask(visitor, work.key, instance, searching, seconds)
    others = [rival and rival.plan, *(search.result for search in searches.values())]
    return Comparison([*quick, *filter(None, others)], searches, rival)


def added_rival(added: AddedReform, instance: Instance) -> AddedRival | None:
    """None if no reform has been added."""
    if not added.rule:
        return AddedRival("With the added reform", None, added.problem) if added.problem else None
    title = f"With {added.rule.reform.name} added"
    if len(instance) > MAX_AUDITED_NODES:
        return AddedRival(title, None, f"not run: the limit is {MAX_AUDITED_NODES} nodes")
    run = audit(instance, added.rule.reform, Trace, patience=PATIENCE)
    if run.failure:
        return AddedRival(title, None, f"breaks “{run.failure.check}” at step {run.failure.step}")
    if not run.times_applied:
        return AddedRival(title, None, "never applies to this tree")
    return AddedRival(title, run.plan)


def at_other_capacities(work: Work) -> list[CapacityPoint]:
    return _sweeps.get(work.key, lambda: list(capacity_sweep(work.instance)))


def on_many_trees(added: AddedReform) -> list[Runs]:
    """The added reform's runs, if there is one, come second, after the paper's own."""
    columns = list(_without_a_reform())
    if rule := added.rule:
        columns.insert(1, _runs_with_a_reform.get(added.version, lambda: run_with(rule.reform)))
    return columns


_without_a_reform = cache(run_all)


def search_in_the_pool(work: Work, start: Sequence[Route]) -> Plan:
    """For Shorten the plan. In a process of its own, a search does not slow the server."""
    asker = object()
    try:
        while True:
            searches = pool.ask(asker, work.key, work.instance, ["improved"], SEARCH_SECONDS, start)
            (search,) = searches.values()
            if search.result:
                return search.result
            if search.failure:
                raise InputError(f"The search gave no plan, since {search.failure}. Try again.")
            report(search.progress())
            sleep(_LOOK_EVERY)
    finally:
        pool.ask(asker, work.key, work.instance, [], SEARCH_SECONDS)
