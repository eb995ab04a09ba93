"""What each change does to the work."""

from collections.abc import Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from typing import assert_never

from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.errors import InputError, did_you_mean, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.units import plain
from tree_cvrp.gallery import samples
from tree_cvrp.scene.player.stakes import Price
from tree_cvrp.scene.what_if.supposition import supposition
from tree_cvrp.scene.words import counted
from tree_cvrp.service import document as doc
from tree_cvrp.service.added_reform import ReformFiles
from tree_cvrp.service.editing import after_editing, after_pasting
from tree_cvrp.service.own_plan import checked, still_holding
from tree_cvrp.service.runs import fits_the_player, run_of, trace_of
from tree_cvrp.service.work import Work

_EDITED = " (edited)"
_SHIFTS = sorted(range(-12, 13), key=abs)
"""By how many steps a choice may come sooner or later than it did."""


def after(work: Work, change: doc.Change, opened: Work, reforms: ReformFiles) -> Work:
    """Raises an InputError if the change is refused."""
    work = replace(work, lapsed="")
    match change:
        case doc.SetCapacity(amount, kept=True):
            changed = _edited(work, work.instance.with_capacity(amount.strip()))
        case doc.SetCapacity() | doc.SetDemand() | doc.SetLength() | doc.SetDepot():
            changed = _supposing(work, change)
        case doc.Keep():
            changed = _edited(work, work.instance) if work.marked else work
        case doc.EditRows():
            changed = _edited(work, after_editing(work.instance, change))
        case doc.Paste():
            changed = _edited(work, after_pasting(work.instance, change))
        case doc.AddReform(name):
            marked = work.marked and after(work.marked, change, opened, reforms)
            changed = replace(work, reform=name, marked=marked)
        case doc.Revert(to_mark):
            as_opened = replace(opened, reform=work.reform, price=work.price)
            return (work.marked or work) if to_mark else as_opened
        case doc.UsePlan():
            marked = work.marked and after(work.marked, change, opened, reforms)
            return replace(work, today=checked(change, work.instance), marked=marked)
        case doc.SetPrice(text):
            marked = work.marked and after(work.marked, change, opened, reforms)
            return replace(work, price=Price.typed(text) if text.strip() else None, marked=marked)
        case doc.Choose(choices):
            made = tuple(Choice(position, name, tuple(site)) for position, name, site in choices)
            return replace(work, choices=made)
        case doc.UseTours(tours, at_mark):
            marked = work.marked
            if marked and at_mark is not None:
                marked = replace(marked, searched=plan_of(marked.instance, at_mark))
            searched = None if tours is None else plan_of(work.instance, tours)
            return replace(work, searched=searched, marked=marked)
        case _:
            assert_never(change)
    renamed = dict(change.renamed) if isinstance(change, doc.EditRows) else {}
    return _with_what_still_holds(work, changed, renamed, reforms)


def _titled(instance: Instance, title: str, description: str) -> Instance:
    titled = copy(instance)  # Other visitors may hold the very same object.
    titled.title, titled.description = title, description
    return titled


def retitled(instance: Instance) -> Instance:
    """A sample's title, and its line on what to watch, would be untrue of a changed tree."""
    if samples().get(instance.title, instance) == instance:
        return instance
    return _titled(instance, instance.title + _EDITED, "")


def _edited(work: Work, instance: Instance) -> Work:
    before = (work.marked or work).instance
    instance = retitled(_titled(instance, before.title, before.description))
    return replace(work, instance=instance, marked=None, what_if=())


def _supposing(work: Work, change: doc.WhatIfChange) -> Work:
    marked = work.marked or work
    # A later change of the same number overrides an earlier one.
    latest = {_subject(each): each for each in (*work.what_if, change)}
    what_if = tuple(latest.values())
    before, instance = marked.instance, supposed(marked.instance, what_if)
    if instance == before:
        return replace(work, instance=before, marked=None, what_if=())
    title = f"{before.title or 'Your tree'}: what if {supposition(before, instance)}"
    return replace(work, instance=_titled(instance, title, ""), marked=marked, what_if=what_if)


def _subject(change: doc.WhatIfChange) -> object:
    if isinstance(change, doc.SetLength):
        return frozenset((change.place, change.other_end))
    return change.place if isinstance(change, doc.SetDemand) else type(change)


def supposed(instance: Instance, what_if: Sequence[doc.WhatIfChange]) -> Instance:
    """The changes apply all at once, so that moving the depot back gives the very same tree."""
    rows = {row[0]: list(row) for row in instance.text_rows()}
    capacity, depot = f"{instance.capacity:f}", instance.depot
    for change in what_if:
        if isinstance(change, doc.SetCapacity):
            capacity = change.amount.strip()
        elif change.place not in rows:
            hint = did_you_mean(change.place, instance.names) or "Pick one in the picture."
            raise InputError(f"There is no place called {quoted(change.place)}. {hint}")
        elif isinstance(change, doc.SetDepot):
            depot = change.place
        elif isinstance(change, doc.SetDemand):
            rows[change.place][3] = _amount(change)
        elif rows[change.place][1] == change.other_end:
            rows[change.place][2] = _amount(change)
        elif change.other_end in rows and rows[change.other_end][1] == change.place:
            rows[change.other_end][2] = _amount(change)
        else:
            raise InputError(f"No road joins {quoted(change.place)} to {quoted(change.other_end)}.")
    changed = instance.with_rows([(a, b, c, d) for a, b, c, d in rows.values()], capacity)
    # Where a road grows, vans may go round it. But a saved matrix also lists it at its old length.
    others = {frozenset(road[:2]) for road in instance.network.roads} if instance.network else set()
    if not others or not others.isdisjoint(map(_subject, what_if)):
        changed = changed.edited_from(instance)
    return changed if depot == instance.depot else changed.with_depot(depot)


def _amount(change: doc.SetDemand | doc.SetLength) -> str:
    try:
        return plain(change.amount)
    except ValueError as error:
        what = "demand" if isinstance(change, doc.SetDemand) else "length"
        raise InputError(
            f"The {what} {quoted(change.amount)} for {quoted(change.place)} {error}"
        ) from None


def named_tours(plan: Plan) -> list[doc.NamedTour]:
    return [
        (tour.vehicles, [(name, f"{amount:f}") for name, amount in tour.deliveries])
        for tour in plan.tours
    ]


def plan_of(
    instance: Instance, tours: list[doc.NamedTour], renamed: dict[str, str] | None = None
) -> Plan:
    trips = [("", str(count), stops) for count, stops in tours]
    with suppress(InputError):
        plan = checked(doc.UsePlan(trips), instance, renamed)
        if plan and plan.valid:
            return Plan(instance, "improved", plan.sound_routes())
    raise InputError("Those trips do not serve this tree. Search again.")


def _with_what_still_holds(
    before: Work, work: Work, renamed: dict[str, str], reforms: ReformFiles
) -> Work:
    """Choices and plans are about a tree. They hold on a changed one while they make sense."""
    lapsed = []
    today = still_holding(before, work.instance, renamed)
    if before.today and not today:
        lapsed.append("Today's plan no longer does the job, so it is set aside.")
    searched = None
    if before.searched:
        try:
            searched = plan_of(work.instance, named_tours(before.searched), renamed)
        except InputError:
            lapsed.append("The shortened plan no longer fits, so this is the algorithm's.")
    choices = _choices_that_hold(before, work, renamed, reforms) if before.choices else ()
    if lost := len(before.choices) - len(choices):
        lapsed.append(f"{counted(lost, 'choice')} by hand no longer {'fit' + 's' * (lost == 1)}.")
    notice = " ".join([*lapsed, "Undo brings that back."]) if lapsed else ""
    return replace(work, today=today, searched=searched, choices=choices, lapsed=notice)


def _choices_that_hold(
    before: Work, work: Work, renamed: dict[str, str], reforms: ReformFiles
) -> tuple[Choice, ...]:
    """Each is the same rule at nodes of the same names, at the nearest step that allows it. The
    later ones were made on what the earlier ones left, so they lapse with them."""
    if not fits_the_player(work):
        return ()
    earlier, added = run_of(before, reforms.load(before.reform)).trace, reforms.load(work.reform)
    trace = trace_of(work.instance, (), added)
    for position, rule, site in earlier.choices:
        numbers = {name: v for v, name in enumerate(trace.names)}
        names = (earlier.names[v] for v in site)
        nodes = tuple(numbers.get(renamed.get(name, name), -1) for name in names)
        first = trace.choices[-1].position + 1 if trace.choices else 0
        for at in (position + shift for shift in _SHIFTS):
            if first <= at < len(trace.records):
                try:
                    choices = (*trace.choices, Choice(at, rule, nodes))
                    trace = trace_of(work.instance, choices, added)
                    break
                except InputError:
                    continue
        else:
            break
    return trace.choices
