"""The deliveries: a plan, told to someone who has never heard of a q-node or a lower bound.

They say "trips", since "7 vehicles" is heard as a fleet of seven.
"""

from collections.abc import Iterator

from tree_cvrp.core.errors import listed
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.scene.player.stakes import NO_STAKES, Contest, PlainWords, Stakes, one_trip_each
from tree_cvrp.scene.player.today import today_label, today_page
from tree_cvrp.scene.player.tours import demand_left_out, quality, whose_plan
from tree_cvrp.scene.words import Data, counted, percent_saved

_SIMPLE = "One trip per customer"


def pages_of(plan: Plan, stakes: Stakes = NO_STAKES) -> Iterator[Data]:
    tree, say = plan.instance.tree, PlainWords(plan.instance, stakes.price)
    if not plan.routes:
        yield _page("job", "The job", "There is nothing to deliver, so no trip is needed.")
        return
    contest = Contest.of(plan, stakes)
    yield _page(
        "job",
        "The job",
        f"{say.load(tree.total[DEPOT])} must go from {say.name(DEPOT)} to"
        f" {counted(sum(map(bool, tree.demand)), 'place')}. A vehicle holds"
        f" {say.load(tree.capacity)}.",
        demand_left_out(plan.instance),
        "Each circle is a place that wants something. How little driving will do?",
        "Plans here keep to a tree: one way to each place, cut from all the roads."
        * plan.instance.cut_from_network,
    )
    if stakes.today:
        yield today_page(stakes.today, say)
    else:
        yield _page(
            "simple",
            _SIMPLE,
            "The simple way is to drive to each place and straight back. That takes"
            f" {counted(one_trip_each(tree)[0], 'trip')}, and"
            f" {contest.say.worth(contest.theirs)}{contest.where}.",
            "Each grey line is one trip. A wide road says how many it carries.",
        )
    yield from _trips(plan, say)
    yield _page(
        "together",
        "All at once",
        f"With {counted(plan.vehicles, 'trip')}, every place gets all that it wants.",
        f"That is {contest.say.worth(contest.ours)} of driving{contest.where or ' in all'}.",
    )
    yield _saving(plan, stakes.today, contest, say)


def trip_names(plan: Plan) -> list[str]:
    """For each tour, such as "Trips 3 to 5"."""
    names, sent = [], 0
    for route in plan.routes:
        first, sent = sent + 1, sent + route.vehicles
        names.append(f"Trip {sent:,}" if first == sent else f"Trips {first:,} to {sent:,}")
    return names


def _trips(plan: Plan, say: PlainWords) -> Iterator[Data]:
    demand, names, driven = plan.instance.tree.demand, trip_names(plan), 0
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
            f"There and back is {say.distance(route.length)}{say.on_this_tree}. That makes"
            f" {say.distance(driven)} so far.",
        ) | {"tour": tour}


def _against_one_trip_each(contest: Contest) -> tuple[str, str]:
    ours, theirs, _, say = contest
    baseline = f"one trip per customer{contest.where}"
    if ours < theirs:
        return (
            f"{percent_saved(ours, theirs).capitalize()} less driving than {baseline}",
            f"The plan saves {say.worth(theirs - ours)} against {baseline}.",
        )
    more = f"{say.worth(ours - theirs)} more than" if ours > theirs else "as much as"
    return f"No saving{contest.where or ' here'}", f"The plan drives {more} {baseline}."


def against_today(plan: Plan, today: CheckedPlan, contest: Contest) -> tuple[str, str]:
    """A headline, and a sentence."""
    ours, theirs, _, say = contest
    whose, where = whose_plan(plan), contest.where
    if today.faults:
        return (
            f"No saving is claimed: today's plan has {counted(len(today.faults), 'fault')}",
            f"{whose} drives {say.worth(ours)}{where}, and does the whole job. Mend the faults to"
            " compare the two.",
        )
    if ours < theirs:
        return (
            f"{percent_saved(ours, theirs).capitalize()} less driving than today{where}",
            f"{whose} saves {say.worth(theirs - ours)} of today's {say.distance(theirs)}{where}.",
        )
    if ours == theirs:
        return f"No saving{where}: today's plan is as short", f"{whose} drives just as far{where}."
    return (
        f"Today's plan is shorter than ours{where}",
        f"{whose} drives {say.distance(ours)}{where}, which is {say.worth(ours - theirs)} more.",
    )


def _saving(plan: Plan, today: CheckedPlan | None, contest: Contest, say: PlainWords) -> Data:
    title, against = (
        against_today(plan, today, contest) if today else _against_one_trip_each(contest)
    )
    baseline = today_label(today) + ", with faults" * bool(today.faults) if today else _SIMPLE
    bars = [(baseline, contest.theirs), ("Our plan" if today else "This plan", contest.ours)]
    if not contest.on_all_roads:
        bars.append((f"No plan{say.on_this_tree} can beat", plan.scaled_proved_bound))
    longest = max(length for _, length in bars) or 1
    driving = (
        f"{counted(plan.vehicles, 'trip')} {'drives' if plan.vehicles == 1 else 'drive'}"
        f" {say.distance(plan.scaled_cost)}"
    )
    if plan.instance.cut_from_network:
        verdict = (
            f"Kept to the tree, its {driving}, which is {quality(plan)}. Other trips may be shorter"
            " on all the roads: this solver plans on trees only."
        )
    else:
        verdict = f"Its {driving}. That is provably {quality(plan)}."
    return _page("saving", title, against, verdict, demand_left_out(plan.instance)) | {
        "bars": [
            (label, contest.say.worth(length), round(length / longest, 4)) for label, length in bars
        ]
    }


def _page(kind: str, title: str, *paragraphs: str) -> Data:
    return {
        "kind": kind,
        "title": title,
        "text": [["", paragraph] for paragraph in paragraphs if paragraph],
    }
