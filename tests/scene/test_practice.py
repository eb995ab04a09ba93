import re

import pytest

from tests.judge import Judge
from tests.trees import case, random_instance, tree
from tree_cvrp import trace
from tree_cvrp.gallery import first_example
from tree_cvrp.scene.quiz.questions import TOPICS_OF_A_BARE_SEED, questions_of

RELEASED = [
    (0, "is"),
    (2, "reform"),
    (4, "reform"),
    (5, "a"),
    (5, "case"),
    (5, "strategy"),
    (8, "a"),
    (8, "case"),
    (8, "strategy"),
    (9, "reform"),
]


def right_answers(instance, title):
    question = next(
        q for q in questions_of(trace(instance), seed=1, count=99) if q["title"].startswith(title)
    )
    return [option["label"].partition(":")[0] for option in question["options"] if option["right"]]


def test_every_valid_answer_counts():
    two_hubs = " / ".join(
        f"{hub},D,1,0 / " + " / ".join(f"{hub}{i},{hub},1,8" for i in range(3)) for hub in "uv"
    )
    assert right_answers(tree(f"D,,,0 / {two_hubs}"), "Click a q-node") == ["u", "v"]
    assert right_answers(case("r3-contract"), "Which reform") == ["R2", "R3"]
    assert right_answers(case("zero-lengths"), "Which strategy") == ["1", "2", "3", "4"]


def test_answers_match_the_known_cases():
    instance = case("case-2b-strategy-b3")
    answers = [
        right_answers(instance, title)
        for title in ("What is the lower", "Which case", "Which strategy")
    ]
    assert answers == [["94"], ["Case 2B"], ["B3"]]


@pytest.mark.parametrize("seed", range(40))
def test_each_question_has_a_right_answer_and_reasons_in_numbers(seed):
    run = trace(random_instance(seed))
    judges = [Judge.of(run.instance)]
    for step in run.steps:
        judges.append(judges[-1].after(step))
    for question in questions_of(run, seed):
        right = [option["label"] for option in question["options"] if option["right"]]
        assert right
        assert all(re.search(r"\d", option["reason"]) for option in question["options"])
        if question["title"].startswith("What is"):
            assert right == [str(judges[question["position"]].bound())]


def test_the_seed_fixes_the_questions():
    run = trace(random_instance(3, hubs=20))
    assert questions_of(run, 7) == questions_of(run, 7) != questions_of(run, 8)


def test_a_link_without_topics_gives_the_questions_that_it_gave_in_the_first_release():
    asked = questions_of(trace(first_example()), 1, TOPICS_OF_A_BARE_SEED)
    assert [(question["position"], question["title"].split()[1]) for question in asked] == RELEASED


def test_a_teacher_chooses_the_topics():
    (question,) = questions_of(trace(case("case-2a-strategy-3")), 1, ["loading"])
    assert question["title"] == "Load the vehicles of Strategy 3"
    assert [[amount for _, amount in stops] for stops in question["loading"]["vehicles"]] == [
        ["6", "4"],
        ["6", "2", "2"],
    ]
