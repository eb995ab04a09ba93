"""Class links, handing in, and marking."""

import base64
import csv
import hashlib
import io
import json
import re
from pathlib import Path
from urllib.parse import parse_qsl, quote

import pytest

from tests.trees import case, tree
from tree_cvrp.core.progress import Unwanted, watched_by
from tree_cvrp.formats.link import pack_value, to_token

FROZEN = Path(__file__).with_name("frozen")
EARLIEST = json.loads((FROZEN / "earliest-class-links.json").read_text(encoding="utf-8"))
HANDED_IN = json.loads((FROZEN / "v1-handed-in-links.json").read_text(encoding="utf-8"))
# The bound is 100, the q-node is q, the case is 2A, and Strategy 3 wins.
QUIZ = f"https://example.org/practice?tree={to_token(case('case-2a-strategy-3'))}&seed=4"


def opened(visitor, query):
    given = dict(parse_qsl(query))
    if "tree" in given:
        visitor.start("Token", token=given.pop("tree"))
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
    no_answers, cut_short, twice = marks["problems"]
    assert no_answers.startswith(f"Line 5, {QUIZ[:60]}… is not marked. It has no answers.")
    assert cut_short.startswith("Line 6, https://")
    assert "cut short" in cut_short
    assert twice == "Ada's answers came 2 times, and count once."
    saved = csv.reader(io.StringIO(base64.b64decode(marks["scores"]["csv"]).decode()))
    assert [row[0] for row in saved] == ["Name", "'=1+1", "Ada", "Bo"]


def folded(link, width, start):
    return "".join(f"{start}{link[at : at + width]}\r\n" for at in range(0, len(link), width))


def proofpoint_2(link):
    escaped = quote(link, safe="/").replace("-", "%2D").replace("_", "%5F")
    inner = escaped.replace("%", "-").replace("/", "_")
    return f"https://urldefense.proofpoint.com/v2/url?u={inner}&d=DwMFaQ&c=a-b_c&e="


def proofpoint_3(link):
    return f"https://urldefense.com/v3/__{link.replace('#', '*')}__;Iw!!a-b_c$"


def with_the_tree_last(link):
    page, tree, rest = re.fullmatch(r"(.*\?)(tree=[^&]*)&(.*)", link).groups()
    return f"{page}{rest}#{tree}"


MAIL = {
    "run together": lambda link: link,
    "commas": lambda link: f"{link},",
    "semicolons": lambda link: f"{link}; ",
    "quoted": lambda link: f"> > Hello\r\n{folded(link, 72, '> > ')}> > Thanks.\r\n",
    "narrow": lambda link: f"{folded(link, 23, '')}Bye\n",
    "no scheme": lambda link: f"{link.removeprefix('https://')}\n",
    "markdown": lambda link: f"[mine]({link}).\n",
    "proofpoint 1": lambda link: f"https://urldefense.proofpoint.com/v1/url?u={link}&k=a%3D ",
    "proofpoint 2": lambda link: f"{proofpoint_2(link)}\n",
    "proofpoint 3": lambda link: f"{proofpoint_3(link)}\n",
    "proofpoint 3, quoted": lambda link: folded(proofpoint_3(link), 76, "> "),
    "two filters": lambda link: f"https://mail.example.org/?url={quote(proofpoint_2(link))}&d=1 ",
}


@pytest.mark.parametrize("mail", MAIL)
@pytest.mark.parametrize("order", [str, with_the_tree_last])
def test_no_student_is_lost_to_what_mail_does_to_links(visitor, mail, order):
    # Names of all lengths give tokens of all lengths.
    names = ["Ada", "Beth", "Chloe", "Dmitri", "Eleanor"]
    links = [order(link_of(visitor, name, "100", "q")) for name in names]
    marks = visitor.ask("MarkLinks", text="".join(map(MAIL[mail], links)))
    assert marks["problems"] == []
    assert [row[:3] for row in marks["scores"]["rows"][1:]] == [
        [name, "seed 4", "2"] for name in names
    ]


def test_the_end_of_a_link_is_named_and_not_marked_as_another_quiz(visitor):
    tail = link_of(visitor, "Ada").partition("seed=4")[2]
    (problem,) = visitor.ask("MarkLinks", text=f"Hello\n\nmine is …{tail}")["problems"]
    assert problem.startswith("Line 3, answers=1.")
    assert "Its start is missing" in problem


def test_of_two_hand_ins_the_last_counts_and_the_teacher_is_told(visitor):
    links = link_of(visitor, "Ada", "100", "q"), link_of(visitor, " ada", "100")
    marks = visitor.ask("MarkLinks", text="\n".join(links))
    assert [row[:3] for row in marks["scores"]["rows"][1:]] == [["ada", "seed 4", "1"]]
    assert "The last counts: line 2 (score 1), not line 1 (score 2)" in marks["problems"][0]


def test_two_thousand_links_are_marked_with_progress(visitor):
    answers = [0, *[None] * (len(opened(visitor, QUIZ.partition("?")[2])["cards"]) - 1)]
    links = [f"{QUIZ}&answers={pack_value({'name': n, 'answers': answers})}" for n in range(2001)]
    shares = []
    with watched_by(lambda share, _: shares.append(share)):
        marks = visitor.ask("MarkLinks", text=",".join(links[:2000]))
    assert (len(marks["scores"]["rows"]), marks["problems"]) == (2001, [])
    assert shares == sorted(shares)
    assert shares[-1] > 0.99
    assert "over 2,000 links" in visitor.ask("MarkLinks", text=" ".join(links))["problems"][0]


@pytest.mark.parametrize("on", ["fresh", "tree"])
def test_worksheets_stop_when_nobody_waits(visitor, on):
    shares = []

    def leave_after_two(share, _):
        shares.append(share)
        if len(shares) == 3:
            raise Unwanted

    with watched_by(leave_after_two), pytest.raises(Unwanted):
        visitor.ask("MakeWorksheet", seed="1", topics="bound", on=on, variants=200, key=False)
    assert shares == [0, 1 / 200, 2 / 200]


def test_a_seed_that_is_no_number_is_named(visitor):
    assert "“1e3” is no whole number" in visitor.ask("Quiz", seed="1e3")["warning"]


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
