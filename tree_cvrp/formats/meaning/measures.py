"""The columns of lengths and demands, and the capacity, as plain decimals."""

import re
from collections import Counter
from decimal import MAX_PREC, Context, Decimal
from functools import reduce

from tree_cvrp.core.errors import quoted
from tree_cvrp.core.units import parse
from tree_cvrp.formats.headings import AMOUNT_UNITS, DISTANCE_UNITS, UNITS, unit_in, usual_spelling
from tree_cvrp.formats.meaning.context import ReadingContext, and_more
from tree_cvrp.formats.meaning.numerals import Spelling, spelling_of
from tree_cvrp.formats.meaning.table_roles import FileRoles, TableRoles
from tree_cvrp.formats.tables import Exact, Merged, Unreadable

_PLAIN = re.compile(r"[0-9]{0,18}(\.[0-9]{1,18})?")
_MISSING = {"na", "n/a", "#n/a", "<na>", "null", "none", "\\n"}
_DASHES = {"-", "--", "–", "—"}
_WITH_UNIT = re.compile(r"(.*\d)\s?([^\W\d]+3?)\.?")
_EXACTLY = Context(prec=MAX_PREC)


def total(amounts: list[str]) -> Decimal:
    return reduce(_EXACTLY.add, (Decimal(amount) for amount in amounts if amount), Decimal(0))


def read_measures(file_roles: FileRoles, context: ReadingContext) -> None:
    """Fills each part's `numbers`. A cell that is no number is a fault, and 1 stands in for it."""
    columns = [(part, role) for part in file_roles.parts for role in ("length", "demand")]
    for part, role in columns:
        part.numbers[role] = _without_words(part, role, context)
    for part in file_roles.parts:
        _settle_marks(part, context)
    for part, role in columns:
        _check(part, role, file_roles, context)
        if role == "demand":
            _settle_merged(part, context)


def capacity_of(file_roles: FileRoles, context: ReadingContext) -> str | None:
    """The file's own. Its line is often typed by hand, so it is no evidence for how the rows are
    spelled."""
    written = context.contents.facts.get("capacity")
    if not written or isinstance(written, Exact) or context.options.capacity is not None:
        return written or None
    if (found := _WITH_UNIT.fullmatch(written)) and found[2].lower() in UNITS:
        written = found[1]
    links = file_roles.links
    other_numbers = (
        links.cells("length") + links.cells("demand") if re.search(r"[.,]\d{3}$", written) else []
    )
    spelling = spelling_of(
        [written, *other_numbers], links.table.delimiter, context.options.assume.get("decimal")
    )
    if written in spelling.unsettled:
        context.fault(
            f"{context.contents.source}: the capacity {_two_readings(written)}", needs="capacity"
        )
        return "1"
    return spelling.plain.get(written, written)


def _odd(cells: list[str]) -> set[str]:
    return {cell for cell in set(cells) if not _PLAIN.fullmatch(cell)}


def _without_words(part: TableRoles, role: str, context: ReadingContext) -> list[str]:
    """NA is an empty cell, and "3 km" is 3 if the whole column is in km."""
    cells = ["1" if isinstance(cell, Unreadable) else cell for cell in part.cells(role)]
    cells = _with_units_from_a_column(cells, part, role)
    odd = _odd(cells)
    blank = {cell for cell in odd if cell.lower() in _MISSING or cell in _DASHES}
    if role == "demand" and (said := blank - _DASHES):
        rows = [row for row, cell in enumerate(cells) if cell in said]
        # Nothing is delivered to the depot anyway, and a junction seldom has a demand.
        inner = set(part.cells("parent" if "parent" in part.roles else "from"))
        names = part.cells("to" if "to" in part.roles else "node")
        if rows := [row for row in rows if names[row] not in inner]:
            first = f"{part.cite(rows[0])}{and_more(len(rows))}"
            context.doubt(
                f"{first}: the demand {quoted(cells[rows[0]])} was taken as none.",
                part.at(rows, role),
            )
    with_unit = {
        cell: found
        for cell in odd
        if (found := _WITH_UNIT.fullmatch(cell)) and found[2].lower() in UNITS
    }
    plain = dict.fromkeys(blank, "") | {cell: found[1] for cell, found in with_unit.items()}
    if with_unit:
        units = [usual_spelling(with_unit[cell][2]) if cell in with_unit else "" for cell in cells]
        ((usual, _),) = Counter(filter(None, units)).most_common(1)
        bare = [
            row for row, unit in enumerate(units) if not unit and re.search("[1-9]", cells[row])
        ]
        headed = usual_spelling(part.units.get(role) or unit_in(part.heading(role), role))
        if headed in UNITS and headed != usual and not bare:
            context.doubt(
                f"The cells of {quoted(part.heading(role))} are in {usual}, which was taken."
            )
        usual = headed if bare and headed in UNITS else usual
        spelled = (found[2].lower() for found in with_unit.values())
        part.units[role] = min(
            (each for each in spelled if usual_spelling(each) == usual), default=usual
        )
        for row in (row for row, unit in enumerate(units) if unit not in ("", usual)):
            problem = (
                f"the {role} {quoted(cells[row])} is in {units[row]}, but others are in {usual}."
            )
            context.fault(
                f"{part.table.place(row)}: {problem} Write all in one unit.", part.at([row], role)
            )
        if bare and usual != headed:
            first = f"{part.cite(bare[0])}{and_more(len(bare))}"
            context.doubt(
                f"{first}: a {role} with no unit was taken to be in {usual}.", part.at(bare, role)
            )
    return [plain.get(cell, cell) for cell in cells] if plain else cells


def _with_units_from_a_column(cells: list[str], part: TableRoles, role: str) -> list[str]:
    """A column such as "unit" gives each row's number its unit, as if that stood in the same
    cell."""
    known = DISTANCE_UNITS if role == "length" else AMOUNT_UNITS
    for column, heading in enumerate(part.table.headings if role in part.roles else ()):
        if (
            not re.search("unit|uom|einheit", heading, re.IGNORECASE)
            or column in part.roles.values()
        ):
            continue
        units = [unit.lower().rstrip(".") for unit in part.table.columns[column]]
        if len(set(map(usual_spelling, known.intersection(units)))) > 1:
            pairs = zip(cells, units, strict=True)
            return [
                (
                    f"{cell} {unit}"
                    if unit in known and cell[-1:].isdigit() and cell.strip("0.,")
                    else cell
                )
                for cell, unit in pairs
            ]
    return cells


def _two_readings(cell: str) -> str:
    whole = re.sub(r"\D", "", cell)
    return f"{quoted(cell)} could be {whole} or {int(whole) / 1000:g}."


def _settle_marks(part: TableRoles, context: ReadingContext) -> None:
    table, numbers = part.table, part.numbers
    cells = numbers["length"] + numbers["demand"]
    spelling = spelling_of(cells, table.delimiter, context.options.assume.get("decimal"))

    def where(chosen: set[str]) -> list[tuple[int, str]]:
        return [
            (row, role)
            for row in range(len(table))
            for role in numbers
            if numbers[role][row] in chosen
        ]

    for row, role in where(spelling.unsettled) if spelling.unsettled else ():
        context.fault(
            f"{table.place(row)}: {_two_readings(numbers[role][row])} Say which mark is the decimal"
            " one.",
            part.at([row], role),
            "Pass --assume decimal=point or decimal=comma.",
            question="decimal",
        )
    if spelling.guessed and (not context.literal or "decimal" in context.options.assume):
        places = where(spelling.guessed)
        row, role = places[0]
        outcomes = {
            mark: f"The {mark} was taken as the decimal mark." for mark in ("point", "comma")
        }
        marked = [cell for row, role in places[:50] for cell in part.at([row], role)]
        cause = f"{part.cite(row)}{and_more(len(places))}: {_two_readings(numbers[role][row])}"
        context.ask("decimal", "comma" if spelling.commas else "point", cause, outcomes, marked)
    elif spelling.commas:
        context.note("Numbers were read with a decimal comma.")
    _respell(numbers, spelling)


def _respell(numbers: dict[str, list[str]], spelling: Spelling) -> None:
    if plain := spelling.plain | dict.fromkeys(spelling.unsettled, "1"):
        for role, cells in numbers.items():
            numbers[role] = [
                cell if isinstance(cell, Exact) else plain.get(cell, cell) for cell in cells
            ]


def number_problem(cell: str) -> str:
    try:
        parse(cell)
    except ValueError as error:
        return str(error)
    return ""


def _check(part: TableRoles, role: str, file_roles: FileRoles, context: ReadingContext) -> None:
    cells = part.numbers[role]
    problems = {cell: problem for cell in _odd(cells) if (problem := number_problem(cell))}
    if not problems:
        return
    rows = [row for row, cell in enumerate(cells) if cell in problems]
    names = set(part.cells("node"))
    tops = {
        row for row in rows if "parent" in part.roles and part.cells("parent")[row] not in names
    }
    may_supply = role == "demand" and len(rows) == 1 and (tops or part is not file_roles.links)
    if may_supply and _is_supply(cells, rows[0]):
        part.supplier, cells[rows[0]] = rows[0], ""
        return
    for row in rows:
        if row in tops and cells[row].lower() == "nan":
            cells[row] = ""
            continue
        start, end = (quoted(part.cells(name)[row]) for name in (part.ends[0], part.ends[-1]))
        who = f"the edge from {start} to {end}" if "from" in part.roles else start
        if "label" in part.roles and part.cells("label")[row]:
            who = quoted(part.cells("label")[row])
        problem = f"{who} has {role} {quoted(part.cells(role)[row])}, which {problems[cells[row]]}"
        context.fault(f"{part.table.place(row)}: {problem}", part.at([row], role))
        cells[row] = "1"


def _is_supply(cells: list[str], row: int) -> bool:
    """In a flow problem, the source's demand is minus that of all the others."""
    if not cells[row].startswith("-") or number_problem(cells[row][1:]):
        return False
    return Decimal(cells[row][1:]) == total(cells[:row] + cells[row + 1 :])


def _settle_merged(part: TableRoles, context: ReadingContext) -> None:
    if rows := [row for row, cell in enumerate(part.cells("demand")) if isinstance(cell, Merged)]:
        cause = (
            f"{part.cite(rows[0])}{and_more(len(rows))}: the demand's cell is merged with the one"
            " above."
        )
        outcomes = {
            "each": "Each of its rows got that demand.",
            "once": "Only its first row got that demand.",
        }
        if context.ask("merged", "each", cause, outcomes, part.at(rows, "demand")) == "once":
            for row in rows:
                part.numbers["demand"][row] = ""
