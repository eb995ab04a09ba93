"""Looks for the smallest tree on which a reform breaks a check."""

from itertools import islice
from time import monotonic

from tree_cvrp.core.audit import audit
from tree_cvrp.core.guard import PATIENCE
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.trace import Trace
from tree_cvrp.refutation.audit_result import AuditResult, commonest_obstacle, finding_of
from tree_cvrp.refutation.shrink import shrinking
from tree_cvrp.refutation.small_tree import SmallTree
from tree_cvrp.refutation.trees import specimens

TIME_LIMIT = 10.0

_LEAST_TO_SHRINK = 5.0
"""Seconds. A tree found at the last moment is still worth shrinking."""
_SECOND_LOOK = 150
"""Trees with fewer nodes to try after shrinking, which can end at a tree that is not the
smallest."""
_SHORT_PATIENCE = 0.05
_RUNS_KEPT = 60


def audit_one(instance: Instance, reform: Reform) -> AuditResult:
    return finding_of(audit(instance, reform, Trace, patience=PATIENCE))


def search(
    reform: Reform,
    time_limit: float = TIME_LIMIT,
    seed: int = 0,
    trees: int | None = None,
    trace_type: type[Trace] = Trace,
) -> AuditResult:
    """A seed always gives the same trees in the same order. The limits decide only how many."""
    deadline, tried, applied = monotonic() + time_limit, 0, 0
    kept: list[Trace] = []
    for specimen in islice(specimens(seed), trees):
        run = audit(specimen.instance(), reform, Trace, patience=PATIENCE)
        tried, applied = tried + 1, applied + run.times_applied
        if run.failure:
            small, finished = _smallest(
                specimen, run, reform, max(deadline, monotonic() + _LEAST_TO_SHRINK)
            )
            shown = audit(
                small.instance(f"Found for {reform.name}"), reform, trace_type, patience=PATIENCE
            )
            # A rule that keeps state, or draws lots, may not fail twice.
            return AuditResult(
                shown if shown.failure else run,
                tried,
                applied,
                shrunk=finished and bool(shown.failure),
            )
        if len(kept) < _RUNS_KEPT and tried % 3 == 1:
            kept.append(run)
        if monotonic() >= deadline:
            break
    return AuditResult(None, tried, applied, "" if applied else commonest_obstacle(kept))


def _smallest(
    specimen: SmallTree, failed: Trace, reform: Reform, deadline: float
) -> tuple[SmallTree, bool]:
    """The smallest failing tree that was found, and whether there was time to finish."""
    # Waiting in full for a rule that never returns, on each of many trees, would leave no time to
    # shrink.
    stuck = failed.fault and failed.fault.mishap and failed.fault.mishap.stuck

    def check(other: SmallTree) -> Trace:
        return audit(
            other.instance(), reform, Trace, patience=_SHORT_PATIENCE if stuck else PATIENCE
        )

    while True:
        start = specimen
        for specimen in shrinking(start, failed, check):
            if monotonic() >= deadline:
                return specimen, False
        for other in islice(specimens(0, most_nodes=len(specimen.nodes) - 1), _SECOND_LOOK):
            if other.size < specimen.size and (failed := check(other)).failure:
                specimen = other
                break
            if monotonic() >= deadline:
                return specimen, True
        else:
            return specimen, True
