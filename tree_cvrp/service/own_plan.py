"""The plan that a visitor has brought, as the document holds it, and when it lapses."""

from contextlib import suppress

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance, writable
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.plans.trips import Trip, WrittenPlan
from tree_cvrp.service.document import UsePlan
from tree_cvrp.service.work import Work


def change_for(plan: WrittenPlan | CheckedPlan) -> UsePlan:
    trips = [
        (label, str(vehicles), [(name, amount or "") for name, amount in stops])
        for stops, vehicles, label in plan.trips
    ]
    return UsePlan(trips, plan.title, list(plan.notices))


def checked(
    change: UsePlan, instance: Instance, renamed: dict[str, str] | None = None
) -> CheckedPlan | None:
    if change.trips is None:
        return None
    new_name = (renamed or {}).get
    with suppress(ValueError, KeyError):
        trips = tuple(
            Trip(tuple((new_name(n, n), x or None) for n, x in stops), int(count), writable(label))
            for label, count, stops in change.trips
        )
        if all(0 < trip.vehicles < 10**80 for trip in trips):
            notices = tuple(map(writable, change.notices))
            return CheckedPlan(instance, WrittenPlan(trips, writable(change.title), notices))
    raise InputError("The plan is damaged, or is for another tree. Open its file again.")


def still_holding(before: Work, instance: Instance, renamed: dict[str, str]) -> CheckedPlan | None:
    """A plan that did the job lapses once it does not. One with faults stays, since the change may
    be meant to mend them. A what-if starts from the mark, so reversing it restores the plan."""
    earlier = (before.marked or before).today
    try:
        plan = earlier and checked(change_for(earlier), instance, renamed)
    except InputError:
        return None
    had_faults = any(each and each.faults for each in (earlier, before.today))
    return plan if plan and (plan.valid or had_faults) else None
