import json
import random
import re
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
from tree_cvrp.scene.lesson.overview import short_run
from tree_cvrp.scene.lesson.tidying import SHAPES
from tree_cvrp.scene.player.round_text import wastes_of
from tree_cvrp.scene.player.steps import steps_of
from tree_cvrp.scene.words import Words

HALVES = lesson()["halves"]
PARTS = [part for half in HALVES for part in half["parts"]]
SECTIONS = {
    section["anchor"]: section
    for part in PARTS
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
    assert live["curves"]["1"] == pytest.approx([(6 * x + 10) / (4 * x + 8) for x in a])
    assert live["curves"]["3"] == pytest.approx([(4 * x + 10) / (4 * x + 6) for x in a])
    assert max(zip(map(min, *live["curves"].values()), a, strict=True)) == pytest.approx(
        (1.35078, 1.35078), abs=1e-5
    )
    worked = plain(SECTIONS["equation"]).replace("\u00a0", " ")
    assert "[6a + 10|4a + 8] = [4a + 10|4a + 6]" in worked
    # (6a + 10)(4a + 6) − (4a + 10)(4a + 8) = 4 × (2a² + a − 5), whose root this is.
    assert all(part in worked for part in ("2a² + a − 5 = 0", "[√41 − 1|4]"))


def test_the_tables():
    # By hand, 2B's road a: 2 × 1:2, 2 × 0:2, 3 × 1:2 and 0:2.
    text = plain(SECTIONS["case-2b-proof"]["text"])
    assert "by 2, 2, 3 and 1" in text
    assert re.findall(r"\d+:\d+", text) == ["5:16", "4:12", "0:8", "2:7", "4:4", "2:6"]
    rows = SECTIONS["case-2b-proof"]["laneTable"]["strategies"]
    assert [row["name"] for row in rows] == ["1", "3", "B2", "B3"]
    # By hand: the round drives 2 × (9×2 + 4 + 3 + 2×2) = 58, and the bound is 2 × (9×3 + 11) = 76.
    rows = SECTIONS["sum"]["table"]["rows"]
    assert [row[1:3] for row in rows] == [("50", "8"), ("26", "0"), ("76", "8")]


def test_the_short_runs_captions_name_its_steps():
    steps = trace(short_run().instance).steps
    assert [step.kind for step in steps] == ["R5", "round", "R4", "R3", "round"]
    assert [step.chosen for step in steps if step.kind == "round"] == ["2", "1"]


def test_the_safe_merge_loses_the_best_plan():
    # By hand: 2 × 2 × (5+2+3) = 40 before. After it, 24 + 22 if a leaf is shared, and 50 if not.
    titles = [still["pictures"][0]["title"] for still in SECTIONS["safe-is-not-best"]["stills"]]
    assert titles == ["The best plan: 40", "After R5: 46"]


def test_the_shares_run_out_at_the_constant():
    for frame in SECTIONS["case-2a-proof"]["limits"]:
        t, (x, y, z) = float(frame["t"]), (share for _, share in frame["shares"])
        # Each is on its line, by the paper's costs and decreases: on a, on w4, and on the leaves.
        assert (x, y, 1 + z) == pytest.approx((2 * t, t * (1 - y), t * (3 - z)), abs=1e-4)
        assert frame["miss"] == (x + y + z < 1 - 1e-9) == (t < 0.35078)


def test_the_table_of_strategies_is_enough_to_play_every_round():
    recipes = {
        (case, name): [one.split() for one in re.findall(r"\((.*?)\)", vehicles)]
        for cases, name, vehicles in SECTIONS["strategies"]["table"]["rows"]
        for case in ([cases] if "Base" in cases else cases.split(", "))
    }
    assert recipes.pop(("Base, one leaf", "1")) == [["v₁"]]
    assert recipes.pop(("Base, two leaves", "1")) == [["v₁"], ["v₂"]]
    played = set()
    for anchor in CASES:
        instance = tree_of(SECTIONS[anchor]["live"]["frames"][0])
        round_ = trace(instance).records[0].rule
        case = round_.case.removeprefix("3B-").replace("base-c", "Base, three leaves")
        for strategy in round_.strategies:
            wanted, vehicles = list(instance.tree.demand), []
            for order in recipes[case, strategy.name]:
                vehicles.append([])
                for leaf in order:
                    v = round_.leaves["₁₂₃₄".index(leaf[1]) + 3 * ("′" in leaf)]
                    amount = min(wanted[v], 10 - sum(x for _, x in vehicles[-1]))
                    wanted[v] -= amount
                    vehicles[-1] += [(v, amount)] * bool(amount)
            assert vehicles == strategy.vehicles
            played.add((case, strategy.name))
    assert played == set(recipes)


@pytest.mark.parametrize(
    "word",
    [
        "tour",
        "Q",
        "lane",
        "leaf",
        "hub",
        "p-node",
        "q-node",
        "reform",
        "cost",
        "decrease",
        "star",
        "demand",
        "join",
        "branch",
        "step",
        "allowance",
    ],
)
def test_a_word_is_set_as_a_definition_where_it_first_appears(word):
    unfolded = (section for part in PARTS for section in part["sections"])
    prose = " ".join(text for one in unfolded for _, text in (*one.get("box", ()), *one["text"]))
    first = re.search(rf"(.)\b{word}s?\b", prose)
    assert first[1] == "\x02"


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
    released = """the-problem the-bound the-reforms a-round the-constant how-good problem lanes
    waste gap goal safe left rules order prune round strategy-1 strategy-3 strategy-4 cases
    more-cases table mix case-2a-proof other-cases sum crossing equation theorem-2 later"""
    anchors = {*SECTIONS, *(each["anchor"] for each in (*HALVES, *PARTS))}
    assert {*released.split(), *REFORMS, *CASES} <= anchors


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
