"""What a what-if has changed, in words."""

from decimal import Decimal

from tree_cvrp.core.errors import listed
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.scene.words import spoken

BeforeAndAfter = tuple[Decimal, Decimal]


def demand_changes(before: Instance, after: Instance) -> dict[str, BeforeAndAfter]:
    old = {name: demand for name, _, _, demand in before.text_rows()}
    return {
        name: (Decimal(old[name]), Decimal(demand))
        for name, _, _, demand in after.text_rows()
        if demand != old[name]
    }


def length_changes(before: Instance, after: Instance) -> dict[str, BeforeAndAfter]:
    """By the node below each road afterwards. A new depot turns some roads round."""
    old = {frozenset(row[:2]): row[2] for row in before.text_rows()}
    return {
        name: (Decimal(earlier), Decimal(length))
        for name, parent, length, _ in after.text_rows()[DEPOT + 1 :]
        if (earlier := old[frozenset((name, parent))]) != length
    }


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
