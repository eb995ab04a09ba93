"""How often a safe reform loses the optimum, beside R5, which is safe and does so too."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from tree_cvrp.core.reforms import R5, Reform
from tree_cvrp.core.trace import Trace
from tree_cvrp.refutation.effect import TwoRuns
from tree_cvrp.rivals.best_possible import BestPossible
from tree_cvrp.rivals.clock import Clock
from tree_cvrp.scene.words import counted


class Tally(NamedTuple):
    steps: int = 0
    """Those that were proved to lose, or proved not to."""
    losing: int = 0

    def plus(self, verdicts: dict[int, bool]) -> "Tally":
        return Tally(self.steps + len(verdicts), self.losing + sum(verdicts.values()))

    def __str__(self) -> str:
        """
        >>> print(Tally(80, 6), "/", Tally(1, 0))
        6 of 80 steps (7.5%) / 0 of 1 step
        """
        share = f" ({self.losing / self.steps:.1%})" if self.losing else ""
        return f"{self.losing:,} of {counted(self.steps, 'step')}{share}"


@dataclass
class Losses:
    trees: int = 0
    rule: Tally = field(default_factory=Tally)
    r5: Tally = field(default_factory=Tally)
    """In the runs without the rule, on the same trees."""
    example: Trace | None = field(default=None, repr=False)
    """The run on the smallest tree found on which the rule loses."""
    step: int | None = None
    """The first that loses there, from 1."""

    @property
    def summary(self) -> str:
        if not self.rule.steps:
            return "Whether the rule loses the optimum could not be proved in time."
        where = "this tree" if self.trees == 1 else f"{self.trees:,} trees where it applied"
        r5 = f"does in {self.r5}" if self.r5.steps else "has no step to compare"
        return f"On {where}, the rule loses the optimum in {self.rule}. Without it, R5 {r5}."


def verdicts(run: Trace, reform: Reform | None, clock: Clock) -> dict[int, bool]:
    """Whether each of the reform's steps loses, by its number. What is not proved is left out."""
    found, loses = BestPossible(run), {}
    for step, record in enumerate(run.records, 1):
        if record.rule is reform:
            found.search(step - 1, clock)
            found.search(step, clock)
            least, most = found.loss(step)
            if least > 0 or most <= 0:
                loses[step] = least > 0
    return loses


def first_loss(run: Trace, clock: Clock) -> int | None:
    return next((step for step, loses in verdicts(run, run.reform, clock).items() if loses), None)


def losses_of(pairs: Iterable[TwoRuns], clock: Clock, share: float) -> Losses:
    """No run gets more than this share of the time that is left."""
    losses = Losses()
    for with_rule, without in pairs:
        own = verdicts(with_rule, with_rule.reform, clock.part(share))
        losses.trees += 1
        losses.rule = losses.rule.plus(own)
        losses.r5 = losses.r5.plus(verdicts(without, R5, clock.part(share)))
        is_smallest = not losses.example or len(with_rule.instance) < len(losses.example.instance)
        if any(own.values()) and is_smallest:
            losses.example, losses.step = with_rule, min(filter(own.__getitem__, own))
        if clock.used() >= 1:
            break
    return losses
