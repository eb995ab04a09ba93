"""What to say of the roles that were given out, and of the columns and tables that got none."""

from tree_cvrp.core.errors import listed, quoted
from tree_cvrp.formats.headings import Match, candidates, match, words_and_unit
from tree_cvrp.formats.meaning.columns import column_flag, is_numeric
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.table_roles import NAME_ROLES, FileRoles, TableRoles
from tree_cvrp.formats.options import ROLES
from tree_cvrp.formats.tables import Table, unnamed

_NO_AMOUNT = {
    "id",
    "fid",
    "objectid",
    "osmid",
    "index",
    "no",
    "nr",
    "row",
    "r",
    "g",
    "b",
    "z",
    "year",
    "zip",
}


def weigh_spare_columns(
    file_roles: FileRoles, tables: list[Table], context: ReadingContext
) -> None:
    """An unused column of numbers may be just what the user meant."""
    used = {part.table.title: set(part.roles.values()) for part in file_roles.parts}
    spare = [
        (table, column)
        for table in tables
        for column in range(len(table.headings))
        if column not in used.get(table.title, ())
        and column not in table.fixed.values()
        and _may_be_an_amount(table, column)
    ]
    for role in (role for role in ("length", "demand") if role not in context.options.columns):
        # In a graph, the nodes' attributes are no lengths, and the edges' are no demands unless
        # they say so.
        other_kind = (
            "nodes"
            if role == "length" and file_roles.links.table.kind == "edges"
            else "edges"
            if role == "demand"
            else None
        )
        fitting = [
            (t, c)
            for t, c in spare
            if t.kind != other_kind or match(t.headings[c], role) is not None
        ]
        holder = next((part for part in file_roles.parts if role in part.roles), None)
        if not holder:
            file_roles.spare[role] = fitting
        elif role not in holder.table.fixed and match(heading := holder.heading(role), role) in (
            Match.LOOSE,
            None,
        ):
            others = [
                quoted(table.headings[column]) for table, column in fitting if table is holder.table
            ]
            said = f"{quoted(heading)} was taken as the {role}"
            if (
                others
                and holder.table.headed != 0
                and not any(f.text.startswith(said) for f in context.findings)
            ):
                flag = f"If that is wrong, pass {column_flag(role)}."
                context.doubt(f"{said}, and not {listed(others, 4)}.", flag=flag)


def _may_be_an_amount(table: Table, column: int) -> bool:
    heading = table.headings[column]
    if heading in (unnamed(0), "Unnamed: 0") or _NO_AMOUNT.intersection(
        words_and_unit(heading)[0][-1:]
    ):
        return False
    return all(match(heading, role) is None for role in ("x", "y", *NAME_ROLES)) and is_numeric(
        table.columns[column]
    )


def weigh_spare_tables(
    file_roles: FileRoles, tables: list[Table], linking: list[TableRoles], context: ReadingContext
) -> None:
    used, asked = [part.table.title for part in file_roles.parts], context.options.columns
    other_trees = {part.table.title: part for part in linking}
    is_chosen = any(
        str(name).startswith(f"{file_roles.links.table.title}.") for name in asked.values()
    )
    for table in (table for table in tables if table.title not in used and len(table)):
        said = f"The table {quoted(table.title)} was not read, only {listed([*map(quoted, used)])}."
        if (other := other_trees.get(table.title)) and not is_chosen:
            role = "parent" if "parent" in other.roles else "from"
            context.doubt(
                said,
                flag=(
                    "To read it instead, pass"
                    f" {column_flag(role, table.address(other.roles[role]))}."
                ),
            )
        elif (
            not other
            and (demands := candidates(table.headings, "demand"))
            and "demand" not in asked
        ):
            context.doubt(
                said,
                flag=f"For its demands, pass {column_flag('demand', table.address(min(demands)))}.",
            )
        elif "node" not in table.fixed or table.kind:
            context.note(said)


def note_choices(file_roles: FileRoles, context: ReadingContext) -> None:
    links = file_roles.links
    said = [
        f"{quoted(part.heading(role))} as {role}"
        for part in file_roles.parts
        for role in ROLES
        if role in part.roles
        and role not in (*context.options.columns, *part.table.fixed, "x", "y")
        if part.heading(role).lower() != role and not (part.table.kind and role in NAME_ROLES)
    ]
    if links.table.headed == 0 and said and len(links.table.columns) > 2:
        context.doubt(
            f"There is no header row, so the columns went by their order: {listed(said)}.",
            flag="If that is wrong, pass --column ROLE=NUMBER.",
        )
    elif said:
        context.note(f"Columns used: {', '.join(said)}.")
    ignored = [
        quoted(heading)
        for part in file_roles.parts
        for column, heading in enumerate(part.table.headings)
        if part.table.headed and column not in part.roles.values() and heading != unnamed(column)
    ]
    if "from" in links.table.fixed and not links.table.kind:
        return  # Its ends were found by geometry, so nobody meant the other columns to be read.
    if ignored:
        context.note(f"Ignored: {listed(ignored, 5)}.")
    if file_roles.joined:
        context.note(
            f"The tables {quoted(links.table.title)} and {quoted(file_roles.joined.table.title)}"
            " were joined."
        )
