import json
import re
from fractions import Fraction

import pytest

from tests.judge import Judge
from tests.trees import CASE_INDEX, case, random_instance
from tree_cvrp import Instance, Trace, solve, trace
from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.cases import Strategy
from tree_cvrp.gallery import first_example
from tree_cvrp.scene.debugger.questions import answer
from tree_cvrp.scene.player.build import plan_scene, takeover_scene, trace_scene
from tree_cvrp.scene.player.round_text import ratio_texts
from tree_cvrp.scene.words import ratio_text


def plain(data):
    return (
        json.dumps(data, ensure_ascii=False)
        .replace("\\u0002", "")
        .replace("\\u0003", "")
        .replace("\\u0004", "")
        .replace("\\u0005", "")
    )


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("r1-full-loads", "Sending 2 full vehicles leaves 7"),
        ("r1-full-loads", "2 trips of 10, out and back, clear 20"),
        ("r3-contract", "holds both: 2 + 5 = 7. The road to u becomes 3 + 2 = 5"),
        ("r3-send", "One takes 6 to x and 4 to u"),
        ("r4-light-subtree", "the 4 places below it want 8 in all"),
        (
            "r5-merge",
            "3 + 4 = 7, which one vehicle holds. w stands for both, on a road of 4 + 3 = 7",
        ),
        ("r6-two-leaves", "They move up to u, each longer by 2"),
        ("r7-slide", "18 + 1 = 19, still under two loads (20)"),
        (
            "case-2a-strategy-2",
            "v1, v2 and v4 (6 + 6 + 6 = 18), fit in two vehicles. So this is Case 2A",
        ),
        ("case-2a-strategy-2", "d₁+d₂+d₄ = 18 ≤ 2Q: Case 2A"),
        ("case-2a-strategy-2", "cost ≤ 6a+6b+2W+2w₄ = 48"),
        ("case-2b-strategy-1", "(7 + 6 + 9 = 22), do not fit in two vehicles. So this is Case 2B"),
        ("base-c", "Its waste is a second visit to v3 (+2)"),
    ],
)
def test_a_step_is_explained_with_the_trees_own_numbers(name, words):
    assert words in plain(trace_scene(trace(case(name)))["steps"][0])


def test_the_account_runs_from_the_bound_to_the_cost():
    accounts = trace_scene(trace(case("base-c")))["accounts"]
    # 0.35078 × 20 = 7.01…
    figures = [[row[name] for name in ("left", "cleared", "wasted", "allowed")] for row in accounts]
    assert figures == [["20", "0", "0", "0"], ["0", "20", "2", "7"]]


@pytest.mark.parametrize("seed", range(60))
def test_cleared_and_wasted_make_the_cost_at_every_step(seed):
    run = trace(random_instance(seed))
    scene, real = trace_scene(run), Judge.of(run.instance)
    judge, paid = real, 0
    for step, told, account in zip(run.steps, scene["steps"], scene["accounts"][1:], strict=True):
        priced = driven = sum(
            tour.vehicles * real.length(node for node, _ in tour.deliveries) for tour in step.tours
        )
        for strategy in told.get("strategies", []):
            vehicles = [
                [(run.names[v], Fraction(x)) for v, x in stops] for stops in strategy["vehicles"]
            ]
            cost = sum(judge.length(node for node, _ in stops) for stops in vehicles)
            cleared = judge.bound() - judge.bound([stop for stops in vehicles for stop in stops])
            assert [Fraction(strategy[name]) for name in ("cost", "decrease", "waste")] == [
                cost,
                cleared,
                cost - cleared,
            ]
            priced = cost if strategy["chosen"] else priced
        assert step.kind != "round" or ("shortcut" in told) == (driven < priced)
        judge, paid = judge.after(step), paid + driven
        assert (
            Fraction(account["left"])
            == judge.bound()
            == real.bound() - Fraction(account["cleared"])
        )
        assert Fraction(account["cleared"]) + Fraction(account["wasted"]) == paid


def test_the_winner_is_explained_by_what_each_side_wastes():
    # By hand: Strategy 3 leaves bay unfinished on its road of 3; Strategy 1 sends a third vehicle
    # down the road of 5.
    verdict = plain(trace_scene(trace(first_example()))["steps"][5]["verdict"])
    assert "driving to bay without finishing it (+6) instead of an extra vehicle" in verdict
    assert "from depot to mill (+10)" in verdict


def test_the_running_ratio_never_leaves_the_guarantee():
    for instance in [*map(case, CASE_INDEX), *map(random_instance, range(100))]:
        scene = trace_scene(trace(instance))
        assert all(account["within"] for account in scene["accounts"])
        assert not any("warning" in step for step in scene["steps"])


def test_ratios_show_enough_decimals():
    assert ratio_text(135070, 100000) == "1.35070"
    assert ratio_texts([Strategy("1", [], 12001, 10000), Strategy("2", [], 12002, 10000)]) == [
        "1.2001",
        "1.2002",
    ]


def test_a_forced_choice_is_set_beside_the_algorithms_own():
    instance = case("case-3a-strategy-1")
    scene = takeover_scene(Trace.of(instance, [Choice(0, "2", (2, 3, 4))]), solve(instance))
    assert (
        "is 42, against the algorithm's 30: 12 more. The plan is outside the guarantee"
        in scene["takeover"]
    )
    assert "leaves the guarantee: its ratio 1.545" in scene["steps"][0]["warning"]


def test_the_inspector_gives_figures_and_reasons():
    found = answer(trace(case("r6-two-leaves")), "node 0 2")
    assert found["role"] == "p-node"
    assert [value for _, value in found["facts"]] == [
        "0",
        "13",
        "⌈13 / 10⌉ = 2",
        "2 × 2 × 2 = 8, of 40",
    ]
    assert [name for name, applies, _ in found["verdicts"] if applies] == ["R6"]
    assert "y and x hold 6 + 7 = 13, more than Q = 10" in plain(found)


def test_the_debugger_names_units_and_never_rounds_a_load_that_just_fails_to_fit():
    rows = [
        ("D", None, None, 0),
        ("hub", "D", 2, 0),
        ("x", "hub", 1, "4.000001"),
        ("y", "hub", 1, 6),
    ]
    run = trace(Instance(rows, 10, units=("km", "crates")))
    said = plain(answer(run, "node 0 1")).replace("\xa0", " ")
    assert '["D, at and below", "10.000001 crates"]' in said
    assert "⌈10.000001 crates / 10 crates⌉ = 2" in said
    assert "= 10.000001 crates, more than Q = 10 crates" in said
    assert answer(run, "bound 0")["headings"] == ["Road to", "before (km)", "after (km)"]
    choice = trace(Instance(case("case-3a-strategy-1").rows, 10, units=("km", "")))
    assert "drives 30\xa0km / clears" in plain(answer(choice, "options 0"))


@pytest.mark.parametrize(
    ("name", "node", "reform"), [("r7-splice", 2, "R7 splice"), ("r7-slide", 6, "R7 slide")]
)
def test_a_reform_applies_at_each_node_that_it_names(name, node, reform):
    verdicts = answer(trace(case(name)), f"node 0 {node}")["verdicts"]
    assert [name for name, applies, _ in verdicts if applies] == [reform]


def test_the_inspector_says_when_a_reform_must_wait():
    assert "pruning must come first, at empty" in plain(answer(trace(case("prune")), "node 0 1"))


@pytest.mark.parametrize("seed", range(15))
def test_the_debuggers_answers_agree_with_the_steps(seed):
    run = trace(random_instance(seed))
    judge = Judge.of(run.instance)
    for position, (step, record) in enumerate(zip(run.steps, run.records, strict=True)):
        after = judge.after(step)
        bound = answer(run, f"bound {position}")
        assert bound["totals"][-1] == ["Bound", str(judge.bound()), str(after.bound())]
        if step.kind != "round":
            assert bound["verdict"].endswith("That is safe.")
            assert record.rule.name in {
                option["name"] for option in answer(run, f"options {position}")["options"]
            }
            for node in judge.rows:
                assert (
                    len(answer(run, f"node {position} {run.names.index(node)}")["verdicts"]) == 10
                )
        judge = after


def test_vehicles_are_told_in_plain_words():
    told = plain(plan_scene(solve(case("base-c")))["trips"])
    assert "It leaves depot with 10, and unloads 6 at v1 and 4 of 6 at v3" in told
    assert (
        "2 trips drive 22. That is provably at most 10.0% longer than the best possible plan"
        in told
    )


@pytest.mark.parametrize("seed", range(60))
def test_the_prices_in_a_verdict_add_up_to_the_difference_in_waste(seed):
    for step in trace_scene(trace(random_instance(seed)))["steps"]:
        if " instead of " in step.get("verdict", ""):
            best, second, *_ = sorted(step["strategies"], key=lambda strategy: strategy["rank"])
            sides = (
                re.findall(r"(?:\+|and )(\d+)", side)
                for side in step["verdict"].split(" instead of ")
            )
            ours, theirs = (sum(map(int, prices)) for prices in sides)
            assert theirs - ours == int(second["waste"]) - int(best["waste"])
