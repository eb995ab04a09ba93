"""What a losing step ruled out, read off a better plan from before it."""

from collections.abc import Sequence
from typing import NamedTuple

from tree_cvrp.core import reforms
from tree_cvrp.core.replay import customers_at, tree_at
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import Route
from tree_cvrp.scene.words import Words, counted

_MERGES = (reforms.R3_CONTRACT, reforms.R4, reforms.R5)


class RuledOut(NamedTuple):
    text: str
    customers: list[int]
    """Those whose vehicles show it."""


def ruled_out(trace: Trace, step: int, better: Sequence[Route]) -> RuledOut:
    """`better` is what a plan that the step makes dearer still has to drive, on the real tree."""
    say, record = Words(trace.instance, trace.names), trace.records[step - 1]
    tree, merged = tree_at(trace, step - 1), customers_at(trace, step - 1)
    vehicles = [{v for v, _ in route.stops} for route in better]

    def below(node: int) -> set[int]:
        return {customer for v in tree.subtree(node) for customer in merged.of(v)}

    if record.rule in _MERGES:
        groups = [set(merged.of(v)) for move in record.edits.moved for v in move]
        x, y = next(
            (min(stops & visited), min(missed))
            for stops in vehicles
            for visited in groups
            for missed in groups
            if stops & visited and missed and not stops & missed
        )
        return RuledOut(
            f"Before it, a vehicle could serve {say.name(x)} and leave {say.name(y)} to"
            " another. Now they are one leaf, and a vehicle that goes to one pays for both.",
            [x, y],
        )
    if record.rule is reforms.R6:
        first, second = map(below, tree.children[record.nodes[0]])
        stops = next(stops for stops in vehicles if stops & first and stops & second)
        x, y = min(stops & first), min(stops & second)
        return RuledOut(
            f"Before it, one vehicle could serve {say.name(x)} and {say.name(y)}, and drive"
            f" the road to {say.name(record.nodes[0])} once. Now each has its own copy of that"
            " road, and the vehicle pays for both.",
            [x, y],
        )
    if record.rule is reforms.R7_SLIDE:
        hub, leaf = map(below, record.nodes)
        x = next(min(stops & leaf) for stops in vehicles if stops & leaf and not stops & hub)
        return RuledOut(
            f"Before it, a vehicle could serve {say.name(x)} without going to"
            f" {say.name(record.nodes[0])}. Now the way there leads through it.",
            [x],
        )
    if sent := record.edits.routes:
        served = sorted({v for route in sent for v, _ in route.stops})
        count = counted(sum(route.vehicles for route in sent), "vehicle")
        return RuledOut(
            f"It sends {count} to {say.all(served)}. The better plan loads its vehicles"
            " differently there, and no plan that keeps these loads can match it.",
            served,
        )
    return RuledOut(
        "The tree that it leaves has no plan as cheap as the one before it.",
        sorted(set().union(*map(below, record.nodes))),
    )
