"""Small pieces of wording that all sentences share."""

import re
from collections.abc import Callable, Iterable, Sequence
from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import Any

from tree_cvrp.core.errors import listed
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.tree import Route, Stop

Data = dict[str, Any]

GUARANTEE_TEXT = "1.35078"
_DIGITS, _EXACTLY = 5, Context(prec=MAX_PREC)
_SHORT = re.compile(r"(?!.{9})\d{1,5}(\.\d+)?")
_PLURAL = re.compile(r"(?:(?<=x)|(?<=ch)|(?<=ss))es$|(?<=[a-z]{2}[a-rt-z])s$")
_SUBSCRIPTS = str.maketrans("1234", "₁₂₃₄")


@lru_cache(10_000)
def figure_in(text: str, unit: str) -> str:
    """The one rule for people, which `web/spoken.js` follows too. Digits are grouped, and decimals
    stop at the fifth significant digit. A rounded number keeps its last zeros, so it looks rounded.
    A short number with no unit stays as it was typed.

    >>> [figure_in(text, "km") for text in ("2123845.41", "646.546", "1.195", "20.00004")]
    ['2,123,845', '646.55', '1.195', '20.000']
    >>> figure_in("37847745.194", ""), figure_in("1372", "")
    ('37,847,745', '1372')
    """
    if not unit and _SHORT.fullmatch(text):
        return text
    value = Decimal(text)
    for _ in range(2):  # 9.99999 gains a digit by rounding
        places = max(0, _DIGITS - 1 - value.adjusted())
        if len(text.partition(".")[2]) > places:
            value = value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP, _EXACTLY)
    return f"{value:,f}"


def spoken(text: str, unit: str) -> str:
    r"""
    >>> spoken("1", "boxes"), spoken("1200", "bags"), spoken("1200", "")
    ('1\xa0box', '1,200\xa0bags', '1200')
    """
    return _with_unit(figure_in(text, unit), unit)


def _with_unit(figure: str, unit: str) -> str:
    name = _PLURAL.sub("", unit) if figure == "1" else unit
    return f"{figure}\N{NO-BREAK SPACE}{name}" if unit else figure


def headed(heading: str, unit: str) -> str:
    return f"{heading} ({unit})" if unit else heading


class Words:
    """An instance's names and numbers. `length` and `amount` are exact, for data; the others are
    for people."""

    def __init__(self, instance: Instance, names: Sequence[str] | None = None) -> None:
        self.names = instance.names if names is None else names
        self.length, self.amount = instance.length_unit.text, instance.demand_unit.text
        self.units = instance.units
        self.on_this_tree = " on this tree" if instance.cut_from_network else ""
        """Follows every claim of a bound, a guarantee or a best plan. On all the roads it may not
        hold."""

    def distance(self, value: int) -> str:
        return spoken(self.length(value), self.units.length)

    def load(self, value: int) -> str:
        return spoken(self.amount(value), self.units.load)

    def exact_load(self, value: int) -> str:
        """For the debugger, where rounding could hide why a load does not fit."""
        return _with_unit(self.amount(value), self.units.load)

    def bare_distance(self, value: int) -> str:
        """This and the next are for where a heading or a neighbour names the unit."""
        return figure_in(self.length(value), self.units.length)

    def bare_load(self, value: int) -> str:
        return figure_in(self.amount(value), self.units.load)

    def name(self, v: int) -> str:
        """The page sets what lies between these two characters in bold. No name can hold them."""
        return f"\x02{self.names[v]}\x03"

    def all(self, nodes: Sequence[int], most: int = 5) -> str:
        return listed([self.name(v) for v in nodes], most)

    def sum(self, text: Callable[[int], str], *terms: int) -> str:
        """Only the total names its unit."""
        parts = (text(term).partition("\N{NO-BREAK SPACE}")[0] for term in terms)
        return f"{' + '.join(parts)} = {text(sum(terms))}"

    def stops(self, vehicles: Iterable[Sequence[Stop]]) -> list[list[tuple[int, str]]]:
        return [[(v, self.amount(amount)) for v, amount in stops] for stops in vehicles]

    def vehicles(self, vehicles: Sequence[Sequence[Stop]]) -> str:
        """Plain text, for buttons."""
        return " | ".join(
            ", ".join(f"{self.bare_load(x)} to {self.names[v]}" for v, x in stops)
            for stops in vehicles
        )

    def deliveries(self, route: Route, most: int, *, isolated: bool = False) -> str:
        """Plain text, for tables. On a page, names are isolated, or one written right to left would
        reorder amounts."""
        name = "\u2068{}\u2069".format if isolated else str
        return listed(
            [f"{self.load(amount)} to {name(self.names[v])}" for v, amount in route.stops], most
        )


def counted(count: int, noun: str, plural: str = "") -> str:
    """
    >>> counted(1, "leaf", "leaves"), counted(1200, "vehicle")
    ('1 leaf', '1,200 vehicles')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def ratio_text(cost: int, decrease: int, places: int = 3) -> str:
    if not decrease:
        return "∞" if cost else f"{1:.{places}f}"
    # At three places, a ratio just inside the guarantee would round to one outside it.
    near_guarantee = 1.3495 <= cost / decrease < 1.3515
    return f"{cost / decrease:.{max(places, 5) if near_guarantee else places}f}"


@lru_cache(1000)
def symbols(text: str) -> str:
    """
    >>> symbols("4a+2V'-2w3")
    '4a+2V′−2w₃'
    """
    lowered = re.sub(r"(?<=[vwd])[1-4]", lambda digit: digit[0].translate(_SUBSCRIPTS), text)
    return re.sub(r"-(?=\d)", "−", lowered).replace("'", "′")


def case_title(case: str) -> str:
    if case.startswith("base-"):
        return f"Base case ({case[-1]})"
    return f"Case 3B, as {case[-2:]}" if case.startswith("3B") else f"Case {case}"


def percent_above(cost: int, bound: int) -> str:
    """
    >>> percent_above(148, 132), percent_above(100001, 100000), percent_above(7, 7)
    ('12.1%', 'under 0.1%', '0%')
    """
    return _percent_of(cost - bound, bound)


def percent_saved(cost: int, instead_of: int) -> str:
    """
    >>> percent_saved(22, 24), percent_saved(1, 100_000), percent_saved(25, 24)
    ('8.3%', '99.9%', '-4.2%')
    """
    if cost > instead_of:
        return f"-{percent_above(cost, instead_of)}"
    # To save 100% would be to drive nothing.
    return _percent_of(min(1000 * (instead_of - cost), 999 * instead_of), 1000 * instead_of)


def at_most_above(cost: int, bound: int) -> str:
    """It is a promise, so it alone is rounded up.

    >>> at_most_above(148, 132), at_most_above(100001, 100000)
    ('at most 12.2%', 'at most 0.1%')
    """
    return f"at most {_percent(-(1000 * (bound - cost) // bound) if bound else 0)}"


def _percent_of(part: int, whole: int) -> str:
    if 0 < 1000 * part < whole:
        return "under 0.1%"
    return _percent((2000 * part + whole) // (2 * whole) if whole else 0)


def _percent(tenths: int) -> str:
    return f"{tenths // 10:,}.{tenths % 10}%" if tenths else "0%"
