"""Tours as the player draws them, and as it tells them to someone who has never heard of a
q-node."""

from collections.abc import Iterator, Sequence

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.network import LEFT_OUT
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import Route
from tree_cvrp.core.units import in_finest
from tree_cvrp.rivals.catalogue import ALGORITHMS
from tree_cvrp.scene.player.stakes import finest_words
from tree_cvrp.scene.words import Data, Words, at_most_above, counted, spoken

DETOURS = (
    "Distances are by the shortest ways on all the roads. The picture keeps to the roads in colour,"
    " so it may show detours that are not counted."
)


def trip_lengths(instance: Instance, routes: Sequence[Route], known: list[int] | None) -> list[int]:
    """In the finest unit: those that are known on all the roads, or else those on the tree."""
    return known or [in_finest(instance.length_unit.text(route.length)) for route in routes]


def tours_of(
    instance: Instance, routes: Sequence[Route], on_all_roads: list[int] | None = None
) -> Iterator[Data]:
    """`length` is for the algorithm's pages, and `far` for the deliveries."""
    say, demand = finest_words(instance), instance.tree.demand
    waiting = list(demand)
    for route, far in zip(routes, trip_lengths(instance, routes, on_all_roads), strict=True):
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
            "length": instance.length_unit.text(route.length),
            "far": say.distance(far),
            "load": say.amount(route.load),
            "stops": stops,
        }


def whose_plan(plan: Plan) -> str:
    if plan.algorithm == "akk":
        return f"The algorithm's plan{plan.altered_by and f', with {plan.altered_by}'}"
    if plan.algorithm == "improved":
        return "The shortened plan"
    return f"{ALGORITHMS[plan.algorithm].title}: its plan"


def best_plan(instance: Instance) -> str:
    """Where the tree was cut from a network, "best" would be heard as best on all the roads."""
    return (
        "the shortest plan on this tree" if instance.cut_from_network else "the best possible plan"
    )


def quality(plan: Plan, best: str = "") -> str:
    """How good the plan is, as the end of a sentence."""
    cost, bound, best = plan.scaled_cost, plan.scaled_proved_bound, best or best_plan(plan.instance)
    return best if cost == bound else f"{at_most_above(cost, bound)} longer than {best}"


def network_distance(plan: Plan) -> str:
    """Empty unless the plan has a cost on all the roads."""
    cost = plan.network_cost
    return "" if cost is None else spoken(f"{cost:f}", plan.instance.units.length)


def demand_left_out(instance: Instance) -> str:
    """The sentence on demand that the map's roads do not reach. Empty if there is none."""
    _, opening, names = instance.description.partition(LEFT_OUT)
    return opening + names


def network_caveat(plan: Plan) -> str:
    """What is proved of the tree, if that was cut from a network. It follows `outcome`."""
    if not plan.instance.cut_from_network or not plan.routes:
        return ""
    cost = Words(plan.instance).distance(plan.scaled_cost)
    fact = f"Kept to the tree, it is {cost}, which is" if network_distance(plan) else "That is"
    return f"{fact} {quality(plan)}. Other tours may be shorter on all the roads."


def outcome(plan: Plan) -> str:
    """The headline. On a network with cycles it claims nothing, and gives the real driving."""
    if not plan.routes:
        return "There is nothing to deliver, so no vehicle leaves."
    cost = Words(plan.instance).distance(plan.scaled_cost)
    if on_all_roads := network_distance(plan):
        driving = f"{on_all_roads}, by the shortest ways on all the roads."
    elif plan.instance.cut_from_network:
        driving = f"{cost} on a tree that leaves out some of the roads."
    else:
        driving = f"{cost} in all. That is {quality(plan)}."
    who = f"{counted(plan.vehicles, 'vehicle')} {'drives' if plan.vehicles == 1 else 'drive'}"
    return f"{who} {driving} {demand_left_out(plan.instance)}".strip()
