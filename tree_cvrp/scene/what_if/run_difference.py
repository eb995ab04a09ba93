"""How a what-if has altered the run, in a sentence or two."""

import re
from itertools import zip_longest

from tree_cvrp.core.cases import Round
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.units import in_finest
from tree_cvrp.scene.player.stakes import finest_words
from tree_cvrp.scene.what_if.difference import about_the_depot
from tree_cvrp.scene.what_if.supposition import supposition
from tree_cvrp.scene.words import Data, case_title, counted


def run_difference(before: Trace, after: Trace) -> Data:
    """`position` is that of the first step that differs, if one does."""
    pairs = zip_longest(_steps(before), _steps(after))
    position = next((at for at, (old, new) in enumerate(pairs) if old != new), None)
    if position is None:
        change = "Every step is the same."
    else:
        change = _about_the_rounds(before, after) or _about_the_step(after, position)
    sentences = [change, _about_the_cost(before, after)]
    sentences.append(about_the_depot(before.instance, after.instance))
    return {
        "question": f"What if {supposition(before.instance, after.instance)}?",
        "text": " ".join(filter(None, sentences)),
        "position": position,
    }


def _steps(trace: Trace) -> list[object]:
    """Two steps are the same if they apply the same rule to nodes of the same names."""
    return [
        (
            record.rule.case if isinstance(record.rule, Round) else record.rule.name,
            record.chosen and record.chosen.name,
            {trace.names[v] for v in record.nodes},
        )
        for record in trace.records
    ]


def _rounds(trace: Trace) -> list[tuple[str, str]]:
    return [
        (record.rule.case, record.chosen.name)
        for record in trace.records
        if isinstance(record.rule, Round) and record.chosen
    ]


def _about_the_rounds(before: Trace, after: Trace) -> str:
    old, new = _rounds(before), _rounds(after)
    for number, ((was, loser), (case, winner)) in enumerate(zip(old, new, strict=False), 1):
        if case != was:
            now, then = (re.sub(", (.*)", r" (\1)", case_title(each)) for each in (case, was))
            return f"Round {number} is now {now}, not {then}, and Strategy {winner} wins it."
        if winner != loser:
            return f"Round {number} now goes to Strategy {winner}, not {loser}."
    if len(old) == len(new):
        return ""
    return f"The run now has {counted(len(new), 'round')}, not {len(old):,}."


def _about_the_step(after: Trace, position: int) -> str:
    kept = " Each round keeps its case and its winner." * bool(_rounds(after))
    return f"The run differs from step {position + 1} on.{kept}"


def _about_the_cost(before: Trace, after: Trace) -> str:
    if after.failure:
        return f"The added reform fails at step {after.failure.step}."
    if before.failure:
        return "The added reform no longer fails."
    say, scaled = finest_words(after.instance), in_finest(after.plan.cost)
    cost, longer = say.distance(scaled) + say.on_this_tree, scaled - in_finest(before.plan.cost)
    if not longer:
        return f"The plan still drives {cost}."
    way = "more" if longer > 0 else "less"
    return f"The plan drives {cost}, which is {say.distance(abs(longer))} {way}."
