"""The algorithm's run on a visitor's work. Visitors with equal work share it."""

import json
from dataclasses import replace
from typing import NamedTuple

from tree_cvrp.core.audit import audit
from tree_cvrp.core.errors import InputError
from tree_cvrp.core.guard import PATIENCE
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.trace import Trace
from tree_cvrp.refutation.audit_result import AuditResult, finding_of
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.scene.player.build import MAX_PLAYER_NODES, takeover_scene, trace_scene
from tree_cvrp.scene.player.tours import network_caveat, outcome
from tree_cvrp.scene.words import Words
from tree_cvrp.service.added_reform import MAX_AUDITED_NODES, AddedReform
from tree_cvrp.service.cache import A_CLASS, Cache
from tree_cvrp.service.work import Work


class Run(NamedTuple):
    id: str
    trace: Trace
    scene: str
    """As JSON, so that it is written only once."""
    finding: AuditResult | None
    """How an added reform fared."""
    choices_problem: str = ""
    """Why the choices made by hand do not fit. If they do not, the run is without them."""


_runs: Cache[Run] = Cache(A_CLASS)
_big_plans: Cache[Plan] = Cache(4)


def fits_the_player(work: Work) -> bool:
    return len(work.instance) <= MAX_PLAYER_NODES


def run_of(work: Work, added: AddedReform) -> Run:
    return _runs.get((work.key, work.choices, added.version), lambda: _run(work, added))


def _run(work: Work, added: AddedReform) -> Run:
    instance, choices = work.instance, work.choices
    reform = added.rule.reform if added.rule and len(instance) <= MAX_AUDITED_NODES else None
    try:
        trace = (
            audit(instance, reform, Trace, choices, PATIENCE)
            if reform
            else Trace.of(instance, choices)
        )
    except InputError as error:
        if not choices:
            raise
        return run_of(replace(work, choices=()), added)._replace(choices_problem=error.problem)
    scene = (
        takeover_scene(trace, *_without_choices(instance, reform))
        if choices and not trace.failure
        else trace_scene(trace)
    )
    finding = finding_of(trace) if reform else None
    return Run(
        f"{work.key} {choices} {added.version}",
        trace,
        json.dumps(scene, separators=(",", ":")),
        finding,
    )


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


def summary_of(plan: Plan) -> list[str]:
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
