"""The plan that The deliveries show: that of the tree or of a what-if, by the paper or by a search.

A search depends on the clock, so its tours travel in the page's view, and are verified on arrival.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.formats.link import pack_value, unpack_value
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.scene.player.build import plan_scene
from tree_cvrp.scene.what_if.changes import Change, changed
from tree_cvrp.scene.what_if.depots import depot_scene
from tree_cvrp.scene.what_if.difference import difference_of
from tree_cvrp.scene.words import Data, Words
from tree_cvrp.service.cache import A_CLASS, Cache
from tree_cvrp.service.requests import RankDepots, Shorten, WhatIf
from tree_cvrp.service.work import Work

SEARCH_SECONDS = 3

Searcher = Callable[[str, Instance], Plan | None]
"""Takes a key for the tree. It may give None until it has a plan, and is then asked again."""

_papers_plans: Cache[Plan] = Cache(A_CLASS)


def search_here(key: str, instance: Instance) -> Plan:
    return solve(instance, "improved", SEARCH_SECONDS)


class PlanPair(NamedTuple):
    """With no what-if, `shown` is set against the paper's plan."""

    against: Plan
    shown: Plan


def _changes_in(token: str) -> list[Change]:
    def read(rows: Any) -> list[Change]:
        return [Change(*map(str, row)) for row in rows]

    return unpack_value(token, "The link's what-if", read) if token else []


def _papers_plan(work: Work, changes: list[Change]) -> Plan:
    return _papers_plans.get((work.key, *changes), lambda: solve(changed(work.instance, changes)))


def _found_plan(instance: Instance, token: str) -> Plan:
    tree = instance.tree

    def read(tours: Any) -> Plan:
        numbers = (n for vehicles, stops in tours for stop in stops for n in (vehicles, *stop))
        if not all(type(number) is int and number > 0 for number in numbers):
            raise ValueError
        routes = [tree.route(map(tuple, stops), vehicles) for vehicles, stops in tours]
        return Plan(instance, "improved", routes)

    return unpack_value(token, "The link's plan", read)


def _plans(work: Work, changes: list[Change], tours: str, changed_tours: str) -> PlanPair:
    """A searched plan is never set against the paper's for another tree: the search's gain would
    pass for the what-if's effect."""
    before, after = _papers_plan(work, []), _papers_plan(work, changes)
    if tours and not changes:
        return PlanPair(before, _found_plan(work.instance, tours))
    if tours and changed_tours:
        return PlanPair(
            _found_plan(work.instance, tours), _found_plan(after.instance, changed_tours)
        )
    return PlanPair(before, after)


def plan_in_view(work: Work, view: Data) -> tuple[Plan, Data | None] | None:
    """With the difference, if it is a what-if's. None if Explore shows the run's own plan."""
    changes, tours, changed_tours = (
        str(view.get(name) or "") for name in ("changes", "tours", "changedTours")
    )
    if view.get("mode") != "vehicles" or not (changes or tours):
        return None
    against, shown = _plans(work, _changes_in(changes), tours, changed_tours)
    return shown, difference_of(against, shown) if changes else None


def what_if(work: Work, request: WhatIf) -> Data:
    try:
        changes = _changes_in(request.changes)
        if request.further:
            changes.append(Change(*map(str, request.further)))
        against, shown = _plans(work, changes, request.tours, request.changed_tours)
    except InputError as error:
        # It is said beside the question, since a presentation hides the page's own messages.
        return {"refusal": error.problem}
    scene = plan_scene(shown)
    if scene["map"]:
        scene["map"]["leftOut"] = []  # The page has them, and a town has thousands.
    if not changes:
        scene["trips"][-1]["text"].insert(1, ["", _gain(against, shown)])
    return {
        "changes": pack_value(changes) if changes else "",
        "undone": pack_value(changes[:-1]) if changes[:-1] else "",
        "scene": scene,
        "difference": difference_of(against, shown) if changes else None,
    }


def _gain(papers: Plan, found: Plan) -> str:
    if found.scaled_cost >= papers.scaled_cost:
        return "Local search found nothing shorter than the paper's plan."
    say = Words(found.instance)
    return (
        f"It is {say.distance(papers.scaled_cost - found.scaled_cost)} shorter than the paper's"
        f" plan, which drives {say.distance(papers.scaled_cost)}."
    )


def shortened(work: Work, request: Shorten, searcher: Searcher) -> Data:
    """The `tours` are empty while the search goes on."""
    instance = changed(work.instance, _changes_in(request.changes))
    plan = searcher(f"{work.key} {request.changes}", instance)
    return {
        "tours": pack_value([[route.vehicles, route.stops] for route in plan.routes])
        if plan
        else ""
    }


def ranked_depots(work: Work, request: RankDepots) -> Data:
    return depot_scene(changed(work.instance, _changes_in(request.changes)))
