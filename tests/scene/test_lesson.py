import json
import random
from fractions import Fraction

import pytest

from tests.judge import Judge
from tests.trees import random_instance
from tree_cvrp import trace
from tree_cvrp.core.by_hand import applicable
from tree_cvrp.core.formulas import FORMULAS
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.replay import tree_at
from tree_cvrp.formats.link import from_token
from tree_cvrp.proof.mixes import roads_of
from tree_cvrp.scene.lesson.blocks import small_tree
from tree_cvrp.scene.lesson.build import lesson
from tree_cvrp.scene.lesson.laboratory import worst_round
from tree_cvrp.scene.lesson.tidying import SHAPES
from tree_cvrp.scene.player.round_text import wastes_of
from tree_cvrp.scene.player.steps import steps_of
from tree_cvrp.scene.words import Words

SECTIONS = {
    section["anchor"]: section
    for part in lesson()["parts"]
    for outer in part["sections"]
    for section in (outer, *outer.get("folded", ()))
}
REFORMS = {"r1": "R1", "r2": "R2", "r3": "R3", "r3-send": "R3", "r4": "R4", "r5": "R5", "r6": "R6"}
REFORMS |= {"r7": "R7", "r7-splice": "R7"}
CASES = {
    "case-1": "1",
    "case-2a": "2A",
    "case-2b": "2B",
    "case-3a": "3A",
    "case-3b": "3B-2A",
    "base": "base-c",
}


def plain(data):
    return json.dumps(data, ensure_ascii=False).replace("\\u0002", "").replace("\\u0003", "")


def tree_of(frame):
    return from_token(frame["query"].removeprefix("tree=").partition("&")[0])


def judge_after(frame):
    names, (step,) = frame["scene"]["names"], frame["scene"]["steps"]
    rows = {
        row.node: row for row in tree_of(frame).rows if names.index(row.node) not in step["removed"]
    }
    rows |= {
        names[v]: (names[v], names[up], length, demand) for v, up, length, demand in step["changed"]
    }
    return Judge(rows.values(), 10)


@pytest.mark.parametrize("anchor", REFORMS)
def test_each_reform_is_shown_safe_and_with_a_near_miss_that_raises_the_bound(anchor):
    live, rises = SECTIONS[anchor]["live"], []
    assert "miss" not in live["frames"][live["start"]]
    for frame in live["frames"]:
        before, after = Judge.of(tree_of(frame)), judge_after(frame)
        assert [picture["title"].split()[-1] for picture in frame["pictures"]] == [
            str(before.bound()),
            str(after.bound()),
        ]
        sent = frame["scene"]["steps"][0].get("sent", {"vehicles": 0, "stops": []})
        driven = int(sent["vehicles"]) * before.length(
            frame["scene"]["names"][v] for v, _ in sent["stops"]
        )
        rises.append(after.bound() + driven > before.bound())
        assert rises[-1] == any(
            word in plain(frame["text"]) for word in ("rises from", "has risen")
        )
        if "miss" not in frame:
            assert not rises[-1]
            assert trace(tree_of(frame)).steps[0].kind == REFORMS[anchor], (
                "Explore would open on another step"
            )
    assert any(rises)


@pytest.mark.parametrize("anchor", CASES)
def test_each_case_is_that_case_at_every_length_and_its_winner_changes(anchor):
    rounds = [trace(tree_of(frame)).steps[0] for frame in SECTIONS[anchor]["live"]["frames"]]
    assert {step.case for step in rounds} == {CASES[anchor]}
    assert (len({step.chosen for step in rounds}) > 1) == (len(rounds[0].strategies) > 1)


def test_the_two_ratios_are_the_papers_and_cross_at_the_constant():
    live = SECTIONS["crossing"]["live"]
    a = [float(value) for value in live["values"]]
    assert live["curves"]["Strategy 1"] == pytest.approx([(6 * x + 10) / (4 * x + 8) for x in a])
    assert live["curves"]["Strategy 3"] == pytest.approx([(4 * x + 10) / (4 * x + 6) for x in a])
    assert max(zip(map(min, *live["curves"].values()), a, strict=True)) == pytest.approx(
        (1.35078, 1.35078), abs=1e-5
    )
    assert all(part in plain(SECTIONS["equation"]) for part in ("2a² + a − 5 = 0", "[√41 − 1|4]"))


def test_the_tables():
    # By hand, 2B's road a: (2 + 3) / 8 lanes wasted, less a third of the 2 cleared.
    assert SECTIONS["other-cases"]["table"]["rows"][1][2:] == [
        "−1/24",
        "0",
        "−1/3",
        "−1/24",
        "1/3",
        "0",
    ]
    *steps, whole = SECTIONS["sum"]["table"]["rows"]
    assert (
        [sum(int(row[column]) for row in steps) for column in (1, 2)]
        == [126, 22]
        == list(map(int, whole[1:3]))
    )


@pytest.mark.parametrize("case", ["1", "2A", "2B", "3A", "base-c"])
def test_proofs_pictures_are_the_formulas_worst_case(case):
    rng = random.Random(case)
    for _ in range(20):
        names = roads_of(case)
        lengths = {name: rng.randint(0, 9) for name in names}
        for three in (["w1", "w2", "w3"], ["w1'", "w2'", "w3'"]):
            lengths |= zip(
                three, sorted((lengths.get(name, 0) for name in three), reverse=True), strict=True
            )
        _, round_ = worst_round(case, lengths)
        assert {s.name: (Fraction(s.cost), s.decrease) for s in round_.strategies} == {
            name: (cost.at(lengths), decrease.at(lengths))
            for name, (_, cost, decrease) in FORMULAS[case].items()
        }


def test_every_released_anchor_is_there():
    parts = "the-problem the-bound the-reforms a-round the-constant how-good"
    sections = (
        "problem lanes waste gap safe prune left cases crossing equation other-cases sum theorem-2"
        " later"
    )
    assert [part["anchor"] for part in lesson()["parts"]] == parts.split()
    assert {*sections.split(), *REFORMS, *CASES} <= set(SECTIONS)


def judge_of(scene):
    names = scene["names"]
    parents = [None, *(names[up] for up in scene["parent"][1:])]
    return Judge(zip(names, parents, scene["length"], scene["demand"], strict=True), 10)


def test_any_order_of_tidying_keeps_the_bound_and_ends_in_leaves_and_hubs_of_three():
    states = SECTIONS["safe"]["tidying"]
    for state in states:
        judge = judge_of(state["scene"])
        assert int(state["scene"]["bound"]) == judge.bound()
        for option in state["options"]:
            assert judge_of(states[option["next"]]["scene"]).bound() <= judge.bound()
        if not state["options"]:
            assert all(not judge.children(v) and d < 10 for v, d in judge.demands().items() if d)
            (hub,) = (v for v in judge.children("gate") if judge.children(v))
            assert len(judge.children(hub)) == 3


@pytest.mark.parametrize("title", SHAPES)
def test_each_shape_is_removed_by_the_reform_that_it_names(title):
    kinds = {reform.kind for reform, _ in applicable(ReformedTree(small_tree(SHAPES[title]).tree))}
    assert not kinds if title.endswith("stays") else title[-2:] in kinds


def test_a_sentence_says_the_whole_way_only_if_every_road_of_it_has_waste():
    said = set()
    for seed in range(150):
        run = trace(random_instance(seed))
        for position, step in enumerate(steps_of(run)):
            if "verdict" not in step:
                continue
            tree, round_ = tree_at(run, position), run.records[position].rule
            rows = [
                (v, tree.parent[v] if v else None, tree.length[v], tree.demand[v])
                for v in tree.subtree()
            ]
            judge = Judge(rows, tree.capacity)
            way = [v for v in judge.path(round_.node) if tree.length[v]]
            for strategy in round_.strategies:
                served = sum(amount for vehicle in strategy.vehicles for _, amount in vehicle)
                wanted = [
                    sum(d for u, d in judge.demands().items() if v in judge.path(u)) for v in way
                ]
                cleared = [-(-d // tree.capacity) + (served - d) // tree.capacity for d in wanted]
                wasteful = [len(strategy.vehicles) > lanes for lanes in cleared]
                wastes = wastes_of(Words(run.instance, run.names), tree, round_, strategy)
                _, how = wastes.get(round_.node, (0, ""))
                assert bool(how) == any(wasteful)
                assert ("part of the way" in how) == (any(wasteful) and not all(wasteful))
                said.add(how.partition(" from")[0])
    assert len(said) == 3
