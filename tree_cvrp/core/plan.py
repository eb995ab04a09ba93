"""A verified set of tours, in the user's names and units."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.tree import DEPOT, Route, cost_of
from tree_cvrp.core.units import FINEST, Unit
from tree_cvrp.core.verify import verify


class Delivery(NamedTuple):
    node: str
    amount: Decimal


class Tour(NamedTuple):
    """`length` and the amounts are per vehicle. Deliveries are in driving order."""

    vehicles: int
    length: Decimal
    deliveries: tuple[Delivery, ...]


def tour_of(instance: Instance, route: Route, load_unit: Unit | None = None) -> Tour:
    amount = (load_unit or instance.demand_unit).decimal
    deliveries = (Delivery(instance.names[v], amount(x)) for v, x in route.stops)
    return Tour(route.vehicles, instance.length_unit.decimal(route.length), tuple(deliveries))


def driving_of(plan: "PricedTours") -> Decimal:
    """The deliveries' one measure: on all the roads, if those are known."""
    return plan.cost if plan.network_cost is None else plan.network_cost


class PricedTours:
    """The figures of any tours, whether or not they serve every demand."""

    def __init__(self, instance: Instance, routes: Iterable[Route], load_unit: Unit) -> None:
        self.instance, self.routes, self.load_unit = instance, tuple(routes), load_unit
        self.scaled_cost = cost_of(self.routes)

    @property
    def cost(self) -> Decimal:
        """With each tour's stops in the best order on the tree."""
        return self.instance.length_unit.decimal(self.scaled_cost)

    @property
    def lower_bound(self) -> Decimal:
        return self.instance.lower_bound

    def _stops(self) -> Iterable[Iterable[int]]:
        return ((v for v, _ in route.stops) for route in self.routes)

    @cached_property
    def scaled_network_lengths(self) -> list[int] | None:
        """Each tour's part of `network_cost` for one vehicle, in the finest unit."""
        instance = self.instance
        if not (instance.network and instance.cut_from_network):
            return None
        tours = [list(pairwise([DEPOT, *stops, DEPOT])) for stops in self._stops()]
        known = instance.network.lengths_of(
            set().union(*tours), instance.tree, instance.names, instance.length_unit
        )
        return None if known is None else [sum(known[leg] for leg in legs) for legs in tours]

    @cached_property
    def network_cost(self) -> Decimal | None:
        """The same tours, with their stops in the same order, by the shortest ways on all the
        roads. None unless the tree was cut from a network with cycles, whose roads are known."""
        if (lengths := self.scaled_network_lengths) is None:
            return None
        return FINEST.decimal(
            sum(r.vehicles * x for r, x in zip(self.routes, lengths, strict=True))
        )

    @cached_property
    def vehicles(self) -> int:
        return sum(route.vehicles for route in self.routes)

    @cached_property
    def tours(self) -> tuple[Tour, ...]:
        return tuple(tour_of(self.instance, route, self.load_unit) for route in self.routes)


class Plan(PricedTours):
    """Tours that serve every demand. A plan cannot be made without passing the verifier.

    `scaled_proved_bound` is a cost that no plan can go below: the paper's bound, unless a search
    proved more.
    """

    def __init__(
        self,
        instance: Instance,
        algorithm: str,
        routes: Iterable[Route],
        *,
        optimal: bool = False,
        scaled_proved_bound: int = 0,
        notices: Iterable[str] = (),
        altered_by: str = "",
    ) -> None:
        self.altered_by = altered_by
        """What makes it other than the algorithm's own plan, such as "your choices"."""
        super().__init__(instance, routes, instance.demand_unit)
        self.algorithm, self.optimal, self.notices = algorithm, optimal, tuple(notices)
        verify(instance.tree, self.routes)
        self.scaled_proved_bound = (
            self.scaled_cost if optimal else max(scaled_proved_bound, instance.tree.lower_bound)
        )

    @property
    def proved_bound(self) -> Decimal:
        return self.instance.length_unit.decimal(self.scaled_proved_bound)

    @property
    def ratio(self) -> float:
        """Cost over lower bound, for display; 1 where both are 0."""
        bound = self.instance.tree.lower_bound
        return self.scaled_cost / bound if bound else 1.0

    @cached_property
    def split_customers(self) -> tuple[str, ...]:
        """The customers that more than one vehicle serves."""
        visits: Counter[int] = Counter()
        for route in self.routes:
            for v, _ in route.stops:
                visits[v] += route.vehicles
        return tuple(self.instance.names[v] for v in sorted(visits) if visits[v] > 1)

    def __repr__(self) -> str:
        scope = " on this tree" if self.instance.cut_from_network else ""
        return (
            f"<Plan by {self.algorithm}: cost {self.cost:f}, lower bound"
            f" {self.lower_bound:f}{scope}>"
        )
