"""The whole lesson."""

from functools import cache

from tree_cvrp.scene.lesson.bound import the_bound, the_problem
from tree_cvrp.scene.lesson.guarantee import how_good
from tree_cvrp.scene.lesson.proof import the_proof
from tree_cvrp.scene.lesson.rounds import the_rounds
from tree_cvrp.scene.lesson.tidying import the_reforms
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data

_PARTS = (
    ("the-problem", "The problem", the_problem),
    ("the-bound", "The lower bound", the_bound),
    ("the-reforms", "Tidy the tree", the_reforms),
    ("a-round", "Send vehicles", the_rounds),
    ("the-constant", "The proof", the_proof),
    ("how-good", "How good is that?", how_good),
)


@cache
def lesson() -> Data:
    return {
        "title": "Vehicle routing on a tree",
        "lead": (
            "The capacitated vehicle routing problem (CVRP), where the roads form a tree. In about"
            " half an hour: how to play Asano, Katoh and Kawashima's algorithm on paper, and a"
            f" proof that it never drives more than {GUARANTEE_TEXT} times the best possible. The"
            " trees are invented."
        ),
        "parts": [
            {"anchor": anchor, "title": title, "sections": make()} for anchor, title, make in _PARTS
        ],
    }
