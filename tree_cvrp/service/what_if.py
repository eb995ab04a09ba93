"""What is asked of a finished plan: how a what-if has altered it, a shorter one, a better depot."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.plan import Plan, driving_of
from tree_cvrp.core.progress import reporting
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import Route, cost_of
from tree_cvrp.core.units import plain
from tree_cvrp.rivals.catalogue import improved_from, solve
from tree_cvrp.rivals.improved.search import cheapest_start
from tree_cvrp.scene.player.build import plan_scene
from tree_cvrp.scene.player.stakes import Contest
from tree_cvrp.scene.what_if.depots import depot_scene
from tree_cvrp.scene.what_if.difference import difference_of
from tree_cvrp.scene.what_if.tipping import (
    MAX_TIPPING_NODES,
    Tipping,
    tipping,
    usual_length,
    values_up_to,
)
from tree_cvrp.scene.words import Data
from tree_cvrp.service.added_reform import AddedReform, ReformFiles
from tree_cvrp.service.changing import after, named_tours
from tree_cvrp.service.document import SetCapacity, SetDepot, SetLength
from tree_cvrp.service.replies import FoundTours
from tree_cvrp.service.requests import Tip
from tree_cvrp.service.runs import result_of, trace_of
from tree_cvrp.service.work import Work

SEARCH_SECONDS = 3

Searcher = Callable[[Work, Sequence[Route]], Plan]
"""It starts from these routes, if there are any."""


def search_here(work: Work, start: Sequence[Route]) -> Plan:
    return improved_from(work.instance, start, SEARCH_SECONDS)


def _runs_plan(work: Work, added: AddedReform) -> Plan | None:
    """None if an added reform has stopped the run."""
    result = result_of(work, added)
    if isinstance(result, Trace):
        return None if result.failure else result.plan
    return result


def difference_in(work: Work, added: AddedReform) -> Data | None:
    """A searched plan is never set against the paper's for another tree: the search's gain would
    pass for the what-if's effect."""
    if not work.marked:
        return None
    if work.searched:
        before = work.marked.searched
        return difference_of(before, work.searched, work.price) if before else None
    plans = _runs_plan(work.marked, added), _runs_plan(work, added)
    return difference_of(plans[0], plans[1], work.price) if plans[0] and plans[1] else None


def searched_scene(work: Work, found: Plan) -> Data:
    scene, papers = plan_scene(found, work.stakes), solve(work.instance)
    if scene["map"]:
        scene["map"]["leftOut"] = []  # The run's scene has them, and a town has thousands.
    ours, theirs, _, say = contest = Contest.of(found, papers, work.price)
    gain = f"{say.distance(abs(theirs - ours))} {'shorter' if ours < theirs else 'longer'}"
    text = f"It is {gain} than the algorithm's plan of {say.distance(theirs)}{contest.where}."
    if ours == theirs:
        text = "The search found nothing shorter than the algorithm's plan."
    scene["trips"][-1]["text"].insert(1, ["", text])
    return scene


def shortened(work: Work, searcher: Searcher, from_today: bool, added: AddedReform) -> FoundTours:
    """The search goes by the tree, and may start from a worse plan. So what it finds must still
    beat the plan in view, by the measure that the deliveries show."""

    def in_view(each: Work) -> Plan:
        return each.searched or _runs_plan(each, added) or solve(each.instance)

    def search(each: Work) -> Plan:
        start = each.today.sound_routes() if each.today and each.today.valid else []
        plans = [in_view(each), *([Plan(each.instance, "improved", start)] if start else [])]
        if start and (from_today or cost_of(start) < cost_of(cheapest_start(each.instance.tree))):
            return min(*plans, searcher(each, start), key=driving_of)
        return min(*plans, searcher(each, []), key=driving_of)

    before, best = work.marked and (work.marked.searched or search(work.marked)), search(work)
    if not before and driving_of(best) == driving_of(in_view(work)):
        return FoundTours(tours=None, at_mark=None)
    return FoundTours(tours=named_tours(best), at_mark=named_tours(before) if before else None)


def ranked_depots(work: Work, reforms: ReformFiles) -> Data:
    """Each depot is tried just as a click on it would be, so it costs what was offered."""

    def cost_from(depot: str) -> Decimal:
        moved = after(work, SetDepot(depot), work, reforms)
        plan = moved.searched or _runs_plan(moved, reforms.load(work.reform))
        return driving_of(plan or solve(moved.instance))

    return depot_scene(work.instance, cost_from, work.price)


def tipping_of(work: Work, request: Tip, reforms: ReformFiles) -> Tipping:
    """Each value is tried just as a click on it would be, with the choices that still hold."""
    instance, change, around = work.instance, request.change, Decimal(plain(request.around))
    if len(instance) > MAX_TIPPING_NODES:
        raise InputError(f"The strip is drawn for trees of up to {MAX_TIPPING_NODES} nodes.")
    before = (work.marked or work).instance
    if isinstance(change, SetLength):
        reach, unit = 3 * max(around, usual_length(before)), before.length_unit
    else:
        reach, unit = max(2 * around, instance.capacity), before.demand_unit
    values = values_up_to(reach, unit.decimal(1), Decimal(plain(change.amount)))
    runs = {}
    for value in reporting(values[isinstance(change, SetCapacity) :]):
        tried = after(work, replace(change, amount=value), work, reforms)
        runs[value] = trace_of(tried.instance, tried.choices, reforms.load(work.reform))
    return tipping(runs, request.round)
