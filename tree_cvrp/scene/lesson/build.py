"""The whole lesson, in two halves."""

from functools import cache

from tree_cvrp.scene.lesson.bound import the_bound, the_problem
from tree_cvrp.scene.lesson.guarantee import how_good
from tree_cvrp.scene.lesson.overview import the_algorithm
from tree_cvrp.scene.lesson.proof import a_first_proof, the_hardest_case, the_plan
from tree_cvrp.scene.lesson.rounds import the_rounds
from tree_cvrp.scene.lesson.tidying import the_reforms
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data

_HALVES = {
    ("how-it-works", "How it works"): (
        ("the-problem", "The problem", the_problem),
        ("the-bound", "The bound", the_bound),
        ("the-algorithm", "The algorithm", the_algorithm),
        ("the-reforms", "Tidying", the_reforms),
        ("a-round", "A round", the_rounds),
    ),
    ("the-constant", f"Why it is within {GUARANTEE_TEXT}"): (
        ("the-plan", "The plan", the_plan),
        ("a-first-proof", "A first proof", a_first_proof),
        ("the-hardest-case", "The hardest case", the_hardest_case),
        ("how-good", "How good is that?", how_good),
    ),
}


@cache
def lesson() -> Data:
    return {
        "title": "Vehicle routing on a tree",
        "lead": (
            "Asano, Katoh and Kawashima's algorithm, in two halves. After the first, in about 25"
            " minutes, you can play it on paper. After the second, in about 35, you can prove that"
            f" it never drives more than {GUARANTEE_TEXT}… times the best possible. The trees are"
            " invented."
        ),
        "halves": [
            {
                "anchor": half,
                "title": heading,
                "parts": [
                    {"anchor": anchor, "title": title, "sections": make()}
                    for anchor, title, make in parts
                ],
            }
            for (half, heading), parts in _HALVES.items()
        ],
    }
