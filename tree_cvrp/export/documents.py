"""Plans and traces as JSON. Written by hand, since `json` cannot write an exact decimal."""

from collections.abc import Iterable, Iterator, Sequence
from json import dumps
from json.encoder import encode_basestring_ascii

from tree_cvrp.core.cases import Round
from tree_cvrp.core.depots import DepotCandidate
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan, PricedTours
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import NOWHERE, Route
from tree_cvrp.formats.save import unit_facts
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.rivals.catalogue import ALGORITHMS, Result
from tree_cvrp.scene.player.stakes import one_trip_each
from tree_cvrp.scene.player.tours import demand_left_out

VERSION = 1


class _Writer:
    def __init__(self, instance: Instance, names: Sequence[str]) -> None:
        self.length, self.amount = instance.length_unit.text, instance.demand_unit.text
        self.names = list(map(encode_basestring_ascii, names))
        self.heading = (
            f'"version": {VERSION}, "capacity": {self.amount(instance.tree.capacity)}, '
            f'"lower_bound": {self.length(instance.tree.lower_bound)}'
            + "".join(f', "{key}": {dumps(unit)}' for key, unit in unit_facts(instance).items())
        )
        if instance.cut_from_network:
            self.heading += ', "cut_from_network": true'
        if not_served := demand_left_out(instance):
            self.heading += f', "not_served": {dumps(not_served)}'

    def nodes(self, nodes: Iterable[int]) -> str:
        return ", ".join(map(self.names.__getitem__, nodes))

    def row(self, v: int, parent: int, length: int, demand: int) -> str:
        return (
            f'{{"node": {self.names[v]}, "parent":'
            f' {"null" if parent == NOWHERE else self.names[parent]}, "length":'
            f' {self.length(length)}, "demand": {self.amount(demand)}}}'
        )

    def tour(self, route: Route) -> str:
        stops = ", ".join(
            [f'{{"node": {self.names[v]}, "amount": {self.amount(x)}}}' for v, x in route.stops]
        )
        return (
            f'{{"vehicles": {route.vehicles}, "length": {self.length(route.length)}, "deliveries":'
            f" [{stops}]}}"
        )

    def best_possible(self, trace: Trace, position: int) -> str:
        if not trace.scaled_best_possible:
            return ""
        low, high = map(self.length, trace.scaled_best_possible[position])
        return f', "best_possible": [{low}, {high}]'

    def step(self, trace: Trace, number: int) -> str:
        record = trace.records[number - 1]
        rule, edits, choice = record.rule, record.edits, ""
        if isinstance(rule, Round) and record.chosen:
            prices = ", ".join(
                f'{{"name": "{s.name}", "cost": {self.length(s.cost)}, "decrease":'
                f" {self.length(s.decrease)}}}"
                for s in rule.strategies
            )
            choice = (
                f'"case": "{rule.case}", "strategies": [{prices}], "chosen":'
                f' "{record.chosen.name}", '
            )
        return (
            f'{{"kind": {encode_basestring_ascii(rule.kind)}, "nodes":'
            f' [{self.nodes(record.nodes)}], {choice}"changed":'
            f' [{", ".join([self.row(*row) for row in edits.changed])}], "removed":'
            f' [{self.nodes(edits.removed)}], "tours": [{", ".join(map(self.tour, edits.routes))}],'
            f' "lower_bound": {self.length(record.lower_bound)}'
            f"{self.best_possible(trace, number)}}}"
        )


def _array(items: Iterable[str]) -> Iterator[str]:
    """A JSON array with an item on each line."""
    yield "["
    separator = "\n "
    for item in items:
        yield separator + item
        separator = ",\n "
    yield "]"


def plan_json(plan: Plan) -> Iterator[str]:
    writer = _Writer(plan.instance, plan.instance.names)
    yield f'{{"algorithm": {dumps(plan.algorithm)}, {writer.heading}, '
    yield (
        f'"cost": {writer.length(plan.scaled_cost)}{_network_cost(plan)}{_proved(plan)}, "tours": '
    )
    yield from _array(map(writer.tour, plan.routes))
    yield "}\n"


def trace_json(trace: Trace) -> Iterator[str]:
    writer, tree = _Writer(trace.instance, trace.names), trace.instance.tree
    network_cost = "" if trace.failure else _network_cost(trace.plan)
    yield f'{{{writer.heading}{network_cost}{writer.best_possible(trace, 0)}, "tree": '
    yield from _array(map(writer.row, range(len(tree)), tree.parent, tree.length, tree.demand))
    yield ',\n"steps": '
    yield from _array(writer.step(trace, at + 1) for at in range(len(trace.records)))
    yield "}\n"


def comparison_json(results: Sequence[Result]) -> Iterator[str]:
    instance = results[0].plan.instance
    writer, naive = _Writer(instance, ()), one_trip_each(instance).scaled_cost
    yield f'{{{writer.heading}, "one_trip_per_customer": {writer.length(naive)}, "results": '
    yield from _array(
        f'{{"algorithm": "{plan.algorithm}", '
        f'"cost": {writer.length(plan.scaled_cost)}{_network_cost(plan)}{_proved(plan)}, '
        f'"vehicles": {plan.vehicles}, "split_customers": {len(plan.split_customers)}, '
        f'"guarantee": "{ALGORITHMS[plan.algorithm].guarantee}", "seconds": {seconds:.4f}}}'
        for plan, seconds in results
    )
    yield "}\n"


def depots_json(instance: Instance, candidates: Sequence[DepotCandidate]) -> Iterator[str]:
    def entry(candidate: DepotCandidate) -> str:
        cost = "" if candidate.cost is None else f', "cost": {candidate.cost:f}'
        name = encode_basestring_ascii(candidate.node)
        return f'{{"node": {name}, "lower_bound": {candidate.lower_bound:f}{cost}}}'

    yield f'{{{_Writer(instance, ()).heading}, "depots": '
    yield from _array(map(entry, candidates))
    yield "}\n"


def check_json(plan: CheckedPlan) -> Iterator[str]:
    writer = _Writer(plan.instance, plan.instance.names)
    writer.amount = plan.load_unit.text
    yield (
        f'{{"valid": {dumps(plan.valid)}, {writer.heading}, "cost": {plan.cost:f},'
        f' "cost_as_listed": {plan.cost_as_listed:f}{_network_cost(plan)},'
        f' "paper_cost": {plan.paper_cost:f}, "tours": '
    )
    yield from _array(map(writer.tour, plan.routes))
    yield ',\n"faults": '
    yield from _array(
        dumps({key: value for key, value in fault._asdict().items() if value is not None})
        for fault in plan.faults
    )
    yield "}\n"


def _network_cost(plan: PricedTours) -> str:
    return "" if plan.network_cost is None else f', "network_cost": {plan.network_cost:f}'


def _proved(plan: Plan) -> str:
    if plan.algorithm != "exact":
        return ""
    return (
        ', "optimal": true' if plan.optimal else ""
    ) + f', "proved_bound": {plan.proved_bound:f}'
