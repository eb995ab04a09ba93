"""Questions that each have a tree of their own, so that none gives another away."""

from collections.abc import Iterator, Sequence
from itertools import chain, cycle, islice, zip_longest
from typing import NamedTuple

from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.quiz.dice import Dice
from tree_cvrp.scene.quiz.fresh_trees import SHAPES, trees_for
from tree_cvrp.scene.quiz.mix_question import CASES_WITH_A_MIX, mixes_to_ask, which_road
from tree_cvrp.scene.quiz.moment import Moment
from tree_cvrp.scene.quiz.questions import question
from tree_cvrp.scene.quiz.topics import Syllabus
from tree_cvrp.scene.words import Data

_TREES_TO_CHOOSE_FROM = 20
_MOST_TRIES_FOR_A_NEW_ONE = 20
# Prices and strategies show how vehicles are loaded, so loading is asked before them.
_ORDER = (
    "bound",
    "reforms",
    "safety",
    "q-nodes",
    "cases",
    "loading",
    "prices",
    "strategies",
    "mixes",
)
_EQUALLY_HARD = (
    ("R1", "R2", "R3 contract"),
    ("R4", "R5"),
    ("R6", "R7 slide", "R7 splice"),
    ("2A", "2B"),
    ("3A", "3B"),
)


class Slot(NamedTuple):
    topic: str
    target: str
    """The reform or the case that the tree starts with."""


def _targets(topic: str, syllabus: Syllabus) -> list[str]:
    reforms = [name for name in SHAPES if name[:2] in syllabus.reforms]
    return {
        "bound": ["bound"],
        # Wherever R3 sends a vehicle, R2 applies too.
        "reforms": [name for name in reforms if name != "R3 send"],
        "safety": reforms,
        "strategies": [case for case in syllabus.cases if case != "1"],
        "mixes": [case for case in syllabus.cases if case in CASES_WITH_A_MIX],
    }.get(topic, list(syllabus.cases))


def slots_of(syllabus: Syllabus, dice: Dice, count: int) -> list[Slot]:
    """The topics take turns. A question whose answer would only repeat is not asked again."""

    def turns(topic: str) -> Iterator[Slot]:
        targets = _targets(topic, syllabus)
        if topic in ("reforms", "cases") and len({target[:2] for target in targets}) == 1:
            targets = [dice.pick(targets)]
        elif topic in ("reforms", "cases"):
            # With repeats, no answer can be found by elimination.
            targets = dice.shuffled(targets * count)
        elif topic == "safety":
            targets = dice.shuffled(targets)
        else:
            targets = list(islice(cycle(dice.shuffled(targets)), count))
        return (Slot(topic, target) for target in targets)

    in_turn = chain.from_iterable(zip_longest(*map(turns, syllabus.topics)))
    picked = islice(filter(None, in_turn), count)
    return sorted(picked, key=lambda slot: _ORDER.index(slot.topic))


def _card(slot: Slot, dice: Dice) -> Data:
    topic, target = slot
    if topic == "mixes":
        mixes = mixes_to_ask(target)
        # Most mixes break on the first road, so the road is drawn first.
        cards = [which_road(mix) for mix in islice(dice.shuffled(mixes), _TREES_TO_CHOOSE_FROM)]
        by_answer = {_answers(card)[0]: card for card in cards}
        return {"topic": topic} | by_answer[dice.pick(sorted(by_answer))]
    trees = trees_for(target, dice, under_a_hub=topic in ("q-nodes", "strategies", "loading"))
    while True:
        # Likewise the winner, as Strategy 1 wins on most trees.
        count = _TREES_TO_CHOOSE_FROM if topic in ("strategies", "loading") else 1
        by_winner = {winner: instance for instance, winner in islice(trees, count)}
        card = question(topic, Moment.of(Trace.of(by_winner[dice.pick(sorted(by_winner))])), dice)
        if len(_answers(card)) == 1:
            return card


def _answers(card: Data) -> list[str]:
    return [option["label"] for option in card["options"] if option["right"]]


def cards_for(slots: Sequence[Slot], dice: Dice) -> list[Data]:
    """A question that has come up before is left out."""
    cards: list[Data] = []
    for slot in slots:
        tries = (_card(slot, dice) for _ in range(_MOST_TRIES_FOR_A_NEW_ONE))
        cards += islice((card for card in tries if card not in cards), 1)
    return cards


def fresh_quiz(syllabus: Syllabus, seed: int, count: int) -> list[Data]:
    dice = Dice("quiz", seed)
    return cards_for(slots_of(syllabus, dice, count), dice)


def fresh_variant(syllabus: Syllabus, seed: int, count: int, variant: int) -> list[Data]:
    """All variants ask the same questions of trees of the same shapes. Where the shape is itself
    the answer, it goes round those that are equally hard."""

    def varied(slot: Slot) -> Slot:
        group = next((group for group in _EQUALLY_HARD if slot.target in group), None)
        if slot.topic not in ("reforms", "cases") or not group:
            return slot
        allowed = [target for target in group if target in _targets(slot.topic, syllabus)]
        return slot._replace(target=allowed[(allowed.index(slot.target) + variant) % len(allowed)])

    slots = slots_of(syllabus, Dice("sheet", seed), count)
    return cards_for(list(map(varied, slots)), Dice("sheet", seed, variant))
