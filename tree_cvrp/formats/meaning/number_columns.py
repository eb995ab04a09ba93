"""Which column holds the length, the demand or a coordinate, and when that is a guess."""

from tree_cvrp.core.errors import quoted
from tree_cvrp.formats.headings import Match
from tree_cvrp.formats.meaning.columns import column_flag, is_numeric, offers, open_columns, pick
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.table_roles import FileRoles, TableRoles


def assign_number_column(file_roles: FileRoles, role: str, context: ReadingContext) -> None:
    """Gives the role to the column whose heading fits best, in whichever table that is."""
    found = ((part, _number_columns(part, role)) for part in _tables_to_search(file_roles, role))
    if not (offered := [(part, columns) for part, columns in found if columns]):
        _refuse_chosen_column(role, context)
        return
    best, columns = min(offered, key=lambda offer: min(offer[1].values()))
    if role in ("x", "y"):
        best.roles[role] = min(columns, key=columns.__getitem__)
        return

    column = best.roles[role] = pick(best.table, role, columns, context)
    passed_over = [part.table.address(c) for part, own in offered if part is not best for c in own]
    if columns[column] > Match.USUAL:
        passed_over += [best.table.headings[c] for c in columns if c != column]
    taken = f"{quoted(best.heading(role))} was taken as the {role}"
    if passed_over and role not in best.table.asked:
        flag = f"If that is wrong, pass {column_flag(role, passed_over[0])}."
        context.doubt(f"{taken}, and not {quoted(passed_over[0])}.", flag=flag)
    elif columns[column] == Match.UNIT:
        flag = f"If that is wrong, pass {column_flag(role)}, or {column_flag(role, '')} for none."
        context.doubt(f"{taken}, which is a guess.", flag=flag)


def _tables_to_search(file_roles: FileRoles, role: str) -> list[TableRoles]:
    """In the order that breaks ties."""
    is_parent_list = "parent" in file_roles.links.roles
    if role == "length":
        return file_roles.parts if is_parent_list else [file_roles.links]
    # An edge of a graph format has a load or a position of its own, which is not its node's.
    asked = role in file_roles.links.table.asked
    parts = [part for part in file_roles.parts if asked or part.table.kind != "edges"]
    return parts if is_parent_list else parts[::-1]


def _number_columns(part: TableRoles, role: str) -> dict[int, Match]:
    table, offered = part.table, offers(part.table, role)
    if role not in table.asked and role not in table.fixed:
        free = open_columns(table).difference(part.roles.values())
        offered = {column: fit for column, fit in offered.items() if column in free}
        for column in () if offered else sorted(free.intersection(table.fallback_columns(role))):
            # d3 calls a link's strength its value, which is seldom a length.
            is_strength = (role, table.headings[column].lower()) == ("length", "value")
            offered[column] = Match.UNIT if is_strength else Match.LOOSE
    numeric = {column: fit for column, fit in offered.items() if is_numeric(table.columns[column])}
    # A sure heading keeps its column even if it holds no numbers, so that its cells are refused.
    sure = {at: fit for at, fit in offered.items() if fit <= Match.USUAL and any(table.columns[at])}
    if numeric and min(numeric.values()) <= min(sure.values(), default=Match.UNIT):
        return numeric
    return sure | numeric


def _refuse_chosen_column(role: str, context: ReadingContext) -> None:
    if (name := context.options.columns.get(role)) and role in ("length", "demand"):
        things = "edges" if role == "length" else "nodes"
        cause = f"it is empty, or its table does not list the same {things}. Choose another."
        context.fault(context.source, f"{quoted(str(name))} cannot be the {role}: {cause}")
