"""The columns of one table that might play a role: the one that the user named, else by their
headings."""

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
    return bool(sample) and 2 * sum(bool(_NUMBER.fullmatch(cell[:60])) for cell in sample) >= len(
        sample
    )


def geometry_column(table: Table) -> int | None:
    """The first column of a map's geometry, or of well-known text, whatever its heading."""
    for column, cells in enumerate(table.columns):
        first = next(filter(None, islice(cells, 1000)), "")
        if isinstance(first, Geometry) or is_well_known_text(first):
            return column
    return table.fixed.get("shape")


def chosen(table: Table, role: str, context: ReadingContext) -> int | None:
    """The column that the user named for a role: by its heading, as TABLE.HEADING, or by its
    number."""
    name = " ".join(str(context.options.columns.get(role) or "").split())
    for spell in (str, str.casefold):
        for column, heading in enumerate(table.headings):
            if name and spell(name) in (spell(heading), spell(table.address(column))):
                return column
    if name.isascii() and name.isdigit() and len(name) < 4 and 0 < int(name) <= len(table.headings):
        return int(name) - 1
    return None


def naming_columns(table: Table, context: ReadingContext) -> list[int]:
    """Those that may name a map's stop, likeliest first."""
    if (asked := chosen(table, "node", context)) is not None:
        return [asked]
    found = [*candidates(table.headings, "label"), *candidates(table.headings, "node")]
    return [column for column in found if column not in table.fixed.values()]


def open_columns(table: Table, context: ReadingContext) -> set[int]:
    taken = {chosen(table, role, context) for role in context.options.columns} | set(
        table.fixed.values()
    )
    return set(range(len(table.headings))).difference(taken)


def offers(table: Table, role: str, context: ReadingContext) -> dict[int, Match]:
    """The columns that might play a role, likeliest first."""
    if role in table.fixed and (role in ("node", "parent") or chosen(table, role, context) is None):
        return {table.fixed[role]: Match.OWN}
    if role in context.options.columns:
        column = chosen(table, role, context)
        return {} if column is None else {column: Match.OWN}
    free = open_columns(table, context)
    return {
        column: how for column, how in candidates(table.headings, role).items() if column in free
    }


def pick(table: Table, role: str, found: dict[int, Match], context: ReadingContext) -> int:
    """The likeliest column. Two that are equally sure are a fault."""
    best = min(found.values())
    tied = [column for column, how in found.items() if how == best]
    if len(tied) > 1 and (best <= Match.USUAL or role in NAME_ROLES):
        headings = [table.headings[column] for column in tied]
        context.fault(
            f"{table.source}: {listed([*map(quoted, headings)])} could each be the {role}. Choose"
            " one.",
            flag=f"Pass {column_flag(role, headings[0])}, or the other.",
        )
    return tied[0]
