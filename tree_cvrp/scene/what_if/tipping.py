"""Where the run tips: the plan's cost, and one round's case and winner, as one number varies."""

from collections.abc import Iterator
from decimal import Decimal, localcontext
from typing import TypedDict

from tree_cvrp.core.cases import Round
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.player.stakes import PlainWords
from tree_cvrp.scene.words import case_title

MAX_TIPPING_NODES = 300
_MOST_STEPS = 40


class TippingPoint(TypedDict):
    value: str
    height: float
    """Its cost, from 0 for the least on the strip to 1 for the greatest."""
    outcome: str
    """The round's case and winner, in short. The strip is marked wherever this changes."""
    text: str


class Tipping(TypedDict):
    points: list[TippingPoint]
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
    costs = {value: run.plan.cost for value, run in runs.items() if not run.failure}
    least, most = min(costs.values(), default=0), max(costs.values(), default=0)
    points = []
    for value, run in runs.items():
        if run.failure:
            text = f"At {value} the added reform fails."
            points.append(TippingPoint(value=value, height=0, outcome="fails", text=text))
            continue
        outcome, in_words = _outcome(run, round_number)
        cost = PlainWords(run.instance).distance(run.plan.scaled_cost)
        height = float((costs[value] - least) / (most - least)) if most > least else 0.5
        text = f"At {value} the plan drives {cost}. {in_words}".strip()
        points.append(TippingPoint(value=value, height=height, outcome=outcome, text=text))
    below = f", over round {round_number}'s case and winner" * bool(round_number)
    return Tipping(points=points, caption=f"The plan's cost at each value{below}. Click one.")


def _outcome(run: Trace, round_number: int) -> tuple[str, str]:
    if not round_number:
        return "", ""
    rounds = [record for record in run.records if isinstance(record.rule, Round)]
    for record in rounds[round_number - 1 : round_number]:
        if isinstance(record.rule, Round) and record.chosen:
            case, winner = record.rule.case, record.chosen.name
            in_words = f"Round {round_number} is {case_title(case)}, and Strategy {winner} wins."
            return f"{case.split()[0]} S{winner}", in_words
    return "none", f"There is no round {round_number}."
