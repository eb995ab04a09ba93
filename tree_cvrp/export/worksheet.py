"""Homework to print: the sheets in one file, and their key in another."""

from typing import NamedTuple

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.progress import reporting
from tree_cvrp.core.trace import Trace
from tree_cvrp.export.pages import PAPER_PAGE, html_page
from tree_cvrp.scene.quiz.fresh import fresh_variant
from tree_cvrp.scene.quiz.own_tree import MAX_PRACTICE_NODES, MOST_NODES_ON_PAPER, own_variant
from tree_cvrp.scene.quiz.topics import Syllabus
from tree_cvrp.scene.words import Data

_FEWEST_QUESTIONS = 4
_ON_THE_SHEET = (
    "title",
    "onPaper",
    "text",
    "tree",
    "lit",
    "marks",
    "edgeMarks",
    "unmeasured",
    "table",
    "blanks",
    "needs",
)


class Homework(NamedTuple):
    title: str
    variants: list[list[Data]]

    def sheets(self) -> str:
        """No answer is in this file, not even out of sight."""
        variants = [list(map(_without_answers, cards)) for cards in self.variants]
        return self._page(self.title, variants, is_key=False)

    def key(self) -> str:
        return self._page(f"Key: {self.title}", self.variants, is_key=True)

    def _page(self, title: str, variants: list[list[Data]], *, is_key: bool) -> str:
        data = {"title": title, "variants": variants, "isKey": is_key}
        return html_page("worksheet", PAPER_PAGE, title, data)


def _without_answers(card: Data) -> Data:
    asked = {name: card[name] for name in _ON_THE_SHEET if name in card}
    if "loading" in card:
        return asked | {"places": card["loading"]["places"]}
    if "blanks" in card:
        return asked
    return asked | {"choices": [option["label"] for option in card["options"]]}


def worksheet(instance: Instance | None, syllabus: Syllabus, seed: int, variants: int) -> Homework:
    """With no tree of the user's, each question gets a fresh one."""
    # Two questions fill a page.
    count = max(_FEWEST_QUESTIONS, len(syllabus.topics) + len(syllabus.topics) % 2)
    numbers = reporting(range(variants))
    if instance is None:
        cards = [fresh_variant(syllabus, seed, count, variant) for variant in numbers]
        if not cards[0]:
            raise InputError("These topics ask nothing about that case. Choose more of either.")
        return Homework(f"Vehicle routing on a tree, sheet {seed}", cards)
    if len(instance) > MAX_PRACTICE_NODES:
        raise InputError(
            f"Questions are made for trees of up to {MAX_PRACTICE_NODES} nodes, and this has"
            f" {len(instance):,}. Use a smaller tree, or fresh trees."
        )
    trace = Trace.of(instance)
    cards = [own_variant(trace, syllabus, seed, count, variant) for variant in numbers]
    if not cards[0]:
        raise InputError(
            f"This tree gives no question on these topics while it has {MOST_NODES_ON_PAPER} nodes"
            " or fewer, which is what fits on paper. Choose more topics, or use fresh trees."
        )
    return Homework(f"{instance.title or 'Vehicle routing on a tree'}, sheet {seed}", cards)
