"""Plans with no headings: a line for each trip, such as `Van 1: elm, oak`, and VRPLIB's .sol."""

import re
from collections.abc import Iterable, Sequence

from tree_cvrp.core.errors import did_you_mean, listed
from tree_cvrp.plans.stops import ARROW, NUMBER, Names, WrittenStop, WrittenTrip
from tree_cvrp.plans.tables import TRIP

LABELLED = re.compile(rf"(?i)(?:{TRIP})\b(?: ?#?(?:\d+|\w{{1,2}})\b)?|(?:{TRIP})\d+")
"""Starts a line that is plainly a trip."""
_SOLUTION_LINE = re.compile(r"(?i)route\s*(#?)\s*(\d+)\s*:((?:\s*\d{1,18}\b)*)")
_REMARK = re.compile(
    r"(?i)#(?!\d)|//|```|(?:cost|total|time|distance|length|capacity|title|date)\b"
)
_BULLET = re.compile(r"(?:[-*•]|\d+[.)])\s+")
_LABEL_END = re.compile(r":(?!\d\d\b[^,;]*:)|[\t,;|]|\s[-–=]\s")
_MOST_TITLES = 5

NumberedLine = tuple[str, str]
"""Its place in the file, and its text."""


def solution_trips(
    lines: Sequence[NumberedLine], is_named_sol: bool, shift: int
) -> list[WrittenTrip]:
    """Empty unless this is VRPLIB's format, in which customer k is node k + `shift`."""
    routes = [(place, found) for place, text in lines if (found := _SOLUTION_LINE.fullmatch(text))]
    is_whole = len(routes) == sum(text[:5].lower() == "route" for _, text in lines)
    if not is_whole or not (is_named_sol or all(found[1] for _, found in routes)):
        return []
    return [
        WrittenTrip(
            f"Route {found[2]}",
            [WrittenStop(str(int(k) + shift), "", place) for k in found[3].split()],
        )
        for place, found in routes
    ]


def line_trips(lines: Iterable[NumberedLine], names: Names, notes: list[str]) -> list[WrittenTrip]:
    trips: list[WrittenTrip] = []
    titles: list[WrittenTrip] = []
    is_block = False
    for place, text in lines:
        label, rest = _label_and_rest(text, names)
        if _REMARK.match(text) and not _starts_with_a_stop(text, names):
            continue
        stops = _with_amounts(names.stops_in(rest, place), names)
        if not (trips or label or len(titles) >= _MOST_TITLES or _may_be_stops(stops, names)):
            titles.append(WrittenTrip(label, stops))
        elif is_block and not label:
            trips[-1].stops.extend(stops)
        elif len(stops) == 1 and ":" not in text and trips and label == trips[-1].label != "":
            trips[-1].stops.extend(stops)  # A row for each stop.
        else:
            # A label on a line of its own has its stops below it.
            is_block = not stops
            trips.append(WrittenTrip(label, stops))
    if trips and (places := [title.stops[0].place for title in titles if title.stops]):
        notes.append(f"No node is named in {listed(places)}, so that was taken for a title.")
    return trips or titles


def _may_be_stops(stops: Sequence[WrittenStop], names: Names) -> bool:
    if any(names.find(stop.name) for stop in stops):
        return True
    return len(stops) == 1 and bool(did_you_mean(stops[0].name, names.instance.names))


def _starts_with_a_stop(text: str, names: Names) -> bool:
    return any(names.find(stop.name) for stop in names.stops_in(text[:300], "")[:1])


def _label_and_rest(text: str, names: Names) -> tuple[str, str]:
    if names.find(text):
        return "", text
    if bullet := _BULLET.match(text):
        text = text[bullet.end() :]
    end = _LABEL_END.search(text, 0, 100)
    label, rest = (text[: end.start()].strip(), text[end.end() :]) if end else (text, "")
    has_colon = bool(end and end[0] == ":")
    if has_colon and (label.isdecimal() or LABELLED.fullmatch(label)):
        return label, rest
    if _starts_with_a_stop(label, names) or _starts_with_a_stop(text, names):
        return "", text
    if (
        not has_colon
        and (word := LABELLED.match(text))
        and _starts_with_a_stop(text[word.end() :], names)
    ):
        return word[0], text[word.end() :]
    # Any other word may be a misspelt stop, which must not pass for a label.
    is_amount = re.match(rf"\s*{NUMBER}\s*([,;]|$)", rest) and not _starts_with_a_stop(rest, names)
    is_label = (has_colon and not is_amount) or LABELLED.match(label) or (end and label.isdecimal())
    return (label, rest) if is_label and not ARROW.search(label) else ("", text)


def _with_amounts(stops: list[WrittenStop], names: Names) -> list[WrittenStop]:
    """In `elm, 6, oak, 4`, each number is the amount of the stop before it."""
    joined: list[WrittenStop] = []
    for stop in stops:
        is_amount = re.fullmatch(NUMBER, stop.name) and not names.find(stop.name)
        if is_amount and joined and not joined[-1].amount and not joined[-1].name.isdecimal():
            joined[-1] = joined[-1]._replace(amount=stop.name)
        else:
            joined.append(stop)
    return joined
