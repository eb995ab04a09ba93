"""Plans in a table with headings: a row for each stop, a row for each trip, or a column for each
trip."""

import re
from collections.abc import Sequence
from itertools import takewhile, zip_longest

from tree_cvrp.core.errors import InputError, did_you_mean, quoted
from tree_cvrp.formats.headings import AMOUNT_UNITS, candidates, words_and_unit
from tree_cvrp.formats.options import FILE_LIMITS
from tree_cvrp.formats.readers.cell_grid import Line
from tree_cvrp.plans.stops import Names, WrittenStop, WrittenTrip, check_unit

TRIP = "van|route|trip|tour|vehicle|truck|lorry|driver|run|round|trolley|cart|courier|day|shift"
_ID = "(?: (?:id|no|nr|number|name|code|ref|reg|registration|plate))?"
_TRIP_HEADING = re.compile(
    f"(?:delivery |assigned |(?:{TRIP}) (?:or )?)?(?:{TRIP}){_ID}|(?:delivered|served) by"
)
_NAMED_TRIP = re.compile(rf"(?:{TRIP}) ?(?:\d+|[a-z])")
_PLACE = "node|customer|client|place|location|site|address|destination|village|town|shop|ward"
_STOP = "stop|drop|visit|call|delivery"
_PLACE_HEADING = re.compile(rf"(?:{_PLACE}|{_STOP})s?{_ID}|name|(?:\w+ )?to")
_NUMBERED_STOP = re.compile(rf"(?:{_PLACE}|{_STOP}) ?\d+|\d+(?:st|nd|rd|th)(?: (?:{_STOP}))?")
_ORDER = re.compile(
    f"(?:(?:{_STOP}) )?(?:order|seq|sequence|position)|(?:{_STOP})(?: no| nr| number)?"
)
_AMOUNT = re.compile(
    r"(?:amount|quantity|qty|load|demand|delivered|deliver|unloads?|weight|volume|bags"
    rf"|{'|'.join(AMOUNT_UNITS)})(?: delivered)?(?: ?\d+)?"
)
_TOTAL = re.compile(r"(?i)(?:sub|grand )?totals?\b|sum\b")
_SAMPLED_ROWS, _MOST_CELLS = 200, 50_000_000


def _plain(heading: str) -> str:
    return " ".join(words_and_unit(heading)[0])


def heads_a_plan(cells: Sequence[str], names: Names) -> bool:
    headings = [_plain(cell) for cell in cells[:_SAMPLED_ROWS] if cell]
    if len(headings) < 2 or any(":" in cell for cell in cells):
        return False
    if all(map(_NAMED_TRIP.fullmatch, headings[1:])) and not any(map(names.find, cells)):
        return len(headings) > 2 or bool(_NAMED_TRIP.fullmatch(headings[0]))
    # In "Van, elm, oak" the first cell is a label, though it could be a heading.
    others = [cell for cell in cells if cell and not _TRIP_HEADING.fullmatch(_plain(cell))]
    is_data = all(names.find(cell) and not _NUMBERED_STOP.fullmatch(cell) for cell in others)
    return any(map(_TRIP_HEADING.fullmatch, headings)) and not (others and is_data)


def heads_columns(rows: Sequence[Sequence[str]], names: Names) -> bool:
    """Whether the first row names trips, as drivers or weekdays do, each with a place below it."""
    return (
        len(rows) > 1
        and max(map(len, rows)) == len(rows[0]) == len(rows[1]) > 1
        and all(
            heading
            and not (names.find(heading) or heads_stops(heading) or ":" in heading)
            and names.find(place)
            and not place.isdecimal()
            for heading, place in zip(rows[0], rows[1], strict=True)
        )
    )


def guessed_header(rows: Sequence[list[str]], names: Names) -> tuple[int, list[str]] | None:
    """For headings in any language: their row, and ours for what its columns hold. Any number
    could be a name, so numbers say nothing here."""

    def has_places(cell: str) -> bool:
        return any(not place.isdecimal() for place in names.places_in(cell))

    above = takewhile(lambda cells: not any(map(has_places, cells)), rows)
    header = max(above, key=lambda cells: sum(map(bool, cells)), default=[])
    top = rows.index(header) if header else len(rows)
    columns = list(zip_longest(*rows[top + 1 :], fillvalue=""))[: min(len(header), _SAMPLED_ROWS)]
    stops = [k for k, c in enumerate(columns) if 2 * sum(map(has_places, c)) > sum(map(bool, c))]
    stops = [k for k in stops if {*map(names.find, columns[k])} - {None} != {names.instance.depot}]
    # Vans stand before the stops, or else are words that come again. A date is the same throughout.
    vans = [
        (len({*cells} - {""}) == 1, cells[0][0].isdigit(), k)
        for k, cells in enumerate(columns)
        if stops and header[k] and cells[0] and k not in stops
        if k < stops[0] or (cells[0][0].isalpha() and all(cells) and len({*cells}) < len(cells))
    ]
    if not vans or all(candidates(header, axis) for axis in "xy"):
        return None
    title = header[stops[0]]
    if not title[:1].isalpha() or (
        not heads_stops(title) and did_you_mean(title, names.instance.names)
    ):
        return None  # It is a title, or a first trip with a slip in it.
    ours = {k: f"stop {k}" for k in stops} | {min(vans)[-1]: "van"}
    return top, [ours.get(k, heading) for k, heading in enumerate(header)]


def heads_stops(cell: str) -> bool:
    return any(pattern.fullmatch(_plain(cell)) for pattern in (_PLACE_HEADING, _NUMBERED_STOP))


class PlanTable:
    def __init__(
        self, header: Line, rows: Sequence[Line], names: Names, source: str, row_word: str
    ) -> None:
        self._header, self._names, self._row_word = header[1], names, row_word
        self._place = f"{source}, {row_word} {header[0]}"
        width = max(len(cells) for _, cells in (header, *rows))
        FILE_LIMITS.check_count(width * len(rows), _MOST_CELLS, "cells", source)
        self._headings = [*map(_plain, self._header), *[""] * (width - len(self._header))]
        self._rows = [
            (number, cells + [""] * (width - len(cells)))
            for number, cells in rows
            if not self._is_remark(cells)
        ]

    def _is_remark(self, cells: Sequence[str]) -> bool:
        first, *others = filter(None, cells)
        is_comment = first.startswith("#") and not others
        return bool(is_comment or _TOTAL.match(first)) and not self._names.find(first)

    def _columns(self, pattern: re.Pattern[str]) -> list[int]:
        return [k for k, heading in enumerate(self._headings) if pattern.fullmatch(heading)]

    def _sample(self, column: int) -> list[str]:
        return [cells[column] for _, cells in self._rows[:_SAMPLED_ROWS] if cells[column]]

    def _is_counted(self, column: int) -> bool:
        return all(map(str.isdecimal, self._sample(column)))

    def _places(self, column: int) -> set[str]:
        return {place for cell in self._sample(column) for place in self._names.places_in(cell)}

    def trips(self) -> list[WrittenTrip]:
        labels = self._columns(_TRIP_HEADING)
        if not labels:
            columns = self._columns(_NAMED_TRIP) or range(len(self._header))
            return list(map(self._column_as_trip, columns))
        places = self._stop_columns(labels)
        labels = [column for column in labels if column not in places]
        amounts = self._amount_columns(places)
        rows = [
            [stop for k in places for stop in self._stops(line, k, amounts.get(k))]
            for line in self._rows
        ]
        return self._grouped(rows, labels, places)

    def _column_as_trip(self, column: int) -> WrittenTrip:
        stops = [stop for line in self._rows for stop in self._stops(line, column, None)]
        return WrittenTrip(self._header[column], stops)

    def _stop_columns(self, labels: list[int]) -> list[int]:
        """Those such as Stop 1 and Stop 2, or else the likeliest one."""
        columns = self._columns(_NUMBERED_STOP)
        if not columns:
            headed, orders = self._columns(_PLACE_HEADING), self._columns(_ORDER)
            numbers = [*orders, *labels, *self._columns(_AMOUNT)]
            others = [k for k in range(len(self._headings)) if k not in labels[:1]]
            # Where nodes have numbers for names, a column that counts the stops seems to name them.
            named = [k for k in others if not (k in numbers and self._is_counted(k))]
            # A column such as Site may name the depot in every row.
            variety = {k: len(self._places(k) - {self._names.instance.depot}) for k in others}
            most = max((variety[k] for k in named if not self._is_counted(k)), default=0)
            for tier in ([k for k in named if k in headed], headed, named):
                if known := [k for k in tier if 2 * variety.get(k, 0) > most]:
                    columns = [max(known, key=variety.__getitem__)]
                    break
            columns = columns or [k for k in named if k in headed][:1] or headed[:1]
        if not columns:
            raise InputError(
                f"{self._place}: no column holds the tree's names. Head the places with stop."
            )
        # A list of stops may run on into cells that have no heading.
        following = range(columns[-1] + 1, len(self._headings))
        is_open = not any(self._headings[k] for k in following)
        return columns + [k for k in following if is_open and self._places(k)]

    def _amount_columns(self, places: list[int]) -> dict[int, int]:
        """For each column of stops, that of its amounts."""
        unit = self._names.instance.units.load
        found = [
            k
            for k, heading in enumerate(self._headings)
            if k not in places
            and heading
            and (_AMOUNT.fullmatch(heading) or heading == _plain(unit))
        ]
        for k in found:
            check_unit(words_and_unit(self._header[k])[1] or self._headings[k], unit, self._place)
        if len(places) > 1:
            is_paired = all(k + 1 in found for k in places)
            return {k: k + 1 for k in places if is_paired}
        # Beside what is delivered, a sheet may repeat the demand, or the load still aboard.
        found.sort(key=lambda k: self._headings[k] in ("demand", "load", "weight", "volume"))
        has_lists = any(len(self._names.stops_in(cell, "")) > 1 for cell in self._sample(places[0]))
        return {places[0]: found[0]} if found and not has_lists else {}

    def _stops(self, line: Line, column: int, amounts: int | None) -> list[WrittenStop]:
        number, cells = line
        stops = self._names.stops_in(cells[column], f"{self._row_word} {number}")
        if amounts is None or len(stops) != 1 or not cells[amounts]:
            return stops
        return [stops[0]._replace(amount=cells[amounts])]

    def _grouped(
        self, rows: list[list[WrittenStop]], labels: list[int], places: list[int]
    ) -> list[WrittenTrip]:
        """An empty label is the one above. Rows with the same labels are one trip, unless each row
        lists a whole trip, or the stops' numbers start again."""
        is_a_row_a_trip = any(len(stops) > 1 for stops in rows)
        order = next(
            (k for k in self._columns(_ORDER) if k not in places and self._is_counted(k)), None
        )
        count = next(
            (k for k in self._columns(re.compile("vehicles")) if self._is_counted(k)), None
        )
        trips: list[tuple[WrittenTrip, dict[int, list[WrittenStop]]]] = []
        latest: dict[tuple[str, ...], dict[int, list[WrittenStop]]] = {}
        named = [""] * len(labels)
        for (number, cells), stops in zip(self._rows, rows, strict=True):
            named = [cells[k] or above for k, above in zip(labels, named, strict=True)]
            key = tuple(map(str.casefold, named))
            rank = (
                self._whole(cells[order], number)
                if order is not None and cells[order]
                else 10**18 + number
            )
            is_labelled = not labels or any(cells[k] for k in labels)
            if key not in latest or rank in latest[key] or (is_a_row_a_trip and is_labelled):
                vehicles = self._whole(cells[count] or "1", number) if count is not None else 1
                latest[key] = {}
                trips.append((WrittenTrip(self._label(named, labels), [], vehicles), latest[key]))
            latest[key][rank] = stops
        return [
            trip._replace(stops=[stop for rank in sorted(ranked) for stop in ranked[rank]])
            for trip, ranked in trips
        ]

    def _label(self, named: list[str], labels: list[int]) -> str:
        return ", ".join(
            f"{self._headings[k].split()[0].capitalize()} {name}"
            if len(name) < 3 or name.isdecimal()
            else name
            for k, name in zip(labels, named, strict=True)
            if name
        )

    def _whole(self, cell: str, number: int) -> int:
        if not cell.isdecimal() or len(cell) > 80:
            place = f"{self._place.rpartition(' ')[0]} {number}"
            raise InputError(f"{place}: {quoted(cell)} is no whole number. Write one like 2.")
        return int(cell)
