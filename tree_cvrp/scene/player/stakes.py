"""What a plan is worth: its driving beside what is driven today, in km and in money."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan, total_of, ways_on_all_roads
from tree_cvrp.core.tree import Tree, vehicles_needed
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
        self._per = priced_unit(instance) or "unit of length"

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

    def about_money(self) -> str:
        if not self._price:
            return ""
        return f"Money is for making these deliveries once, at {self._price} per {self._per}."


def one_trip_each(tree: Tree) -> tuple[int, int]:
    """The vehicles and the cost, if every customer is served by vehicles of its own."""
    trips = [vehicles_needed(demand, tree.capacity) for demand in tree.demand]
    return sum(trips), 2 * sum(
        distance * count for distance, count in zip(tree.distance, trips, strict=True)
    )


def _one_trip_each_on_all_roads(instance: Instance) -> Decimal | None:
    demand, capacity = instance.tree.demand, instance.tree.capacity
    drives = [(vehicles_needed(x, capacity), [v]) for v, x in enumerate(demand) if x]
    lengths = ways_on_all_roads(instance, drives)
    return None if lengths is None else total_of(drives, lengths)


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
    def of(cls, plan: Plan, stakes: Stakes) -> "Contest":
        instance, today = plan.instance, stakes.today
        if today:
            return cls._against(plan, today.cost_as_listed, today.network_cost, stakes.price)
        simple = instance.length_unit.decimal(one_trip_each(instance.tree)[1])
        return cls._against(plan, simple, _one_trip_each_on_all_roads(instance), stakes.price)

    @classmethod
    def between(cls, ours: Plan, theirs: Plan, price: Price | None) -> "Contest":
        return cls._against(ours, theirs.cost, theirs.network_cost, price)

    @classmethod
    def _against(
        cls, plan: Plan, on_the_tree: Decimal, on_all_roads: Decimal | None, price: Price | None
    ) -> "Contest":
        say = finest_words(plan.instance, price)
        if plan.network_cost is None or on_all_roads is None:
            return cls(in_finest(plan.cost), in_finest(on_the_tree), False, say)
        return cls(in_finest(plan.network_cost), in_finest(on_all_roads), True, say)

    @property
    def where(self) -> str:
        """Driving on all the roads is just driving. Any other must say what it is."""
        return "" if self.on_all_roads else self.say.on_this_tree
