"""The plan's cost is the optimum, plus the steps' losses, less what the real tree gives back."""

from collections import defaultdict

from tree_cvrp.core import reforms
from tree_cvrp.core.cases import Round
from tree_cvrp.core.errors import listed
from tree_cvrp.rivals.best_possible import MOST_NODES, BestPossible, Range, can_prove
from tree_cvrp.scene.words import Words

_CAUSES = {
    reforms.R1: "sending full loads",
    reforms.R3_CONTRACT: "contracting only children",
    reforms.R3_SEND: "serving only children",
    reforms.R4: "collapsing light subtrees",
    reforms.R5: "merging leaves",
    reforms.R6: "dissolving p-nodes",
    reforms.R7_SLIDE: "sliding leaves under p-nodes",
}
_MOST_ROUNDS_NAMED = 3


def proved_losses(found: BestPossible) -> dict[int, Range]:
    """By the step's number from 1. An added reform may also win some back, which is negative."""
    losses = ((step, found.loss(step)) for step in range(1, len(found.low)))
    return {step: loss for step, loss in losses if loss.low > 0 or loss.high < 0}


def range_text(say: Words, low: int, high: int) -> str:
    if low == high:
        return say.distance(low)
    return f"between {say.bare_distance(low)} and {say.distance(high)}"


def change_text(say: Words, loss: Range) -> str:
    if loss.high < 0:
        return f"won back {range_text(say, -loss.high, -loss.low)}"
    return f"lost {range_text(say, *loss)}"


def summary(found: BestPossible) -> str:
    say, cost = Words(found.trace.instance), found.trace.plan.scaled_cost
    best, priced = Range(found.low[0], found.high[0]), found.paid[-1]
    possible = f"{range_text(say, *best)} was possible{say.on_this_tree}"
    sentences = [possible]
    if cost == best.low:
        at_the_end = " in the end" if priced > cost else ""
        sentences = [f"{possible}, and the plan drives just that: nothing was lost{at_the_end}"]

    by_cause = _losses_by_cause(found)
    if clauses := [f"{cause} {_total_text(say, losses)}" for cause, losses in by_cause.items()]:
        sentences.append(", ".join(clauses[:-1]) + ", and " * (len(clauses) > 1) + clauses[-1])

    placed = sum(loss.low for losses in by_cause.values() for loss in losses)
    rest = Range(priced - best.high - placed, priced - best.low - placed)
    if rest.high and not found.is_complete:
        amount = range_text(say, max(0, rest.low), rest.high)
        sentences.append(f"{amount}{' more' * bool(clauses)} was lost, but it is not proved where")
    if priced > cost:
        sentences.append(
            f"the real tree gave back {say.distance(priced - cost)}, since tours are shorter there"
            " than they were priced"
        )
    return " ".join(f"{sentence[0].upper()}{sentence[1:]}." for sentence in sentences)


def doubt(found: BestPossible) -> str:
    """Why some totals are given as a range. Empty if none is."""
    if found.is_complete:
        return ""
    if len(found.trace.instance) > MOST_NODES:
        return f"A tree of over {MOST_NODES:,} nodes is not searched, so only a range is known."
    if can_prove():
        return "Time ran out before every step was proved."
    return "To prove more, open this tree in the app, which has the exact search."


def _losses_by_cause(found: BestPossible) -> dict[str, list[Range]]:
    rules = [record.rule for record in found.trace.records]
    losses = proved_losses(found)
    rounds = [step for step, rule in enumerate(rules, 1) if isinstance(rule, Round)]
    numbers = [str(number) for number, step in enumerate(rounds, 1) if step in losses]
    if len(numbers) > _MOST_ROUNDS_NAMED:
        which_rounds = f"{len(numbers):,} rounds"
    else:
        which_rounds = f"round{'s' * (len(numbers) > 1)} {listed(numbers)}"
    by_cause = defaultdict(list)
    for step, loss in losses.items():
        rule = rules[step - 1]
        cause = which_rounds if isinstance(rule, Round) else _CAUSES.get(rule, "the added reform")
        by_cause[cause].append(loss)
    return by_cause


def _total_text(say: Words, losses: list[Range]) -> str:
    low, high = map(sum, zip(*losses, strict=True))
    if low == high:
        return change_text(say, Range(low, high)) if low else "won back all that it lost"
    return f"lost at least {say.distance(low)}" if low > 0 else "won some back"
