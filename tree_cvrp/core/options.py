"""What a person may do instead of a step, and what the plan then comes to."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from tree_cvrp.core.audit import audit
from tree_cvrp.core.by_hand import OWN_REFORM, Choice, applicable, run_with
from tree_cvrp.core.cases import Round, Strategy
from tree_cvrp.core.errors import InputError
from tree_cvrp.core.guard import MISHAPS, PATIENCE
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import REFORMS, Reform, Site
from tree_cvrp.core.replay import tree_at
from tree_cvrp.core.time_limit import call_with_limit
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import cost_of

MOST_SITES = 200
"""Of one reform. Many leaves can merge in very many pairs."""


class Option(NamedTuple):
    rule: Reform | Strategy
    choice: Choice


def added_reforms(trace: Trace) -> list[Reform]:
    return [trace.reform] if trace.reform and trace.reform not in REFORMS else []


def options_at(trace: Trace, position: int) -> Iterator[Option]:
    tree, rule = tree_at(trace, position), trace.records[position].rule
    for reform in added_reforms(trace):
        for site in _open_sites_so_far(tree, reform):
            yield Option(reform, Choice(position, OWN_REFORM, site))
    for reform in REFORMS:
        for _, site in islice(applicable(tree, [reform]), MOST_SITES):
            yield Option(reform, Choice(position, reform.name, site))
    if isinstance(rule, Round) and len(rule.strategies) > 1:
        for strategy in rule.strategies:
            yield Option(strategy, Choice(position, strategy.name, rule.leaves))


def _open_sites_so_far(tree: ReformedTree, reform: Reform) -> list[Site]:
    """An added reform may raise half way. The run and the node's panel say so; here its options
    just end."""
    sites: list[Site] = []

    def collect() -> None:
        for _, site in islice(applicable(tree, [reform]), MOST_SITES):
            sites.append(tuple(site))

    with suppress(*MISHAPS):
        call_with_limit(collect, PATIENCE)
    return sites


def run_after(trace: Trace, choice: Choice) -> Trace:
    """The run in which this is the last choice, and the algorithm finishes."""
    choices = _up_to(trace, choice)
    if trace.reform:
        return audit(trace.instance, trace.reform, Trace, choices, PATIENCE)
    return Trace.of(trace.instance, choices)


def final_cost(trace: Trace, choice: Choice) -> int | None:
    """That run's cost. None if it has no plan."""
    with suppress(InputError):
        if trace.reform:
            run = run_after(trace, choice)
            return None if run.failure else run.plan.scaled_cost
        records = run_with(ReformedTree(trace.instance.tree), _up_to(trace, choice))
        return sum(cost_of(record.edits.routes) for record in records)
    return None


def _up_to(trace: Trace, choice: Choice) -> list[Choice]:
    return [*(earlier for earlier in trace.choices if earlier.position < choice.position), choice]
