"""The question of each topic that is about a tree."""

from collections.abc import Callable

from tree_cvrp.core.cases import Round
from tree_cvrp.scene.quiz import bound_question, reform_questions, round_questions
from tree_cvrp.scene.quiz.dice import Dice
from tree_cvrp.scene.quiz.moment import Moment
from tree_cvrp.scene.words import Data

_MAKERS: dict[str, Callable[[Moment, Dice | None], Data]] = {
    "bound": bound_question.lower_bound,
    "reforms": reform_questions.which_reform,
    "safety": reform_questions.why_safe,
    "q-nodes": round_questions.q_node,
    "cases": round_questions.which_case,
    "prices": round_questions.cost_and_decrease,
    "strategies": round_questions.which_strategy,
    "loading": round_questions.load_the_vehicles,
}


def question(topic: str, moment: Moment, dice: Dice | None) -> Data:
    return {"topic": topic} | _MAKERS[topic](moment, dice)


def has_one_winner(round_: Round) -> bool:
    return sum(not round_.best.beats(strategy) for strategy in round_.strategies) == 1
