"""The deliveries: a plan, told to someone who has never heard of a q-node or a lower bound.

They say "trips", since "7 vehicles" is heard as a fleet of seven.
"""

from collections.abc import Iterator

from tree_cvrp.core.errors import listed
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.core.units import in_finest
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.scene.player.stakes import NO_STAKES, Contest, PlainWords, Stakes, one_trip_each
from tree_cvrp.scene.player.today import today_label, today_page
from tree_cvrp.scene.player.tours import DETOURS, demand_left_out, quality, trip_lengths, whose_plan
from tree_cvrp.scene.words import Data, counted, percent_saved

_SIMPLE = "One trip per customer"


def pages_of(plan: Plan, stakes: Stakes = NO_STAKES) -> Iterator[Data]:
    tree, say = plan.instance.tree, PlainWords(plan.instance, stakes.price)
    if not plan.routes:
        yield _page("job", "The job", "There is nothing to deliver, so no trip is needed.")
        return
    baseline = stakes.today or one_trip_each(plan.instance)
    contest = Contest.of(plan, baseline, stakes.price)
    yield _page(
        "job",
        "The job",
        f"{say.load(tree.total[DEPOT])} must go from {say.name(DEPOT)} to"
        f" {counted(sum(map(bool, tree.demand)), 'place')}. A vehicle holds"
        f" {say.load(tree.capacity)}.",
        demand_left_out(plan.instance),
        "Each circle is a place that wants something. How little driving will do?",
    )
    if stakes.today:
        yield today_page(stakes.today, say)
    else:
        yield _page(
            "simple",
            _SIMPLE,
            "The simple way is to drive to each place and straight back. That takes"
            f" {counted(baseline.vehicles, 'trip')}, and"
            f" {contest.say.worth(contest.theirs)}{contest.where}.",
            "Each grey line is one trip. A wide road says how many it carries.",
            DETOURS.replace("roads in colour", "roads with grey lines") * contest.on_all_roads,
        )
    yield from _trips(plan, contest)
    yield _page(
        "together",
        "All at once",
        f"With {counted(plan.vehicles, 'trip')}, every place gets all that it wants.",
        f"That is {contest.say.worth(contest.ours)} of driving{contest.where or ' in all'}.",
        DETOURS * contest.on_all_roads,
    )
    yield _saving(plan, stakes.today, contest)


def trip_names(plan: Plan) -> list[str]:
    """For each tour, such as "Trips 3 to 5"."""
    names, sent = [], 0
    for route in plan.routes:
        first, sent = sent + 1, sent + route.vehicles
        names.append(f"Trip {sent:,}" if first == sent else f"Trips {first:,} to {sent:,}")
    return names


def _trips(plan: Plan, contest: Contest) -> Iterator[Data]:
    demand, names, driven = plan.instance.tree.demand, trip_names(plan), 0
    known = plan.scaled_network_lengths if contest.on_all_roads else None
    say, lengths = contest.say, trip_lengths(plan.instance, plan.routes, known)
    for tour, route in enumerate(plan.routes):
        drops = [
            say.bare_load(amount)
            + ("" if amount == demand[v] else f" of {say.bare_load(demand[v])}")
            + f" at {say.name(v)}"
            for v, amount in route.stops
        ]
        driven += route.vehicles * lengths[tour]
        yield _page(
            "tour",
            f"{names[tour]} of {plan.vehicles:,}",
            f"{'It' if route.vehicles == 1 else 'Each'} leaves {say.name(DEPOT)} with"
            f" {say.load(route.load)}, and unloads {listed(drops, most=10)}.",
            f"There and back is {say.distance(lengths[tour])}{contest.where}. That makes"
            f" {say.distance(driven)} so far.",
            DETOURS * (contest.on_all_roads and not tour),
        ) | {"tour": tour}


def _against_one_trip_each(contest: Contest) -> tuple[str, str]:
    ours, theirs, _, say = contest
    baseline = f"one trip per customer{contest.where}"
    if ours < theirs:
        return (
            f"{percent_saved(ours, theirs).capitalize()} less driving than {baseline}",
            f"The plan saves {say.worth(theirs - ours)} against {baseline}{say.each_time}.",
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
            f"{whose} saves {say.worth(theirs - ours)} of today's {say.distance(theirs)}{where}"
            f"{say.each_time}.",
        )
    if ours == theirs:
        return f"No saving{where}: today's plan is as short", f"{whose} drives just as far{where}."
    return (
        f"Today's plan is shorter than ours{where}",
        f"{whose} drives {say.distance(ours)}{where}, which is {say.worth(ours - theirs)} more.",
    )


def _saving(plan: Plan, today: CheckedPlan | None, contest: Contest) -> Data:
    say = contest.say
    title, against = (
        against_today(plan, today, contest) if today else _against_one_trip_each(contest)
    )
    baseline = today_label(today) + ", with faults" * bool(today.faults) if today else _SIMPLE
    bars = [(baseline, contest.theirs), ("Our plan" if today else "This plan", contest.ours)]
    if not contest.on_all_roads:
        bars.append((f"No plan{say.on_this_tree} can beat", in_finest(plan.proved_bound)))
    longest = max(length for _, length in bars) or 1
    trips = f"{counted(plan.vehicles, 'trip')} {'drives' if plan.vehicles == 1 else 'drive'}"
    verdict = f"Its {trips} {say.distance(contest.ours)}. That is provably {quality(plan)}."
    if plan.instance.cut_from_network:
        verdict = (
            f"Measured along the roads in colour alone, it is {quality(plan, 'the shortest')}."
            " On all the roads, a shorter plan may exist."
        )
    return _page("saving", title, against, verdict, demand_left_out(plan.instance)) | {
        "bars": [(label, say.worth(length), round(length / longest, 4)) for label, length in bars]
    }


def _page(kind: str, title: str, *paragraphs: str) -> Data:
    return {
        "kind": kind,
        "title": title,
        "text": [["", paragraph] for paragraph in paragraphs if paragraph],
    }
