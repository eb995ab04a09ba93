"""Looks for the smallest tree on which a reform breaks a check, and else for its effect."""

from itertools import islice
from time import monotonic

from tree_cvrp.core.audit import audit
from tree_cvrp.core.guard import PATIENCE
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.trace import Trace
from tree_cvrp.refutation.audit_result import AuditResult, commonest_obstacle, finding_of
from tree_cvrp.refutation.effect import Effect, TwoRuns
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
_SECONDS_FOR_AN_EXAMPLE = 1.5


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
    changes: list[float] = []
    smallest: dict[str, tuple[SmallTree, TwoRuns]] = {}

    def broken(specimen: SmallTree, run: Trace) -> AuditResult:
        until = max(deadline, monotonic() + _LEAST_TO_SHRINK)
        small, finished = _smallest(specimen, run, reform, until)
        instance = small.instance(f"Found for {reform.name}")
        shown = audit(instance, reform, trace_type, patience=PATIENCE)
        # A rule that keeps state, or draws lots, may not fail twice.
        return AuditResult(
            shown if shown.failure else run, tried, applied, shrunk=finished and bool(shown.failure)
        )

    for specimen in islice(specimens(seed), trees):
        run = audit(specimen.instance(), reform, Trace, patience=PATIENCE)
        tried, applied = tried + 1, applied + run.times_applied
        if run.failure:
            return broken(specimen, run)
        runs = TwoRuns.of(run) if run.times_applied else TwoRuns(run, run)
        changes.append(runs.change)
        if runs.change and (
            runs.kind not in smallest or specimen.size < smallest[runs.kind][0].size
        ):
            smallest[runs.kind] = specimen, runs
        if len(kept) < _RUNS_KEPT and tried % 3 == 1:
            kept.append(run)
        if monotonic() >= deadline:
            break

    examples = []
    for kind in sorted(smallest, reverse=True):
        specimen, run = _smallest_of_its_kind(*smallest[kind], reform)
        if run.failure:
            tried += 1
            return broken(specimen, run)
        examples.append(TwoRuns.of(run))
    obstacle = "" if applied else commonest_obstacle(kept)
    effect = Effect.on_many(changes, tuple(examples))
    return AuditResult(None, tried, applied, obstacle, effect=effect)


def _smallest_of_its_kind(
    start: SmallTree, runs: TwoRuns, reform: Reform
) -> tuple[SmallTree, Trace]:
    """A tree whose plan the rule changes the same way. If one on the way breaks it, that one."""
    deadline, best = monotonic() + _SECONDS_FOR_AN_EXAMPLE, (start, runs.with_rule)

    def run_if_alike(other: SmallTree) -> Trace | None:
        nonlocal best
        instance = other.instance(f"{runs.kind.capitalize()} with {reform.name}")
        run = audit(instance, reform, Trace, patience=PATIENCE)
        if not (run.failure or (run.times_applied and TwoRuns.of(run).kind == runs.kind)):
            return None
        best = other, run
        return run

    run_if_alike(start)
    for _ in shrinking(start, runs.with_rule, run_if_alike):
        if best[1].failure or monotonic() >= deadline:
            break
    return best


def _smallest(
    specimen: SmallTree, failed: Trace, reform: Reform, deadline: float
) -> tuple[SmallTree, bool]:
    """The smallest failing tree that was found, and whether there was time to finish."""
    # Waiting in full for a rule that never returns, on each of many trees, would leave no time to
    # shrink.
    stuck = failed.fault and failed.fault.mishap and failed.fault.mishap.stuck

    def run_if_failing(other: SmallTree) -> Trace | None:
        patience = _SHORT_PATIENCE if stuck else PATIENCE
        run = audit(other.instance(), reform, Trace, patience=patience)
        return run if run.failure else None

    while True:
        start = specimen
        for specimen in shrinking(start, failed, run_if_failing):
            if monotonic() >= deadline:
                return specimen, False
        for other in islice(specimens(0, most_nodes=len(specimen.nodes) - 1), _SECOND_LOOK):
            if other.size < specimen.size and (run := run_if_failing(other)):
                specimen, failed = other, run
                break
            if monotonic() >= deadline:
                return specimen, True
        else:
            return specimen, True
