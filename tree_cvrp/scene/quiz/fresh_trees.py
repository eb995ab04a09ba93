"""Small trees with friendly numbers, whose first step is a chosen reform or case.

A shape is filled in by chance until the engine itself agrees.
"""

from collections.abc import Iterator
from fractions import Fraction

from tree_cvrp.core.cases import Round
from tree_cvrp.core.engine import run
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.scene.quiz.dice import Dice

CAPACITY = 10
_HUB_NAMES = ("fork", "gate", "mill", "ford", "well")
_LEAF_NAMES = ("elm", "oak", "ash", "bay", "fir", "yew", "fig", "ivy")
_TRIPLES = ((5, 6, 6), (6, 6, 6), (5, 6, 7), (6, 6, 7), (5, 7, 7), (4, 7, 7), (4, 7, 8), (5, 6, 8))
"""No two of them fit in one vehicle, and all three fit in two."""
_LEAST_LEAD = Fraction(1, 100)

Shape = tuple[object, ...]
"""A node's parts. A range is a leaf's demand, a tuple is a child with parts of its own, THREE is
three leaves that make a p-node, and a list holds the range of the node's own demand."""
THREE = "three"

SHAPES: dict[str, Shape] = {
    "R1": ((range(11, 30), range(3, 10)), range(3, 10)),
    "R2": (([range(2, 7)], range(6, 10), range(6, 10)), range(3, 10)),
    "R3 contract": ((range(3, 10),), range(6, 10), range(6, 10)),
    "R3 send": (([range(4, 9)], range(7, 10)), range(6, 10), range(6, 10)),
    "R4": (((range(1, 5),), range(1, 6)), range(6, 10)),
    "R5": ((range(2, 5), range(3, 6), range(7, 10)), range(6, 10)),
    "R6": ((range(5, 10), range(6, 10)), range(7, 10)),
    "R7 slide": (((THREE,), range(1, 3)),),
    "R7 splice": (((THREE,),), range(6, 10)),
    "1": (((THREE,), (THREE,)),),
    "2A": (((THREE,), range(4, 9)),),
    "2B": (((THREE,), range(6, 10)),),
    "3A": ((range(6, 10), range(6, 10), range(6, 10)),),
    "3B": ((THREE, range(7, 10)),),
    "bound": ((range(4, 10), (range(2, 10), range(3, 15))), range(2, 10)),
}
"""The depot's parts, by the first step that they aim at."""


def _filled(shape: Shape, dice: Dice) -> Instance:
    """No two leaves are equally long, so the order of v1, v2 and v3 is never in doubt."""
    hubs, leaves = iter(dice.shuffled(_HUB_NAMES)), iter(dice.shuffled(_LEAF_NAMES))
    leaf_lengths = iter(dice.shuffled(range(1, 10)))
    rows: list[tuple[str, str | None, int, int]] = [("depot", None, 0, 0)]

    def add(parts: Shape, parent: str) -> None:
        for part in dice.shuffled(parts):
            if isinstance(part, tuple):
                own = sum(dice.pick(each[0]) for each in part if isinstance(each, list))
                rows.append((name := next(hubs), parent, dice.between(1, 6), own))
                add(part, name)
            elif isinstance(part, range):
                rows.append((next(leaves), parent, next(leaf_lengths), dice.pick(part)))
            elif part == THREE:
                for demand in dice.shuffled(dice.pick(_TRIPLES)):
                    rows.append((next(leaves), parent, next(leaf_lengths), demand))

    add(shape, "depot")
    return Instance(rows, CAPACITY)


def _is_clear_cut(tree: ReformedTree, round_: Round) -> bool:
    """No test of the case is on its line, and the winner leads by enough to see in two places."""
    d = [tree.demand[v] for v in round_.leaves]
    sums = [sum(d[:3]), *([d[0] + d[1] + d[3]] if len(d) == 4 else [])]
    best, *others = sorted(Fraction(each.cost, each.decrease) for each in round_.strategies)
    return (
        2 * CAPACITY not in sums
        and not (round_.case.startswith("3B") and d[3] == max(d[:3]))
        and all(other - best >= _LEAST_LEAD for other in others)
    )


def trees_for(
    target: str, dice: Dice, *, under_a_hub: bool = False
) -> Iterator[tuple[Instance, str]]:
    """Each comes with the name of the winning strategy, if it starts with a round. Under a hub, the
    q-node is not the only node with two loads, and Strategy 1 may waste on the first road."""
    shape = ((*SHAPES[target], range(3, 10)),) if under_a_hub else SHAPES[target]
    while True:
        instance = _filled(shape, dice)
        rule = next(run(ReformedTree(instance.tree))).rule
        if isinstance(rule, Round):
            if rule.case[:2] == target and _is_clear_cut(ReformedTree(instance.tree), rule):
                yield instance, rule.best.name
        elif target in (rule.name, "bound"):
            yield instance, ""
