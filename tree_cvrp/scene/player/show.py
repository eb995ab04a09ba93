"""The deliveries: a plan, told to someone who has never heard of a q-node or a lower bound."""

from collections.abc import Iterator

from tree_cvrp.core.errors import listed
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT, Tree, vehicles_needed
from tree_cvrp.scene.player.tours import demand_left_out, network_caveat, quality
from tree_cvrp.scene.words import Data, Words, counted, percent_saved


def one_trip_each(tree: Tree) -> tuple[int, int]:
    """The vehicles and the cost, if every customer is served by vehicles of its own."""
    trips = [vehicles_needed(demand, tree.capacity) for demand in tree.demand]
    return sum(trips), 2 * sum(
        distance * count for distance, count in zip(tree.distance, trips, strict=True)
    )


def pages_of(plan: Plan) -> Iterator[Data]:
    tree, say = plan.instance.tree, Words(plan.instance)
    if not plan.routes:
        yield _page("job", "The job", "There is nothing to deliver, so no vehicle leaves.")
        return
    trips, naive = one_trip_each(tree)
    yield _page(
        "job",
        "The job",
        f"{say.load(tree.total[DEPOT])} must go from {say.name(DEPOT)} to"
        f" {counted(sum(map(bool, tree.demand)), 'place')}. A vehicle holds"
        f" {say.load(tree.capacity)}.",
        demand_left_out(plan.instance),
        "Each circle is a place that wants something. How little can the vehicles drive?",
        "Plans here keep to a tree: one way to each place, cut from all the roads."
        * plan.instance.cut_from_network,
    )
    yield _page(
        "simple",
        "One trip per customer",
        "The simple way is to drive to each place and straight back. That takes"
        f" {counted(trips, 'trip')}, and {say.distance(naive)}.",
        "Each grey line is one trip. A wide road says how many it carries.",
    )
    yield from _vehicles(plan, say)
    yield _page(
        "together",
        "All at once",
        f"With {counted(plan.vehicles, 'vehicle')}, every place gets all that it wants.",
        f"That is {say.distance(plan.scaled_cost)} of driving in all.",
    )
    yield _saving(plan, say, naive)


def vehicle_names(plan: Plan) -> list[str]:
    """For each tour, such as "Vehicles 3 to 5"."""
    names, sent = [], 0
    for route in plan.routes:
        first, sent = sent + 1, sent + route.vehicles
        names.append(f"Vehicle {sent:,}" if first == sent else f"Vehicles {first:,} to {sent:,}")
    return names


def _vehicles(plan: Plan, say: Words) -> Iterator[Data]:
    demand, names, driven = plan.instance.tree.demand, vehicle_names(plan), 0
    for tour, route in enumerate(plan.routes):
        drops = [
            say.bare_load(amount)
            + ("" if amount == demand[v] else f" of {say.bare_load(demand[v])}")
            + f" at {say.name(v)}"
            for v, amount in route.stops
        ]
        driven += route.vehicles * route.length
        yield _page(
            "tour",
            f"{names[tour]} of {plan.vehicles:,}",
            f"{'It' if route.vehicles == 1 else 'Each'} leaves {say.name(DEPOT)} with"
            f" {say.load(route.load)}, and unloads {listed(drops, most=10)}.",
            f"There and back is {say.distance(route.length)}. That makes {say.distance(driven)} so"
            " far.",
        ) | {"tour": tour}


def _saving(plan: Plan, say: Words, naive: int) -> Data:
    cost, bound = plan.scaled_cost, plan.scaled_proved_bound
    if cost < naive:
        share = percent_saved(cost, naive).capitalize()
        title = f"{share} less driving than one trip per customer{say.on_this_tree}"
        against = (
            f"The plan saves {say.distance(naive - cost)} against one trip per"
            f" customer{say.on_this_tree}."
        )
    else:
        title = f"No saving{say.on_this_tree or ' here'}"
        more = f"{say.distance(cost - naive)} more than" if cost > naive else "as much as"
        against = f"The plan drives {more} one trip per customer{say.on_this_tree}."
    bars = [
        ("One trip per customer", say.distance(naive), naive),
        ("This plan", say.distance(cost), cost),
        (
            f"No plan{say.on_this_tree} can beat",
            say.distance(bound),
            bound,
        ),
    ]
    longest = max(naive, cost) or 1
    fleet = (
        f"{counted(plan.vehicles, 'vehicle')} {'drives' if plan.vehicles == 1 else 'drive'}"
        f" {say.distance(cost)}"
    )
    verdict = f"Its {fleet}. That is provably {quality(plan)}."
    return _page(
        "saving", title, against, verdict, network_caveat(plan), demand_left_out(plan.instance)
    ) | {"bars": [(label, text, round(length / longest, 4)) for label, text, length in bars]}


def _page(kind: str, title: str, *paragraphs: str) -> Data:
    return {
        "kind": kind,
        "title": title,
        "text": [["", paragraph] for paragraph in paragraphs if paragraph],
    }
