"""What to say of the roles that were given out, and of the columns and tables that got none."""

from tree_cvrp.core.errors import listed, quoted
from tree_cvrp.formats.findings import named
from tree_cvrp.formats.headings import Match, candidates, match, word_set, words_and_unit
from tree_cvrp.formats.meaning.columns import column_flag, is_numeric
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.table_roles import NAME_ROLES, FileRoles, TableRoles
from tree_cvrp.formats.options import ROLES
from tree_cvrp.formats.tables import Table, unnamed

_NO_AMOUNT = word_set("id fid objectid osmid index no nr row r g b z year zip")


def weigh_spare_columns(
    file_roles: FileRoles, tables: list[Table], context: ReadingContext
) -> None:
    """An unused column of numbers may be just what the user meant, as a drawing's labels may be
    its lengths while its `weight` only pulls it into shape."""
    links = file_roles.links.table
    used = {part.table.title: set(part.roles.values()) for part in file_roles.parts}
    spare = [
        (table, column)
        for table in tables
        for column in range(len(table.headings))
        if column not in used.get(table.title, ()) and _may_be_an_amount(table, column)
    ]
    # In a graph, nodes have no lengths and edges no demands, unless a heading says so.
    unlikely = {"length": "nodes" if links.kind == "edges" else None, "demand": "edges"}
    for role in (role for role in unlikely if role not in links.asked):
        fitting = [
            (table, column)
            for table, column in spare
            if table.kind != unlikely[role] or match(table.headings[column], role) is not None
        ]
        if not (holder := file_roles.holder(role)):
            file_roles.spare[role] = [table.headings[column] for table, column in fitting]
        elif role not in holder.table.fixed and holder.table.headed != 0:
            said = f"{quoted(holder.heading(role))} was taken as the {role}"
            is_loose = match(holder.heading(role), role) in (Match.LOOSE, None)
            others = [
                table.headings[column]
                for table, column in fitting
                if table is holder.table and table.columns[column] != holder.cells(role)
            ]
            if is_loose and others and not any(f.text.startswith(said) for f in context.findings):
                flag = f"If that is wrong, pass {column_flag(role, others[0])}."
                context.doubt(f"{said}, and not {named(others, 4)}.", flag=flag)


def _may_be_an_amount(table: Table, column: int) -> bool:
    heading = table.headings[column]
    words, _ = words_and_unit(heading)
    is_index = heading in (unnamed(0), "Unnamed: 0") or _NO_AMOUNT.intersection(words[-1:])
    has_role = any(match(heading, role) is not None for role in ("x", "y", *NAME_ROLES))
    is_drawn_on_edges = table.kind == "edges" and heading.lower() == "label"
    is_taken = is_index or (has_role and not is_drawn_on_edges) or column in table.fixed.values()
    return not is_taken and is_numeric(table.columns[column])


def weigh_spare_tables(
    file_roles: FileRoles, tables: list[Table], linking: list[TableRoles], context: ReadingContext
) -> None:
    used, asked = [part.table.title for part in file_roles.parts], context.options.columns
    other_trees = {part.table.title: part for part in linking}
    is_chosen = any(str(name).startswith(f"{used[0]}.") for name in asked.values())
    for table in (table for table in tables if table.title not in used and len(table)):
        said = f"The table {quoted(table.title)} was not read, only {named(used)}."
        other, demands = other_trees.get(table.title), candidates(table.headings, "demand")
        if other and not is_chosen:
            role = "parent" if "parent" in other.roles else "from"
            flag = column_flag(role, table.address(other.roles[role]))
            context.doubt(said, flag=f"To read it instead, pass {flag}.")
        elif not other and demands and "demand" not in asked:
            flag = column_flag("demand", table.address(min(demands)))
            context.doubt(said, flag=f"For its demands, pass {flag}.")
        elif "node" not in table.fixed or table.kind:
            context.note(said)


def note_choices(file_roles: FileRoles, context: ReadingContext) -> None:
    links = file_roles.links
    said = [
        f"{quoted(part.heading(role))} as {role}"
        for part in file_roles.parts
        for role in ROLES
        if role in part.roles and role not in (*links.table.asked, *part.table.fixed, "x", "y")
        if part.heading(role).lower() != role and not (part.table.kind and role in NAME_ROLES)
    ]
    if links.table.headed == 0 and said and len(links.table.columns) > 2:
        order = f"There is no header row, so the columns went by their order: {listed(said)}."
        context.doubt(order, flag="If that is wrong, pass --column ROLE=NUMBER.")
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
        titles = links.table.title, file_roles.joined.table.title
        context.note(f"The tables {named(titles)} were joined.")
