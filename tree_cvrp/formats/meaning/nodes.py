"""What a table says of the nodes themselves: their names, their demands, and which is the depot."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from tree_cvrp.core.errors import did_you_mean, quoted
from tree_cvrp.formats.findings import first_of
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.measures import total
from tree_cvrp.formats.meaning.names import distinct_names, respellings
from tree_cvrp.formats.meaning.table_roles import TableRoles

_MARKS = {
    "depot": {"true", "yes", "y", "x", "1", "1.0", "depot"},
    "kind": {"depot", "root", "warehouse", "source"},
}


@dataclass
class Nodes:
    demands: dict[str, str] = field(default_factory=dict)
    """By id, in the file's order."""
    labels: dict[str, str] = field(default_factory=dict)
    """The name to show, where it is not the id."""
    depot: tuple[str, str] | None = None
    """The id that the table marks as the depot, and the reason."""

    def name(self, id_: str) -> str:
        return self.labels.get(id_, id_)


def labels_of(part: TableRoles, ids: list[str], context: ReadingContext) -> dict[str, str]:
    if "label" not in part.roles:
        return {}
    labels = {id_: label or id_ for id_, label in zip(ids, part.names("label"), strict=True)}
    return dict(zip(labels, distinct_names(labels.values(), context), strict=True))


def ids_by_name(ids: Iterable[str], labels: dict[str, str]) -> dict[str, str]:
    return {id_: id_ for id_ in ids} | {label: id_ for id_, label in labels.items()}


def marked_depot(part: TableRoles, ids: list[str]) -> tuple[str, str] | None:
    for role, marks in _MARKS.items():
        if role in part.roles:
            cells = zip(ids, part.cells(role), strict=True)
            if len(marked := {id_ for id_, cell in cells if cell.lower() in marks}) == 1:
                return marked.pop(), f"as {quoted(part.heading(role))} marks it so"
    if part.supplier is None:
        return None
    return ids[part.supplier], "as it supplies what the others demand"


def join(part: TableRoles, linked: dict[str, str], context: ReadingContext) -> Nodes:
    """A further table about the nodes. `linked` has each one's id, by every name that the table may
    call it."""
    ids, demands, table = part.names("node"), part.numbers["demand"], part.table
    spelling = respellings(ids, linked, context)
    ids = [linked.get(spelling.get(name, name), name) for name in ids]
    rows_of: dict[str, list[int]] = {}
    strays = []
    for row, id_ in enumerate(ids):
        if id_ in linked:
            rows_of.setdefault(id_, []).append(row)
        elif not total([demands[row]]):
            strays.append(id_)
        elif "node" in table.fixed and not table.kind:
            problem = "it has a demand, but no usable coordinates. Fill them in, or remove the row."
            context.row_fault(part, row, problem, "x", "y")
        else:
            hint = did_you_mean(id_, linked if context.faults < 5 else ())
            mend = hint or "Add an edge to it, or remove it."
            problem = f"{quoted(id_)} has a demand, but is on no edge. {mend}"
            context.row_fault(part, row, problem, "node")
    if strays:
        context.note(f"{first_of(strays)}, with no edge and no demand, was left out.")
    labels = labels_of(part, ids, context)
    # A label must not take the name of a node that has none.
    if not (linked.keys() - labels.keys()).isdisjoint(labels.values()):
        labels = {}
    depot = marked_depot(part, ids)
    depot = depot if depot and depot[0] in linked else None
    return Nodes(demands_by_node(part, rows_of, context), labels, depot)


def of_graph(part: TableRoles, context: ReadingContext) -> Nodes:
    ids = part.names("node")
    demands: dict[str, str] = {}
    for row, (id_, demand) in enumerate(zip(ids, part.numbers["demand"], strict=True)):
        if id_ in demands:
            problem = f"two nodes have the id {quoted(id_)}. Give each its own."
            context.row_fault(part, row, problem, "node")
        elif not id_:
            context.row_fault(part, row, "it has no id. Give it one.", "node")
        else:
            demands[id_] = demand
    return Nodes(demands, labels_of(part, ids, context), marked_depot(part, ids))


def demands_by_node(
    part: TableRoles, rows_of: dict[str, list[int]], context: ReadingContext
) -> dict[str, str]:
    """A node with a demand on several rows has several orders, or a row was copied."""
    cells = part.numbers["demand"]
    demands = {node: cells[rows[0]] for node, rows in rows_of.items()}
    several = {
        node: [row for row in rows if total([cells[row]])]
        for node, rows in rows_of.items()
        if len(rows) > 1
    }
    demands |= {node: cells[rows[0]] for node, rows in several.items() if rows}
    if several := {node: rows for node, rows in several.items() if len(rows) > 1}:
        again = part.cite(next(iter(several.values()))[1])
        differ = any(len({total([cells[row]]) for row in rows}) > 1 for rows in several.values())
        cause = f"{again}: {first_of([*several])} gets a demand again, on a repeated row."
        outcomes = {"once": "Only the first was counted.", "add": "The demands were added up."}
        marked = part.at([row for rows in several.values() for row in rows], "demand")
        if context.ask("repeats", "add" if differ else "once", cause, outcomes, marked) == "add":
            for node, rows in several.items():
                demands[node] = f"{total([cells[row] for row in rows]):f}"
    return demands
