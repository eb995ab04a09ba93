"""The columns of lengths and demands, and the capacity, as plain decimals."""

import re
from collections import Counter
from decimal import MAX_PREC, Context, Decimal
from functools import reduce

from tree_cvrp.core.errors import quoted
from tree_cvrp.core.units import parse
from tree_cvrp.formats.findings import and_more
from tree_cvrp.formats.headings import AMOUNT_UNITS, DISTANCE_UNITS, UNITS, unit_in, usual_spelling
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.numerals import spelling_of
from tree_cvrp.formats.meaning.table_roles import FileRoles, TableRoles
from tree_cvrp.formats.tables import Exact, Merged, Unreadable

_PLAIN = re.compile(r"[0-9]{0,18}(\.[0-9]{1,18})?")
_DASHES = {"-", "--", "–", "—"}
EMPTY = _DASHES | {"na", "n/a", "#n/a", "<na>", "null", "none", "\\n"}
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
    """The file's own. It is often typed by hand, so it is no evidence for how rows are spelled."""
    written = context.contents.facts.get("capacity")
    if not written or isinstance(written, Exact) or context.options.capacity is not None:
        return written or None
    if (found := _WITH_UNIT.fullmatch(written)) and found[2].lower() in UNITS:
        written = found[1]
    links = file_roles.links
    numbers = [written]
    if re.search(r"[.,]\d{3}$", written):
        numbers += links.cells("length") + links.cells("demand")
    spelling = spelling_of(numbers, links.table.delimiter, context.options.assume.get("decimal"))
    if written in spelling.unsettled:
        context.fault(context.source, f"the capacity {_two_readings(written)}", needs="capacity")
        return "1"
    return spelling.plain.get(written, written)


def _odd(cells: list[str]) -> set[str]:
    return {cell for cell in set(cells) if not _PLAIN.fullmatch(cell)}


def _without_words(part: TableRoles, role: str, context: ReadingContext) -> list[str]:
    """NA is an empty cell, and "3 km" is 3 if the whole column is in km."""
    cells = ["1" if isinstance(cell, Unreadable) else cell for cell in part.cells(role)]
    cells = _with_units_from_a_column(cells, part, role)
    odd = _odd(cells)
    blank = {cell for cell in odd if cell.lower() in EMPTY}
    if role == "demand" and (said := blank - _DASHES):
        rows = [row for row, cell in enumerate(cells) if cell in said]
        # Nothing is delivered to the depot anyway, and a junction seldom has a demand.
        inner = set(part.cells("parent" if "parent" in part.roles else "from"))
        names = part.cells("to" if "to" in part.roles else "node")
        if rows := [row for row in rows if names[row] not in inner]:
            taken = f"the demand {quoted(cells[rows[0]])} was taken as none."
            context.doubt(f"{part.cite(*rows)}: {taken}", part.at(rows, role))
    found = (each for each in map(_WITH_UNIT.fullmatch, odd) if each and each[2].lower() in UNITS)
    plain, units = dict.fromkeys(blank, ""), {}
    for each in found:
        plain[each[0]], units[each[0]] = each[1], each[2].lower()
    if units:
        _settle_unit(cells, units, part, role, context)
    return [plain.get(cell, cell) for cell in cells] if plain else cells


def _settle_unit(
    cells: list[str], written: dict[str, str], part: TableRoles, role: str, context: ReadingContext
) -> None:
    """`written` has the unit of each cell that names one."""
    units = [usual_spelling(written[cell]) if cell in written else "" for cell in cells]
    ((usual, _),) = Counter(filter(None, units)).most_common(1)
    bare = [row for row, unit in enumerate(units) if not unit and re.search("[1-9]", cells[row])]
    headed = usual_spelling(part.units.get(role) or unit_in(part.heading(role), role))
    if headed in UNITS and headed != usual and not bare:
        context.doubt(f"The cells of {quoted(part.heading(role))} are in {usual}, which was taken.")
    usual = headed if bare and headed in UNITS else usual
    spellings = (each for each in set(written.values()) if usual_spelling(each) == usual)
    part.units[role] = min(spellings, default=usual)
    for row in (row for row, unit in enumerate(units) if unit not in ("", usual)):
        problem = f"the {role} {quoted(cells[row])} is in {units[row]}, but others are in {usual}."
        context.row_fault(part, row, f"{problem} Write all in one unit.", role)
    if bare and usual != headed:
        taken = f"a {role} with no unit was taken to be in {usual}."
        context.doubt(f"{part.cite(*bare)}: {taken}", part.at(bare, role))


def _with_units_from_a_column(cells: list[str], part: TableRoles, role: str) -> list[str]:
    """A column such as "unit" gives each row's number its unit, as if that stood in its cell."""
    known = DISTANCE_UNITS if role == "length" else AMOUNT_UNITS

    def joined(cell: str, unit: str) -> str:
        is_number = cell[-1:].isdigit() and cell.strip("0.,")
        return f"{cell} {unit}" if is_number and unit in known else cell

    for column, heading in enumerate(part.table.headings if role in part.roles else ()):
        if re.search("(?i)unit|uom|einheit", heading) and column not in part.roles.values():
            units = [unit.lower().rstrip(".") for unit in part.table.columns[column]]
            if len(set(map(usual_spelling, known.intersection(units)))) > 1:
                return list(map(joined, cells, units))
    return cells


def _two_readings(cell: str) -> str:
    whole = re.sub(r"\D", "", cell)
    return f"{quoted(cell)} could be {whole} or {int(whole) / 1000:g}."


def _settle_marks(part: TableRoles, context: ReadingContext) -> None:
    table, numbers = part.table, part.numbers
    cells = numbers["length"] + numbers["demand"]
    spelling = spelling_of(cells, table.delimiter, context.options.assume.get("decimal"))

    def where(chosen: set[str]) -> list[tuple[int, str]]:
        rows = range(len(table) if chosen else 0)
        return [(row, role) for row in rows for role in numbers if numbers[role][row] in chosen]

    for row, role in where(spelling.unsettled):
        problem = f"{_two_readings(numbers[role][row])} Say which mark is the decimal one."
        flag = "Pass --assume decimal=point or decimal=comma."
        marked = part.at([row], role)
        context.fault(table.place(row), problem, marked, flag=flag, question="decimal")
    if spelling.guessed and (not context.literal or "decimal" in context.options.assume):
        places = where(spelling.guessed)
        row, role = places[0]
        outcomes = {m: f"The {m} was taken as the decimal mark." for m in ("point", "comma")}
        marked = [cell for row, role in places[:50] for cell in part.at([row], role)]
        cause = f"{part.cite(row)}{and_more(len(places))}: {_two_readings(numbers[role][row])}"
        context.ask("decimal", "comma" if spelling.commas else "point", cause, outcomes, marked)
    elif spelling.commas:
        context.note("Numbers were read with a decimal comma.")
    if plain := spelling.plain | dict.fromkeys(spelling.unsettled, "1"):
        for role, cells in numbers.items():
            numbers[role] = [c if isinstance(c, Exact) else plain.get(c, c) for c in cells]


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
    names, parents = set(part.cells("node")), part.cells("parent")
    tops = {row for row in rows if "parent" in part.roles and parents[row] not in names}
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
        context.row_fault(part, row, problem, role)
        cells[row] = "1"


def _is_supply(cells: list[str], row: int) -> bool:
    """In a flow problem, the source's demand is minus that of all the others."""
    if not cells[row].startswith("-") or number_problem(cells[row][1:]):
        return False
    return Decimal(cells[row][1:]) == total(cells[:row] + cells[row + 1 :])


def _settle_merged(part: TableRoles, context: ReadingContext) -> None:
    if rows := [row for row, cell in enumerate(part.cells("demand")) if isinstance(cell, Merged)]:
        cause = f"{part.cite(*rows)}: the demand's cell is merged with the one above."
        outcomes = {
            "each": "Each of its rows got that demand.",
            "once": "Only its first row got that demand.",
        }
        if context.ask("merged", "each", cause, outcomes, part.at(rows, "demand")) == "once":
            for row in rows:
                part.numbers["demand"][row] = ""
