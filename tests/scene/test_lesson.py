import json
import random
from fractions import Fraction

import pytest

from tests.judge import Judge
from tree_cvrp import trace
from tree_cvrp.core.formulas import FORMULAS
from tree_cvrp.formats.link import from_token
from tree_cvrp.proof.mixes import roads_of
from tree_cvrp.scene.lesson.build import lesson
from tree_cvrp.scene.lesson.laboratory import worst_round

SECTIONS = {
    section["anchor"]: section for part in lesson()["parts"] for section in part["sections"]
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
    assert all(part in plain(SECTIONS["equation"]) for part in ("2a² + a − 5 = 0", "(√41 − 1) / 4"))


def test_the_tables():
    assert [ratio for _, ratio in SECTIONS["other-cases"]["table"]["rows"]] == [
        *("1.33333", "1.35078", "1.31815", "1.30278", "1.33333")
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
