"""Which table links the nodes, which one adds to it, and which column plays which role."""

from dataclasses import replace

from tree_cvrp.core.errors import did_you_mean, quoted
from tree_cvrp.formats.findings import named
from tree_cvrp.formats.headings import candidates, heads_nodes
from tree_cvrp.formats.meaning.columns import chosen, naming_columns, offers
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.name_columns import is_stops, joined_table, linking_columns
from tree_cvrp.formats.meaning.number_columns import assign_number_column
from tree_cvrp.formats.meaning.table_roles import FileRoles, TableRoles
from tree_cvrp.formats.meaning.unused_columns import (
    note_choices,
    weigh_spare_columns,
    weigh_spare_tables,
)
from tree_cvrp.formats.options import ROLES
from tree_cvrp.formats.tables import GEOJSON, Table
from tree_cvrp.formats.wkt import line_of

NO_ROADS = "it has places with coordinates, but no roads between them."


def assign_roles(tables: list[Table], context: ReadingContext) -> FileRoles | None:
    """None if the columns that link the nodes cannot be told."""
    if not _chosen_columns_exist(tables, context):
        return None
    # A tie between headings is a fault only in the table that is taken.
    aside = replace(context, findings=[])
    linking = [part for table in tables if (part := linking_columns(table, aside))]
    if not linking:
        _refuse(tables, context)
        return None
    likeliest = max(linking, key=lambda part: _likelihood(part.table))
    links = linking_columns(likeliest.table, context) or likeliest

    # A graph has its own table of nodes, and a second file may add to that.
    trees = [part.table for part in linking if part is likeliest or not _lists_stops(part.table)]
    others = [table for table in tables if all(table is not tree for tree in trees)]
    node_tables = [each for each in others if each.kind == "nodes" and links.table.kind == "edges"]
    plain_tables = [table for table in others if not table.kind]
    nodes, joined = joined_table(links, node_tables[:1]), joined_table(links, plain_tables)
    file_roles = FileRoles(links, nodes, joined)

    for role in ("length", "demand", "x", "y"):
        assign_number_column(file_roles, role, context)
    _assign_extras(file_roles)
    if joined and set(joined.roles) == {"node"} and not is_stops(joined.table):
        file_roles.joined = None  # It has nothing to add.

    weigh_spare_columns(file_roles, tables, context)
    weigh_spare_tables(file_roles, tables, linking, context)
    note_choices(file_roles, context)
    return file_roles


def _chosen_columns_exist(tables: list[Table], context: ReadingContext) -> bool:
    headings = list(dict.fromkeys(heading for table in tables for heading in table.headings))
    for role, name in context.options.columns.items():
        if name and all(chosen(table, role) is None for table in tables):
            mend = did_you_mean(str(name), headings) or f"It has {named(headings, 12)}."
            problem = f"it has no column {quoted(str(name))} to be the {role}."
            context.fault(context.source, f"{problem} {mend}")
    return not context.faults


def _likelihood(table: Table) -> tuple[int, bool]:
    """Of several tables that could link the nodes, the user's choice wins, then lengths."""
    count = sum(chosen(table, role) is not None for role in ROLES)
    return count, "from" in table.fixed or bool(offers(table, "length"))


def _lists_stops(table: Table) -> bool:
    """Then its `from` and `to` may well be opening hours."""
    return heads_nodes(table.headings) and not candidates(table.headings, "length")


def _assign_extras(file_roles: FileRoles) -> None:
    """The roles that no user assigns: a label, a mark on the depot, an edge's state and shape."""
    links = file_roles.links
    nodes = links if "parent" in links.roles else file_roles.nodes or file_roles.joined
    if nodes:
        _assign_first_free(nodes, "depot")
        _assign_first_free(nodes, "kind")
    _assign_first_free(links, "state")
    for column in offers(links.table, "shape"):
        first_cell = next(filter(None, links.table.columns[column]), "")
        if line_of(first_cell):
            links.roles.setdefault("shape", column)

    if nodes and is_stops(nodes.table):
        # The stops have their names already. This only shows the user where they came from.
        if columns := naming_columns(nodes.table):
            nodes.roles["name"] = columns[0]
    elif nodes and (nodes.table.kind or "from" in links.roles):
        _assign_label(nodes)


def _assign_first_free(part: TableRoles, role: str) -> None:
    for column in candidates(part.table.headings, role):
        if column not in part.roles.values():
            part.roles[role] = column
            return


def _assign_label(nodes: TableRoles) -> None:
    """A label is the name to show, where edges refer to a node by an id."""
    table = nodes.table
    labels = [at for at in candidates(table.headings, "label") if any(table.columns[at])]
    labels += table.fallback_columns("label")
    if table.kind and (chosen_by_user := chosen(table, "node")) is not None:
        labels = [chosen_by_user]
    if labels and labels[0] != nodes.roles["node"]:
        nodes.roles["label"] = labels[0]


def _refuse(tables: list[Table], context: ReadingContext) -> None:
    if all(offers(table, role) for table in tables for role in "xy"):
        mend = "Open it together with a map of the roads, or give each place a parent."
        return context.fault(context.source, f"{NO_ROADS} {mend}")
    if context.contents.facts.get("format") == GEOJSON:
        problem = "it is GeoJSON, but none of its features has a line."
        mend = 'Draw each road as a LineString, or give each a "from" and a "to".'
        return context.fault(context.source, f"{problem} {mend}")
    if tables[0].headed == 0:
        problem, what = "no header row was found, and the first two columns hold no edges", "NUMBER"
    else:
        headings = named([each for table in tables for each in table.headings], 12) or "none"
        problem, what = f"its headings ({headings}) do not say which columns link the nodes", "NAME"
    mend = "Choose a node and a parent column, or a from and a to column."
    flag = f"Pass --column from={what} --column to={what}, and likewise for length and demand"
    return context.fault(context.source, f"{problem}. {mend}", flag=f"{flag} (columns= in Python).")
