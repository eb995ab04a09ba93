"""Where the optimum was lost, and what other choices win, as a page asks for them."""

import pytest

from tests.trees import tree
from tree_cvrp.core.progress import Unwanted, watched_by
from tree_cvrp.generate import generate
from tree_cvrp.service.service import Service

# Pairing 2 with 8, and 3 with 7, drives 40. The engine merges 2 with 3, and drives 46.
PAIRS = tree("D,,,0 / hub,D,5,0 / elm,hub,2,2 / fir,hub,2,3 / oak,hub,3,7 / ash,hub,3,8")


def test_the_losses_are_those_of_the_documents_run(visitor):
    assert visitor.open(PAIRS).ask("FindLosses")["summary"] == (
        "40 was possible. Merging leaves lost 6."
    )
    found = visitor.ask("FindChoices")
    visitor.change("Choose", choices=found["choices"])
    assert visitor.reader_of_the_link().scene()["cost"] == "40"
    assert visitor.ask("FindLosses")["summary"].endswith("nothing was lost.")
    # Each road is then driven once, by the one vehicle.
    visitor.change("SetCapacity", amount="20")
    assert visitor.ask("FindLosses")["summary"].startswith("30 was possible")


def test_the_strip_fills_in_and_an_unwanted_search_leaves_nothing_behind(visitor):
    visitor.open(generate(60, seed=3))
    reported = []

    def watch(share, so_far):
        reported.append(so_far)
        if so_far["levels"] != reported[0]["levels"]:
            raise Unwanted

    with watched_by(watch), pytest.raises(Unwanted):
        visitor.ask("FindLosses", seconds=0.5)
    first, last = (strip["levels"][0] for strip in (reported[0], reported[-1]))
    assert all(strip["isSearching"] for strip in reported)
    assert int(first["low"]) <= int(last["low"]) <= int(last["high"]) <= int(first["high"])
    assert not visitor.ask("FindLosses", seconds=0.5)["isSearching"]


def test_an_added_reforms_loss_is_marked_like_the_others(new_visitor, tmp_path):
    (rule := tmp_path / "rule.py").write_text(
        "from tree_cvrp.core.reforms import MergeLeaves\nclass Mine(MergeLeaves): ..."
    )
    strip = new_visitor(Service(rule_file=rule)).open(PAIRS).ask("FindLosses")
    assert strip["summary"] == "40 was possible. The added reform lost 6."
    (loss,) = strip["losses"]
    assert (loss["step"], loss["exactly"], len(loss["why"]["plans"])) == (1, "6", 2)


def test_the_slow_question_prices_the_same_options_as_the_quick_one(visitor):
    quick = visitor.open(PAIRS).ask("Inspect", question="options 0")
    assert sorted(cost["exactly"] for cost in quick["costs"]) == ["40", "40", "44", "46"]
    assert visitor.ask("PriceOptions", position=0) == quick["costs"]


@pytest.mark.parametrize("question", ["FindLosses", "FindChoices"])
def test_a_run_that_a_reform_has_stopped_has_no_plan_to_search(visitor, question):
    too_heavy = tree("D,,,0 / a,D,1,1 / b,a,1,2 / c,a,1,2 / d,a,1,1", capacity=3)
    visitor.open(too_heavy).change("AddReform", name="merge-too-much")
    assert "has stopped the run" in visitor.ask(question)["problem"]
