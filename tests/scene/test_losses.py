"""What is said and drawn of the steps that lose the optimum."""

import re

import pytest

from tests.judge import Judge
from tests.trees import five_customers, random_instance, tree
from tree_cvrp.core.trace import Trace
from tree_cvrp.gallery import samples
from tree_cvrp.rivals.best_possible import BestPossible, best_possible
from tree_cvrp.rivals.clock import Clock
from tree_cvrp.scene.losses.strip import strip_of

FIRST = next(iter(samples().values()))


def strip(instance, seconds=60):
    return strip_of(best_possible(Trace.of(instance), Clock(seconds)))


def test_the_first_sample():
    shown = strip(FIRST)
    assert shown["summary"] == "132 was possible. Merging leaves lost 10, and round 1 lost 6."
    assert [(mark["step"], mark["exactly"]) for mark in shown["losses"]] == [
        (2, "6"),
        (6, "6"),
        (4, "4"),
    ]
    assert [(level["from"], level["text"]) for level in shown["levels"]] == [
        (0, "132"),
        (2, "138"),
        (4, "142"),
        (6, "148"),
    ]


def test_a_merge_names_two_customers_that_the_best_plan_serves_apart():
    # The best plan pairs 2 with 8, and 3 with 7. R5 merges 2 and 3.
    instance = tree("D,,,0 / hub,D,5,0 / elm,hub,2,2 / fir,hub,2,3 / oak,hub,3,7 / ash,hub,3,8")
    (mark,) = strip(instance)["losses"]
    before, after = mark["why"]["plans"]
    assert set(re.findall("\x02(.*?)\x03", mark["why"]["text"])) == {"elm", "fir"}
    assert (before["title"], after["title"]) == ("Best plan before: 40", "Best plan after: 46")
    tours = [[instance.names[v] for v, _ in trip["stops"]] for trip in before["trips"]]
    assert sorted(tours) == [["elm", "ash"], ["fir", "oak"]]


@pytest.mark.parametrize(
    "instance",
    [*map(five_customers, (8, 14, 34, 66, 375)), random_instance(1, 3), FIRST],
)
def test_both_pictures_are_plans_for_the_real_tree_that_drive_what_their_titles_say(instance):
    judge, marks = Judge.of(instance), strip(instance)["losses"]
    assert marks
    for plan in (plan for mark in marks for plan in mark["why"]["plans"]):
        tours = []
        for trip in plan["trips"]:
            stops = [(instance.names[v], int(amount)) for v, amount in trip["stops"]]
            tours.append((int(trip["vehicles"]), judge.length(dict(stops)), stops))
        assert judge.cost(tours) == int(re.findall(r"\d+", plan["title"])[-1])


def test_an_optimal_plan_lost_nothing():
    shown = strip(tree("D,,,0 / a,D,4,3"))
    assert shown["summary"] == "8 was possible, and the plan drives just that: nothing was lost."
    assert (shown["losses"], shown["note"]) == ([], "")


def test_with_no_search_there_is_a_band_and_no_loss_is_stated():
    shown = strip(FIRST, seconds=0)
    assert shown["summary"] == (
        "Between 126 and 148 was possible. Between 0 and 22 was lost, but it is not proved where."
    )
    assert shown["losses"] == []
    assert "Time ran out" in shown["note"]


def test_a_loss_that_is_proved_only_in_part_says_so():
    found = BestPossible(Trace.of(FIRST))
    found.search(0, Clock(60))
    found.search(1, Clock(60))
    found.low[2:6] = [136] * 4
    (mark, *_) = (shown := strip_of(found, searching=True))["losses"]
    assert (mark["exactly"], mark["label"]) == (None, "+4 or more")
    assert mark["text"] == "lost between 4 and 16"
    assert "Merging leaves lost at least 4. 12 more was lost" in shown["summary"]
