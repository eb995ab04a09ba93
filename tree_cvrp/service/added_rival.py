"""An added reform as one more rival on Compare."""

from time import perf_counter

from tree_cvrp.core.audit import audit
from tree_cvrp.core.guard import PATIENCE
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.trace import Trace
from tree_cvrp.rivals.catalogue import Result
from tree_cvrp.scene.compare.comparison import AddedRival
from tree_cvrp.service.added_reform import MAX_AUDITED_NODES, AddedReform


def added_rival(added: AddedReform, instance: Instance) -> AddedRival | None:
    """None if no reform has been added."""
    if not added.rule:
        return AddedRival("With the added reform", None, added.problem) if added.problem else None
    title = f"With {added.rule.reform.name} added"
    if len(instance) > MAX_AUDITED_NODES:
        return AddedRival(title, None, f"not run: the limit is {MAX_AUDITED_NODES} nodes")
    start = perf_counter()
    run = audit(instance, added.rule.reform, Trace, patience=PATIENCE)
    if run.failure:
        return AddedRival(title, None, f"breaks “{run.failure.check}” at step {run.failure.step}")
    if not run.times_applied:
        return AddedRival(title, None, "never applies to this tree")
    return AddedRival(title, Result(run.plan, perf_counter() - start))
