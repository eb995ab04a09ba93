"""What a plan is worth: its driving beside what is driven today, in km and in money."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan, on_all_roads
from tree_cvrp.core.tree import DEPOT, Tree, vehicles_needed
from tree_cvrp.core.units import MAX_DIGITS, Unit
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
        """Such as "12 km (€5.40)"."""
        if not self._price:
            return self.far(text)
        total = _WIDE.multiply(Decimal(text), self._price.amount)
        total = _WIDE.scaleb(total, -3) if self.units.length in _METRES else total
        figure = f"{_WIDE.quantize(total, _CENTS if total < 1000 else Decimal(1)):,f}"
        return f"{self.far(text)} ({self._price.with_currency(figure)})"


def one_trip_each(tree: Tree) -> tuple[int, int]:
    """The vehicles and the cost, if every customer is served by vehicles of its own."""
    trips = [vehicles_needed(demand, tree.capacity) for demand in tree.demand]
    return sum(trips), 2 * sum(
        distance * count for distance, count in zip(tree.distance, trips, strict=True)
    )


def _one_trip_each_on_all_roads(instance: Instance) -> Decimal | None:
    demand, capacity = instance.tree.demand, instance.tree.capacity
    legs = {(DEPOT, v): 2 * vehicles_needed(x, capacity) for v, x in enumerate(demand) if x}
    return on_all_roads(instance, legs)


class Contest(NamedTuple):
    """Our driving and the baseline's, measured alike: on all the roads where both are known there,
    and otherwise on the tree. `say` speaks these two figures, and no other length."""

    ours: int
    theirs: int
    on_all_roads: bool
    say: PlainWords

    @classmethod
    def of(cls, plan: Plan, stakes: Stakes) -> "Contest":
        instance, today = plan.instance, stakes.today
        say = PlainWords(instance, stakes.price)
        if (ours := plan.network_cost) is not None:
            theirs = today.network_cost if today else _one_trip_each_on_all_roads(instance)
            if theirs is not None:
                say.length, scale = Unit(MAX_DIGITS).text, 10**MAX_DIGITS
                return cls(int(Fraction(ours) * scale), int(Fraction(theirs) * scale), True, say)
        on_the_tree = today.scaled_cost_as_listed if today else one_trip_each(instance.tree)[1]
        return cls(plan.scaled_cost, on_the_tree, False, say)

    @property
    def where(self) -> str:
        return " on all the roads" if self.on_all_roads else self.say.on_this_tree
