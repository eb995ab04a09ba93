"""Several plans for one tree, set side by side."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import vehicles_needed
from tree_cvrp.rivals.catalogue import ALGORITHMS, Result, solve
from tree_cvrp.scene.player.build import plan_scene
from tree_cvrp.scene.player.tours import quality
from tree_cvrp.scene.words import Data, counted


def one_trip_each(instance: Instance) -> int:
    """The cost of serving every customer with vehicles of its own."""
    tree = instance.tree
    trips = zip(tree.distance, tree.demand, strict=True)
    return 2 * sum(distance * vehicles_needed(demand, tree.capacity) for distance, demand in trips)


def saving(plan: Plan) -> str:
    naive = one_trip_each(plan.instance)
    return f"{(naive - plan.scaled_cost) / naive if naive else 0:.1%}"


def above_bound(plan: Plan) -> str:
    """With one more decimal than the headline's "at most", which rounds up."""
    if plan.cost == plan.lower_bound:
        return "0%"
    return f"{plan.ratio - 1:.2%}" if plan.ratio >= 1.0001 else "< 0.01%"


def best_of(results: Sequence[Result]) -> Plan:
    return min((result.plan for result in results), key=lambda plan: (plan.scaled_cost, not plan.optimal))


def headline(results: Sequence[Result]) -> str:
    plan = best_of(results)
    return (
        f"The shortest plan found drives {plan.cost:f} with {counted(plan.vehicles, 'vehicle')}: it is "
        f"{quality(plan)}, and saves {saving(plan)} against one trip per customer."
    )


def table_of(results: Sequence[Result]) -> list[dict[str, str]]:
    return [
        {
            "algorithm": plan.algorithm,
            "cost": f"{plan.cost:f}",
            "above bound": above_bound(plan),
            "saving": saving(plan),
            "vehicles": f"{plan.vehicles:,}",
            "split customers": f"{len(plan.split_customers):,}",
            "seconds": f"{seconds:.3f}",
            "guarantee": "optimal" if plan.optimal else f"{ALGORITHMS[plan.algorithm].guarantee} × bound",
        }
        for plan, seconds in results
    ]


def waste_scene(plan: Plan) -> Data:
    """A plan, with the edges on which it drives more than the bound needs."""
    tree, length = plan.instance.tree, plan.instance.length_unit.text
    driven = tree.traffic(plan.routes)
    extra = {
        v: driven[v] - tree.needed[v] for v in range(1, len(tree)) if driven[v] > tree.needed[v] and tree.length[v]
    }
    caption = f"Cost {plan.cost:f}, {counted(plan.vehicles, 'vehicle')}. "
    if extra:
        caption += (
            f"Extra trips on {counted(len(extra), 'marked edge')} add {length(plan.scaled_cost - tree.lower_bound)}."
        )
    else:
        caption += "No edge is driven more than the bound needs."
    return plan_scene(plan) | {
        "waste": [[v, f"+{count:,}"] for v, count in extra.items()],
        "caption": caption,
    }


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
