import json

from tests.trees import case
from tree_cvrp import Instance
from tree_cvrp.gallery import first_example


def test_with_no_time_it_is_the_papers_plan(visitor):
    reply = visitor.open(first_example()).ask("Shorten", seconds=0)
    assert ["cost", "148"] in json.loads(reply["plan"]["scene"])["figures"]
    assert (reply["found"], reply["files"], reply["canBeShorter"]) == ("", [], True)


def test_a_plan_that_meets_the_bound_is_not_offered_a_search(visitor):
    one_leaf = Instance([("depot", None, 0, 0), ("a", "depot", 3, 4)], 10)
    assert not visitor.open(one_leaf).ask("Shorten", seconds=0)["canBeShorter"]


def test_a_search_says_when_it_finds_nothing(visitor):
    reply = visitor.open(case("base-c")).ask("Shorten", seconds=1)  # Its 22 is the optimum.
    assert reply["found"] == "In 1 s, local search found no shorter plan."


def test_a_search_has_a_longest_time(visitor):
    assert "0 to 60 seconds" in visitor.ask("Shorten", seconds=61)["problem"]
