"""Class links, handing in, and marking."""

import base64
import csv
import hashlib
import io
import json
from pathlib import Path
from urllib.parse import parse_qsl, quote

import pytest

from tests.trees import case, tree
from tree_cvrp.formats.link import pack_value, to_token

FROZEN = Path(__file__).with_name("frozen")
EARLIEST = json.loads((FROZEN / "earliest-class-links.json").read_text(encoding="utf-8"))
HANDED_IN = json.loads((FROZEN / "v1-handed-in-links.json").read_text(encoding="utf-8"))
# The bound is 100, the q-node is q, the case is 2A, and Strategy 3 wins.
QUIZ = f"https://example.org/practice?tree={to_token(case('case-2a-strategy-3'))}&seed=4"


def opened(visitor, query):
    given = dict(parse_qsl(query))
    if "tree" in given:
        visitor.hold({"tree": {"link": given.pop("tree")}})
    return visitor.ask("Quiz", **given)


def outline(card):
    pattern = "".join("x" if option["right"] else "." for option in card["options"])
    return f"{card['position']} {card['title']} {pattern}"


def fingerprint(card):
    asked = [card["tree"], card.get("table"), [option["label"] for option in card["options"]]]
    return f"{outline(card)} {hashlib.sha256(json.dumps(asked).encode()).hexdigest()[:8]}"


def link_of(visitor, name, *labels):
    cards = opened(visitor, QUIZ.partition("?")[2])["cards"]
    answers = [
        next(
            (at for at, each in enumerate(card["options"]) if each["label"].startswith(label)), None
        )
        for card, label in zip(cards, [*labels, *["?"] * len(cards)], strict=False)
    ]
    return f"{QUIZ}&answers={visitor.ask('HandIn', name=name, answers=answers)['answers']}"


@pytest.mark.parametrize("query", EARLIEST, ids=lambda query: query.partition("&")[2])
def test_a_released_class_link_keeps_its_questions(visitor, query):
    assert list(map(outline, opened(visitor, query)["cards"])) == EARLIEST[query]


@pytest.mark.parametrize("frozen", HANDED_IN, ids=lambda frozen: frozen["name"])
def test_a_frozen_link_keeps_its_questions_and_its_marks(visitor, frozen):
    quiz = opened(visitor, frozen["query"])
    assert list(map(fingerprint, quiz["cards"])) == frozen["questions"]
    assert quiz["handedIn"]["name"] == frozen["name"]
    marks = [
        quiz["cards"][at]["options"][chosen]["right"] for at, chosen in quiz["handedIn"]["answers"]
    ]
    assert sum(marks) == frozen["score"]


def test_a_bare_address_gets_fresh_trees_however_big_the_visitors_own(visitor):
    visitor.open(tree("D,,,0 / " + " / ".join(f"n{v},D,1,1" for v in range(500))))
    assert (visitor.ask("Quiz", seed="x")["seed"], visitor.ask("Quiz")["on"]) == ("1", "fresh")
    assert "up to 500 nodes" in visitor.ask("Quiz", on="tree")["message"]


def test_a_class_is_marked_from_pasted_mail(visitor):
    ada = link_of(visitor, "Ada", "100", "q", "Case 2A", "3")
    formula = link_of(visitor, "=1+1", "100", "t", "Case 2B")
    wrapped = "https://mail.example.org/?url=" + quote(link_of(visitor, "Bo", "?", "t"), safe="")
    text = (
        "Here is mine:"
        f" {ada}.\n<{formula.replace('&', '&amp;')}>\n{wrapped}\n{ada}\n{QUIZ}\n{ada[:-9]}"
    )
    marks = visitor.ask("MarkLinks", text=text)
    assert [row[:1] + row[2:3] + row[4:8] for row in marks["scores"]["rows"]] == [
        ["Name", "Score", "Q1", "Q2", "Q3", "Q4"],
        ["=1+1", "1", "1", "0", "0", ""],
        ["Ada", "4", "1", "1", "1", "1"],
        ["Bo", "0", "", "0", "", ""],
    ]
    assert marks["mistakes"]["rows"][1] == ["Q2: Click a q-node", "seed 4", "2", "3", "t", "q"]
    assert [problem[:22] for problem in marks["problems"]] == [
        "Line 5: This link has ",
        "Line 6: The link's par",
        "1 link came twice, and",
    ]
    saved = csv.reader(io.StringIO(base64.b64decode(marks["scores"]["csv"]).decode()))
    assert [row[0] for row in saved] == ["Name", "'=1+1", "Ada", "Bo"]


def test_typed_vehicles_are_marked_again_in_any_order(visitor):
    visitor.open(case("case-2a-strategy-3"))
    v1, v2, v3, v4 = visitor.ask("Quiz", seed="1", topics="loading")["cards"][0]["lit"]
    for last, option in (("2.0", 0), ("1", 1)):
        vehicles = [[[v4, last], [v3, "2"], [v2, "6"]], [], [[v1, "6"], [v3, "4"]]]
        token = pack_value({"name": "", "answers": [vehicles]})
        marked = visitor.ask("Quiz", seed="1", topics="loading", answers=token)["handedIn"]
        assert marked["answers"] == [[0, option]]


@pytest.mark.parametrize(
    ("token", "words"),
    [
        ("2.abc", "newer tree-cvrp"),
        (pack_value({"name": "A", "answers": [0]}), "1 answers, but its quiz has 10"),
        (pack_value({"name": "A", "answers": [-1] * 10}), "damaged"),
        (pack_value({"name": "A", "answers": [[[[1, "x"]]]] * 10}), "damaged"),
        (pack_value(7), "damaged"),
    ],
)
def test_bad_answers_are_refused_with_the_cause(visitor, token, words):
    assert words in visitor.ask("Quiz", answers=token)["message"]
