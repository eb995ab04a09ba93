"""Which table links the nodes, which one adds to it, and which column plays which role."""

import re
from collections.abc import Sequence
from itertools import islice

from tree_cvrp.core.errors import did_you_mean, listed, quoted
from tree_cvrp.formats.headings import Match, candidates, match, words_and_unit
from tree_cvrp.formats.meaning.inquiry import Inquiry
from tree_cvrp.formats.meaning.names import folded
from tree_cvrp.formats.meaning.parts import NAME_ROLES, Layout, Part
from tree_cvrp.formats.options import ROLES
from tree_cvrp.formats.tables import Table, unnamed

_SAMPLE = 2000
_NUMBER = re.compile(r"[-+$€£]?\s?[.,]?\d[\d.,'\s]*(?:[eE][-+]?\d+)?[^\d]{0,12}")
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
    "unnamed",
}


def column_flag(role: str, heading: str = "NAME") -> str:
    setting = f"{role}={heading}"
    return "--column " + (setting if re.fullmatch(r"[-=.\w]+", setting) else quoted(setting))


def is_numeric(cells: Sequence[str]) -> bool:
    sample = list(islice(filter(None, cells), 200))
    return bool(sample) and 2 * sum(bool(_NUMBER.fullmatch(cell[:60])) for cell in sample) >= len(sample)


def lay_out(tables: list[Table], inquiry: Inquiry) -> Layout | None:
    """None if the columns that link the nodes cannot be told."""
    if not _all_exist(tables, inquiry):
        return None
    linking = [part for table in tables if (part := _linking(table, inquiry))]
    if not linking:
        _refuse(tables, inquiry)
        return None
    # A table in which the user named a column comes first.
    links = max(linking, key=lambda part: sum(_chosen(part.table, role, inquiry) is not None for role in ROLES))
    others = [table for table in tables if all(table is not part.table for part in linking)]
    layout = Layout(links, _joined(links, others, inquiry))
    for role in ("length", "demand", "x", "y"):
        _assign(layout, role, inquiry)
    _assign_extras(layout, inquiry)
    if layout.nodes and not layout.nodes.table.kind and set(layout.nodes.roles) == {"node"}:
        layout.nodes = None
    _look_at_the_rest(layout, tables, [part.table for part in linking], inquiry)
    _note_choices(layout, inquiry)
    return layout


def _chosen(table: Table, role: str, inquiry: Inquiry) -> int | None:
    """The column that the user named for a role: by its heading, as TABLE.HEADING, or by its number."""
    name = " ".join(str(inquiry.options.columns.get(role) or "").split())
    for spell in (str, str.casefold):
        for column, heading in enumerate(table.headings):
            if name and spell(name) in (spell(heading), spell(table.address(column))):
                return column
    if name.isascii() and name.isdigit() and len(name) < 4 and 0 < int(name) <= len(table.headings):
        return int(name) - 1
    return None


def _open_columns(table: Table, inquiry: Inquiry) -> set[int]:
    taken = {_chosen(table, role, inquiry) for role in inquiry.options.columns} | set(table.fixed.values())
    return set(range(len(table.headings))).difference(taken)


def _all_exist(tables: list[Table], inquiry: Inquiry) -> bool:
    headings = list(dict.fromkeys(heading for table in tables for heading in table.headings))
    for role, name in inquiry.options.columns.items():
        if name and all(_chosen(table, role, inquiry) is None for table in tables):
            mend = did_you_mean(str(name), headings) or f"It has {listed([*map(quoted, headings)], most=12)}."
            inquiry.fault(f"{inquiry.contents.source}: it has no column {quoted(str(name))} to be the {role}. {mend}")
    return not inquiry.faults


def _options(table: Table, role: str, inquiry: Inquiry) -> dict[int, Match]:
    """The columns that might play a role, likeliest first."""
    if role in table.fixed and (role in ("node", "parent") or _chosen(table, role, inquiry) is None):
        return {table.fixed[role]: Match.OWN}
    if role in inquiry.options.columns:
        column = _chosen(table, role, inquiry)
        return {} if column is None else {column: Match.OWN}
    free = _open_columns(table, inquiry)
    return {column: how for column, how in candidates(table.headings, role).items() if column in free}


def _pick(table: Table, role: str, found: dict[int, Match], inquiry: Inquiry) -> int:
    """The likeliest column. Two that are equally sure are a fault."""
    best = min(found.values())
    tied = [column for column, how in found.items() if how == best]
    if len(tied) > 1 and (best <= Match.USUAL or role in NAME_ROLES):
        headings = [table.headings[column] for column in tied]
        inquiry.fault(
            f"{table.source}: {listed([*map(quoted, headings)])} could each be the {role}. Choose one.",
            flag=f"Pass {column_flag(role, headings[0])}, or the other.",
        )
    return tied[0]


def _linking(table: Table, inquiry: Inquiry) -> Part | None:
    if table.kind == "nodes" and "parent" not in table.fixed and "parent" not in inquiry.options.columns:
        return None
    found = {role: _options(table, role, inquiry) for role in NAME_ROLES}
    asked = {role for role, name in inquiry.options.columns.items() if name}
    if table.headed == 0:
        _guess_by_position(table, found, asked, inquiry)
    if found["parent"] and table.kind != "edges" and not (asked & {"from", "to"} and "parent" not in asked):
        parent = _pick(table, "parent", found["parent"], inquiry)
        nodes = [column for column in found["node"] if column != parent]
        if table.headings[0] == unnamed(0) and parent and not asked & {"node"}:
            nodes.append(0)
        if nodes:
            return Part(table, {"node": _referred_to(table, nodes, table.columns[parent])[0], "parent": parent})
    if found["from"] and found["to"]:
        return Part(table, {role: _pick(table, role, found[role], inquiry) for role in ("from", "to")})
    return None


def _guess_by_position(table: Table, found: dict[str, dict[int, Match]], asked: set[str], inquiry: Inquiry) -> None:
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


def _joined(links: Part, others: list[Table], inquiry: Inquiry) -> Part | None:
    """The other table that names the same nodes, and has most to say about them."""
    names = [name for role in links.ends for name in links.cells(role)] if others else []
    parts = []
    for table in others:
        usual = list(_options(table, "node", inquiry) or (candidates(table.headings, "node") if table.kind else ()))
        if table.kind == "nodes" and usual:
            ids = list(candidates(table.headings, "node")) if "node" not in table.fixed else []
            parts.append(Part(table, {"node": _referred_to(table, [*usual, *ids], names)[0]}))
        elif not table.kind:
            measures = {column for role in ("length", "demand") for column in _options(table, role, inquiry)}
            columns = usual or [column for column in range(len(table.headings)) if column not in measures]
            if columns and (found := _referred_to(table, columns, names))[1] + (bool(usual) and bool(measures)):
                parts.append(Part(table, {"node": found[0]}))
    return max(parts, key=lambda part: bool(_options(part.table, "demand", inquiry)), default=None)


def _assign(layout: Layout, role: str, inquiry: Inquiry) -> None:
    # A length belongs to a link, and all else to a node. An edge of a graph format has a load of its own.
    asked = role in inquiry.options.columns
    parts = layout.parts if role == "length" or "parent" in layout.links.roles else layout.parts[::-1]
    offers = []
    for part in parts:
        table = part.table
        is_foreign = "from" in layout.links.roles and part is layout.nodes and role == "length"
        if is_foreign or (table.kind == "edges" and role != "length" and not asked):
            continue
        found = {c: how for c, how in _options(table, role, inquiry).items() if asked or c not in part.roles.values()}
        for column, heading in enumerate(table.headings) if not found and not asked else ():
            if heading.lower() in table.fallbacks.get(role, ()) and column in _open_columns(table, inquiry):
                found[column] = Match.UNIT if (role, heading.lower()) == ("length", "value") else Match.LOOSE
        numeric = {column: how for column, how in found.items() if is_numeric(table.columns[column])}
        # A sure heading keeps its column even if it holds no numbers, so that its cells are refused.
        sure = {column: how for column, how in found.items() if how <= Match.USUAL and any(table.columns[column])}
        if found := (numeric if numeric and min(numeric.values()) <= min(sure.values(), default=9) else sure | numeric):
            offers.append((part, found))
    if not offers:
        if inquiry.options.columns.get(role) and role in ("length", "demand"):
            name = quoted(str(inquiry.options.columns[role]))
            problem = f"{name} cannot be the {role}: it is empty, or its table does not list the same "
            inquiry.fault(
                f"{inquiry.contents.source}: {problem}{'edges' if role == 'length' else 'nodes'}. Choose another."
            )
        return
    part, found = min(offers, key=lambda offer: min(offer[1].values()))
    if role in ("x", "y"):
        part.roles[role] = min(found, key=found.__getitem__)
        return
    column = part.roles[role] = _pick(part.table, role, found, inquiry)
    rivals = [
        (p.table, c)
        for p, others in offers
        for c in others
        if p is not part or (c != column and found[column] > Match.USUAL)
    ]
    if rivals and not asked:
        table, rival = rivals[0]
        name = table.headings[rival] if table is part.table else table.address(rival)
        inquiry.doubt(
            f"{quoted(part.heading(role))} was taken as the {role}, and not {quoted(name)}.",
            flag=f"If that is wrong, pass {column_flag(role, name)}.",
        )
    elif found[column] == Match.UNIT:
        inquiry.doubt(
            f"{quoted(part.heading(role))} was taken as the {role}, which is a guess.",
            flag=f"If that is wrong, pass {column_flag(role)}, or {column_flag(role, '')} for none.",
        )


def _assign_extras(layout: Layout, inquiry: Inquiry) -> None:
    """The roles that no user assigns: a node's label, a mark on the depot, and whether an edge is in service."""
    about_nodes = layout.nodes or (layout.links if "parent" in layout.links.roles else None)
    for part, role in ((about_nodes, "depot"), (about_nodes, "kind"), (layout.links, "state")):
        if part and (found := [c for c in candidates(part.table.headings, role) if c not in part.roles.values()]):
            part.roles[role] = found[0]
    if not about_nodes or not (about_nodes.table.kind or "from" in layout.links.roles):
        return
    table = about_nodes.table
    labels = [column for column in candidates(table.headings, "label") if any(table.columns[column])]
    labels += [c for c, heading in enumerate(table.headings) if heading.lower() in table.fallbacks.get("label", ())]
    if (chosen := _chosen(table, "node", inquiry)) is not None:
        labels = [chosen]
    if labels and labels[0] != about_nodes.roles["node"]:
        about_nodes.roles["label"] = labels[0]


def _look_at_the_rest(layout: Layout, tables: list[Table], linking: list[Table], inquiry: Inquiry) -> None:
    """An unused column of numbers, or an unused table, may be just what the user meant."""
    used = {part.table.title: set(part.roles.values()) for part in layout.parts}
    spare = [
        (table, column)
        for table in tables
        for column, heading in enumerate(table.headings)
        if column not in used.get(table.title, ())
        and not _NO_AMOUNT.intersection(words_and_unit(heading)[0][-1:] or words_and_unit(heading)[0])
        and not (column == 0 and heading == unnamed(0))
        and all(match(heading, role) is None for role in ("x", "y", *NAME_ROLES))
        and is_numeric(table.columns[column])
    ]
    for role in ("length", "demand"):
        fitting = [(t, c) for t, c in spare if t is layout.links.table or role == "demand" or t.kind != "nodes"]
        fitting = [
            (t, c)
            for t, c in fitting
            if not (role == "demand" and t.kind == "edges" and match(t.headings[c], role) is None)
        ]
        holder = next((part for part in layout.parts if role in part.roles), None)
        if role in inquiry.options.columns:
            continue
        if not holder:
            layout.spare[role] = fitting
        elif match(holder.heading(role), role) == Match.LOOSE or holder.heading(role).lower() in ("value", "size"):
            others = [quoted(t.headings[c]) for t, c in fitting if t is holder.table]
            said = f"{quoted(holder.heading(role))} was taken as the {role}, and not"
            if others and not any(finding.text.startswith(said) for finding in inquiry.findings):
                inquiry.doubt(f"{said} {listed(others, 4)}.", flag=f"If that is wrong, pass {column_flag(role)}.")

    read = listed([quoted(part.table.title) for part in layout.parts])
    for table in (table for table in tables if table.title not in used and len(table)):
        said = f"The table {quoted(table.title)} was not read, only {read}."
        if any(table is other for other in linking) and not any(
            "." in str(n) for n in inquiry.options.columns.values()
        ):
            role = "parent" if candidates(table.headings, "parent") else "from"
            column = next(iter(candidates(table.headings, role)), 0)
            inquiry.doubt(said, flag=f"To read it instead, pass {column_flag(role, table.address(column))}.")
        elif (demands := candidates(table.headings, "demand")) and "demand" not in inquiry.options.columns:
            inquiry.doubt(said, flag=f"For its demands, pass {column_flag('demand', table.address(min(demands)))}.")
        else:
            inquiry.note(said)


def _note_choices(layout: Layout, inquiry: Inquiry) -> None:
    links = layout.links
    said = [
        f"{quoted(part.heading(role))} as {role}"
        for part in layout.parts
        for role in ROLES
        if role in part.roles and role not in (*inquiry.options.columns, *part.table.fixed, "x", "y")
        if part.heading(role).lower() != role and not (part.table.kind and role in NAME_ROLES)
    ]
    if links.table.headed == 0 and said and len(links.table.columns) > 2:
        inquiry.doubt(
            f"There is no header row, so the columns went by their order: {listed(said)}.",
            flag="If that is wrong, pass --column ROLE=NUMBER.",
        )
    elif said:
        inquiry.note(f"Columns used: {', '.join(said)}.")
    ignored = [
        quoted(heading)
        for part in layout.parts
        for column, heading in enumerate(part.table.headings)
        if part.table.headed and column not in part.roles.values() and heading != unnamed(column)
    ]
    if ignored:
        inquiry.note(f"Ignored: {listed(ignored, 5)}.")
    if layout.nodes and not layout.nodes.table.kind:
        inquiry.note(f"The tables {quoted(links.table.title)} and {quoted(layout.nodes.table.title)} were joined.")


def _refuse(tables: list[Table], inquiry: Inquiry) -> None:
    table = tables[0]
    if table.headed == 0:
        problem, what = "no header row was found, and the first two columns hold no edges", "NUMBER"
    else:
        headings = listed([*map(quoted, table.headings)], most=12) or "none"
        problem, what = f"its headings ({headings}) do not say which columns link the nodes", "NAME"
    inquiry.fault(
        f"{inquiry.contents.source}: {problem}. Choose a node and a parent column, or a from and a to column.",
        flag=f"Pass --column from={what} --column to={what}, and likewise for length and demand (columns= in Python).",
    )
