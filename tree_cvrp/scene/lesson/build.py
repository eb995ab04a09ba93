"""The whole lesson."""

from functools import cache

from tree_cvrp.scene.lesson.bound import the_bound, the_problem
from tree_cvrp.scene.lesson.guarantee import how_good, the_constant
from tree_cvrp.scene.lesson.reforms import the_reforms
from tree_cvrp.scene.lesson.rounds import the_rounds
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data

_PARTS = (
    ("the-problem", "The problem", the_problem),
    ("the-bound", "The bound", the_bound),
    ("the-reforms", "The reforms", the_reforms),
    ("a-round", "A round", the_rounds),
    ("the-constant", f"Why {GUARANTEE_TEXT}", the_constant),
    ("how-good", "How good is that?", how_good),
)


@cache
def lesson() -> Data:
    return {
        "title": "Vehicle routing on a tree",
        "lead": (
            "In about 20 minutes: how to play Asano, Katoh and Kawashima's algorithm on paper, and"
            f" why it never drives more than {GUARANTEE_TEXT} times the best possible. Each example"
            " has an invented tree of its own."
        ),
        "parts": [
            {"anchor": anchor, "title": title, "sections": make()} for anchor, title, make in _PARTS
        ],
    }
