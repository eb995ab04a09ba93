"""Which columns name the nodes: in the table that links them, and in a table that adds to it."""

from tree_cvrp.formats.headings import Match, candidates, twin_ends
from tree_cvrp.formats.meaning.columns import offers, pick
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.names import folded
from tree_cvrp.formats.meaning.table_roles import NAME_ROLES, TableRoles
from tree_cvrp.formats.tables import Table, unnamed

Offers = dict[str, dict[int, Match]]
"""For each role, the columns that could play it, and how well their headings fit."""

_LARGE_TABLE = 2000
_MOST_NAMES_FOLDED = 200_000


def is_stops(table: Table) -> bool:
    """Whether its rows were joined to a map's roads by their coordinates."""
    return "node" in table.fixed and not table.kind


def linking_columns(table: Table, context: ReadingContext) -> TableRoles | None:
    """The table's node and parent, or its from and to. None if it has neither pair."""
    has_parents = "parent" in table.fixed or "parent" in table.asked
    if is_stops(table) or (table.kind == "nodes" and not has_parents):
        return None
    offered = {role: offers(table, role) for role in NAME_ROLES}
    asked = {role for role, name in table.asked.items() if name}
    if table.headed == 0 and asked.isdisjoint(NAME_ROLES):
        _guess_by_position(table, offered)

    if not offered["from"] and not offered["to"] and not offered["parent"]:
        for role, column in twin_ends(table.headings).items():
            offered[role] = {column: Match.UNIT}
    user_chose_edges = bool(asked & {"from", "to"}) and "parent" not in asked
    lists_edges = table.kind == "edges" or "from" in table.fixed or user_chose_edges
    if offered["parent"] and not lists_edges:
        parent = pick(table, "parent", offered["parent"], context)
        node_columns = [column for column in offered["node"] if column != parent]
        # pandas writes its index as a first column with no heading.
        if table.headings[0] == unnamed(0) and parent != 0 and "node" not in asked:
            node_columns.append(0)
        if node_columns:
            node, _ = _referred_to(table, node_columns, table.columns[parent])
            return TableRoles(table, {"node": node, "parent": parent})
    if offered["from"] and offered["to"]:
        ends = {role: pick(table, role, offered[role], context) for role in ("from", "to")}
        return TableRoles(table, ends)
    return None


def joined_table(links: TableRoles, others: list[Table]) -> TableRoles | None:
    """The other table that names the same nodes. One with demands comes first."""
    names = [name for role in links.ends for name in links.cells(role)] if others else []
    found = ((table, _joining_column(table, names)) for table in others)
    joinable = [TableRoles(table, {"node": at}) for table, at in found if at is not None]
    return max(joinable, key=lambda part: bool(offers(part.table, "demand")), default=None)


def _joining_column(table: Table, names: list[str]) -> int | None:
    by_heading = list(offers(table, "node"))
    if is_stops(table):
        return table.fixed["node"]
    if table.kind == "nodes":
        ids = list(candidates(table.headings, "node"))
        if not by_heading and not ids:
            return None
        columns = (by_heading or ids) if "node" in table.fixed else by_heading + ids
        return _referred_to(table, columns, names)[0]
    if table.kind:
        return None

    measures = {column for role in ("length", "demand") for column in offers(table, role)}
    columns = by_heading or sorted(set(range(len(table.headings))) - measures)
    if not columns:
        return None
    column, names_held = _referred_to(table, columns, names)
    # A table of names and numbers joins even if no name matches, so that the user hears of it.
    return column if names_held or (by_heading and measures) else None


def _guess_by_position(table: Table, offered: Offers) -> None:
    """With no header, the first two columns name the nodes, if they are a tree's worth of names."""
    if len(table.columns) < 2:
        return
    first, second = table.columns[:2]
    too_many_names = len({*first, *second}) > len(table) + 1
    if len(table) > 1 and set(first).isdisjoint(second) and too_many_names:
        return
    has_one_root = second.count("") == 1
    for column, role in enumerate(("node", "parent") if has_one_root else ("from", "to")):
        offered[role] = {column: Match.LOOSE}
    table.fallbacks = {"length": (unnamed(2),), "demand": (unnamed(3),)}


def _referred_to(table: Table, columns: list[int], references: list[str]) -> tuple[int, int]:
    """Of columns such as `id` and `name`, the one that holds most of these names, and how many."""
    if len(columns) == 1 and len(table) > _LARGE_TABLE:
        return columns[0], 1
    wanted = set(references) - {""}
    counts = [len(wanted.intersection(table.columns[column])) for column in columns]
    if max(counts) < len(wanted) and len(table) + len(wanted) < _MOST_NAMES_FOLDED:
        wanted = set(map(folded, wanted))
        counts = [len(wanted.intersection(map(folded, table.columns[at]))) for at in columns]
    return columns[counts.index(max(counts))], max(counts)
