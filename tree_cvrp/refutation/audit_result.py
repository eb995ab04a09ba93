"""What an audit found, and how far to trust it."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.trace import Failure, Trace
from tree_cvrp.refutation.effect import Effect, TwoRuns
from tree_cvrp.refutation.losses import Losses
from tree_cvrp.scene.debugger.reasons import obstacles_met
from tree_cvrp.scene.words import counted

_MOST_POSITIONS = 50


class Example(NamedTuple):
    kind: str
    run: Trace
    position: int
    text: str


@dataclass(frozen=True, repr=False)
class AuditResult:
    trace: Trace | None
    """The run on the tree in question. A search that broke nothing has none."""
    trees_tried: int
    times_applied: int
    obstacle: str = ""
    """The commonest, if the rule never applied."""
    shrunk: bool | None = None
    """Whether shrinking went on until nothing could go; None if there was none."""
    effect: Effect | None = None
    """None if a check broke."""
    losses: Losses | None = None
    """None also if the rule never applied."""

    @property
    def failure(self) -> Failure | None:
        return self.trace.failure if self.trace else None

    @property
    def instance(self) -> Instance | None:
        return self.trace.instance if self.trace else None

    @property
    def warning(self) -> str | None:
        if self.times_applied or self.failure:
            return None
        return f"The rule never applied, so nothing was tested. {self.obstacle}"

    @property
    def summary(self) -> str:
        applied = f"the rule applied {counted(self.times_applied, 'time')}"
        if not (self.trace and self.failure):
            where = "this tree" if self.trace else counted(self.trees_tried, "tree")
            return f"No check broke on {where}, where {applied}. That is evidence, not a proof."
        if self.shrunk is None:
            return f"A check broke on this tree, where {applied}."
        end = "and nothing more can go" if self.shrunk else "though a smaller one may break it too"
        nodes = counted(len(self.trace.instance), "node")
        return (
            f"Tree {self.trees_tried:,} of the search broke the rule. Shrunk, it has {nodes},"
            f" {end}."
        )

    @property
    def measures(self) -> list[str]:
        """What a rule that passed does to plans, and to the optimum."""
        measured = (self.effect, self.losses) if self.times_applied else ()
        return [each.summary for each in measured if each]

    @property
    def examples(self) -> Iterator[Example]:
        """The smallest trees that a search found."""
        if self.trace or not self.effect:
            return
        for runs in self.effect.examples:
            text = f"The smallest tree found with a {runs.kind} plan. {runs.summary}"
            yield Example(runs.kind, runs.with_rule, runs.parts_at or 0, text)
        if (losses := self.losses) and losses.example and losses.step:
            text = f"The smallest tree found on which it loses the optimum, at step {losses.step}."
            yield Example("losing", losses.example, losses.step - 1, text)

    def __repr__(self) -> str:
        said = (self.failure and self.failure.message, self.summary, self.warning, *self.measures)
        return f"<Finding: {' '.join(filter(None, said))}>"

    def _repr_html_(self) -> str | None:
        return getattr(self.trace, "_repr_html_", lambda: None)()


def finding_of(run: Trace) -> AuditResult:
    """That of an audit on one tree."""
    runs = None if run.failure or run.choices else TwoRuns.of(run)
    return AuditResult(
        run,
        1,
        run.times_applied,
        "" if run.times_applied or run.failure else commonest_obstacle([run]),
        effect=runs and Effect.of([runs.change], runs.summary, (runs,)),
    )


def commonest_obstacle(runs: Iterable[Trace]) -> str:
    counts: Counter[str] = Counter()
    examples: dict[str, str] = {}
    for run in runs:
        # Where a person chose the step, the audit did not ask the rule, which might raise there.
        asked = set(range(len(run.records))) - {choice.position for choice in run.choices}
        for position in sorted(asked)[:_MOST_POSITIONS]:
            for template, filled in obstacles_met(run, position):
                # A rule may write its numbers into the reason itself.
                counts[kind := re.sub(r"(?<![{\d])\d+", "#", template)] += 1
                examples.setdefault(kind, filled)
    if not counts:
        return "Its `sites` offered none, or only ones where pruning or R1 had to come first."
    ((kind, count),) = counts.most_common(1)
    example = re.sub("[\x02\x03]", "", examples[kind]).rstrip(".")
    return (
        f"Its commonest obstacle, at {count / counts.total():.0%} of the sites sampled, reads like"
        f' "{example}".'
    )
