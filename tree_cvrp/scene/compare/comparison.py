"""Several plans for one tree, set side by side."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import copy
from decimal import Decimal
from typing import NamedTuple

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.rivals.catalogue import ALGORITHMS, solve
from tree_cvrp.scene.player.build import plan_scene
from tree_cvrp.scene.player.stakes import Contest, one_trip_each
from tree_cvrp.scene.player.today import today_label
from tree_cvrp.scene.player.tours import best_plan, demand_left_out, network_distance
from tree_cvrp.scene.words import Data, Words, at_most_above, counted, percent_above, percent_saved

ADDED = "added"


class AddedRival(NamedTuple):
    """The paper's algorithm with a user's reform."""

    title: str
    plan: Plan | None
    remark: str = ""
    """Why it has no plan of its own."""


def key_of(plan: Plan) -> str:
    return ADDED if plan.altered_by else plan.algorithm


def best_of(plans: Sequence[Plan]) -> Plan:
    return min(plans, key=lambda plan: (plan.scaled_cost, not plan.optimal))


class Bracket(NamedTuple):
    """What all the plans together say of the optimum."""

    at_least: int
    at_most: int

    @classmethod
    def of(cls, plans: Sequence[Plan]) -> "Bracket":
        return cls(max(plan.scaled_proved_bound for plan in plans), best_of(plans).scaled_cost)

    @property
    def closed(self) -> bool:
        return self.at_least == self.at_most


def with_best_bound(plan: Plan, plans: Sequence[Plan]) -> Plan:
    """What one search proved holds for every plan. The plan itself may be shared, so it is left as
    it is."""
    informed = copy(plan)
    informed.scaled_proved_bound = Bracket.of(plans).at_least
    return informed


def papers_plan(plans: Sequence[Plan]) -> Plan:
    return next(plan for plan in plans if key_of(plan) == "akk")


def headline(
    plans: Sequence[Plan], *, searching: bool = False, today: CheckedPlan | None = None
) -> str:
    """Always about the paper's algorithm. A search can only sharpen what is said of it."""
    plan, optimum = papers_plan(plans), Bracket.of(plans)
    best = best_plan(plan.instance)
    if plan.scaled_cost == optimum.at_least:
        quality = best
    elif optimum.closed:
        quality = f"{percent_above(plan.scaled_cost, optimum.at_least)} longer than {best}"
    else:
        quality = f"{at_most_above(plan.scaled_cost, optimum.at_least)} longer than {best}"
    on_all_roads = network_distance(plan)
    cost, vehicles = (
        Words(plan.instance).distance(plan.scaled_cost),
        counted(plan.vehicles, "vehicle"),
    )
    driving = f"{cost} with {vehicles}: it is {quality}, and {_against_the_baseline(plan, today)}."
    if on_all_roads:
        driving = (
            f"{on_all_roads} on all the roads with {vehicles}, and"
            f" {_against_the_baseline(plan, today)}. Kept to the tree, it is {cost}, which is"
            f" {quality}."
        )
    return (
        f"{'Provisional. ' if searching and not optimum.closed else ''}The paper's algorithm drives"
        f" {driving} {demand_left_out(plan.instance)}"
    ).strip()


def _against_the_baseline(plan: Plan, today: CheckedPlan | None) -> str:
    if today and today.faults:
        return "no saving is claimed against today's plan, which has faults"
    contest = Contest.of(plan, today or one_trip_each(plan.instance))
    share = percent_saved(contest.ours, contest.theirs)
    baseline = (today_label(today).lower() if today else "one trip per customer") + contest.where
    against = f"drives {share[1:]} more than" if share.startswith("-") else f"saves {share} against"
    return f"{against} {baseline}"


def guarantee_of(algorithm: str) -> str:
    return "not proved" if algorithm == ADDED else f"{ALGORITHMS[algorithm].guarantee} × bound"


def table_of(plans: Sequence[Plan]) -> list[dict[str, str]]:
    naive = one_trip_each(plans[0].instance).scaled_cost
    with_network_costs = any(plan.network_cost is not None for plan in plans)
    return [
        {
            "algorithm": key_of(plan),
            "cost": Words(plan.instance).distance(plan.scaled_cost),
            **({"on all roads": network_distance(plan)} if with_network_costs else {}),
            "above bound": percent_above(plan.scaled_cost, plan.instance.tree.lower_bound),
            "saving": percent_saved(plan.scaled_cost, naive),
            "vehicles": f"{plan.vehicles:,}",
            "split customers": f"{len(plan.split_customers):,}",
            "guarantee": (
                f"optimal{Words(plan.instance).on_this_tree}"
                if plan.optimal
                else guarantee_of(key_of(plan))
            ),
        }
        for plan in plans
    ]


def waste_scene(plan: Plan) -> Data:
    """A plan, with what it wastes."""
    waste = plan.scaled_cost - plan.instance.tree.lower_bound
    distance = Words(plan.instance).distance
    verdict = f"The dashed trips waste {distance(waste)}" if waste else "It wastes nothing"
    verdict += f"{Words(plan.instance).on_this_tree}."
    caption = f"Cost {distance(plan.scaled_cost)}, {counted(plan.vehicles, 'vehicle')}. {verdict}"
    scene = plan_scene(plan) | {"caption": caption}
    return scene | {"algorithm": f"With {plan.altered_by}"} if plan.altered_by else scene


class CapacityPoint(NamedTuple):
    capacity: Decimal
    cost: Decimal
    lower_bound: Decimal
    vehicles: int


def capacity_sweep(instance: Instance) -> Iterator[CapacityPoint]:
    """The paper's algorithm at round capacities from half the instance's to twice it."""
    others = (Decimal(f"{instance.capacity * tenths / 10:.3g}") for tenths in range(5, 21))
    for capacity in sorted({instance.capacity, *others}):
        with suppress(InputError):  # a capacity at the very limit of digits has no neighbours
            plan = solve(instance.with_capacity(capacity))
            yield CapacityPoint(capacity, plan.cost, plan.lower_bound, plan.vehicles)
