"""Marks a student's answers, and sums up a class's."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal, InvalidOperation
from typing import Any, NamedTuple

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import writable
from tree_cvrp.formats.link import pack_value, unpack_value
from tree_cvrp.scene.words import Data

_LONGEST_NAME = 80
_SOURCE = "The link's part with the answers"


class MarkedQuiz(NamedTuple):
    name: str
    cards: list[Data]
    chosen: list[int | None]
    """The option of each card; None where there was no answer."""
    typed: dict[int, Any]
    """By card, the vehicles as they were loaded."""

    @property
    def marks(self) -> list[bool | None]:
        return [
            None if at is None else card["options"][at]["right"]
            for card, at in zip(self.cards, self.chosen, strict=True)
        ]


def answers_token(name: str, answers: Sequence[object]) -> str:
    """Each answer is an option's place, the vehicles that were typed, or None."""
    return pack_value({"name": name.strip()[:_LONGEST_NAME], "answers": answers})


def marked(token: str, cards: list[Data]) -> MarkedQuiz:
    def read(value: Data) -> MarkedQuiz:
        answers = value["answers"]
        if len(answers) != len(cards):
            raise InputError(
                f"The link has {len(answers)} answers, but its quiz has {len(cards)} questions."
                " Copy the whole link again, unchanged."
            )
        chosen = [_option_of(card, answer) for card, answer in zip(cards, answers, strict=True)]
        typed = {at: answer for at, answer in enumerate(answers) if isinstance(answer, list)}
        name = " ".join(writable(str(value["name"])[:_LONGEST_NAME]).split())
        return MarkedQuiz(name, cards, chosen, typed)

    return unpack_value(token, _SOURCE, read)


def _option_of(card: Data, answer: Any) -> int | None:
    if answer is None:
        return None
    if isinstance(answer, list):
        return 0 if _loads(answer) == _loads(card["loading"]["vehicles"]) else 1
    return range(len(card["options"])).index(answer)


def _loads(vehicles: Any) -> list[list[tuple[int, Decimal]]]:
    """The order of the vehicles is free."""
    try:
        return sorted(sorted((v, Decimal(x)) for v, x in stops) for stops in vehicles if stops)
    except InvalidOperation:
        raise ValueError from None


def score_table(handed_in: Sequence[tuple[str, MarkedQuiz]]) -> list[list[str]]:
    """Each comes with its quiz's name. The first row has the headings; 1 is a right answer."""
    most = max(len(work.cards) for _, work in handed_in)
    rows = [["Name", "Quiz", "Score", "Of", *(f"Q{number}" for number in range(1, most + 1))]]
    for quiz, work in sorted(handed_in, key=lambda each: (each[0], each[1].name.casefold())):
        marks = ["" if mark is None else str(int(mark)) for mark in work.marks]
        totals = [str(marks.count("1")), str(len(marks))]
        rows.append([work.name or "(no name)", quiz, *totals, *marks, *[""] * (most - len(marks))])
    return rows


def mistake_table(handed_in: Sequence[tuple[str, MarkedQuiz]]) -> list[list[str]]:
    """The commonest first."""
    sizes = Counter(quiz for quiz, _ in handed_in)
    mistakes: Counter[tuple[str, str, str, str]] = Counter()
    for quiz, work in handed_in:
        for number, (card, at) in enumerate(zip(work.cards, work.chosen, strict=True), 1):
            if at is not None and not card["options"][at]["right"]:
                right = " or ".join(each["label"] for each in card["options"] if each["right"])
                mistakes[
                    f"Q{number}: {card['title']}", quiz, card["options"][at]["label"], right
                ] += 1
    return [
        ["Question", "Quiz", "Students", "Of", "Answered", "Right answer"],
        *(
            [asked, quiz, str(count), str(sizes[quiz]), given, right]
            for (asked, quiz, given, right), count in mistakes.most_common()
        ),
    ]
