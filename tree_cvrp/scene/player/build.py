"""A whole scene: all that the player needs, sent once, so that stepping never calls the server."""

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import within_guarantee
from tree_cvrp.rivals.catalogue import ALGORITHMS
from tree_cvrp.scene.player.bound_bar import accounts_of
from tree_cvrp.scene.player.map_positions import map_of
from tree_cvrp.scene.player.show import pages_of
from tree_cvrp.scene.player.stakes import NO_STAKES, Stakes
from tree_cvrp.scene.player.steps import steps_of
from tree_cvrp.scene.player.tours import (
    network_caveat,
    network_distance,
    outcome,
    tours_of,
    whose_plan,
)
from tree_cvrp.scene.rules import DECREASE, REFORM, pseudocode
from tree_cvrp.scene.tour_colours import tones_of
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, Words, ratio_text

MAX_PLAYER_NODES = 10_000
"""Past this, a scene runs to tens of megabytes, and the browser takes seconds to open it."""

_BOUND = (
    "Each grey lane is a vehicle that must drive that road, out and back. Together they are the"
    " bound: no plan{} can drive less."
)


def tree_scene(instance: Instance) -> Data:
    tree, rows = instance.tree, instance.text_rows()
    return {
        "title": instance.title,
        "description": instance.description,
        "notices": instance.notices,
        "warnings": instance.warnings,
        "capacity": f"{instance.capacity:f}",
        "bound": f"{instance.lower_bound:f}",
        "names": instance.names,
        "parent": tree.parent,
        "length": [row[2] for row in rows],
        "demand": ["0", *(row[3] for row in rows[1:])],
        "units": instance.units._asdict(),
        "map": map_of(instance),
        "onThisTree": Words(instance).on_this_tree,
    }


def plan_scene(plan: Plan, stakes: Stakes = NO_STAKES) -> Data:
    """Any algorithm's plan, as vehicles that drive out and return."""
    ratio = ratio_text(plan.scaled_cost, plan.instance.tree.lower_bound)
    cost = Words(plan.instance).distance(plan.scaled_cost)
    figures = [["cost", cost], ["ratio", ratio]]
    if on_all_roads := network_distance(plan):
        figures = [["on all roads", on_all_roads], ["on this tree", cost]]
    return tree_scene(plan.instance) | {
        "notices": (*plan.instance.notices, *plan.notices),
        "algorithm": ALGORITHMS[plan.algorithm].title,
        "whose": whose_plan(plan),
        "cost": f"{plan.cost:f}",
        "alteredBy": plan.altered_by,
        "meetsTheBound": plan.scaled_cost == plan.scaled_proved_bound,
        "figures": figures,
        "outcome": f"{outcome(plan)} {network_caveat(plan)}".strip(),
        "tours": list(tours_of(plan.instance, plan.routes, plan.scaled_network_lengths)),
        "tones": tones_of(plan.instance.tree, plan.routes),
        "trips": list(pages_of(plan, stakes)),
    }


def trace_scene(trace: Trace, stakes: Stakes = NO_STAKES) -> Data:
    instance = trace.instance
    if trace.failure:
        routes = [route for record in trace.records for route in record.edits.routes]
        scene = tree_scene(instance) | {
            "figures": [],
            "outcome": f"The audit stopped here. {trace.failure.message}",
            "tours": list(tours_of(instance, routes)),
            "tones": tones_of(instance.tree, routes),
            "trips": [],
        }
    else:
        scene = plan_scene(trace.plan, stakes)
    return scene | {
        "names": trace.names,
        "guarantee": GUARANTEE_TEXT,
        "terms": {
            "reform": REFORM,
            "decrease": DECREASE,
            "bound": _BOUND.format(Words(instance).on_this_tree),
        },
        "pseudocode": pseudocode(),
        "steps": list(steps_of(trace)),
        "accounts": list(accounts_of(trace)),
        "choices": [list(choice) for choice in trace.choices],
    }


def takeover_scene(trace: Trace, own: Plan, how: str = "") -> Data:
    """A run with choices made by hand, set beside the algorithm's own."""
    scene, plan = trace_scene(trace), trace.plan
    gap, distance = plan.scaled_cost - own.scaled_cost, Words(plan.instance).distance
    yours, its = distance(plan.scaled_cost), distance(own.scaled_cost)
    compared = f"{distance(abs(gap))} {'more' if gap > 0 else 'less'}" if gap else "the same"
    if not within_guarantee(plan.scaled_cost, plan.instance.tree.lower_bound):
        standing = "The plan is outside the guarantee."
    elif any("warning" in step for step in scene["steps"]):
        standing = (
            "A forced round leaves the guarantee, though the plan as a whole happens to stay"
            " within it."
        )
    elif how:
        standing = "This plan is within the guarantee, which is not proved for an added reform."
    else:
        standing = f"The guarantee still holds{Words(plan.instance).on_this_tree}."
    scene["figures"][:1] = [["your cost", yours], ["algorithm's", its]]
    return scene | {
        "takeover": (
            f"With your choices the cost is {yours}, against the algorithm's {its}{how}:"
            f" {compared}. {standing}"
        )
    }
