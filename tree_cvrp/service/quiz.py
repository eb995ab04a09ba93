"""Practice's questions, and its worksheets."""

from typing import NamedTuple, Self

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.trace import Trace
from tree_cvrp.export.worksheet import worksheet
from tree_cvrp.scene.quiz.fresh import fresh_quiz
from tree_cvrp.scene.quiz.marking import marked
from tree_cvrp.scene.quiz.own_tree import MAX_PRACTICE_NODES, earliest_quiz, own_quiz
from tree_cvrp.scene.quiz.topics import CASES, REFORM_KINDS, TOPICS, Syllabus
from tree_cvrp.scene.words import Data
from tree_cvrp.service import requests
from tree_cvrp.service.replies import File, file_reply
from tree_cvrp.service.work import Work

FRESH, OWN_TREE = "fresh", "tree"
_QUESTIONS = 10
_LARGEST_SEED = 999_999_999
_MOST_VARIANTS = 200
_EARLIEST_TOPICS = ("bound", "reforms", "q-nodes", "cases", "strategies", "loading")
_MENU = {
    "topics": TOPICS,
    "reforms": REFORM_KINDS,
    "cases": CASES,
    "largestSeed": _LARGEST_SEED,
    "mostVariants": _MOST_VARIANTS,
}


def is_seed(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= len(str(_LARGEST_SEED))


def _no_seed(text: str) -> str:
    return f"The seed “{text[:20]}” is no whole number from 0 to {_LARGEST_SEED:,}."


class QuizName(NamedTuple):
    """With the tree, all that decides the questions."""

    seed: int
    syllabus: Syllabus
    on: str
    """Empty in the links of the releases that had no fresh trees."""

    @classmethod
    def of(cls, seed: str, topics: str, on: str) -> Self:
        """From an address."""
        has_seed = is_seed(seed)
        names = topics.split(".")
        if has_seed and not on:
            named = tuple(topic for topic in _EARLIEST_TOPICS if topic in names)
            return cls(int(seed), Syllabus(named or _EARLIEST_TOPICS[:-1]), "")
        on = OWN_TREE if on == OWN_TREE else FRESH
        return cls(int(seed) if has_seed else 1, Syllabus.named(names), on)

    def cards(self, instance: Instance) -> list[Data]:
        if self.on == FRESH:
            cards = fresh_quiz(self.syllabus, self.seed, _QUESTIONS)
        elif len(instance) > MAX_PRACTICE_NODES:
            raise InputError(
                f"Questions are made for trees of up to {MAX_PRACTICE_NODES} nodes. Pick a smaller"
                " tree, or use fresh ones."
            )
        elif self.on:
            cards = own_quiz(Trace.of(instance), self.syllabus, self.seed, _QUESTIONS)
        else:
            cards = earliest_quiz(Trace.of(instance), self.seed, self.syllabus.topics, _QUESTIONS)
        if not cards:
            where = "That case" if self.on == FRESH else "This tree"
            raise InputError(
                f"{where} gives no question on these topics. Choose more under For a class."
            )
        return cards


def quiz_data(work: Work, request: requests.Quiz) -> Data:
    """It has either `cards`, or a `message` that says why there are none."""
    name = QuizName.of(request.seed, request.topics, request.on)
    about: Data = {
        "seed": str(name.seed),
        "topics": name.syllabus.in_a_link,
        "on": name.on,
        "nextSeed": str((name.seed + 1) % _LARGEST_SEED),
        "menu": _MENU,
    }
    if request.seed and not is_seed(request.seed):
        # Such a link was released with these questions, so it keeps them.
        about["warning"] = f"{_no_seed(request.seed)} These are the questions of seed 1."
    try:
        cards = name.cards(work.instance)
        if request.answers:
            handed_in = marked(request.answers, cards)
            about["handedIn"] = {
                "name": handed_in.name,
                "answers": [each for each in enumerate(handed_in.chosen) if each[1] is not None],
                "typed": list(handed_in.typed.items()),
            }
    except InputError as error:
        return about | {"message": error.problem}
    tree, on = (FRESH if name.on == FRESH else work.key), name.on and f"&on={name.on}"
    return about | {"id": f"{tree}&seed={name.seed}&topics={about['topics']}{on}", "cards": cards}


def worksheet_file(work: Work, request: requests.MakeWorksheet) -> File:
    if not 1 <= request.variants <= _MOST_VARIANTS:
        raise InputError(
            f"Choose from 1 to {_MOST_VARIANTS} variants. The command line makes more."
        )
    if request.seed and not is_seed(request.seed):
        raise InputError(f"{_no_seed(request.seed)} Type one, such as 7.")
    seed, syllabus, on = QuizName.of(request.seed, request.topics, request.on)
    made = worksheet(None if on == FRESH else work.instance, syllabus, seed, request.variants)
    page = made.key() if request.key else made.sheets()
    return file_reply(f"worksheet-{seed}{'-key' * request.key}.html", page.encode())
