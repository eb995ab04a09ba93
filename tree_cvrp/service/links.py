"""A document in an address: the tree at the mark, and the changes that still count."""

from typing import Any

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.formats.link import MAX_TOKEN_LENGTH, pack, pack_value, to_token, unpack_value
from tree_cvrp.service import document as doc
from tree_cvrp.service.changing import named_tours, supposed
from tree_cvrp.service.own_plan import change_for
from tree_cvrp.service.replies import Link
from tree_cvrp.service.wire import from_json, to_json
from tree_cvrp.service.work import Work


def link_of(work: Work) -> Link:
    marked = work.marked or work
    token = to_token(marked.instance)
    changes = _decisions(Work(marked.instance), marked)
    if work.marked:
        changes += [*work.what_if, *_decisions(marked, work)]
    packed = pack_value(to_json(changes)) if changes else ""
    if not token or len(packed) > MAX_TOKEN_LENGTH:
        what = "These changes and plans are" if token else "This tree is"
        return Link(tree="", changes="", note=f"{what} too big for a link. Send a file instead.")
    note = ""
    if marked.instance.network and token != pack(marked.instance):
        note = "The roads off the tree are too many for a link, so it goes without them."
    return Link(tree=token, changes=packed, note=note)


def _decisions(earlier: Work, work: Work) -> list[doc.Change]:
    """The changes that give the work's reform, choices and plan, whatever the earlier ones were."""
    changes: list[doc.Change] = []
    if work.reform != earlier.reform:
        changes.append(doc.AddReform(work.reform))
    if work.choices or earlier.choices:
        changes.append(doc.Choose([(at, rule, list(site)) for at, rule, site in work.choices]))
    if work.searched or earlier.searched:
        changes.append(doc.UseTours(named_tours(work.searched) if work.searched else None))
    # A plan that still does the job after a what-if comes through it by itself.
    if work.today and not (earlier.today and work.today.valid):
        changes.append(change_for(work.today))
    if work.price != earlier.price:
        changes.append(doc.SetPrice(str(work.price)))
    return changes


def changes_in(link: doc.Linked, instance: Instance) -> list[doc.Change]:
    if link.changes:
        changes: list[doc.Change] = unpack_value(
            link.changes, "The link's list of changes", lambda v: from_json(list[doc.Change], v)
        )
        return changes
    what_if = unpack_value(link.what_if, "The link's what-if", _what_if) if link.what_if else []
    changes = [_tours(link.tours, instance)] if link.tours else []
    changes += what_if
    if link.tours and what_if and link.tours_if:
        changes.append(_tours(link.tours_if, supposed(instance, what_if)))
    return changes


def _what_if(rows: Any) -> list[doc.WhatIfChange]:
    """As the parameter `if` has it."""
    changes: list[doc.WhatIfChange] = []
    for kind, place, amount in rows:
        if kind == "demand":
            changes.append(doc.SetDemand(str(place), str(amount)))
        elif kind == "capacity":
            changes.append(doc.SetCapacity(str(amount)))
        elif kind == "depot":
            changes.append(doc.SetDepot(str(place)))
        else:
            raise ValueError(kind)
    return changes


def _tours(token: str, instance: Instance) -> doc.UseTours:
    """As the parameters `tours` and `tours-if` have them: by the nodes' numbers, and scaled."""

    def read(tours: Any) -> Plan:
        numbers = (n for vehicles, stops in tours for stop in stops for n in (vehicles, *stop))
        if not all(type(number) is int and number > 0 for number in numbers):
            raise ValueError
        routes = [instance.tree.route(map(tuple, stops), vehicles) for vehicles, stops in tours]
        return Plan(instance, "improved", routes)

    return doc.UseTours(named_tours(unpack_value(token, "The link's plan", read)))
