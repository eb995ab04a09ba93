"""Where the run tips: the plan's cost, and one round's case and winner, as one number varies."""

from collections.abc import Iterator
from decimal import Decimal, localcontext
from typing import TypedDict

from tree_cvrp.core.cases import Round
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import driving_of
from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.player.stakes import PlainWords
from tree_cvrp.scene.words import case_title

MAX_TIPPING_NODES = 300
_MOST_STEPS = 30


class TippingPoint(TypedDict):
    value: str
    height: float
    """Its cost, from 0 for the least on the strip to 1 for the greatest."""
    case: str
    winner: str
    """These two are the watched round's, in short. The strip is marked wherever one changes."""
    text: str


class Tipping(TypedDict):
    points: list[TippingPoint]
    costs: list[str]
    """The greatest on the strip, and the least."""
    caption: str


def values_up_to(reach: Decimal, finest: Decimal, present: Decimal) -> list[str]:
    """Round values from 0 on, no closer than `finest`, and the present one among them.

    >>> values_up_to(Decimal(4), Decimal(1), Decimal("2.5"))
    ['0', '1', '2', '2.5', '3', '4']
    """
    with localcontext(prec=100):
        reach = max(reach, present)
        step = next(step for step in _round_steps(finest) if step * _MOST_STEPS >= reach)
        values = {step * times for times in range(int(reach / step) + 1)} | {present}
        return [f"{value.normalize():f}" for value in sorted(values)]


def _round_steps(step: Decimal) -> Iterator[Decimal]:
    while True:
        yield from (step, 2 * step, 5 * step)
        step *= 10


def usual_length(instance: Instance) -> Decimal:
    lengths = sorted(filter(None, instance.tree.length)) or [1]
    return instance.length_unit.decimal(lengths[len(lengths) // 2])


def tipping(runs: dict[str, Trace], round_number: int) -> Tipping:
    """`runs` has the run at each value. Round 0 is none."""
    costs = {value: driving_of(run.plan) for value, run in runs.items() if not run.failure}
    said = {
        cost: PlainWords(runs[value].instance).far(f"{cost:f}") for value, cost in costs.items()
    }
    least, most = min(said, default=0), max(said, default=0)
    points = []
    for value, run in runs.items():
        case, winner, text = _outcome(run, round_number)
        height = 0.0
        if (cost := costs.get(value)) is not None:
            text = f"the plan drives {said[cost]}. {text}"
            height = float((cost - least) / (most - least)) if most > least else 0.5
        text = f"At {value} {text}".strip()
        points.append(TippingPoint(value=value, height=height, case=case, winner=winner, text=text))
    below = f", with round {round_number}'s case and winning strategy" * bool(round_number)
    return Tipping(
        points=points,
        costs=[said[cost] for cost in sorted(said, reverse=True) if cost in (most, least)],
        caption=f"The plan's cost at each value{below}. Click one to take it.",
    )


def _outcome(run: Trace, round_number: int) -> tuple[str, str, str]:
    """The round's case and its winner in short, and both in a sentence."""
    if run.failure:
        return "✗", "✗", "the added reform fails."
    if not round_number:
        return "", "", ""
    rounds = [record for record in run.records if isinstance(record.rule, Round)]
    for record in rounds[round_number - 1 : round_number]:
        if isinstance(record.rule, Round) and record.chosen:
            case, winner = record.rule.case, record.chosen.name
            in_words = f"Round {round_number} is {case_title(case)}, and Strategy {winner} wins."
            return "base" if case.startswith("base") else case[:2], winner, in_words
    return "–", "–", f"There is no round {round_number}."
