import json

import pytest

from tests.judge import Judge
from tests.trees import CASE_INDEX, case, random_instance, tree
from tree_cvrp import Trace, solve, trace
from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.cases import Strategy
from tree_cvrp.rivals.catalogue import timed
from tree_cvrp.scene.compare.comparison import capacity_sweep, headline, waste_scene
from tree_cvrp.scene.debugger.questions import answer
from tree_cvrp.scene.player.build import plan_scene, takeover_scene, trace_scene
from tree_cvrp.scene.player.round_text import ratio_texts
from tree_cvrp.scene.words import ratio_text


def plain(data):
    return json.dumps(data, ensure_ascii=False).replace("\\u0002", "").replace("\\u0003", "")


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("r1-full-loads", "Sending 2 full vehicles leaves 7"),
        ("r1-full-loads", "2 × 2 × 5 = 20. The bound goes from 38 to 18"),
        ("r3-contract", "2 + 5 = 7 fits in Q = 10. The edge above u becomes 3 + 2 = 5"),
        ("r3-send", "One vehicle takes 6 to x and 4 to u"),
        ("r4-light-subtree", "the 4 nodes below it want 8 in all"),
        ("r5-merge", "3 + 4 = 7, which fits in Q = 10. w stands for both, on an edge of 4 + 3 = 7"),
        ("r6-two-leaves", "They move up to u, each longer by 2"),
        ("r7-slide", "18 + 1 = 19, still under 2Q = 20"),
        ("case-2a-strategy-2", "d₁+d₂+d₄ = 6+6+6 = 18 ≤ 2Q, so this is Case 2A"),
        ("case-2a-strategy-2", "cost ≤ 6a+6b+2W+2w₄ = 48"),
        ("case-2b-strategy-1", "d₁+d₂+d₄ = 7+6+9 = 22 > 2Q, so this is Case 2B"),
    ],
)
def test_a_step_is_explained_with_the_trees_own_numbers(name, words):
    assert words in plain(trace_scene(trace(case(name)))["steps"][0])


def test_the_account_runs_from_the_bound_to_the_cost():
    accounts = trace_scene(trace(case("base-c")))["accounts"]
    assert [(row["paid"], row["left"], row["ratio"]) for row in accounts] == [("0", "20", "–"), ("22", "0", "1.100")]


def test_the_running_ratio_never_leaves_the_guarantee():
    for instance in [*map(case, CASE_INDEX), *map(random_instance, range(100))]:
        scene = trace_scene(trace(instance))
        assert all(account["within"] for account in scene["accounts"])
        assert not any("warning" in step for step in scene["steps"])


def test_ratios_show_enough_decimals():
    assert ratio_text(135070, 100000) == "1.35070"
    assert ratio_texts([Strategy("1", [], 12001, 10000), Strategy("2", [], 12002, 10000)]) == ["1.2001", "1.2002"]


def test_a_forced_choice_is_set_beside_the_algorithms_own():
    instance = case("case-3a-strategy-1")
    scene = takeover_scene(Trace.of(instance, [Choice(0, "2", (2, 3, 4))]), solve(instance))
    assert "is 42, against the algorithm's 30: 12 more. The plan is outside the guarantee" in scene["takeover"]
    assert "leaves the guarantee: its ratio 1.545" in scene["steps"][0]["warning"]


def test_the_inspector_gives_figures_and_reasons():
    found = answer(trace(case("r6-two-leaves")), "node 0 2")
    assert found["role"] == "p-node"
    assert [value for _, value in found["facts"]] == ["0", "13", "⌈13 / 10⌉ = 2", "2 × 2 × 2 = 8, of 40"]
    assert [name for name, applies, _ in found["verdicts"] if applies] == ["R6"]
    assert "y and x hold 6 + 7 = 13, more than Q = 10" in plain(found)


@pytest.mark.parametrize(("name", "node", "reform"), [("r7-splice", 2, "R7 splice"), ("r7-slide", 6, "R7 slide")])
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
            assert record.rule.name in {option["name"] for option in answer(run, f"options {position}")["options"]}
            for node in judge.rows:
                assert len(answer(run, f"node {position} {run.names.index(node)}")["verdicts"]) == 10
        judge = after


def test_vehicles_are_told_in_plain_words():
    told = plain(plan_scene(solve(case("base-c")))["trips"])
    assert "It leaves depot with 10, and unloads 6 at v1 and 4 of 6 at v3" in told
    assert "2 vehicles drive 22 in all. That is at most 10.0% longer than the best possible plan" in told


def test_a_comparison():
    instance = case("base-c")
    # One trip each costs 10 + 8 + 6 = 24.
    assert "saves 8.3% against one trip per customer" in headline([timed(instance, "akk", 0)])
    assert waste_scene(solve(instance))["waste"] == [[instance.names.index("v3"), "+1"]]
    sweep = {point.capacity: point for point in capacity_sweep(tree("D,,,0 / a,D,1,20"))}
    assert (sweep[5].vehicles, sweep[10].cost, sweep[20].lower_bound) == (4, 4, 2)
