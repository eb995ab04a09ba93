"""What a safe reform does to plans: each run with it is set against the same run without it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import fmean
from typing import NamedTuple, Self

from tree_cvrp.core.engine import run
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.steps import Record
from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.words import Words, counted


class TwoRuns(NamedTuple):
    with_rule: Trace
    without: Trace

    @classmethod
    def of(cls, with_rule: Trace) -> Self:
        tree = ReformedTree(with_rule.instance.tree)
        return cls(with_rule, Trace(with_rule.instance, tree, _step_by_step(tree)))

    @property
    def change(self) -> float:
        """As a share of the cost without the rule. It is negative if the rule helps."""
        ours, theirs = (trace.plan.scaled_cost for trace in self)
        return (ours - theirs) / theirs if theirs else 0.0

    @property
    def kind(self) -> str:
        return "shorter" if self.change < 0 else "longer" if self.change else "equal"

    @property
    def parts_at(self) -> int | None:
        """How many steps the runs have in common; None if they have all."""
        pairs = enumerate(zip(self.with_rule.records, self.without.records, strict=False))
        return next((at for at, (ours, theirs) in pairs if _edits(ours) != _edits(theirs)), None)

    @property
    def summary(self) -> str:
        distance = Words(self.with_rule.instance).distance
        ours, theirs = (trace.plan.scaled_cost for trace in self)
        if ours == theirs:
            costs = f"The plan drives {distance(ours)}, with the rule or without it."
        else:
            gap = f"{distance(abs(ours - theirs))} {'less' if ours < theirs else 'more'}"
            costs = (
                f"The plan drives {distance(ours)} with the rule, and {distance(theirs)} without"
                f" it: {gap}."
            )
        at = self.parts_at
        return costs if at is None else f"{costs} The runs part at step {at + 1}."


def _step_by_step(tree: ReformedTree) -> Iterator[Record]:
    """The audit starts the engine afresh at each step, which can put the steps in another order."""
    while record := next(run(tree), None):
        tree.return_to_depot()
        yield record


def _edits(record: Record) -> object:
    return sorted(record.edits.changed), sorted(record.edits.removed), record.edits.routes


@dataclass(frozen=True)
class Effect:
    trees: int
    shorter: int
    longer: int
    equal: int
    mean_change: float
    summary: str = field(repr=False)
    examples: tuple[TwoRuns, ...] = field(repr=False)
    """The one tree that was audited, or else the smallest found of each kind that differs."""

    @classmethod
    def of(cls, changes: list[float], summary: str, examples: tuple[TwoRuns, ...]) -> Self:
        shorter, longer = sum(c < 0 for c in changes), sum(c > 0 for c in changes)
        mean = fmean(changes) if changes else 0.0
        return cls(len(changes), shorter, longer, changes.count(0), mean, summary, examples)


def effect_text(changes: list[float]) -> str:
    """
    >>> print(effect_text([-0.1, -0.2, 0.06, 0]))  # doctest: +NORMALIZE_WHITESPACE
    Against the run without the rule, the plan is shorter on 2 trees (by 15.0% on average), longer
    on 1 tree (by 6.0%), and equal on 1. Over all 4, it is 6.0% shorter on average.
    """
    if not any(changes):
        return "On each of them, the plan is exactly as long as without the rule."

    def part(word: str, sizes: list[float]) -> str:
        if not sizes:
            return f"{word} on none"
        by = _percent(fmean(sizes)) + " on average" * (len(sizes) > 1)
        return f"{word} on {counted(len(sizes), 'tree')} (by {by})"

    mean = fmean(changes)
    overall = f"{_percent(abs(mean))} {'shorter' if mean < 0 else 'longer'}" if mean else "equal"
    return (
        "Against the run without the rule, the plan is"
        f" {part('shorter', [-c for c in changes if c < 0])},"
        f" {part('longer', [c for c in changes if c > 0])}, and equal on {changes.count(0):,}."
        f" Over all {len(changes):,}, it is {overall} on average."
    )


def _percent(share: float) -> str:
    return f"{share:.1%}" if share >= 0.001 else "under 0.1%"
