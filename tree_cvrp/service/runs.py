"""The algorithm's run on a visitor's work. Visitors with equal work share it."""

import json
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from tree_cvrp.core.audit import audit
from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.errors import InputError
from tree_cvrp.core.guard import PATIENCE
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.trace import Trace
from tree_cvrp.export.reports import check_report
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.refutation.audit_result import AuditResult, finding_of
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.scene.player.build import MAX_PLAYER_NODES, takeover_scene, trace_scene
from tree_cvrp.scene.player.tours import network_caveat, outcome
from tree_cvrp.scene.words import Data, Words
from tree_cvrp.service.added_reform import MAX_AUDITED_NODES, AddedReform
from tree_cvrp.service.cache import MEGABYTE, Cache
from tree_cvrp.service.work import Work, bytes_of

_BYTES_A_STEP, _BYTES_A_STOP = 5000, 200
"""With the step's part of the scene."""
_MOST_LINES_ON_A_PLAN = 30


@dataclass(frozen=True)
class Run:
    id: str
    trace: Trace
    choices_problem: str = ""
    """Why the choices made by hand do not fit. If they do not, the run is without them."""

    @cached_property
    def scene(self) -> str:
        trace = self.trace
        if not trace.choices or trace.failure:
            return as_text(trace_scene(trace))
        return as_text(takeover_scene(trace, *_without_choices(trace.instance, trace.reform)))

    @cached_property
    def finding(self) -> AuditResult | None:
        """How an added reform fared."""
        return finding_of(self.trace) if self.trace.reform else None


def as_text(scene: Data) -> str:
    """A scene travels as JSON within JSON, so that a kept one is written only once."""
    return json.dumps(scene, separators=(",", ":"))


def bytes_of_plan(plan: Plan) -> int:
    return bytes_of(plan.instance) + _BYTES_A_STOP * sum(len(r.stops) + 1 for r in plan.routes)


def _bytes_of_run(run: Run) -> int:
    """The scene has each name and each point several times over."""
    return 4 * bytes_of(run.trace.instance) + _BYTES_A_STEP * len(run.trace.records)


_runs: Cache[Run] = Cache(200 * MEGABYTE, _bytes_of_run)
_big_plans: Cache[Plan] = Cache(100 * MEGABYTE, bytes_of_plan)


def fits_the_player(work: Work) -> bool:
    return len(work.instance) <= MAX_PLAYER_NODES


def run_of(work: Work, added: AddedReform) -> Run:
    name = f"{work.key} {work.choices} {added.version}"

    def run() -> Run:
        try:
            return Run(name, trace_of(work.instance, work.choices, added))
        except InputError as error:
            if not work.choices:
                raise
            return Run(name, trace_of(work.instance, (), added), error.problem)

    return _runs.get(name, run)


def trace_of(instance: Instance, choices: tuple[Choice, ...], added: AddedReform) -> Trace:
    """Raises an InputError if a choice does not apply."""
    if added.rule and len(instance) <= MAX_AUDITED_NODES:
        return audit(instance, added.rule.reform, Trace, choices, PATIENCE)
    return Trace.of(instance, choices)


def result_of(work: Work, added: AddedReform) -> Trace | Plan:
    """The run, or only its plan if the tree is too big for the player."""
    return run_of(work, added).trace if fits_the_player(work) else big_plan(work)


def _without_choices(instance: Instance, reform: Reform | None) -> tuple[Plan, str]:
    """The plan to set choices against, and the words that say whether it has the added reform."""
    if reform is None:
        return solve(instance), ""
    trace = audit(instance, reform, Trace, (), PATIENCE)
    if trace.failure:
        return solve(instance), " without the added reform, which fails if left to itself"
    return trace.plan, " with the same added reform"


def big_plan(work: Work) -> Plan:
    """For a tree that is too big for the player."""
    return _big_plans.get(work.key, lambda: solve(work.instance))


def summary_of(plan: Plan, today: CheckedPlan | None = None) -> list[str]:
    """What is said in place of the player: why it is missing, the outcome, and the figures."""
    say = Words(plan.instance)
    cost, bound = say.distance(plan.scaled_cost), say.distance(plan.instance.tree.lower_bound)
    return [
        (
            f"This tree has {len(plan.instance):,} nodes. The player shows up to"
            f" {MAX_PLAYER_NODES:,}, since beyond that a browser takes too long to load every step."
            " Save has its tours as files."
        ),
        outcome(plan),
        f"Cost {cost}, lower bound{say.on_this_tree} {bound}, ratio {plan.ratio:.3f}."
        f" {network_caveat(plan)}".strip(),
        *(islice(check_report(today, plan), _MOST_LINES_ON_A_PLAN) if today else ()),
    ]


def tour_table(plan: Plan) -> dict[str, list[str]]:
    """Numbers stay text, since a table of floats would round them."""
    say = Words(plan.instance)
    return {
        "tour": [str(number) for number in range(1, len(plan.routes) + 1)],
        "vehicles": [str(route.vehicles) for route in plan.routes],
        "load": [say.load(route.load) for route in plan.routes],
        "length": [say.distance(route.length) for route in plan.routes],
        "deliveries": [say.deliveries(route, most=200, isolated=True) for route in plan.routes],
    }
