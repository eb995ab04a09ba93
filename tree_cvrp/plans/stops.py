"""The stops in a piece of text, such as `elm (6), oak` or `depot -> elm -> depot`."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, did_you_mean, quoted
from tree_cvrp.core.instance import Instance, writable
from tree_cvrp.core.units import plain
from tree_cvrp.formats.headings import AMOUNT_UNITS, usual_spelling
from tree_cvrp.formats.meaning.names import folded
from tree_cvrp.formats.meaning.numerals import spelling_of
from tree_cvrp.formats.tables import Unreadable
from tree_cvrp.plans.trips import Trip

ARROW = re.compile(r"(?<![-=])[-=–—]*>|[→⇒➔➜⟶]")
NUMBER = r"\d[\d.,]*"
_OUTSIDE_BRACKETS = r"(?![^()]{0,40}\))"
_SEPARATORS = (
    ARROW,
    re.compile(r"[;|\t\n]"),
    re.compile("," + _OUTSIDE_BRACKETS),
    re.compile(r"\s(?:[-–—/+&]|and|then)\s"),
)
_WEAK_SEPARATORS = (re.compile(r"\s+"), re.compile(r"[-–/]"))
"""Names often hold these, so they part stops only where that gives names."""
_AMOUNT = rf"(?P<amount>-?{NUMBER}(?:\s?[^\W\d]+)?)"
_WITH_AMOUNT = (
    re.compile(rf"(?P<name>.+?)\s?[(\[]{_AMOUNT}[)\]]"),
    re.compile(rf"(?P<name>.+?)\s?(?:[:=×]|\sx)\s?{_AMOUNT}"),
    re.compile(rf"{_AMOUNT} (?:to|at|for) (?P<name>.+)"),
    re.compile(rf"(?P<name>.*[^\d\s].*?)\s+{_AMOUNT}"),
)
_LONGEST_STOP, _MOST_PIECES_IN_A_NAME, _MOST_UNKNOWN_NAMED = 300, 4, 5


class WrittenStop(NamedTuple):
    name: str
    amount: str
    """As it was typed; empty if none was."""
    place: str
    """Where in the file it stands, such as "line 3"."""


class WrittenTrip(NamedTuple):
    label: str
    stops: list[WrittenStop]
    vehicles: int = 1


class Names:
    """A tree's names, found whatever their case, spacing or leading zeros."""

    def __init__(self, instance: Instance) -> None:
        self.instance, self._exact = instance, set(instance.names)

    @cached_property
    def _loose(self) -> dict[str, str | None]:
        loose: dict[str, str | None] = {}
        for name in self.instance.names:
            key = folded(name)
            loose[key] = None if key in loose else name
        return {"depot": self.instance.depot} | loose

    @cached_property
    def _separators_in_names(self) -> list[re.Pattern[str]]:
        joined = "\0".join(self.instance.names)
        return [separator for separator in _SEPARATORS if separator.search(joined)]

    def find(self, text: str) -> str | None:
        if text in self._exact:
            return text
        # Our own sheets put a ' before a name that looks like a formula.
        for bare in dict.fromkeys((text.removeprefix("'"), text.strip("\"'. "))):
            if found := bare if bare in self._exact else self._loose.get(folded(bare)):
                return found
        return None

    def stops_in(self, text: str, place: str) -> list[WrittenStop]:
        """What is no name is kept as it stands, to be refused with all the others."""
        if not (text := text if isinstance(text, Unreadable) else text.strip()):
            return []
        if stop := self._one_stop(text, place):
            return [stop]
        if not isinstance(text, Unreadable):
            for separator in _SEPARATORS:
                if separator.search(text):
                    return self._parted(text, separator, place)
            for separator in _WEAK_SEPARATORS:
                words = separator.split(text)
                if 2 * sum(bool(word.isdigit() or self.find(word)) for word in words) > len(words):
                    return [WrittenStop(word, "", place) for word in words if word]
        bracketed = len(text) <= _LONGEST_STOP and _WITH_AMOUNT[0].fullmatch(text)
        return [WrittenStop(bracketed["name"] if bracketed else text, "", place)]

    def places_in(self, text: str) -> list[str]:
        return [place for stop in self.stops_in(text, "") if (place := self.find(stop.name))]

    def _one_stop(self, text: str, place: str) -> WrittenStop | None:
        if self.find(text):
            return WrittenStop(text, "", place)
        for form in _WITH_AMOUNT if len(text) <= _LONGEST_STOP else ():
            found = form.fullmatch(text)
            if found and self.find(found["name"]) and not found["amount"].endswith(","):
                return WrittenStop(found["name"], found["amount"], place)
        return None

    def _parted(self, text: str, separator: re.Pattern[str], place: str) -> list[WrittenStop]:
        cuts = [cut.span() for cut in separator.finditer(text)]
        starts, ends = [0, *(end for _, end in cuts)], [*(start for start, _ in cuts), len(text)]
        stops, first = [], 0
        # A name may hold the separator, as "Mill Lane, North" does.
        reach = _MOST_PIECES_IN_A_NAME if separator in self._separators_in_names else 1
        while first < len(starts):
            lasts = range(first + 1, min(first + reach, len(starts)))
            joined = (k for k in lasts if self._one_stop(text[starts[first] : ends[k]].strip(), ""))
            last = next(joined, first)
            stops += self.stops_in(text[starts[first] : ends[last]], place)
            first = last + 1
        return stops


def trips_of(
    written: Sequence[WrittenTrip], names: Names, source: str, decimal: str | None = None
) -> tuple[Trip, ...]:
    """With the tree's own names and plain decimals. A call at the depot starts another trip."""
    stops = [stop for trip in written for stop in trip.stops]
    known = {text: names.find(text) for text in {stop.name for stop in stops}}
    _refuse_unknown((stop for stop in stops if not known[stop.name]), names, source)
    depot = names.instance.depot
    delivered = [stop for stop in stops if stop.amount and known[stop.name] != depot]
    amounts = _amounts(delivered, names.instance.units.load, source, decimal)
    return tuple(
        Trip(
            tuple((known[stop.name] or "", amounts.get(stop.amount)) for stop in part),
            trip.vehicles,
            " ".join(writable(trip.label).split())[:60],
        )
        for trip in written
        for is_depot, part in groupby(trip.stops, lambda stop: known[stop.name] == depot)
        if not is_depot
    )


def _refuse_unknown(stops: Iterable[WrittenStop], names: Names, source: str) -> None:
    unknown: dict[str, str] = {}
    for name, _, place in stops:
        unknown.setdefault(name, place)
    said = [
        f"{place}: {name}"
        if isinstance(name, Unreadable)
        else f"{place}: {quoted(name)} is not in the tree. "
        + (did_you_mean(name, names.instance.names) or "Use a place's name.")
        for name, place in list(unknown.items())[:_MOST_UNKNOWN_NAMED]
    ]
    if len(unknown) > len(said):
        hint = "Is the plan for another tree, or does it need the headings van and stop?"
        said.append(f"{len(unknown):,} names are unknown in all. {hint}")
    if said:
        raise InputError(
            f"{source}, " + " ".join([said[0], *(s[0].upper() + s[1:] for s in said[1:])])
        )


def _amounts(
    stops: Sequence[WrittenStop], unit: str, source: str, decimal: str | None
) -> dict[str, str]:
    """Each amount as it was typed, and as a plain decimal."""
    places = {stop.amount: f"{source}, {stop.place}" for stop in reversed(stops)}
    figures = {}
    for typed, place in places.items():
        if isinstance(typed, Unreadable):
            raise InputError(f"{place}: {typed}")
        with_unit = re.fullmatch(r"(.*\d)\s?([^\W\d]+)", typed[:_LONGEST_STOP])
        figures[typed] = with_unit[1] if with_unit else typed
        check_unit(with_unit[2] if with_unit else "", unit, place)
    spelling = spelling_of(list(figures.values()), ",", decimal)
    amounts = {}
    for typed, figure in reversed(figures.items()):
        try:
            if figure in spelling.unsettled:
                raise ValueError("can be read two ways. Write it like 1250 or 1.25.")
            amounts[typed] = plain(spelling.plain.get(figure, figure))
        except ValueError as error:
            raise InputError(f"{places[typed]}: the amount {quoted(typed)} {error}") from None
    return amounts


def check_unit(written: str, unit: str, place: str) -> None:
    """Tonnes must not be taken for the tree's kilograms."""
    is_known = {written.lower(), unit.lower()} <= AMOUNT_UNITS
    if is_known and usual_spelling(written) != usual_spelling(unit):
        raise InputError(
            f"{place}: the plan counts in {written}, and the tree in {unit}. Give the amounts in"
            f" {unit}, or leave them out."
        )
