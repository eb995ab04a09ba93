"""Marks the links that a class has handed in. Each holds its own quiz, so nothing is stored."""

import base64
import re
from collections.abc import Iterator
from functools import cache
from urllib.parse import unquote

from tree_cvrp.core.errors import InputError
from tree_cvrp.formats.link import from_token
from tree_cvrp.formats.save import csv_bytes, csv_text, guarded
from tree_cvrp.gallery import first_example
from tree_cvrp.scene.quiz.marking import MarkedQuiz, marked, mistake_table, score_table
from tree_cvrp.scene.words import Data, counted
from tree_cvrp.service.quiz import FRESH, QuizName

_MOST_LINKS, _MOST_QUIZZES = 2000, 100
_LINK = re.compile(r"(?:https?|file)://[^\s<>\"]+")
_PARAMETER = re.compile(r"(?:[?&#]|&amp;)(tree|seed|topics|on|answers)=([\w.-]*)")


def _links(text: str) -> Iterator[tuple[int, dict[str, str]]]:
    """Each one's line and parameters. A mail program may have wrapped it in a link of its own."""
    for number, line in enumerate(text.splitlines(), 1):
        for link in _LINK.findall(line):
            found = _PARAMETER.findall(unquote(link))
            yield number, {name: value.rstrip(".") for name, value in found}


def class_marks(text: str) -> Data:
    links = list(_links(text))
    if not links:
        return {"problems": ["There is no link in this text. Paste whole links, from http on."]}
    if len(links) > _MOST_LINKS:
        return {"problems": [f"That is over {_MOST_LINKS:,} links. Mark them in parts."]}

    labels: dict[tuple[QuizName, str], str] = {}

    @cache
    def cards_of(name: QuizName, token: str) -> list[Data]:
        if len(labels) >= _MOST_QUIZZES:
            raise InputError(f"It is beyond the first {_MOST_QUIZZES} quizzes. Mark it apart.")
        cards = name.cards(from_token(token, "Its tree") if token else first_example())
        alike = sum(other.seed == name.seed for other, _ in labels)
        labels[name, token] = f"seed {name.seed}" + f" ({alike + 1})" * bool(alike)
        return cards

    handed_in: dict[object, tuple[str, MarkedQuiz]] = {}
    problems, repeats = [], 0
    for line, given in links:
        name = QuizName.of(*(given.get(part, "") for part in ("seed", "topics", "on")))
        quiz = name, "" if name.on == FRESH else given.get("tree", "")
        try:
            if not (answers := given.get("answers")):
                raise InputError(
                    "This link has no answers. Ask for the one on the quiz's last screen."
                )
            work = marked(answers, cards_of(*quiz))
        except InputError as error:
            problems.append(f"Line {line}: {error.problem}")
            continue
        # Students who give no name may well give the same answers.
        identity = (quiz, answers) if work.name else len(handed_in)
        repeats += identity in handed_in
        handed_in[identity] = labels[quiz], work
    if repeats:
        problems.append(f"{counted(repeats, 'link')} came twice, and counted once.")
    if not handed_in:
        return {"problems": problems}
    works = list(handed_in.values())
    return {
        "problems": problems,
        "scores": _table(score_table(works)),
        "mistakes": _table(mistake_table(works)),
    }


def _table(rows: list[list[str]]) -> Data:
    text = csv_text([list(map(guarded, row)) for row in rows])
    return {"rows": rows, "csv": base64.b64encode(csv_bytes(text)).decode()}
