"""Part 3: the tidy shape, a messy tree for the reader to tidy, and why no other shape is left."""

from tree_cvrp.core.by_hand import Choice, applicable
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.replay import tree_at
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.scene.lesson.blocks import (
    CAPACITY,
    first_step,
    folded,
    section,
    small_tree,
    still_scene,
)
from tree_cvrp.scene.lesson.reforms import reform_sections
from tree_cvrp.scene.rules import Q_NODE, REFORM_RULES
from tree_cvrp.scene.words import Data, Words

_TIDY = "gate depot 3 0, fork gate 2 0, elm fork 3 6, oak fork 2 7, ash fork 1 5, bay gate 3 8"
_MESSY = (
    "gate depot 3 0, mill gate 2 6, fork mill 2 0, elm fork 3 6, oak fork 2 7, barn gate 2 3, "
    "pond barn 1 2, inn gate 2 3"
)
SHAPES = {
    "Demand on the way: R2": "fork depot 1 6, elm fork 1 7, oak fork 1 6",
    "One load at most: R4": "fork depot 1 0, mill fork 1 0, elm mill 1 4, oak fork 1 5",
    "Two that fit: R5": "fork depot 1 0, elm fork 1 4, oak fork 1 5, ash fork 1 8",
    "Two levels: R7": "fork depot 1 0, mill fork 1 0, elm mill 1 6, oak mill 1 6, ash fork 1 6",
    "Two leaves: R6": "fork depot 1 0, elm fork 1 7, oak fork 1 6",
    "Three leaves: it stays": "fork depot 1 0, elm fork 1 7, oak fork 1 6, ash fork 1 5",
}


def the_reforms() -> list[Data]:
    tidy = small_tree(_TIDY)
    marks = [(tidy.names.index("fork"), "p-node"), (tidy.names.index("gate"), "q-node")]
    return [
        section(
            "goal",
            "The goal: leaves, and hubs of three",
            "A real tree has too many shapes, so the algorithm first tidies it. Then only *leaves*,"
            " the dead ends, want anything, and each wants less than a load. No two leaves of one"
            " parent fit in one vehicle.",
            "A hub of leaves that wants between one and two loads is a *p-node*. In a tidy tree it"
            " has exactly three. With any leaf beside it, it wants two loads or more.",
            f"The vehicles will go to a *q-node*: {Q_NODE}. Each of its children wants less than "
            "that, so each is a leaf or a p-node.",
            stills=[_still(tidy, "A tidy tree", marks=marks)],
        ),
        section(
            "safe",
            "Tidy this tree yourself",
            "Seven rules, the *reforms*, do the tidying, in almost any order. Each is *safe*. The"
            " bound never rises, and a tour on the new tree can be driven on the real one at no"
            " more cost.",
            "Point at a reform to see its places. Choose reforms until none is left.",
            tidying=_tidying_states(),
        ),
        section(
            "left",
            "Why no other shape is left",
            "R1 sends full vehicles until each place wants less than a load. Now take any branch "
            "that wants less than two loads. Each picture is a shape that it might have, with the "
            "reform that removes it.",
            "After those, the branch is one leaf, or a hub whose leaves overflow a vehicle in "
            "pairs. Four such leaves would be over two loads, and R6 removes a hub of two. So *it "
            "has exactly three*.",
            stills=[_still(small_tree(rows), title, bare=True) for title, rows in SHAPES.items()],
        ),
        folded(
            "rules",
            "Reference: each reform, and what goes wrong without its condition",
            reform_sections(),
        ),
    ]


def _still(instance: Instance, title: str, **picture: object) -> Data:
    return {"scene": still_scene(instance), "pictures": [{"title": title, **picture}]}


def _tidying_states() -> list[Data]:
    """Every tree that the reader can reach, with the reforms that lead on from it."""
    trees = [small_tree(_MESSY)]
    numbers = {frozenset(trees[0].rows): 0}
    states = []
    for instance in trees:  # It grows as new trees are found.
        say, options = Words(instance), []
        for reform, site in applicable(ReformedTree(instance.tree)):
            trace = Trace.of(instance, [Choice(0, reform.name, site)])
            after = _after_first_step(trace)
            number = numbers.setdefault(frozenset(after.rows), len(trees))
            if number == len(trees):
                trees.append(after)
            title, rule = REFORM_RULES[reform]
            option = {"title": title, "rule": rule, "where": say.all(site), "nodes": site}
            told = first_step(trace)["steps"][0]["text"][-1][1]
            options.append(option | {"told": told, "next": number})
        states.append({"scene": still_scene(instance), "options": options})
    return states


def _after_first_step(trace: Trace) -> Instance:
    tree, names = tree_at(trace, 1), trace.names
    rows = [
        (names[v], names[tree.parent[v]], tree.length[v], tree.demand[v])
        for v in tree.subtree()[1:]
    ]
    return Instance([(names[DEPOT], None, 0, 0), *rows], CAPACITY)
