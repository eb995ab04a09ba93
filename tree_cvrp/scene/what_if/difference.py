"""A plan before and after a what-if: the figures, the roads that changed, and how much of the
difference is the question's doing rather than the algorithm's."""

from decimal import Decimal

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT, vehicles_needed
from tree_cvrp.core.units import in_finest
from tree_cvrp.scene.player.stakes import Contest, PlainWords, Price
from tree_cvrp.scene.player.tours import DETOURS
from tree_cvrp.scene.what_if.supposition import demand_changes, length_changes, supposition
from tree_cvrp.scene.words import Data, counted

_PLANNERS = {"akk": "the algorithm's", "improved": "shortened"}


def difference_of(before: Plan, after: Plan, price: Price | None = None) -> Data:
    """Both plans are the same algorithm."""
    contest, plans = Contest.of(after, before, price), (before, after)
    say = contest.say
    rows = [
        [f"Driving{contest.where}", say.distance(contest.theirs), say.distance(contest.ours)],
        ["Trips", *(f"{plan.vehicles:,}" for plan in plans)],
    ]
    if not contest.on_all_roads:
        bounds = (say.far(f"{plan.lower_bound:f}") for plan in plans)
        rows.append([f"No plan{say.on_this_tree} can beat", *bounds])
    remarks = [
        _certainty(before, after, contest),
        _about_the_trips(before, after),
        about_the_depot(before.instance, after.instance),
        DETOURS * contest.on_all_roads,
    ]
    return {
        "question": f"What if {supposition(before.instance, after.instance)}?",
        "title": _headline(contest, after.vehicles - before.vehicles),
        "rows": rows,
        "bothMeetTheBound": all(plan.cost == plan.lower_bound for plan in plans),
        "text": [["", remark] for remark in remarks if remark],
        "whose": _whose(before, after),
        "roads": _changed_roads(before, after),
        "places": [
            after.instance.names.index(name)
            for name in demand_changes(before.instance, after.instance)
        ],
    }


def _whose(before: Plan, after: Plan) -> str:
    both = f"Both plans are {_PLANNERS[after.algorithm]}"
    if before.altered_by == after.altered_by:
        return both + f", with {after.altered_by}" * bool(after.altered_by)
    sides = (("the first", before.altered_by), ("the second", after.altered_by))
    return ", ".join([both, *(f"{side} with {what}" for side, what in sides if what)])


def _headline(contest: Contest, more: int) -> str:
    longer = contest.ours - contest.theirs
    distance = contest.say.worth(abs(longer))
    driving = f"{'+' if longer > 0 else '−'}{distance}" if longer else "The same driving"
    driving += contest.where
    if not more:
        return f"{driving}, no extra trip"
    count = "one" if abs(more) == 1 else f"{abs(more):,}"
    return f"{driving}, {count} {'more' if more > 0 else 'fewer'} trip{'s' * (abs(more) > 1)}"


def _possible_direction(before: Instance, after: Instance) -> int:
    """1 if the change can only lengthen the best plan, -1 if it can only shorten it, else 0."""
    if before.depot != after.depot:
        return 0
    changes = [*demand_changes(before, after).values(), *length_changes(before, after).values()]
    pressures: list[Decimal] = [new - old for old, new in changes]
    pressures.append(before.capacity - after.capacity)
    return (max(pressures) > 0) - (min(pressures) < 0)


def _certainty(before: Plan, after: Plan, contest: Contest) -> str:
    """Each best plan lies between its bound and the plan at hand. That brackets the effect, but
    only on the tree."""
    say, longer = contest.say, contest.ours - contest.theirs
    least = in_finest(after.lower_bound) - contest.theirs
    most = contest.ours - in_finest(before.lower_bound)
    best = f"best possible plan{say.on_this_tree}"
    if before.instance == after.instance:
        return ""
    direction = _possible_direction(before.instance, after.instance)
    if direction < 0 < longer:
        return (
            "The extra driving comes from the planning, which can miss the shortest plan. The"
            " change only makes the job easier, so the earlier trips would still do."
        )
    if longer < 0 < direction:
        return (
            "The saving comes from the planning, which can miss the shortest plan. These trips"
            " would have done before the change too."
        )
    if contest.on_all_roads:
        return "Neither plan is known to be the shortest, so the planning may play a part in this."
    if least == most:
        return f"Each is the {best}{', so the difference is real' * bool(longer)}."
    if least > 0 or most < 0:
        low, high = sorted((abs(least), abs(most)))
        way = "longer" if least > 0 else "shorter"
        return (
            f"The effect is real: the {best} gets {say.distance(low)} to {say.distance(high)}"
            f" {way}."
        )
    ends = [
        f"{say.distance(-least)} shorter" if least and direction <= 0 else "the same",
        f"{say.distance(most)} longer" if most and direction >= 0 else "the same",
    ]
    if ends[0] == ends[1]:
        return f"The {best} stays as long as it was."
    return (
        "This may come from the planning, as it is within the room left for better plans."
        f" The {best} could be anything from {ends[0]} to {ends[1]}."
    )


def _about_the_trips(before: Plan, after: Plan) -> str:
    old, new = (
        vehicles_needed(plan.instance.tree.total[DEPOT], plan.instance.tree.capacity)
        for plan in (before, after)
    )
    if after.vehicles - before.vehicles in (0, new - old):
        return ""
    before_too = ", as before" if old == new else f", and before {old:,}"
    return (
        "The plan keeps the driving short, not the trips few. Fully packed,"
        f" {counted(new, 'trip')} would do{before_too}."
    )


def about_the_depot(before: Instance, after: Instance) -> str:
    say, remarks = PlainWords(after), []
    if after.scaled_depot_demand and after.depot != before.depot:
        own = say.load(after.scaled_depot_demand)
        remarks.append(f"The {own} that {say.name(DEPOT)} wants would need no trip.")
    if after.depot != before.depot and after.cut_from_network:
        remarks.append("The plan is still made on the roads that were chosen for the old depot.")
    return " ".join(remarks)


def _changed_roads(before: Plan, after: Plan) -> list[tuple[int, str]]:
    """For each road whose number of vehicles changed: the node below it afterwards, and by how
    many. A new depot turns some roads round, so they are matched by their ends."""

    def vehicles_by_road(plan: Plan) -> dict[frozenset[str], tuple[int, int]]:
        tree, names = plan.instance.tree, plan.instance.names
        traffic = tree.traffic(plan.routes)
        return {
            frozenset((names[v], names[tree.parent[v]])): (v, traffic[v])
            for v in range(1, len(tree))
        }

    earlier = vehicles_by_road(before)
    return [
        (v, f"{more:+,}".replace("-", "−"))
        for road, (v, vehicles) in vehicles_by_road(after).items()
        if (more := vehicles - earlier[road][1])
    ]
