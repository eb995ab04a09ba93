"""Tours as the player draws them, and as it tells them to someone who has never heard of a q-node."""

from collections.abc import Iterable, Iterator

from tree_cvrp.core.errors import listed
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT, Route
from tree_cvrp.scene.words import Data, Words, counted, percent_above


def tours_of(instance: Instance, routes: Iterable[Route]) -> Iterator[Data]:
    say, demand = Words(instance), instance.tree.demand
    waiting = list(demand)
    for route in routes:
        aboard = route.load
        stops = []
        for v, amount in route.stops:
            aboard -= amount
            waiting[v] -= route.vehicles * amount
            stops.append(
                {
                    "node": v,
                    "amount": say.amount(amount),
                    "aboard": say.amount(aboard),
                    "served": round(1 - waiting[v] / demand[v], 4),
                    "split": amount < demand[v],
                    "finished": not waiting[v],
                }
            )
        yield {
            "vehicles": str(route.vehicles),
            "count": f"{route.vehicles:,}",
            "length": say.length(route.length),
            "load": say.amount(route.load),
            "stops": stops,
        }


def quality(plan: Plan) -> str:
    """How good the plan is, as the end of a sentence."""
    bound = plan.scaled_proved_bound
    if plan.scaled_cost == bound:
        return "the best possible plan"
    return f"at most {percent_above(plan.scaled_cost, bound)} longer than the best possible plan"


def outcome(plan: Plan) -> str:
    if not plan.routes:
        return "There is nothing to deliver, so no vehicle leaves."
    verb = "drives" if plan.vehicles == 1 else "drive"
    return f"{counted(plan.vehicles, 'vehicle')} {verb} {plan.cost:f} in all. That is {quality(plan)}."


def trips_of(plan: Plan) -> Iterator[Data]:
    """An opening, one page for each tour, and a closing."""
    tree, say = plan.instance.tree, Words(plan.instance)
    customers = counted(sum(map(bool, tree.demand)), "place")
    yield _page(
        "The job",
        f"{say.amount(tree.total[DEPOT])} must go from {say.name(DEPOT)} to {customers}. A vehicle holds {say.q}.",
        "Each circle shows what that place wants. Each grey lane is a vehicle that must drive that road.",
    )
    sent = driven = 0
    for route in plan.routes:
        drops = [
            f"{say.amount(amount)}{'' if amount == tree.demand[v] else f' of {say.amount(tree.demand[v])}'} "
            f"at {say.name(v)}"
            for v, amount in route.stops
        ]
        which = (
            f"Vehicle {sent + 1:,}" if route.vehicles == 1 else f"Vehicles {sent + 1:,} to {sent + route.vehicles:,}"
        )
        load = say.amount(route.load)
        sent, driven = sent + route.vehicles, driven + route.vehicles * route.length
        yield _page(
            f"{which} of {plan.vehicles:,}",
            f"{'It' if route.vehicles == 1 else 'Each'} leaves {say.name(DEPOT)} with {load}, "
            f"and unloads {listed(drops, most=10)}.",
            f"There and back is {say.length(route.length)}. That makes {say.length(driven)} so far.",
        )
    yield _page(
        "Everything is delivered",
        outcome(plan),
        f"However the loads are arranged, no plan can drive less than {plan.lower_bound:f}.",
    )


def _page(title: str, *paragraphs: str) -> Data:
    return {"title": title, "text": [["", paragraph] for paragraph in paragraphs]}
