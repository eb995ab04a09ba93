"""Take over: the options at a step with what each finally costs, and what choosing well won."""

from collections import Counter
from collections.abc import Iterator

from tree_cvrp.core.by_hand import OWN_REFORM
from tree_cvrp.core.cases import Round, Strategy
from tree_cvrp.core.options import MOST_SITES, Option, final_cost, options_at
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.replay import tree_at
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import within_guarantee
from tree_cvrp.rivals.cheapest_choices import Chosen
from tree_cvrp.rivals.clock import Clock
from tree_cvrp.scene.debugger.added import title_of
from tree_cvrp.scene.debugger.reasons import grounds
from tree_cvrp.scene.player.round_text import ratio_texts
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, Words, counted

_AT_ONCE = 0.2
"""Seconds for final costs. On a small tree that is enough for all, and nobody waits for it."""


def options_of(trace: Trace, position: int) -> Data:
    """Everything that a person may do instead of the step at this position."""
    say, tree = Words(trace.instance, trace.names), tree_at(trace, position)
    options: list[Data] = [
        _described(say, tree, trace, option)
        | {"name": option.choice.name, "site": option.choice.site}
        for option in options_at(trace, position)
    ]
    counts = Counter(option["label"] for option in options)
    cut_short = ", ".join(label for label, count in counts.items() if count == MOST_SITES)
    note = cut_short and f"Only the first {MOST_SITES} are listed for {cut_short}."
    return {
        "options": options,
        "costs": list(final_costs(trace, position, Clock(_AT_ONCE))),
        "note": note if options else "There is no choice to make at this step.",
    }


def _described(say: Words, tree: ReformedTree, trace: Trace, option: Option) -> Data:
    rule, choice = option
    if not isinstance(rule, Strategy):
        label = title_of(rule) if choice.name == OWN_REFORM else rule.name
        return {"label": label, "text": grounds(say, tree, rule, choice.site)}
    round_ = trace.records[choice.position].rule
    assert isinstance(round_, Round)
    ratio = ratio_texts(round_.strategies)[round_.strategies.index(rule)]
    text = f"drives {say.distance(rule.cost)} / clears {say.distance(rule.decrease)} = {ratio}"
    if rule is round_.best:
        text += ", the algorithm's choice"
    if not within_guarantee(rule.cost, rule.decrease):
        text += f", over the guarantee of {GUARANTEE_TEXT}"
    return {"label": f"Strategy {rule.name}", "text": text}


def final_costs(trace: Trace, position: int, clock: Clock) -> Iterator[Data]:
    """For each option in turn, as far as the time allows. Each needs a whole run."""
    say, now = Words(trace.instance), None if trace.failure else trace.plan.scaled_cost
    for _, choice in options_at(trace, position):
        if clock.used() >= 1:
            break
        if (cost := final_cost(trace, choice)) is None:
            yield {"exactly": None, "text": "no plan", "change": ""}
            continue
        gap = 0 if now is None else cost - now
        change = f"{'+' if gap > 0 else '−'}{say.bare_distance(abs(gap))}" if gap else ""
        yield {"exactly": say.length(cost), "text": say.distance(cost), "change": change}


def what_was_won(before: Trace, chosen: Chosen) -> str:
    after, distance = chosen.run, Words(before.instance).distance
    doubt = "" if chosen.tried_all else " There was not time to try every option."
    made = after.choices[len(before.choices) :]
    if not made:
        return f"No single option{'' if chosen.tried_all else ' tried'} shortens the plan.{doubt}"
    won = distance(before.plan.scaled_cost - after.plan.scaled_cost)
    cause = "That was lost by this program's order of reforms, not by the paper's rules."
    if any(after.records[choice.position].chosen for choice in made):
        cause = "Not every round now takes the least ratio, but the guarantee allows those chosen."
    elif before.choices or before.reform:
        cause = "Only the order of reforms has changed, which the paper leaves open."
    return f"{counted(len(made), 'choice')} won back {won}. {cause}{doubt}"
