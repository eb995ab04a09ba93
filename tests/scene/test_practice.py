"""The questions, judged from nothing but the tree that each one shows."""

import re
from collections import Counter
from fractions import Fraction
from itertools import combinations

import pytest

from tests.judge import Judge
from tests.trees import case, random_instance, tree
from tree_cvrp import trace
from tree_cvrp.export.worksheet import worksheet
from tree_cvrp.scene.quiz.fresh import fresh_quiz
from tree_cvrp.scene.quiz.own_tree import earliest_quiz, own_quiz
from tree_cvrp.scene.quiz.topics import CASES, REFORM_KINDS, TOPICS, Syllabus

EVERYTHING = Syllabus.named([])
# Wasted and cleared lanes on a, b, w1, w2, w3 and w4, by hand from the paper's section 4.
LANES = {
    "1": "12 02 01 01 11 01",
    "2": "12 12 01 01 01 11",
    "3": "02 02 01 01 11 10",
    "4": "02 11 01 11 10 01",
    "B2": "12 11 01 01 00 01",
    "B3": "02 11 01 20 00 01",
    "3A 1": "12 00 01 01 01 00",
    "3A 2": "02 00 01 01 20 00",
}


def judge_of(picture):
    names = picture["names"]
    rows = [
        (names[v], names[up] if v else None, picture["length"][v], picture["demand"][v])
        for v, up in enumerate(picture["parent"])
        if up >= 0 or not v
    ]
    return Judge(rows, picture["capacity"])


def right(card):
    return [option["label"] for option in card["options"] if option["right"]]


def prices(card, vehicles):
    judge, names = judge_of(card["tree"]), card["tree"]["names"]
    cost = sum(judge.length(names[v] for v, _ in stops) for stops in vehicles)
    served = [(names[v], Fraction(amount)) for stops in vehicles for v, amount in stops]
    return cost, judge.bound() - judge.bound(served)


def case_of(card):
    judge, names = judge_of(card["tree"]), card["tree"]["names"]
    leaves, hub = [names[v] for v in card["lit"]], names[card["marks"][0][0]]
    hubs = {judge.rows[leaf][0] for leaf in leaves} - {hub}
    d, two_loads = [judge.rows[leaf][2] for leaf in leaves], 2 * judge.capacity
    if len(hubs) == 1:
        return "2A" if d[0] + d[1] + d[3] <= two_loads else "2B"
    return "1" if hubs else "3A" if sum(d[:3]) >= two_loads else "3B"


def broken_roads(card):
    text = card["text"][0][1]
    roads = ["a", "b", "w₁", "w₂", "w₃", "w₄"]
    spare = Counter()
    for part, name in re.findall(r"(\d) parts? of Strategy (\w+)", text):
        lanes = LANES[f"3A {name}" if "Case 3A" in text else name].split()
        for road, (wasted, cleared) in zip(roads, lanes, strict=True):
            spare[road] += int(part) * (int(cleared) - 3 * int(wasted))
    spare["w₂"] += spare["w₁"]
    spare["w₃"] += spare["w₂"]
    return [road for road in roads if spare[road] < 0]


def with_only_what_it_needs(card):
    picture, needs = card["tree"], card["needs"]
    kept = {
        field: [text if v in needs[f"{field}s"] else "0" for v, text in enumerate(picture[field])]
        for field in ("length", "demand")
    }
    return card | {"tree": picture | kept}


def check(card):
    if card["topic"] in ("bound", "q-nodes", "cases", "prices", "strategies"):
        card = with_only_what_it_needs(card)
    assert not any(re.search(r"(?<!\w)-\d", option["label"]) for option in card["options"])
    judge, answers = judge_of(card["tree"]), right(card)
    assert answers
    assert len({option["label"] for option in card["options"]}) == len(card["options"])
    match card["topic"]:
        case "bound":
            assert answers == [str(judge.bound())]
        case "reforms" | "safety":
            before, after = judge, judge_of(card["after"])
            if sum(after.demands().values()) == sum(before.demands().values()):
                assert after.bound() == before.bound()
        case "q-nodes":
            totals = judge.totals() | Counter(
                {card["tree"]["names"][0]: sum(judge.demands().values())}
            )
            heavy = {v for v, total in totals.items() if total >= 2 * judge.capacity}
            assert set(answers) == {v for v in heavy if not heavy & set(judge.children(v))}
        case "cases":
            assert answers == [f"Case {case_of(card)}"]
        case "prices":
            assert answers == ["Cost {}, decrease {}".format(*prices(card, card["vehicles"]))]
        case "strategies":
            priced = {each["label"]: prices(card, each["vehicles"]) for each in card["options"]}
            ratios = {
                label: cost / gain if gain else float("inf") if cost else 1
                for label, (cost, gain) in priced.items()
            }
            assert answers == [label for label in ratios if ratios[label] == min(ratios.values())]
        case "loading":
            cost, gain = prices(card, card["loading"]["vehicles"])
            assert (4 * cost + gain) ** 2 <= 41 * gain**2
        case "mixes":
            assert answers == broken_roads(card)


@pytest.mark.parametrize("seed", range(30))
def test_a_fresh_question_has_friendly_numbers_one_answer_and_a_tree_of_its_own(seed):
    cards = fresh_quiz(EVERYTHING, seed, 10)
    assert {card["topic"] for card in cards} == set(TOPICS)
    for card in cards:
        check(card)
        assert len(right(card)) == 1
        assert all(re.fullmatch(r"\d", length) for length in card["tree"]["length"])
        assert len(card["tree"]["parent"]) <= 12
    for earlier, later in combinations(cards, 2):
        assert earlier["tree"] != later["tree"]


@pytest.mark.parametrize("kind", REFORM_KINDS)
def test_fresh_trees_hit_the_chosen_reform_and_ask_which_only_once_and_first(kind):
    for seed in range(5):
        first, *others = fresh_quiz(Syllabus.named([kind]), seed, 10)
        assert [label[:2] for label in right(first)] == [kind]
        assert {card["title"] for card in others} == {f"Why is {kind} safe here?"}
        assert len({right(card)[0] for card in others}) == len(others)


@pytest.mark.parametrize("wanted", CASES)
def test_fresh_trees_hit_the_chosen_case_and_nothing_names_it_before_it_is_asked(wanted):
    cards = fresh_quiz(Syllabus.named([wanted]), 3, 10)
    (at,) = (at for at, card in enumerate(cards) if card["topic"] == "cases")
    assert case_of(cards[at]) == wanted
    assert "Case" not in str(cards[:at])


@pytest.mark.parametrize("seed", range(10))
def test_no_strategys_loads_are_shown_before_they_are_asked_for(seed):
    topics = [card["topic"] for card in fresh_quiz(Syllabus.named(["2A", "1"]), seed, 12)]
    showing = min(topics.index("prices"), topics.index("strategies"))
    assert "loading" in topics[:showing]
    assert "loading" not in topics[showing:]


def test_a_negative_decrease_is_replaced_in_its_place():
    far = tree("D,,,0 / q,D,1,0 / p,q,1,0 / x,p,1,6 / y,p,1,6 / z,p,1,6 / far,q,20,6")
    card = own_quiz(trace(far), Syllabus(("prices",)), 53, 10)[0]
    check(card)
    # As released, the decreases were -26 and 14, and the last option was right.
    assert [option["right"] for option in card["options"]] == [False, False, False, True]


def test_the_right_option_has_no_favourite_place():
    places = {"safety": Counter(), "prices": Counter()}
    for seed in range(12):
        for card in fresh_quiz(Syllabus.named(places), seed, 10):
            places[card["topic"]][[each["right"] for each in card["options"]].index(True)] += 1
    for counts in places.values():
        assert len(counts) == 4
        assert max(counts.values()) < 0.5 * counts.total()


@pytest.mark.parametrize("seed", range(60))
def test_on_the_users_tree_no_question_gives_a_later_one_away(seed):
    cards = own_quiz(trace(random_instance(seed)), EVERYTHING, seed, 10)
    for card in cards:
        check(card)
    for earlier, later in combinations((card for card in cards if card["topic"] != "mixes"), 2):
        # A later tree would show what the step did.
        assert earlier["position"] < later["position"] or earlier["topic"] == "bound"
        if later["topic"] == "q-nodes":
            assert "q-node" not in str(earlier)
        if later["topic"] == "safety":
            assert right(later) != right(earlier)
        if earlier["topic"] == later["topic"] == "reforms":
            assert earlier["lit"] != later["lit"]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("fresh", [True, False])
def test_a_key_agrees_with_the_judge_and_its_variants_are_alike_but_not_equal(seed, fresh):
    own = None if fresh else random_instance(seed)
    first, *others = variants = worksheet(own, EVERYTHING, seed, 3).variants
    assert variants == worksheet(own, EVERYTHING, seed, 3).variants
    for cards in variants:
        assert [card["topic"] for card in cards] == [card["topic"] for card in first]
        for card, model in zip(cards, first, strict=True):
            check(card)
            assert abs(len(judge_of(card["tree"]).rows) - len(judge_of(model["tree"]).rows)) <= 2
    assert all(cards != first for cards in others)


def earliest_answers(instance, title):
    cards = earliest_quiz(
        trace(instance), 1, ["bound", "reforms", "q-nodes", "cases", "strategies"], 99
    )
    card = next(card for card in cards if card["title"].startswith(title))
    return [label.partition(":")[0] for label in right(card)]


def test_every_valid_answer_counts():
    two_hubs = " / ".join(
        f"{hub},D,1,0 / " + " / ".join(f"{hub}{i},{hub},1,8" for i in range(3)) for hub in "uv"
    )
    assert earliest_answers(tree(f"D,,,0 / {two_hubs}"), "Click a q-node") == ["u", "v"]
    assert earliest_answers(case("r3-contract"), "Which reform") == ["R2", "R3"]
    assert earliest_answers(case("zero-lengths"), "Which strategy") == ["1", "2", "3", "4"]


def test_answers_match_the_known_cases():
    titles = ("What is the lower", "Which case", "Which strategy")
    answers = [earliest_answers(case("case-2b-strategy-b3"), title) for title in titles]
    assert answers == [["94"], ["Case 2B"], ["B3"]]


def test_the_loading_of_strategy_3():
    (card,) = own_quiz(trace(case("case-2a-strategy-3")), Syllabus.named(["loading"]), 1, 10)
    assert card["title"] == "Load the vehicles of Strategy 3"
    amounts = [[amount for _, amount in stops] for stops in card["loading"]["vehicles"]]
    assert amounts == [["6", "4"], ["6", "2", "2"]]
