"""A whole run of the engine, step by step."""

from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple, Self

from tree_cvrp.core.by_hand import Choice, run_with
from tree_cvrp.core.cases import Round
from tree_cvrp.core.guard import Mishap
from tree_cvrp.core.instance import Instance, Row
from tree_cvrp.core.plan import Plan, Tour, tour_of
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.steps import Record
from tree_cvrp.core.tree import NOWHERE


class StrategyPrice(NamedTuple):
    name: str
    cost: Decimal
    decrease: Decimal


class Step(NamedTuple):
    """One application of one rule, in the user's names and units. `case`, `strategies` and
    `chosen` are a round's."""

    kind: str
    nodes: tuple[str, ...]
    changed: tuple[Row, ...]
    removed: tuple[str, ...]
    tours: tuple[Tour, ...]
    lower_bound: Decimal
    case: str | None = None
    strategies: tuple[StrategyPrice, ...] = ()
    chosen: str | None = None
    best_possible: tuple[Decimal, Decimal] | None = None
    """The least and the most that the best total still possible can be, after this step."""


class Failure(NamedTuple):
    """The check that an audited step broke. `step` counts from 1; `edge` is (parent, child)."""

    step: int
    check: str
    edge: tuple[str, str]
    message: str


class Fault(NamedTuple):
    """A failure as the audit found it."""

    check: str
    node: int | None
    """The node below the edge to blame; None leaves that to the step's own nodes."""
    what: str
    label: str = "breaks here"
    """The same in a few words, for the picture."""
    mishap: Mishap | None = None


def node_names(instance: Instance, tree: ReformedTree) -> list[str]:
    """The user's names, then one for each node that a reform made: its parent's, with a prime."""
    names, taken = list(instance.names), set(instance.names)
    primes: Counter[int] = Counter()
    for parent in tree.made_under:
        name = names[parent]
        while name in taken:
            primes[parent] += 1
            name = f"{names[parent]}′{primes[parent] if primes[parent] > 1 else ''}"
        taken.add(name)
        names.append(name)
    return names


class Trace:
    """The steps that solve an instance or, after a failed audit, the steps up to the failure."""

    def __init__(
        self,
        instance: Instance,
        tree: ReformedTree,
        records: Iterable[Record],
        *,
        choices: Sequence[Choice] = (),
        reform: Reform | None = None,
        failure: Failure | None = None,
        fault: Fault | None = None,
    ) -> None:
        self.reform, self.fault = reform, fault
        self.instance, self.choices, self.failure = instance, tuple(choices), failure
        self.records = list(records)
        self.names = node_names(instance, tree)
        self.scaled_best_possible: list[tuple[int, int]] = []
        """For each position, if it was searched for."""
        routes = (route for record in self.records for route in record.edits.routes)
        altered_by = ["the added reform"] * bool(self.times_applied) + ["your choices"] * bool(
            choices
        )
        self._plan = (
            None if failure else Plan(instance, "akk", routes, altered_by=" and ".join(altered_by))
        )

    @classmethod
    def of(cls, instance: Instance, choices: Sequence[Choice] = ()) -> Self:
        tree = ReformedTree(instance.tree)
        return cls(instance, tree, run_with(tree, choices), choices=choices)

    @property
    def plan(self) -> Plan:
        if self._plan is None:
            raise ValueError("The audit stopped this run, so it has no plan. See its `failure`.")
        return self._plan

    @property
    def times_applied(self) -> int:
        """How many of the steps are the audited reform's."""
        return sum(record.rule is self.reform for record in self.records)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._step(number, record) for number, record in enumerate(self.records, 1))

    @property
    def best_possible(self) -> tuple[Decimal, Decimal] | None:
        """The least and the most that the optimum can be."""
        return self._best_possible_at(0)

    def _best_possible_at(self, position: int) -> tuple[Decimal, Decimal] | None:
        if not self.scaled_best_possible:
            return None
        low, high = map(self.instance.length_unit.decimal, self.scaled_best_possible[position])
        return low, high

    def _step(self, number: int, record: Record) -> Step:
        names, edits = self.names, record.edits
        length, amount = self.instance.length_unit.decimal, self.instance.demand_unit.decimal
        step = Step(
            kind=record.rule.kind,
            nodes=tuple(names[v] for v in record.nodes),
            changed=tuple(
                Row(names[v], None if parent == NOWHERE else names[parent], length(w), amount(d))
                for v, parent, w, d in edits.changed
            ),
            removed=tuple(names[v] for v in edits.removed),
            tours=tuple(tour_of(self.instance, route) for route in edits.routes),
            lower_bound=length(record.lower_bound),
            best_possible=self._best_possible_at(number),
        )
        if not (isinstance(record.rule, Round) and record.chosen):
            return step
        prices = (
            StrategyPrice(s.name, length(s.cost), length(s.decrease))
            for s in record.rule.strategies
        )
        return step._replace(
            case=record.rule.case, strategies=tuple(prices), chosen=record.chosen.name
        )

    def __repr__(self) -> str:
        outcome = self.failure.message if self.failure else f"cost {self.plan.cost:f}"
        return f"<Trace of {len(self.records)} steps: {outcome}>"
