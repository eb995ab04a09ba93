import pytest

from tests.judge import Judge, meets_guarantee
from tests.trees import random_instance, tree
from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.trace import Trace
from tree_cvrp.gallery import first_example
from tree_cvrp.generate import generate
from tree_cvrp.rivals.cheapest_choices import cheapest_choices
from tree_cvrp.rivals.clock import Clock
from tree_cvrp.scene.debugger.take_over import final_costs, options_of, what_was_won

# Pairing 2 with 8, or 3 with 7, drives 40. The engine merges 2 with 3, and drives 46.
PAIRS = tree("D,,,0 / hub,D,5,0 / elm,hub,2,2 / fir,hub,2,3 / oak,hub,3,7 / ash,hub,3,8")


def test_each_option_has_the_cost_that_the_plan_finally_comes_to():
    run = Trace.of(PAIRS)
    options, costs = (options_of(run, 0)[part] for part in ("options", "costs"))
    by_leaves = {
        " ".join(run.names[v] for v in option["site"]): (cost["exactly"], cost["change"])
        for option, cost in zip(options, costs, strict=True)
    }
    assert by_leaves == {
        "elm fir": ("46", ""),
        # The 3 then fits with neither the 9 nor the 8, so two vehicles share it.
        "elm oak": ("44", "−2"),
        "elm ash": ("40", "−6"),
        "fir oak": ("40", "−6"),
    }
    assert list(final_costs(run, 0, Clock(0))) == []


@pytest.mark.parametrize("seed", range(4))
def test_taking_an_option_gives_the_cost_that_it_promised(seed):
    run = Trace.of(instance := random_instance(seed, hubs=3))
    for position in range(len(run.records)):
        options, costs = options_of(run, position)["options"], final_costs(run, position, Clock(60))
        for option, cost in zip(options, costs, strict=True):
            taken = Trace.of(instance, [Choice(position, option["name"], option["site"])])
            assert Judge.of(instance).cost(taken.plan.tours) == int(cost["exactly"])


def test_choosing_wins_back_what_the_order_lost():
    run = Trace.of(PAIRS)
    chosen = cheapest_choices(run, Clock(60))
    assert chosen.run.plan.cost == 40
    assert what_was_won(run, chosen) == (
        "1 choice won back 6. That was lost by this program's order of reforms, not by the paper's"
        " rules."
    )
    assert cheapest_choices(Trace.of(first_example()), Clock(60)).run.plan.cost <= 136


def test_the_visitors_own_choices_stay():
    run = Trace.of(PAIRS, [Choice(0, "R5", (2, 3))])
    chosen = cheapest_choices(run, Clock(60))
    assert chosen.run.choices == run.choices
    assert what_was_won(run, chosen) == "No single option shortens the plan."


@pytest.mark.parametrize("seed", range(8))
def test_no_plan_gets_longer_and_every_round_keeps_the_guarantee(seed):
    run = Trace.of(random_instance(seed, hubs=4))
    chosen = cheapest_choices(run, Clock(60)).run
    assert Judge.of(run.instance).cost(chosen.plan.tours) <= run.plan.cost
    for step in chosen.steps:
        for name, cost, decrease in step.strategies:
            assert name != step.chosen or meets_guarantee(cost, decrease)


def test_it_stops_at_the_limit_and_says_so():
    run = Trace.of(generate(60))
    chosen = cheapest_choices(run, Clock(0.02))
    assert chosen.run.plan.cost <= run.plan.cost
    assert "not time to try every option" in what_was_won(run, chosen)
