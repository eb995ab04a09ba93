"""The paper's algorithm, with each of its free choices made by looking ahead to the plan's cost."""

from math import sqrt
from typing import NamedTuple

from tree_cvrp.core.cases import Strategy
from tree_cvrp.core.options import Option, final_cost, options_at, run_after
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import within_guarantee
from tree_cvrp.rivals.clock import Clock


class Chosen(NamedTuple):
    run: Trace
    tried_all: bool


def cheapest_choices(run: Trace, clock: Clock) -> Chosen:
    """At each step after the run's own choices, take the option with the least final cost, among
    those that keep the guarantee. A tie goes to the algorithm, so the plan never gets longer."""
    start = position = run.choices[-1].position + 1 if run.choices else 0
    tried: set[tuple[object, ...]] = set()
    tried_all = True
    while position < len(run.records) and run.plan.scaled_cost > run.instance.tree.lower_bound:
        # Most options stay open for many steps. When time is short, each gets only its first try.
        # The early steps have the most, so they may take more than their share.
        is_late = clock.used() > sqrt((position + 1 - start) / (len(run.records) - start))
        best, least = None, run.plan.scaled_cost
        for _, choice in filter(_keeps_the_guarantee, options_at(run, position)):
            if clock.used() >= 1:
                break
            if is_late and (choice.name, choice.site) in tried:
                tried_all = False
                continue
            tried.add((choice.name, choice.site))
            if (cost := final_cost(run, choice)) is not None and cost < least:
                best, least = choice, cost
        if best:
            run = run_after(run, best)
        if clock.used() >= 1:
            return Chosen(run, False)
        position += 1
    return Chosen(run, tried_all)


def _keeps_the_guarantee(option: Option) -> bool:
    rule = option.rule
    return not isinstance(rule, Strategy) or within_guarantee(rule.cost, rule.decrease)
