"""What is the lower bound? Each wrong option is a slip that people make."""

from tree_cvrp.core.tree import vehicles_needed
from tree_cvrp.scene.quiz.dice import Dice
from tree_cvrp.scene.quiz.moment import Moment, option
from tree_cvrp.scene.words import Data


def lower_bound(moment: Moment, dice: Dice | None) -> Data:
    """Without dice it offers the first three slips, as the earliest links need."""
    say, tree = moment.say, moment.tree
    edges = [v for v in tree.subtree()[1:] if tree.total[v]]
    needed = {v: vehicles_needed(tree.total[v], tree.capacity) for v in edges}
    terms = " + ".join(f"{say.length(tree.length[v])}×{needed[v]}" for v in edges) or "0"
    bound = tree.lower_bound
    working = (
        f"Twice each length times the vehicles it needs: 2 × ({terms}) = {say.distance(bound)}."
    )
    rounded_down = sum(tree.length[v] * (tree.total[v] // tree.capacity) for v in edges)
    unshared = sum(tree.distance(v) * vehicles_needed(tree.demand[v], tree.capacity) for v in edges)
    once_each = sum(tree.length[v] for v in edges)
    slips = {
        2 * rounded_down: "That rounds the vehicles down.",
        2 * unshared: "That gives each customer vehicles of its own, but they can share.",
        2 * once_each: "That drives every edge with one vehicle, but some need more.",
        bound // 2: "That is the way out alone, but vehicles also come back.",
        2 * bound: "That counts the way back twice.",
    }
    wrong = [(value, slip) for value, slip in slips.items() if value != bound]
    offered = (dice.shuffled(wrong) if dice else wrong)[:3]
    return moment.card(
        "What is the lower bound?",
        "lanes",
        "Circles show demands, and roads their lengths.",
        bare=True,
        needs=moment.needs((), edges),
        blanks=["Lower bound"],
        options=[
            option(say.distance(value), value == bound, f"{slip} {working}".strip())
            for value, slip in sorted([(bound, ""), *offered])
        ],
    )
