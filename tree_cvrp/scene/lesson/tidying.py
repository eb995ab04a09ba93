"""The tidy shape, the reforms, a tree for the reader to tidy, and why no other shape is left."""

from tree_cvrp.core.by_hand import Choice, applicable
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.replay import tree_at
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.scene.lesson.blocks import (
    CAPACITY,
    all_steps,
    first_step,
    folded,
    section,
    small_tree,
    still_scene,
    table,
)
from tree_cvrp.scene.lesson.reforms import reform_sections
from tree_cvrp.scene.words import Data, Words

_TIDY = "gate depot 3 0, fork gate 2 0, elm fork 3 6, oak fork 2 7, ash fork 1 5, bay gate 3 8"
_MESSY = (
    "gate depot 3 0, mill gate 2 6, fork mill 2 0, elm fork 3 6, oak fork 2 7, barn gate 2 3, "
    "pond barn 1 2, inn gate 2 3"
)
_LOSES = "fork depot 5 0, elm fork 2 2, fir fork 2 3, oak fork 3 7, ash fork 3 8"
SHAPES = {
    "Demand on the way: R2": "fork depot 1 6, elm fork 1 7, oak fork 1 6",
    "One load at most: R4": "fork depot 1 0, mill fork 1 0, elm mill 1 4, oak fork 1 5",
    "Two that fit: R5": "fork depot 1 0, elm fork 1 4, oak fork 1 5, ash fork 1 8",
    "Two levels: R7": "fork depot 1 0, mill fork 1 0, elm mill 1 6, oak mill 1 6, ash fork 1 6",
    "Two leaves: R6": "fork depot 1 0, elm fork 1 7, oak fork 1 6",
    "Three leaves: it stays": "fork depot 1 0, elm fork 1 7, oak fork 1 6, ash fork 1 5",
}
_RULES = (
    ("Prune", "Nothing is wanted at or beyond a place", "Remove them all"),
    ("R1", "A place wants a load or more", "Send full vehicles until it wants less"),
    ("R2", "A hub wants something itself", "Move that to a new leaf, on a road of length 0"),
    (
        "R3",
        "A hub's only child is a leaf",
        "If both fit in one vehicle, join them. If not, send a full one to the leaf, with the rest"
        " for the hub",
    ),
    (
        "R4",
        "A hub has two or more places beyond it, and all, with itself, fit in one vehicle",
        "Join those places into one leaf, which takes the hub's demand too",
    ),
    ("R5", "Two leaves of one hub fit in one vehicle", "Join them"),
    ("R6", "A p-node has two leaves", "Remove it, and add its road to both of theirs"),
    ("R7", "A p-node and a leaf beside it want under two loads", "Move the leaf under the p-node"),
    ("R7", "A p-node is the only child of a hub that wants nothing", "Join the two"),
)


def the_reforms() -> list[Data]:
    tidy = small_tree(_TIDY)
    marks = [(tidy.names.index("fork"), "p-node"), (tidy.names.index("gate"), "q-node")]
    return [
        section(
            "goal",
            "What a tidy tree looks like",
            "A dead end, such as bay, is a *leaf*. Any other place is a *hub*, and the places just"
            " below it are its *children*. In a tidy tree only leaves want anything.",
            "Look at fork. Its children are all leaves, and together they want between one load and"
            " two. Such a hub is a *p-node*.",
            "Now look at gate. Two loads or more are wanted beyond it, but not beyond any one"
            " child. Such a hub is a *q-node*. Rounds are played there.",
            stills=[_still(tidy, "A tidy tree", marks=marks)],
        ),
        section(
            "seven-reforms",
            "Seven reforms",
            "The tidying rules are called *reforms*. Prune and R1 go first, and the rest in any"
            " order. None removes the depot.",
            "R7 has two forms. A new leaf takes its hub's name, as in barn′.",
            table=table(("Reform", "When", "Do"), _RULES) | {"wordy": True},
        ),
        section(
            "safe",
            "Tidy this tree yourself",
            "Choose reforms until none is left, and watch the bound. It never rises, which"
            " is what makes a reform *safe*.",
            tidying=_tidying_states(),
        ),
        folded(
            "rules",
            "Optional: each reform in pictures, and why safe is not best",
            [_safe_but_not_best(), *reform_sections()],
        ),
    ]


def _safe_but_not_best() -> Data:
    instance = small_tree(_LOSES)
    tree, trace, say = ReformedTree(instance.tree), Trace.of(instance), Words(instance)
    pairs = [
        [(v, tree.demand[v]) for v in map(instance.names.index, pair)]
        for pair in (("elm", "ash"), ("fir", "oak"))
    ]
    best, played = sum(map(tree.cost, pairs)), trace.plan.cost
    return section(
        "safe-is-not-best",
        "Safe is not the same as best",
        f"Here two vehicles can meet the bound, {best}. But R5 joins elm and fir, and the new leaf"
        f" fits with neither oak nor ash. The bound stays, and yet the plan now drives {played}.",
        stills=[
            _still(instance, f"The best plan: {best}", vehicles=say.stops(pairs)),
            {
                "scene": all_steps(trace),
                "pictures": [{"title": f"After R5: {played}", "position": 1, "unpriced": True}],
            },
        ],
    )


def shapes_that_are_left() -> Data:
    return section(
        "left",
        "Some case always applies",
        "After R1, each place wants less than a load. Now take any *branch*, a place and all"
        " beyond it, that wants under two loads. Each picture is a shape that it might have, with"
        " the reform that removes it.",
        "What remains is one leaf, or a p-node whose leaves overflow a vehicle in pairs. Four such"
        " leaves would be over two loads, and R6 removes a p-node of two. So *it has exactly"
        " three*.",
        "A q-node's children are such branches, so the chart of cases covers them. Every strategy"
        " finishes a leaf, so the rounds end.",
        stills=[_still(small_tree(rows), title, bare=True) for title, rows in SHAPES.items()],
    )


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
            option = {"title": reform.kind, "where": say.all(site), "nodes": site}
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
