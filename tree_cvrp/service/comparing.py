"""What Compare asks: every algorithm's plan for the visitor's work, and runs on many trees."""

from functools import cache, partial
from typing import NamedTuple

from tree_cvrp.core.audit import audit
from tree_cvrp.core.guard import PATIENCE
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.trace import Trace
from tree_cvrp.rivals.catalogue import ALGORITHMS, solve
from tree_cvrp.scene.compare.comparison import AddedRival, CapacityPoint, capacity_sweep
from tree_cvrp.scene.compare.many_trees import Runs, run_all, run_with
from tree_cvrp.service.added_reform import MAX_AUDITED_NODES, AddedReform
from tree_cvrp.service.cache import MEGABYTE, Cache
from tree_cvrp.service.desk import SEARCHING, Desk, Job
from tree_cvrp.service.replies import Outcome
from tree_cvrp.service.runs import bytes_of_plan
from tree_cvrp.service.searcher import searched
from tree_cvrp.service.service import outcome_from
from tree_cvrp.service.work import Work

_quick: Cache[list[Plan]] = Cache(50 * MEGABYTE, lambda plans: sum(map(bytes_of_plan, plans)))
# Each of these is a few kilobytes, whatever the tree.
_sweeps: Cache[list[CapacityPoint]] = Cache(100)
_added_rivals: Cache[AddedRival | None] = Cache(40)
_runs_with_a_reform: Cache[Runs] = Cache(16)


class Comparison(NamedTuple):
    plans: list[Plan]
    """Those that are in so far."""
    shares: list[float]
    """How far each search that is still out has got. One that waits for a processor is at 0."""
    failures: dict[str, str]
    added: AddedRival | None


def comparison(desk: Desk, work: Work, added: AddedReform, seconds: float) -> Comparison:
    """Asking again is what keeps the searches alive."""
    instance = work.instance
    quick = _quick.get(
        work.key, lambda: [solve(instance, name) for name, a in ALGORITHMS.items() if a.build]
    )
    rival = _added_rivals.get((work.key, added.version), lambda: added_rival(added, instance))

    def search(algorithm: str) -> Outcome:
        return outcome_from(lambda: searched(work, (), algorithm, seconds))

    jobs = {
        f"{work.key} {name} {seconds}": Job(workers, partial(search, name))
        for name, workers in SEARCHING.items()
    }
    outcomes = dict(zip(SEARCHING, desk.outcomes_for(jobs, wait=0).values(), strict=True))
    others = [rival and rival.plan, *(outcome.get("answer") for outcome in outcomes.values())]
    return Comparison(
        [*quick, *(plan for plan in others if isinstance(plan, Plan))],
        [outcome["progress"] for outcome in outcomes.values() if "progress" in outcome],
        {name: outcome["problem"] for name, outcome in outcomes.items() if "problem" in outcome},
        rival,
    )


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
