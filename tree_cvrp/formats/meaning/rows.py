"""Rows that are no nodes or edges: units, totals and comments. And cells that cannot be read."""

import re
from collections import Counter
from decimal import Decimal
from itertools import chain

from tree_cvrp.core.errors import quoted
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.table_roles import FileRoles, TableRoles
from tree_cvrp.formats.tables import Uncalculated, Unreadable

_SUM = "totals?|totale?|totaal|sum|summe|summa|suma|gesamt|итого|合計|合计"
_TOTAL = re.compile(rf"((grand|sub) ?)?({_SUM})\b.{{0,20}}", re.IGNORECASE)


def tidy(file_roles: FileRoles, context: ReadingContext) -> None:
    for part in file_roles.parts:
        if part.table.headed is not None:
            _drop_units_row(part)
            _drop_counts(part, context)
            if not context.literal:
                _drop_comments(part, file_roles, context)
            _drop_totals(part, file_roles, context)
            _check_widths(part, context)
            _check_cells(part, context)


def _mentions(file_roles: FileRoles) -> Counter[str]:
    columns = (part.cells(role) for part in file_roles.parts for role in part.ends)
    return Counter(chain.from_iterable(columns))


def _drop_units_row(part: TableRoles) -> None:
    """A second header row, such as ",,km,kg", has words under the numbers and no name."""
    if len(part.table) > 1 and all(part.cells(role)[0] in ("", "-") for role in part.ends):
        units = [cell for role in ("length", "demand") if (cell := part.cells(role)[0])]
        if units and not any(re.match(r"[\d.,]", cell) for cell in units):
            part.units = {role: part.cells(role)[0].strip("()[]") for role in ("length", "demand")}
            part.table = part.table.without([0])


def _drop_counts(part: TableRoles, context: ReadingContext) -> None:
    """Programming contests start an edge list with its numbers of nodes and edges."""
    table = part.table
    if table.headed != 0 or "from" not in part.roles or len(table) < 3:
        return
    starts, ends = part.cells("from"), part.cells("to")
    names = {*starts[1:], *ends[1:]}
    is_short = not table.columns[-1][0] and all(table.columns[-1][1:])
    counts_both = (starts[0], ends[0]) == (str(len(names)), str(len(table) - 1))
    if counts_both or (is_short and starts[0] == str(len(names)) and ends[0].isdigit()):
        cause = f"{part.cite(0)} may hold counts, such as the numbers of nodes and of edges."
        outcomes = {"skip": "It was passed over.", "read": "It was read as an edge."}
        closes_a_cycle = starts[0] in names and ends[0] in names
        usual = "skip" if is_short or closes_a_cycle else "read"
        if context.ask("counts", usual, cause, outcomes, part.at([0], "from", "to")) == "skip":
            part.table = table.without([0])


def _drop_comments(part: TableRoles, file_roles: FileRoles, context: ReadingContext) -> None:
    """`# Barn,Yard,9,9` is a row that was commented out, but `#3,Yard,9,9` may well be a node."""
    first = part.table.columns[0]
    marked = [row for row, c in enumerate(first) if c[:1] == "#" and not isinstance(c, Unreadable)]
    if not marked:
        return
    mentions, own = _mentions(file_roles), Counter(first[row] for row in marked)
    is_named = 0 in (part.roles[role] for role in part.ends)
    if is_named:
        marked = [row for row in marked if mentions[first[row]] == own[first[row]]]
    plain = [row for row in marked if not first[row][1:2].isdigit()]
    rows = plain or (marked if len(marked) < len(first) / 2 and len(marked) == own.total() else [])
    if not rows:
        return
    # In an edge list, a # before a known name would cut its row off from the tree.
    is_comment = all(
        first[row][1:2] in ("", " ") or ("from" in part.roles and first[row][1:] in mentions)
        for row in rows
    )
    cause = f"{part.cite(*rows)} starts with #, as in {quoted(first[rows[0]])}."
    outcomes = {
        "skip": "It was passed over as a comment.",
        "read": "It was read as a row, not as a comment.",
    }
    cells = [part.table.cell(row, 0) for row in rows[:50]]
    if context.ask("comments", "skip" if is_comment else "read", cause, outcomes, cells) == "skip":
        part.table = part.table.without(rows)


def _drop_totals(part: TableRoles, file_roles: FileRoles, context: ReadingContext) -> None:
    """A row that links nothing, and that is called a total or is the sum of the rows above it."""
    table, ends = part.table, [part.cells(role) for role in part.ends]
    rows_names = enumerate(zip(*ends, strict=True))
    loose = [row for row, names in rows_names if len(names) == 1 or not all(names)]
    suspects = [
        row
        for row in loose
        if any(_TOTAL.fullmatch(cells[row]) for cells in (table.columns[0], *ends))
        or (row == len(table) - 1 and _is_sum(part))
    ]
    if not suspects or len(table) == 1:
        return
    mentions, own = _mentions(file_roles), Counter(cells[row] for row in suspects for cells in ends)
    rows = [r for r in suspects if all(not c[r] or mentions[c[r]] == own[c[r]] for c in ends)]
    if rows:
        said = f"{part.cite(*rows)} holds totals, and was passed over."
        context.note(said, part.at(rows, *part.roles))
        part.table = table.without(rows)


def _is_sum(part: TableRoles) -> bool:
    try:
        columns = (part.cells(role) for role in ("length", "demand"))
        numbers = [[Decimal(cell.replace(",", ".") or 0) for cell in cells] for cells in columns]
        filled = [(values[:-1], values[-1]) for values in numbers if values[-1]]
        return bool(filled) and all(last == sum(above) not in above for above, last in filled)
    except ArithmeticError:
        return False


def _check_widths(part: TableRoles, context: ReadingContext) -> None:
    """A cell past the header may mean that a delimiter in a name or number has shifted the row."""
    table = part.table
    if not table.headed or not table.delimiter:
        return
    past = sorted(set(range(table.headed, len(table.columns))) - set(part.roles.values()))
    widths = {row: at + 1 for at in past for row, cell in enumerate(table.columns[at]) if cell}
    for row in (rows := sorted(widths)):
        cells = [table.cell(row, column) for column in past if table.columns[column][row]]
        counts = f"has {widths[row]} cells, but the header has {table.headed}."
        if table.delimiter != ",":
            mend = "The last were passed over. If a name has been split, put quotes around it."
            context.doubt(f"{part.cite(*rows)} {counts} {mend}", cells)
            break
        mend = "Put quotes around a name that holds a comma, and write decimals with a point."
        context.fault(table.place(row), f"it {counts} {mend}", cells)


def _check_cells(part: TableRoles, context: ReadingContext) -> None:
    for role in (*part.ends, "length", "demand"):
        cells = part.cells(role)
        kinds = set(map(type, cells))
        if Unreadable in kinds:
            for row in (row for row, cell in enumerate(cells) if isinstance(cell, Unreadable)):
                context.row_fault(part, row, cells[row], role)
        if Uncalculated in kinds:
            rows = [row for row, cell in enumerate(cells) if isinstance(cell, Uncalculated)]
            context.doubt(
                f"{part.cite(*rows)}: the {role} is a formula whose stored"
                " result is 0, perhaps as it was never calculated. Recalculate the workbook and"
                " save it, or type the value.",
                part.at(rows, role),
            )
