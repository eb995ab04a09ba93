"""Someone's own plan, priced on a tree, with all that is wrong with it."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from tree_cvrp.core import engine
from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import PricedTours, driving_of
from tree_cvrp.core.tree import DEPOT, Route, cost_of
from tree_cvrp.core.units import FINEST, Unit, in_finest, parse
from tree_cvrp.plans.amounts import share_out
from tree_cvrp.plans.trips import Trip, WrittenPlan

_MOST_ALIKE_WITHOUT_AMOUNTS = 100


class Fault(NamedTuple):
    kind: Literal["over capacity", "short", "too much"]
    message: str
    tour: int | None = None
    """Counted from 1."""
    node: str | None = None


class CheckedPlan(PricedTours):
    """Unlike a `Plan`, it may have faults. Its `routes` count loads in `load_unit`, which is finer
    than the tree's if the plan's amounts are."""

    def __init__(self, instance: Instance, written: WrittenPlan) -> None:
        self.instance, self.title, self.notices = instance, written.title, written.notices
        self.trips = tuple(_one_by_one(written.trips))
        number = {name: v for v, name in enumerate(instance.names)}
        self._listed = [[number[name] for name, _ in trip.stops] for trip in self.trips]
        given = {
            text: parse(text) for text in {x for trip in self.trips for _, x in trip.stops} if text
        }
        places = max([instance.demand_unit.places, *(places for _, places in given.values())])
        finer = 10 ** (places - instance.demand_unit.places)
        self.capacity = instance.tree.capacity * finer
        self.wanted = [demand * finer for demand in instance.tree.demand]
        scaled = {text: digits * 10 ** (places - own) for text, (digits, own) in given.items()}
        self._guessed: set[int] = set()
        super().__init__(instance, map(self._route, self._loads(scaled), self.trips), Unit(places))
        self.received = [0] * len(instance)
        for route in self.routes:
            for v, amount in route.stops:
                self.received[v] += route.vehicles * amount
        self.faults = tuple(self._faults())

    def _loads(self, scaled: dict[str, int]) -> list[dict[int, int]]:
        """What each trip leaves at each of its stops."""
        loads = [dict.fromkeys(nodes, 0) for nodes in self._listed]
        wanted = list(self.wanted)
        open_trips: dict[int, dict[int, None]] = {}
        for t, (trip, nodes) in enumerate(zip(self.trips, self._listed, strict=True)):
            for v, (_, text) in zip(nodes, trip.stops, strict=True):
                if not text:
                    open_trips.setdefault(v, {})[t] = None
                elif v != DEPOT:
                    loads[t][v] += scaled[text]
                    wanted[v] -= trip.vehicles * scaled[text]
        visits = []
        for v, trips in open_trips.items():
            if len(trips) == 1:
                loads[next(iter(trips))][v] += max(0, wanted[v])
            elif wanted[v] > 0:
                visits += [(len(wanted) + t, v) for t in trips]
        spare = wanted + [max(0, self.capacity - sum(load.values())) for load in loads]
        for (trip_index, v), amount in zip(visits, share_out(visits, spare), strict=True):
            t = trip_index - len(wanted)
            # What fits on no trip overloads one, as it does for a place that is on one trip only.
            if spare[v]:
                self._guessed.add(t)
            loads[t][v] += amount + spare[v]
            spare[v] = 0
        return loads

    def _route(self, load: dict[int, int], trip: Trip) -> Route:
        """A node that gets nothing, and lies on the way to another stop, is no stop."""
        tree = self.instance.tree
        route = tree.route(load.items(), trip.vehicles)
        if all(load.values()):
            return route
        passed = {
            v
            for (v, x), (after, _) in pairwise(route.stops)
            if not x and tree.common_ancestor(v, after) == v
        }
        return route._replace(stops=tuple(stop for stop in route.stops if stop[0] not in passed))

    def trip_name(self, index: int) -> str:
        label = self.trips[index].label
        is_a_number = label.lower() in (
            "",
            *(f"{word}{index + 1}" for word in ("", "trip ", "tour ")),
        )
        return f"Trip {index + 1:,}" + ("" if is_a_number else f" ({label})")

    def load_text(self, value: int) -> str:
        """Exact, since rounding could hide a fault."""
        return f"{self.load_unit.decimal(value):,f} {self.instance.units.load}".strip()

    def _faults(self) -> Iterator[Fault]:
        load = self.load_text
        for t, route in enumerate(self.routes):
            if route.load > self.capacity:
                message = (
                    f"{self.trip_name(t)} carries {load(route.load)}, and a vehicle holds"
                    f" {load(self.capacity)}."
                )
                if t in self._guessed:
                    message += " No way to share its places with their other trips fits."
                yield Fault("over capacity", message, tour=t + 1)
        for name, wanted, got in zip(self.instance.names, self.wanted, self.received, strict=True):
            if got != wanted:
                gets, wants = (load(amount) if amount else "nothing" for amount in (got, wanted))
                kind: Literal["short", "too much"] = "short" if got < wanted else "too much"
                yield Fault(kind, f"{quoted(name)} wants {wants}, and gets {gets}.", node=name)

    @property
    def valid(self) -> bool:
        return not self.faults

    def _stops(self) -> Iterable[Iterable[int]]:
        return self._listed

    @cached_property
    def scaled_cost_as_listed(self) -> int:
        distance, fork = self.instance.tree.distance, self.instance.tree.common_ancestor
        return sum(
            trip.vehicles * (distance[u] + distance[v] - 2 * distance[fork(u, v)])
            for trip, stops in zip(self.trips, self._listed, strict=True)
            for u, v in pairwise([DEPOT, *stops, DEPOT])
        )

    @property
    def cost_as_listed(self) -> Decimal:
        return self.instance.length_unit.decimal(self.scaled_cost_as_listed)

    @cached_property
    def saved_by_order(self) -> Decimal:
        """By making each trip's stops in the tree's best order, on all the roads if they are known.
        There the order as listed may well be the better one."""
        listed, ordered = self.cost_as_listed, self.cost
        if self.network_cost is not None:
            listed = self.network_cost
            ordered = driving_of(PricedTours(self.instance, self.routes, self.load_unit))
        return FINEST.decimal(max(0, in_finest(listed) - in_finest(ordered)))

    @cached_property
    def paper_cost(self) -> Decimal:
        return self.instance.length_unit.decimal(cost_of(engine.route_tree(self.instance.tree)))

    def sound_routes(self) -> Sequence[Route]:
        """Of a valid plan: routes in the tree's own unit that are no longer, for a search to start
        from. Where fractions fit, whole amounts do too."""
        routes = self.routes
        if self.load_unit != self.instance.demand_unit:
            bare = (
                trip._replace(stops=tuple((name, None) for name, _ in trip.stops))
                for trip in self.trips
            )
            routes = CheckedPlan(self.instance, WrittenPlan(tuple(bare))).routes
        return [
            self.instance.tree.route([stop for stop in route.stops if stop[1]], route.vehicles)
            for route in routes
            if route.load
        ]

    def __repr__(self) -> str:
        return f"<CheckedPlan: cost {self.cost:f}, {len(self.faults)} faults>"


def _one_by_one(trips: Iterable[Trip]) -> Iterator[Trip]:
    """Vehicles whose amounts are open need not all carry the same."""
    for number, trip in enumerate(trips, 1):
        if trip.vehicles == 1 or (trip.vehicles and all(amount for _, amount in trip.stops)):
            yield trip
        elif trip.vehicles <= _MOST_ALIKE_WITHOUT_AMOUNTS:
            yield from [trip._replace(vehicles=1)] * trip.vehicles
        else:
            raise InputError(
                f"Trip {number:,} is driven {trip.vehicles:,} times. Give an amount for each of its"
                " stops."
            )
