"""Marks the links that a class has handed in. Each holds its own quiz, so nothing is stored."""

import base64
from functools import cache

from tree_cvrp.core.errors import InputError, listed
from tree_cvrp.core.progress import reporting
from tree_cvrp.formats.link import from_token, pack
from tree_cvrp.formats.save import csv_bytes, csv_text, guarded
from tree_cvrp.gallery import first_example
from tree_cvrp.scene.quiz.marking import MarkedQuiz, marked, mistake_table, score_table
from tree_cvrp.scene.words import Data
from tree_cvrp.service.pasted_links import links_in
from tree_cvrp.service.quiz import FRESH, QuizName, is_seed

_MOST_LINKS, _MOST_QUIZZES = 2000, 100
_SHOWN_OF_A_LINK = 60


def class_marks(text: str) -> Data:
    links = list(links_in(text))
    if not links:
        return {"problems": ["There is no link in this text. Paste whole links, from http on."]}
    if len(links) > _MOST_LINKS:
        return {"problems": [f"That is over {_MOST_LINKS:,} links. Mark them in parts."]}

    quizzes: dict[tuple[QuizName, str], tuple[str, list[Data]]] = {}

    @cache
    def quiz_of(name: QuizName, token: str) -> tuple[str, list[Data]]:
        """Its label and its cards."""
        instance = from_token(token, "Its tree") if token else first_example()
        key = name, pack(instance)  # Text that was run into a token makes no other quiz.
        if key not in quizzes:
            if len(quizzes) >= _MOST_QUIZZES:
                raise InputError(f"It is beyond the first {_MOST_QUIZZES} quizzes. Mark it apart.")
            alike = sum(other.seed == name.seed for other, _ in quizzes)
            label = f"seed {name.seed}" + f" ({alike + 1})" * bool(alike)
            quizzes[key] = label, name.cards(instance)
        return quizzes[key]

    def mark(given: dict[str, str]) -> tuple[str, MarkedQuiz]:
        if not given.get("answers"):
            raise InputError("It has no answers. Ask for the link on the quiz's last screen.")
        if not is_seed(given.get("seed", "")):
            raise InputError("Its start is missing or damaged. Ask for the whole link again.")
        name = QuizName.of(*(given.get(part, "") for part in ("seed", "topics", "on")))
        label, cards = quiz_of(name, "" if name.on == FRESH else given.get("tree", ""))
        return label, marked(given["answers"], cards)

    by_student: dict[tuple[str, object], list[tuple[int, MarkedQuiz]]] = {}
    problems = []
    for index, (line, link, given) in enumerate(reporting(links)):
        try:
            label, work = mark(given)
        except InputError as error:
            start = link[:_SHOWN_OF_A_LINK] + "…" * (len(link) > _SHOWN_OF_A_LINK)
            problems.append(f"Line {line}, {start} is not marked. {error.problem}")
            continue
        # Students who give no name may well give the same answers.
        by_student.setdefault((label, work.name.casefold() or index), []).append((line, work))
    problems += [_repeats(tries) for tries in by_student.values() if len(tries) > 1]
    if not by_student:
        return {"problems": problems}
    works = [(label, tries[-1][1]) for (label, _), tries in by_student.items()]
    return {
        "problems": problems,
        "scores": _table(score_table(works)),
        "mistakes": _table(mistake_table(works)),
    }


def _repeats(tries: list[tuple[int, MarkedQuiz]]) -> str:
    """A link has no date, so the order of the text decides."""
    *earlier, (last_line, last) = tries
    if all(work.chosen == last.chosen for _, work in earlier):
        return f"{last.name}'s answers came {len(tries)} times, and count once."
    others = listed([f"line {line} (score {work.marks.count(True)})" for line, work in earlier])
    return (
        f"{last.name} handed in {len(tries)} times. The last counts: line {last_line} (score"
        f" {last.marks.count(True)}), not {others}. Delete a link to choose another. If two"
        " students share this name, mark their links apart."
    )


def _table(rows: list[list[str]]) -> Data:
    text = csv_text([list(map(guarded, row)) for row in rows])
    return {"rows": rows, "csv": base64.b64encode(csv_bytes(text)).decode()}
