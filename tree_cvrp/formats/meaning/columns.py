"""The columns of a table that might play a role: the one that the user named, else by heading."""

import re
from collections.abc import Sequence
from itertools import islice

from tree_cvrp.core.errors import listed, quoted
from tree_cvrp.formats.headings import Match, candidates
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.table_roles import NAME_ROLES
from tree_cvrp.formats.tables import Geometry, Table
from tree_cvrp.formats.wkt import is_well_known_text

_NUMBER = re.compile(r"[-+$€£]?\s?[.,]?\d[\d.,'\s]*(?:[eE][-+]?\d+)?[^\d]{0,12}")


def column_flag(role: str, heading: str = "NAME") -> str:
    setting = f"{role}={heading}"
    return "--column " + (setting if re.fullmatch(r"[-=.\w]+", setting) else quoted(setting))


def is_numeric(cells: Sequence[str]) -> bool:
    sample = list(islice(filter(None, cells), 200))
    numbers = [cell for cell in sample if _NUMBER.fullmatch(cell[:60])]
    return 2 * len(numbers) >= len(sample) > 0


def geometry_column(table: Table) -> int | None:
    """The first column of a map's geometry, or of well-known text, whatever its heading."""
    for column, cells in enumerate(table.columns):
        first = next(filter(None, islice(cells, 1000)), "")
        if isinstance(first, Geometry) or is_well_known_text(first):
            return column
    return table.fixed.get("shape")


def chosen(table: Table, role: str) -> int | None:
    """The column that the user named for a role: by heading, as TABLE.HEADING, or by number."""
    name = " ".join(str(table.asked.get(role) or "").split())
    for spell in (str, str.casefold):
        for column, heading in enumerate(table.headings):
            if name and spell(name) in (spell(heading), spell(table.address(column))):
                return column
    if name.isascii() and name.isdigit() and len(name) < 4 and 0 < int(name) <= len(table.headings):
        return int(name) - 1
    return None


def naming_columns(table: Table) -> list[int]:
    """Those that may name a map's stop, likeliest first."""
    if (asked := chosen(table, "node")) is not None:
        return [asked]
    found = [*candidates(table.headings, "label"), *candidates(table.headings, "node")]
    return [column for column in found if column not in table.fixed.values()]


def open_columns(table: Table) -> set[int]:
    taken = [*(chosen(table, role) for role in table.asked), *table.fixed.values()]
    return set(range(len(table.headings))).difference(taken)


def offers(table: Table, role: str) -> dict[int, Match]:
    """The columns that might play a role, likeliest first."""
    named = chosen(table, role)
    if role in table.fixed and (role in ("node", "parent") or named is None):
        return {table.fixed[role]: Match.OWN}
    if role in table.asked:
        return {} if named is None else {named: Match.OWN}
    free, found = open_columns(table), candidates(table.headings, role)
    return {column: how for column, how in found.items() if column in free}


def has_demand(table: Table) -> list[bool]:
    """For each row, before its numbers are read."""
    columns = [table.columns[column] for column in offers(table, "demand")]
    return [any(cells[row].strip("0.") for cells in columns) for row in range(len(table))]


def pick(table: Table, role: str, found: dict[int, Match], context: ReadingContext) -> int:
    """The likeliest column. Two that are equally sure are a fault."""
    best = min(found.values())
    tied = [column for column, how in found.items() if how == best]
    if len(tied) > 1 and (best <= Match.USUAL or role in NAME_ROLES):
        headings = listed([quoted(table.headings[column]) for column in tied])
        flag = f"Pass {column_flag(role, table.headings[tied[0]])}, or the other."
        context.fault(table.source, f"{headings} could each be the {role}. Choose one.", flag=flag)
    return tied[0]
