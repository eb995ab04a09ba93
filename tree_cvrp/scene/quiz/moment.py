"""The tree that a question is about, with the algorithm's next step on it."""

from collections.abc import Collection, Iterable
from typing import NamedTuple, Self

from tree_cvrp.core.cases import Round
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.replay import tree_at
from tree_cvrp.core.steps import Record
from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.quiz.needs import needs_of
from tree_cvrp.scene.words import Data, Words, counted


class Moment(NamedTuple):
    trace: Trace
    position: int
    say: Words
    tree: ReformedTree

    @classmethod
    def of(cls, trace: Trace, position: int = 0) -> Self:
        return cls(trace, position, Words(trace.instance, trace.names), tree_at(trace, position))

    @property
    def record(self) -> Record:
        return self.trace.records[self.position]

    @property
    def round(self) -> Round:
        assert isinstance(self.record.rule, Round)
        return self.record.rule

    @property
    def after(self) -> Data:
        return picture_of(self.say, tree_at(self.trace, self.position + 1))

    def needs(self, named: Iterable[int], roads: Collection[int] = ()) -> Data:
        return needs_of(self.say, self.tree, named, roads)

    def card(self, title: str, anchor: str, task: str, **parts: object) -> Data:
        """`web/quiz/types.js` describes a card."""
        return {
            "title": title,
            "anchor": anchor,
            "text": [["", f"A vehicle holds {self.say.load(self.tree.capacity)}. {task}"]],
            "position": self.position,
            "caption": f"After {counted(self.position, 'step')}" if self.position else "",
            "tree": picture_of(self.say, self.tree),
            **parts,
        }


def picture_of(say: Words, tree: ReformedTree) -> Data:
    return {
        "names": say.names[: len(tree.parent)],
        "parent": tree.parent,
        "length": list(map(say.length, tree.length)),
        "demand": list(map(say.amount, tree.demand)),
        "capacity": say.amount(tree.capacity),
        "units": say.units._asdict(),
    }


def option(label: str, right: bool, reason: str) -> Data:
    return {"label": label, "right": right, "reason": reason}
