"""What a what-if changes: some demands, the vehicles' size, and the depot."""

from collections.abc import Sequence
from copy import copy
from decimal import Decimal
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, did_you_mean, listed, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.units import plain
from tree_cvrp.scene.words import spoken

MOST_CHANGES = 100


class Change(NamedTuple):
    kind: str
    """One of "demand", "capacity" and "depot"."""
    place: str
    amount: str


def changed(instance: Instance, changes: Sequence[Change]) -> Instance:
    """A later change overrides an earlier one. The title says what was changed."""
    if not changes:
        return instance
    if len(changes) > MOST_CHANGES:
        raise InputError(f"A what-if holds up to {MOST_CHANGES} changes. Make more on Draw.")
    demands: dict[str, str] = {}
    capacity, depot = f"{instance.capacity:f}", instance.depot
    for kind, place, amount in changes:
        if kind == "capacity":
            capacity = amount
        elif kind == "depot":
            depot = _known(instance, place)
        elif kind == "demand":
            demands[_known(instance, place)] = _amount(place, amount)
        else:
            raise InputError(f"A what-if cannot change {quoted(kind)}. Copy the whole link again.")
    after = instance.with_demands(demands, capacity)
    after = copy(after if depot == instance.depot else after.with_depot(depot))
    after.title = f"{instance.title or 'Your tree'}: what if {supposition(instance, after)}"
    after.description = ""
    return after


def _known(instance: Instance, place: str) -> str:
    if place not in instance.names:
        hint = did_you_mean(place, instance.names) or "Pick one from the list."
        raise InputError(f"There is no place called {quoted(place)}. {hint}")
    return place


def _amount(place: str, amount: str) -> str:
    try:
        return plain(amount)
    except ValueError as error:
        raise InputError(f"The amount {quoted(amount)} for {quoted(place)} {error}") from None


def demand_changes(before: Instance, after: Instance) -> dict[str, tuple[Decimal, Decimal]]:
    old = {name: demand for name, _, _, demand in before.text_rows()}
    return {
        name: (Decimal(old[name]), Decimal(demand))
        for name, _, _, demand in after.text_rows()
        if demand != old[name]
    }


def supposition(before: Instance, after: Instance) -> str:
    """What follows "what if"."""

    def instead(old: Decimal, new: Decimal) -> str:
        unit = before.units.load
        return f"{spoken(f'{new:f}', unit)} instead of {spoken(f'{old:f}', unit)}"

    parts = [
        f"{name} wants {instead(*demands)}"
        for name, demands in demand_changes(before, after).items()
    ]
    if after.capacity != before.capacity:
        parts.insert(0, f"a vehicle holds {instead(before.capacity, after.capacity)}")
    if after.depot != before.depot:
        parts.insert(0, f"the depot moves to {after.depot}")
    return listed(parts, most=4) if parts else "nothing changes"
