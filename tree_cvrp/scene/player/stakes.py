"""What a plan is worth: its driving beside what is driven today, in km and in money."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan, PricedTours
from tree_cvrp.core.tree import Route, vehicles_needed
from tree_cvrp.core.units import FINEST, MAX_DIGITS, Unit, in_finest
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.scene.words import Words, spoken

_WIDE = Context(prec=10 * MAX_DIGITS, rounding=ROUND_HALF_UP)
_CENTS = Decimal("0.01")
_METRES = ("m", "metres", "meters")
_CURRENCY = r"((?:[^\W\d_]|[$¢-¥₠-₿]){0,8})"
_PRICE = re.compile(rf"{_CURRENCY} ?([0-9]{{1,12}}(?:\.[0-9]{{1,12}}|,[0-9]{{1,2}})?) ?{_CURRENCY}")


class Price(NamedTuple):
    """Of driving one unit of length, or one km where the unit is the metre."""

    amount: Decimal
    currency: str = ""

    @classmethod
    def typed(cls, text: str) -> "Price":
        found = _PRICE.fullmatch(" ".join(text.split()))
        if not found or (found[1] and found[3]):
            raise InputError(f"{quoted(text)} is no price. Write one like 0.45, €0.45 or 12 CZK.")
        return cls(Decimal(found[2].replace(",", ".")), found[1] or found[3])

    def __str__(self) -> str:
        return self.with_currency(f"{self.amount:f}")

    def with_currency(self, figure: str) -> str:
        currency = self.currency
        return f"{figure}\N{NO-BREAK SPACE}{currency}" if currency.isalpha() else currency + figure


class Stakes(NamedTuple):
    today: CheckedPlan | None = None
    """Without it, savings are against one trip per customer."""
    price: Price | None = None


NO_STAKES = Stakes()


def priced_unit(instance: Instance) -> str:
    return "km" if instance.units.length in _METRES else instance.units.length


def _speaks_in_km(instance: Instance) -> bool:
    """A map of the earth does, and so does any tree with a day's driving in it. A building's
    corridors stay in metres."""
    geography = instance.geography
    is_on_earth = bool(geography and (geography.lonlat or geography.crs))
    return instance.units.length in _METRES and (is_on_earth or instance.lower_bound >= 10_000)


class PlainWords(Words):
    """For the deliveries, what-ifs and driver sheets."""

    def __init__(self, instance: Instance, price: Price | None = None) -> None:
        super().__init__(instance)
        self._price, self._in_km = price, _speaks_in_km(instance)
        self.each_time = ", each time the job is done" * bool(price)

    def distance(self, value: int) -> str:
        return self.far(self.length(value))

    def far(self, text: str) -> str:
        """Whole metres are kept, so that figures add up."""
        if not self._in_km or Decimal(text) < 1000:
            return spoken(text, self.units.length)
        return spoken(Unit(3).text(int(_WIDE.to_integral_value(Decimal(text)))), "km")

    def worth(self, value: int) -> str:
        return self.priced(self.length(value))

    def priced(self, text: str) -> str:
        """Such as "12 km (€5.40)", or "12 km (5.40 in money)"."""
        if not self._price:
            return self.far(text)
        total = _WIDE.multiply(Decimal(text), self._price.amount)
        total = _WIDE.scaleb(total, -3) if self.units.length in _METRES else total
        figure = f"{_WIDE.quantize(total, _CENTS if total < 1000 else Decimal(1)):,f}"
        money = self._price.with_currency(figure) + " in money" * (not self._price.currency)
        return f"{self.far(text)} ({money})"


def one_trip_each(instance: Instance) -> PricedTours:
    """Every customer is served by vehicles of its own. Loads are left out."""
    tree = instance.tree
    routes = (
        Route(vehicles_needed(demand, tree.capacity), 2 * tree.distance[v], ((v, 0),))
        for v, demand in enumerate(tree.demand)
        if demand
    )
    return PricedTours(instance, routes, instance.demand_unit)


def finest_words(instance: Instance, price: Price | None = None) -> PlainWords:
    """For lengths in the finest unit."""
    say = PlainWords(instance, price)
    say.length = FINEST.text
    return say


class Contest(NamedTuple):
    """Our driving and the baseline's, measured alike: on all the roads where both are known there,
    and otherwise on the tree. They are in the finest unit, which `say` speaks."""

    ours: int
    theirs: int
    on_all_roads: bool
    say: PlainWords

    @classmethod
    def of(cls, plan: Plan, baseline: PricedTours, price: Price | None = None) -> "Contest":
        say = finest_words(plan.instance, price)
        if plan.network_cost is not None and baseline.network_cost is not None:
            return cls(in_finest(plan.network_cost), in_finest(baseline.network_cost), True, say)
        theirs = baseline.cost_as_listed if isinstance(baseline, CheckedPlan) else baseline.cost
        return cls(in_finest(plan.cost), in_finest(theirs), False, say)

    @property
    def where(self) -> str:
        """Driving on all the roads is just driving. Any other must say what it is."""
        return "" if self.on_all_roads else self.say.on_this_tree
