"""Which table links the nodes, which one adds to it, and which column plays which role."""

from collections.abc import Sequence

from tree_cvrp.core.errors import did_you_mean, listed, quoted
from tree_cvrp.formats.headings import Match, candidates
from tree_cvrp.formats.meaning.columns import (
    chosen,
    column_flag,
    is_numeric,
    naming_columns,
    offers,
    open_columns,
    pick,
)
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.names import folded
from tree_cvrp.formats.meaning.table_roles import NAME_ROLES, FileRoles, TableRoles
from tree_cvrp.formats.meaning.unused_columns import note_choices, weigh_spare_columns, weigh_spare_tables
from tree_cvrp.formats.options import ROLES
from tree_cvrp.formats.tables import GEOJSON, Table, unnamed
from tree_cvrp.formats.wkt import line_of

NO_ROADS = "it has places with coordinates, but no roads between them."
_SAMPLE = 2000


def assign_roles(tables: list[Table], context: ReadingContext) -> FileRoles | None:
    """None if the columns that link the nodes cannot be told."""
    if not _all_exist(tables, context):
        return None
    linking = [part for table in tables if (part := _linking(table, context))]
    if not linking:
        _refuse(tables, context)
        return None
    # A table in which the user named a column comes first.
    links = max(linking, key=lambda part: sum(chosen(part.table, role, context) is not None for role in ROLES))
    others = [table for table in tables if all(table is not part.table for part in linking)]
    # A graph has its own table of nodes, and a second file may add to that.
    own = [table for table in others if table.kind == "nodes" and links.table.kind == "edges"][:1]
    file_roles = FileRoles(
        links, _joined(links, own, context), _joined(links, [t for t in others if not t.kind], context)
    )
    for role in ("length", "demand", "x", "y"):
        _assign(file_roles, role, context)
    _assign_extras(file_roles, context)
    if file_roles.joined and set(file_roles.joined.roles) == {"node"} and not _is_stops(file_roles.joined.table):
        file_roles.joined = None
    weigh_spare_columns(file_roles, tables, context)
    weigh_spare_tables(file_roles, tables, linking, context)
    note_choices(file_roles, context)
    return file_roles


def _all_exist(tables: list[Table], context: ReadingContext) -> bool:
    headings = list(dict.fromkeys(heading for table in tables for heading in table.headings))
    for role, name in context.options.columns.items():
        if name and all(chosen(table, role, context) is None for table in tables):
            mend = did_you_mean(str(name), headings) or f"It has {listed([*map(quoted, headings)], most=12)}."
            context.fault(f"{context.contents.source}: it has no column {quoted(str(name))} to be the {role}. {mend}")
    return not context.faults


def _is_stops(table: Table) -> bool:
    """Whether its rows were joined to a map's roads by their coordinates."""
    return "node" in table.fixed and not table.kind


def _linking(table: Table, context: ReadingContext) -> TableRoles | None:
    if table.kind == "nodes" and "parent" not in table.fixed and "parent" not in context.options.columns:
        return None
    if _is_stops(table):
        return None
    found = {role: offers(table, role, context) for role in NAME_ROLES}
    asked = {role for role, name in context.options.columns.items() if name}
    if table.headed == 0:
        _guess_by_position(table, found, asked, context)
    if (
        found["parent"]
        and table.kind != "edges"
        and "from" not in table.fixed
        and not (asked & {"from", "to"} and "parent" not in asked)
    ):
        parent = pick(table, "parent", found["parent"], context)
        nodes = [column for column in found["node"] if column != parent]
        if table.headings[0] == unnamed(0) and parent and not asked & {"node"}:
            nodes.append(0)
        if nodes:
            return TableRoles(table, {"node": _referred_to(table, nodes, table.columns[parent])[0], "parent": parent})
    if found["from"] and found["to"]:
        return TableRoles(table, {role: pick(table, role, found[role], context) for role in ("from", "to")})
    return None


def _guess_by_position(
    table: Table, found: dict[str, dict[int, Match]], asked: set[str], context: ReadingContext
) -> None:
    """With no header, the first two columns name the nodes, if they are a tree's worth of names."""
    if len(table.columns) < 2 or asked.intersection(NAME_ROLES):
        return
    first, second = table.columns[:2]
    if len(table) > 1 and set(first).isdisjoint(second) and len({*first, *second}) > len(table) + 1:
        return
    for column, role in enumerate(("node", "parent") if second.count("") == 1 else ("from", "to")):
        found[role] = {column: Match.LOOSE}
    table.fallbacks = {"length": (unnamed(2),), "demand": (unnamed(3),)}


def _referred_to(table: Table, columns: Sequence[int], references: Sequence[str]) -> tuple[int, int]:
    """Of columns such as `id` and `name`, the one that these names refer to, and how many it holds."""
    if len(columns) == 1 and len(table) > _SAMPLE:
        return columns[0], 1
    wanted = set(references) - {""}
    counts = [len(wanted.intersection(table.columns[column])) for column in columns]
    if max(counts) < len(wanted) and len(table) + len(wanted) < 100 * _SAMPLE:
        wanted = set(map(folded, wanted))
        counts = [len(wanted.intersection(map(folded, table.columns[column]))) for column in columns]
    return columns[counts.index(max(counts))], max(counts)


def _joined(links: TableRoles, others: list[Table], context: ReadingContext) -> TableRoles | None:
    """The other table that names the same nodes, and has most to say about them."""
    names = [name for role in links.ends for name in links.cells(role)] if others else []
    parts = []
    for table in others:
        usual = list(offers(table, "node", context) or (candidates(table.headings, "node") if table.kind else ()))
        if _is_stops(table):
            parts.append(TableRoles(table, {"node": table.fixed["node"]}))
        elif table.kind == "nodes" and usual:
            ids = list(candidates(table.headings, "node")) if "node" not in table.fixed else []
            parts.append(TableRoles(table, {"node": _referred_to(table, [*usual, *ids], names)[0]}))
        elif not table.kind:
            measures = {column for role in ("length", "demand") for column in offers(table, role, context)}
            columns = usual or [column for column in range(len(table.headings)) if column not in measures]
            if columns and (found := _referred_to(table, columns, names))[1] + (bool(usual) and bool(measures)):
                parts.append(TableRoles(table, {"node": found[0]}))
    return max(parts, key=lambda part: bool(offers(part.table, "demand", context)), default=None)


def _assign(file_roles: FileRoles, role: str, context: ReadingContext) -> None:
    """Gives out the length, the demand or a coordinate."""
    asked = role in context.options.columns
    if role == "length":
        parts = file_roles.parts if "parent" in file_roles.links.roles else [file_roles.links]
    else:
        # An edge of a graph format has a load or a position of its own, which is not its node's.
        parts = [part for part in reversed(file_roles.parts) if asked or part.table.kind != "edges"]
        parts = parts[::-1] if "parent" in file_roles.links.roles else parts
    bids = [(part, found) for part in parts if (found := _measures(part, role, context))]
    if not bids:
        if (name := context.options.columns.get(role)) and role in ("length", "demand"):
            why = f"it is empty, or its table does not list the same {'edges' if role == 'length' else 'nodes'}"
            context.fault(
                f"{context.contents.source}: {quoted(str(name))} cannot be the {role}: {why}. Choose another."
            )
        return
    part, found = min(bids, key=lambda bid: min(bid[1].values()))
    if role in ("x", "y"):
        part.roles[role] = min(found, key=found.__getitem__)
        return
    column = part.roles[role] = pick(part.table, role, found, context)
    rivals = [other.table.address(c) for other, columns in bids if other is not part for c in columns]
    if found[column] > Match.USUAL:
        rivals += [part.table.headings[c] for c in found if c != column]
    if role == "length" and found[column] == Match.LOOSE and not rivals:
        rivals = _numeric_labels(part.table, column)
    said = f"{quoted(part.heading(role))} was taken as the {role}"
    if rivals and not asked:
        flag = f"If that is wrong, pass {column_flag(role, rivals[0])}."
        context.doubt(f"{said}, and not {quoted(rivals[0])}.", flag=flag)
    elif found[column] == Match.UNIT:
        flag = f"If that is wrong, pass {column_flag(role)}, or {column_flag(role, '')} for none."
        context.doubt(f"{said}, which is a guess.", flag=flag)


def _numeric_labels(table: Table, length: int) -> list[str]:
    """A drawing shows its lengths as labels, and its `weight` may only pull the layout into shape."""
    return [
        heading
        for heading, cells in zip(table.headings, table.columns, strict=True)
        if table.kind == "edges" and heading.lower() in ("label", "xlabel", "headlabel", "taillabel")
        if is_numeric(cells) and cells != table.columns[length]
    ]


def _measures(part: TableRoles, role: str, context: ReadingContext) -> dict[int, Match]:
    table, found = part.table, offers(part.table, role, context)
    if role not in context.options.columns and role not in table.fixed:
        free = open_columns(table, context).difference(part.roles.values())
        found = {column: how for column, how in found.items() if column in free} or {
            # d3 calls a link's strength its value, which is seldom a length.
            column: Match.UNIT if (role, name) == ("length", "value") else Match.LOOSE
            for column in sorted(free)
            if (name := table.headings[column].lower()) in table.fallbacks.get(role, ())
        }
    numeric = {column: how for column, how in found.items() if is_numeric(table.columns[column])}
    # A sure heading keeps its column even if it holds no numbers, so that its cells are refused.
    sure = {column: how for column, how in found.items() if how <= Match.USUAL and any(table.columns[column])}
    return numeric if numeric and min(numeric.values()) <= min(sure.values(), default=Match.UNIT) else sure | numeric


def _assign_extras(file_roles: FileRoles, context: ReadingContext) -> None:
    """The roles that no user assigns: a node's label, a mark on the depot, and an edge's state and shape."""
    about_nodes = file_roles.links if "parent" in file_roles.links.roles else file_roles.nodes or file_roles.joined
    for part, role in ((about_nodes, "depot"), (about_nodes, "kind"), (file_roles.links, "state")):
        if part and (found := [c for c in candidates(part.table.headings, role) if c not in part.roles.values()]):
            part.roles[role] = found[0]
    table = file_roles.links.table
    for column in offers(table, "shape", context):
        if line_of(next(filter(None, table.columns[column]), "")):
            file_roles.links.roles.setdefault("shape", column)
    if about_nodes and _is_stops(about_nodes.table):
        # The stops have their names already. This only shows the user where they came from.
        if columns := naming_columns(about_nodes.table, context):
            about_nodes.roles["name"] = columns[0]
        return
    if not about_nodes or not (about_nodes.table.kind or "from" in file_roles.links.roles):
        return
    table = about_nodes.table
    labels = [column for column in candidates(table.headings, "label") if any(table.columns[column])]
    labels += [c for c, heading in enumerate(table.headings) if heading.lower() in table.fallbacks.get("label", ())]
    if table.kind and (named := chosen(table, "node", context)) is not None:
        labels = [named]
    if labels and labels[0] != about_nodes.roles["node"]:
        about_nodes.roles["label"] = labels[0]


def _refuse(tables: list[Table], context: ReadingContext) -> None:
    table = tables[0]
    if all(offers(other, role, context) for other in tables for role in "xy"):
        context.fault(
            f"{context.contents.source}: {NO_ROADS} "
            "Open it together with a map of the roads, or give each place a parent."
        )
        return
    if context.contents.facts.get("format") == GEOJSON:
        context.fault(
            f"{context.contents.source}: it is GeoJSON, but none of its features has a line. "
            'Draw each road as a LineString, or give each a "from" and a "to".'
        )
        return
    if table.headed == 0:
        problem, what = "no header row was found, and the first two columns hold no edges", "NUMBER"
    else:
        headings = listed([*map(quoted, table.headings)], most=12) or "none"
        problem, what = f"its headings ({headings}) do not say which columns link the nodes", "NAME"
    context.fault(
        f"{context.contents.source}: {problem}. Choose a node and a parent column, or a from and a to column.",
        flag=f"Pass --column from={what} --column to={what}, and likewise for length and demand (columns= in Python).",
    )
