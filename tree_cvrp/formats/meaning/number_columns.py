"""Which column holds the length, the demand or a coordinate, and when that is a guess."""

from tree_cvrp.core.errors import quoted
from tree_cvrp.formats.headings import Match
from tree_cvrp.formats.meaning.columns import column_flag, is_numeric, offers, open_columns, pick
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.table_roles import FileRoles, TableRoles
from tree_cvrp.formats.tables import Table


def assign_number_column(file_roles: FileRoles, role: str, context: ReadingContext) -> None:
    """Gives the role to the column whose heading fits best, in whichever table that is."""
    offered = []
    for part in _tables_to_search(file_roles, role, context):
        if columns := _number_columns(part, role, context):
            offered.append((part, columns))
    if not offered:
        _refuse_chosen_column(role, context)
        return
    best, columns = min(offered, key=lambda offer: min(offer[1].values()))
    if role in ("x", "y"):
        best.roles[role] = min(columns, key=columns.__getitem__)
        return

    column = best.roles[role] = pick(best.table, role, columns, context)
    fit = columns[column]
    passed_over = [
        part.table.address(c) for part, others in offered if part is not best for c in others
    ]
    if fit > Match.USUAL:
        passed_over += [best.table.headings[c] for c in columns if c != column]
    if role == "length" and fit == Match.LOOSE and not passed_over:
        passed_over = _numeric_labels(best.table, column)

    taken = f"{quoted(best.heading(role))} was taken as the {role}"
    if passed_over and role not in context.options.columns:
        flag = f"If that is wrong, pass {column_flag(role, passed_over[0])}."
        context.doubt(f"{taken}, and not {quoted(passed_over[0])}.", flag=flag)
    elif fit == Match.UNIT:
        flag = f"If that is wrong, pass {column_flag(role)}, or {column_flag(role, '')} for none."
        context.doubt(f"{taken}, which is a guess.", flag=flag)


def _tables_to_search(
    file_roles: FileRoles, role: str, context: ReadingContext
) -> list[TableRoles]:
    """In the order that breaks ties."""
    is_parent_list = "parent" in file_roles.links.roles
    if role == "length":
        return file_roles.parts if is_parent_list else [file_roles.links]
    # An edge of a graph format has a load or a position of its own, which is not its node's.
    asked = role in context.options.columns
    parts = [part for part in file_roles.parts if asked or part.table.kind != "edges"]
    return parts if is_parent_list else parts[::-1]


def _number_columns(part: TableRoles, role: str, context: ReadingContext) -> dict[int, Match]:
    table = part.table
    offered = offers(table, role, context)
    if role not in context.options.columns and role not in table.fixed:
        free = open_columns(table, context).difference(part.roles.values())
        offered = {column: fit for column, fit in offered.items() if column in free}
        offered = offered or _fallback_columns(table, role, free)
    numeric = {column: fit for column, fit in offered.items() if is_numeric(table.columns[column])}
    # A sure heading keeps its column even if it holds no numbers, so that its cells are refused.
    sure = {
        column: fit
        for column, fit in offered.items()
        if fit <= Match.USUAL and any(table.columns[column])
    }
    best_sure_fit = min(sure.values(), default=Match.UNIT)
    if numeric and min(numeric.values()) <= best_sure_fit:
        return numeric
    return sure | numeric


def _fallback_columns(table: Table, role: str, free: set[int]) -> dict[int, Match]:
    """The columns that the file's format often uses for the role, such as GML's `weight`."""
    found = {}
    for column in sorted(free):
        heading = table.headings[column].lower()
        if heading in table.fallbacks.get(role, ()):
            # d3 calls a link's strength its value, which is seldom a length.
            found[column] = Match.UNIT if (role, heading) == ("length", "value") else Match.LOOSE
    return found


def _refuse_chosen_column(role: str, context: ReadingContext) -> None:
    name = context.options.columns.get(role)
    if name and role in ("length", "demand"):
        things = "edges" if role == "length" else "nodes"
        context.fault(
            f"{context.contents.source}: {quoted(str(name))} cannot be the {role}: "
            f"it is empty, or its table does not list the same {things}. Choose another."
        )


def _numeric_labels(table: Table, length: int) -> list[str]:
    """A drawing shows its lengths as labels, and its `weight` may only pull the layout into
    shape."""
    return [
        heading
        for heading, cells in zip(table.headings, table.columns, strict=True)
        if table.kind == "edges"
        and heading.lower() in ("label", "xlabel", "headlabel", "taillabel")
        if is_numeric(cells) and cells != table.columns[length]
    ]
