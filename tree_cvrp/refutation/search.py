"""Looks for the smallest tree on which a reform breaks a check, and else for its effect."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import islice

from tree_cvrp.core.audit import audit
from tree_cvrp.core.guard import PATIENCE
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.progress import report
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.trace import Trace
from tree_cvrp.refutation.audit_result import AuditResult, commonest_obstacle, finding_of
from tree_cvrp.refutation.effect import Effect, TwoRuns, effect_text
from tree_cvrp.refutation.losses import first_loss, losses_of
from tree_cvrp.refutation.shrink import shrinking
from tree_cvrp.refutation.small_tree import SmallTree
from tree_cvrp.refutation.trees import specimens
from tree_cvrp.rivals.clock import Clock

TIME_LIMIT = 10.0

_SHARE = 0.8
"""Of the whole work, trying trees is about so much."""
_LEAST_TO_SHRINK = 5.0
"""Seconds. A tree found at the last moment is still worth shrinking."""
_SECOND_LOOK = 150
"""Trees with fewer nodes to try after shrinking, which can end at a tree that is not the
smallest."""
_SHORT_PATIENCE = 0.05
_RUNS_KEPT = 60
_SECONDS_FOR_AN_EXAMPLE = 1.5
_SECONDS_FOR_LOSSES = 3.0
_TREES_FOR_LOSSES = 0.2
"""Of those tried. Each needs exact searches, which take longer than an audit."""


def audit_one(instance: Instance, reform: Reform, time_limit: float = TIME_LIMIT) -> AuditResult:
    finding = finding_of(audit(instance, reform, Trace, patience=PATIENCE))
    if not (finding.effect and finding.times_applied):
        return finding
    return replace(finding, losses=losses_of(finding.effect.examples, Clock(time_limit), share=0.6))


def search(
    reform: Reform,
    time_limit: float = TIME_LIMIT,
    seed: int = 0,
    trees: int | None = None,
    trace_type: type[Trace] = Trace,
) -> AuditResult:
    """A seed always gives the same trees in the same order. The limits decide only how many."""
    clock, tried, applied = Clock(time_limit, lambda share: report(_SHARE * share)), 0, 0
    kept: list[Trace] = []
    changes: list[float] = []
    smallest: dict[str, SmallTree] = {}
    sample: dict[TwoRuns, SmallTree] = {}

    def broken(specimen: SmallTree, run: Trace) -> AuditResult:
        seconds = max(clock.seconds_left(), _LEAST_TO_SHRINK)
        small, finished = _smallest(specimen, run, reform, _later_clock(seconds))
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
        if runs.change and specimen.size <= smallest.get(runs.kind, specimen).size:
            smallest[runs.kind] = specimen
        if run.times_applied and len(sample) < _TREES_FOR_LOSSES * tried:
            sample[runs] = specimen
        if len(kept) < _RUNS_KEPT and tried % 3 == 1:
            kept.append(run)
        if clock.used() >= 1:
            break

    examples = []
    for kind in sorted(smallest, reverse=True):
        specimen, run = _smallest_example(
            smallest[kind], reform, kind.capitalize(), partial(_has_effect, kind)
        )
        if run.failure:
            tried += 1
            return broken(specimen, run)
        examples.append(TwoRuns.of(run))

    losses = losses_of(sample, _later_clock(_SECONDS_FOR_LOSSES), share=0.03) if sample else None
    if losses and losses.example:
        start = next(tree for runs, tree in sample.items() if runs.with_rule is losses.example)
        specimen, run = _smallest_example(start, reform, "The optimum lost", _first_loss)
        if run.failure:
            tried += 1
            return broken(specimen, run)
        if step := _first_loss(run):
            losses.example, losses.step = run, step
    obstacle = "" if applied else commonest_obstacle(kept)
    effect = Effect.of(changes, effect_text(changes), tuple(examples))
    return AuditResult(None, tried, applied, obstacle, effect=effect, losses=losses)


def _later_clock(seconds: float) -> Clock:
    return Clock(seconds, lambda _: report(_SHARE))


def _has_effect(kind: str, run: Trace) -> bool:
    return TwoRuns.of(run).kind == kind


def _first_loss(run: Trace) -> int | None:
    return first_loss(run, Clock(_SECONDS_FOR_AN_EXAMPLE / 10))


def _smallest_example(
    start: SmallTree, reform: Reform, title: str, is_example: Callable[[Trace], object]
) -> tuple[SmallTree, Trace]:
    """The smallest tree found whose run is such an example. If one on the way breaks the rule, that
    one."""

    def run_on(tree: SmallTree) -> Trace:
        return audit(tree.instance(f"{title} with {reform.name}"), reform, Trace, patience=PATIENCE)

    clock, best = _later_clock(_SECONDS_FOR_AN_EXAMPLE), (start, run_on(start))

    def run_if_wanted(other: SmallTree) -> Trace | None:
        nonlocal best
        run = run_on(other)
        if not (run.failure or (run.times_applied and is_example(run))):
            return None
        best = other, run
        return run

    for _ in shrinking(*best, run_if_wanted):
        if best[1].failure or clock.used() >= 1:
            break
    return best


def _smallest(
    specimen: SmallTree, failed: Trace, reform: Reform, clock: Clock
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
            if clock.used() >= 1:
                return specimen, False
        for other in islice(specimens(0, most_nodes=len(specimen.nodes) - 1), _SECOND_LOOK):
            if other.size < specimen.size and (run := run_if_failing(other)):
                specimen, failed = other, run
                break
            if clock.used() >= 1:
                return specimen, True
        else:
            return specimen, True
