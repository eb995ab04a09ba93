"""A file to trips, and telling a plan's file from a tree's."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from pathlib import PurePath
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, listed, quoted
from tree_cvrp.core.instance import Instance, writable
from tree_cvrp.formats.headings import candidates, heads_links
from tree_cvrp.formats.load import File
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.cell_grid import HEADER_WITHIN, Line
from tree_cvrp.formats.readers.delimited import lines_of
from tree_cvrp.formats.readers.detect import reader_of
from tree_cvrp.formats.readers.text import decode
from tree_cvrp.plans.documents import document_trips, parsed, tours_in
from tree_cvrp.plans.lines import LABELLED, NumberedLine, line_trips, solution_trips
from tree_cvrp.plans.stops import ARROW, Names, WrittenTrip, trips_of
from tree_cvrp.plans.tables import (
    PlanTable,
    guessed_header,
    heads_a_plan,
    heads_columns,
    heads_stops,
)
from tree_cvrp.plans.trips import WrittenPlan

_HOW_TO_WRITE = (
    'Write a line for each trip, such as "Van 1: elm, oak", or a table with the headings van and'
    " stop."
)
_DELIMITERS = "\t;,| "
_JSON = re.compile(r"\s*[\[{]")
_START = 100_000
"""So many characters are enough to tell what a text is."""


class _Grid(NamedTuple):
    """A sheet, or a text as one delimiter parts it."""

    row_word: str
    rows: list[Line]
    title: str = ""

    def header(self, names: Names) -> tuple[int, list[str]] | None:
        """Its row, and its headings as they are understood. A row such as "Driver, Anna" may stand
        above the true header."""
        start = [cells for _, cells in self.rows[:HEADER_WITHIN]]
        if found := [each for each in enumerate(start) if heads_a_plan(each[1], names)]:
            return min(found, key=lambda each: not any(map(heads_stops, each[1])))
        if self.holds_a_tree():
            return None
        return (0, start[0]) if heads_columns(start, names) else guessed_header(start, names)

    def holds_a_tree(self) -> bool:
        return any(heads_links(cells) for _, cells in self.rows[:HEADER_WITHIN])

    def lines(self) -> list[NumberedLine]:
        return [(f"{self.row_word} {k}", "\t".join(filter(None, cells))) for k, cells in self.rows]


def read_plan(file: File, instance: Instance, options: Options) -> WrittenPlan:
    names, source = Names(instance), file.source
    options.limits.check_size(len(file.data), source)
    notes: list[str] = []
    if _is_workbook(file):
        written = _sheet_trips(_sheets(file, options), names, source, notes)
    elif file.data.strip():
        text, findings = decode(file.data, source, options.encoding)
        notes += [finding.text for finding in findings]
        written = _text_trips(text, file, names, notes)
    else:
        written = []
    trips = trips_of(written, names, source, options.assume.get("decimal"))
    if not trips and any(instance.tree.demand):
        raise InputError(f"{source}: no trip was found in it. {_HOW_TO_WRITE}")
    return WrittenPlan(trips, writable(PurePath(source).stem), tuple(notes))


def is_a_plan(file: File, instance: Instance, options: Options) -> bool:
    """A file that holds a tree is a tree, even if it holds a plan too, as a trace does."""
    names = Names(instance)
    try:
        options.limits.check_size(len(file.data), file.source)
        if _is_workbook(file):
            grids = _sheets(file, options, HEADER_WITHIN)
            lines = [line for grid in grids for line in grid.lines()]
        else:
            text, _ = decode(file.data, file.source, options.encoding)
            if _JSON.match(text) and re.search(r'"(tours|trips|routes)"\s*:', text[:_START]):
                document = parsed(text, file.source)
                has_a_tree = any(key in document for key in ("tree", "nodes", "features"))
                return (
                    isinstance(document, dict) and not has_a_tree and tours_in(document) is not None
                )
            if reader_of(text[:5000], _extension(file)) != "delimited":
                return False
            grids = [grid for _, grid in _starts(text, file.source)]
            lines = list(islice(_text_lines(text[:_START]), HEADER_WITHIN))
    except InputError:
        return False
    if any(grid.holds_a_tree() for grid in grids):
        return False
    for grid in grids:
        if header := grid.header(names):
            # A new map's stops may have a column of routes too.
            has_positions = all(candidates(header[1], axis) for axis in "xy")
            cells = (cell for _, row in grid.rows for cell in row)
            return not has_positions or any(names.find(c) for c in cells if not c.isdecimal())
    return _lists_trips(lines, names)


def _lists_trips(lines: Sequence[NumberedLine], names: Names) -> bool:
    """Rows with no header could also be a tree's edges with their lengths, or an outline."""
    if any(LABELLED.match(text) and ":" in text for _, text in lines):
        return True
    trips = line_trips(lines, names, [])
    stops = [stop for trip in trips for stop in trip.stops]
    is_mostly_known = 2 * sum(bool(names.find(stop.name)) for stop in stops) > len(stops)
    is_marked = sum(bool(trip.label) for trip in trips) > 1 or any(
        ARROW.search(text) for _, text in lines
    )
    has_numbers = any(stop.amount or stop.name[0].isdigit() for stop in stops)
    return is_mostly_known and (is_marked or (len(stops) > len(trips) and not has_numbers))


def _extension(file: File) -> str:
    return file.extension or PurePath(file.source).suffix[1:].lower()


def _is_workbook(file: File) -> bool:
    return file.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _filled(lines: Iterable[Line], most: int | None = None) -> list[Line]:
    return list(islice((line for line in lines if any(line[1])), most))


def _sheets(file: File, options: Options, most_rows: int | None = None) -> list[_Grid]:
    with suppress(zipfile.BadZipFile):
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(file.data)).infolist())
        options.limits.check_size(size, file.source, "unpacked, it is")
    # Not at the top: a site fetches the libraries for workbooks only when one is opened.
    from tree_cvrp.formats.readers.workbook import each_sheet

    with each_sheet(file.data, file.source, options) as sheets:
        return [
            _Grid(f"sheet {quoted(title)}, row", _filled(lines, most_rows), title)
            for title, lines in sheets
        ]


def _starts(text: str, source: str) -> Iterator[tuple[str, _Grid]]:
    """The first rows, by each delimiter that can part them."""
    for delimiter in _DELIMITERS:
        with suppress(InputError):
            rows = _filled(lines_of(text[:_START], delimiter, source), HEADER_WITHIN)
            # By spaces, "Van 1 elm oak" or a title such as "Van plan" would pass for a header.
            if delimiter != " " or any(
                heads_links(c) or any(map(heads_stops, c)) for _, c in rows[:1]
            ):
                yield delimiter, _Grid("line", rows)


def _text_lines(text: str) -> Iterator[NumberedLine]:
    for number, line in enumerate(text.split("\n"), 1):
        # A spreadsheet pads short rows, and quotes a cell that holds a comma.
        if line := line.strip(" \t,;").replace('"', ""):
            yield f"line {number}", line


def _table_trips(
    grid: _Grid, names: Names, source: str, notes: list[str]
) -> list[WrittenTrip] | None:
    if not (header := grid.header(names)):
        return None
    top, headings = header
    number, written = grid.rows[top]
    if headings != written:
        notes.append(
            f"{quoted(written[headings.index('van')])} was taken to tell the trips apart. If"
            " another column does, head that one with van."
        )
    elif not heads_a_plan(written, names):
        notes.append("Each column was read as one trip.")
    rows = [line for line in grid.rows[top + 1 :] if line[1] != written]
    return PlanTable((number, headings), rows, names, source, grid.row_word).trips()


def _sheet_trips(
    grids: Sequence[_Grid], names: Names, source: str, notes: list[str]
) -> list[WrittenTrip]:
    """Of the first sheet that holds a plan. Others may hold the tree, or another day's plan."""
    headed = (grid for grid in grids if grid.header(names))
    bare = (grid for grid in grids if _lists_trips(grid.lines()[:HEADER_WITHIN], names))
    if not (grid := next(chain(headed, bare, grids), None)):
        return []
    if others := [quoted(other.title) for other in grids if other is not grid and other.rows]:
        notes.append(f"Sheet {quoted(grid.title)} was read, and not {listed(others)}.")
    trips = _table_trips(grid, names, source, notes)
    return line_trips(grid.lines(), names, notes) if trips is None else trips


def _text_trips(text: str, file: File, names: Names, notes: list[str]) -> list[WrittenTrip]:
    source = file.source
    if _JSON.match(text):
        return document_trips(parsed(text, source), source)
    starts = list(_starts(text, source))
    for delimiter, start in starts:
        if start.header(names):
            grid = _Grid("line", _filled(lines_of(text, delimiter, source)))
            return _table_trips(grid, names, source, notes) or []
    if any(start.holds_a_tree() for _, start in starts):
        raise InputError(f"{source}: it holds a tree, and no plan. {_HOW_TO_WRITE}")
    lines = list(_text_lines(text))
    shift = 0 if names.instance.depot == "0" else 1
    if trips := solution_trips(lines, _extension(file) == "sol", shift):
        notes.append(f"It was read as a VRPLIB solution: customer k is node k{' + 1' * shift}.")
    return trips or line_trips(lines, names, notes)
