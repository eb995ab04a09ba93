"""What a what-if has changed, in words."""

from decimal import Decimal

from tree_cvrp.core.errors import listed
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.units import Unit
from tree_cvrp.scene.words import spoken

BeforeAndAfter = tuple[Decimal, Decimal]


def demand_changes(before: Instance, after: Instance) -> dict[str, BeforeAndAfter]:
    old, new = (
        dict(zip(each.names, [each.scaled_depot_demand, *each.tree.demand[1:]], strict=True))
        for each in (before, after)
    )
    return _differing(old, before.demand_unit, new, after.demand_unit)


def length_changes(before: Instance, after: Instance) -> dict[str, BeforeAndAfter]:
    """By the node below each road afterwards. A new depot turns some roads round."""
    turned = before if before.depot == after.depot else before.with_depot(after.depot)
    old, new = (dict(zip(each.names, each.tree.length, strict=True)) for each in (turned, after))
    return _differing(old, turned.length_unit, new, after.length_unit)


def _differing(
    old: dict[str, int], old_unit: Unit, new: dict[str, int], new_unit: Unit
) -> dict[str, BeforeAndAfter]:
    old_scale, new_scale = 10**old_unit.places, 10**new_unit.places
    return {
        name: (old_unit.decimal(old[name]), new_unit.decimal(value))
        for name, value in new.items()
        if value * old_scale != old[name] * new_scale
    }


def what_if_in(instance: Instance) -> str:
    """The question in a what-if's title, for a file that has no title. Otherwise it is empty."""
    _, _, supposed = instance.title.partition(": what if ")
    return supposed and f"What if {supposed}?"


def supposition(before: Instance, after: Instance) -> str:
    """What follows "what if"."""

    def instead(old: Decimal, new: Decimal, unit: str) -> str:
        return f"{spoken(f'{new:f}', unit)} instead of {spoken(f'{old:f}', unit)}"

    length, load = before.units
    parts = [
        f"{name} wants {instead(*demands, load)}"
        for name, demands in demand_changes(before, after).items()
    ]
    parts += [
        f"the road to {name} is {instead(*lengths, length)}"
        for name, lengths in length_changes(before, after).items()
    ]
    if after.capacity != before.capacity:
        parts.insert(0, f"a vehicle holds {instead(before.capacity, after.capacity, load)}")
    if after.depot != before.depot:
        parts.insert(0, f"the depot moves to {after.depot}")
    return listed(parts, most=4) if parts else "nothing changes"
