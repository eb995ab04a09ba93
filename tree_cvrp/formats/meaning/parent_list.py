"""A table with a row for each node, which names its parent."""

from tree_cvrp.core.errors import quoted
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.draft import Draft
from tree_cvrp.formats.meaning.edge_depot import PASS_A_DEPOT
from tree_cvrp.formats.meaning.edge_tree import switched_off
from tree_cvrp.formats.meaning.measures import EMPTY, total
from tree_cvrp.formats.meaning.names import respellings, without_point_zero
from tree_cvrp.formats.meaning.nodes import ids_by_name, join, labels_of, marked_depot
from tree_cvrp.formats.meaning.table_roles import FileRoles
from tree_cvrp.formats.wkt import line_of

_NO_PARENT = EMPTY | {"-1", "nil", "nan", "(none)"}
_MAYBE_NO_PARENT = {"0", "root", "(root)", "top", "#", "/", "false", "no parent"}


def draft_of_parent_list(file_roles: FileRoles, context: ReadingContext) -> Draft:
    links = file_roles.links
    ids, parents = links.names("node"), links.names("parent")
    lengths, demands = links.numbers["length"], links.numbers["demand"]
    draft = Draft(ids, parents, lengths, demands, links, [*range(len(ids))])
    if "shape" in links.roles:
        draft.shapes = dict(zip(ids, map(line_of, links.cells("shape")), strict=True))
    labels, marked = labels_of(links, ids, context), marked_depot(links, ids)
    if "parent" in links.table.fixed and not all(links.cells("label")):
        context.note("Nodes without a name were numbered in the file's order.")
    _find_depot(draft, context)
    if joined := file_roles.joined:
        nodes = join(joined, ids_by_name(draft.names, labels), context)
        marked = marked or nodes.depot
        if "demand" in joined.roles:
            draft.demands = [nodes.demands.get(name, "") for name in draft.names]
        if "length" in joined.roles:
            by_name = dict(zip(joined.names("node"), joined.numbers["length"], strict=True))
            draft.lengths = [by_name.get(labels.get(name, name), "") for name in draft.names]
    if marked and context.options.depot is None and draft.parents[draft.names.index(marked[0])]:
        said = f"{quoted(labels.get(marked[0], marked[0]))} may be the depot, {marked[1]}"
        outcome = "but it has a parent. The node without one was taken."
        context.doubt(f"{said}, {outcome}", flag=PASS_A_DEPOT, needs="depot")
    if off := switched_off(links):
        said = f"{links.cite(*off)} is switched off in {quoted(links.heading('state'))}"
        mend = "Remove the row if it does not belong."
        context.doubt(f"{said}, but was used. {mend}", links.at(off, "state"))
    return draft.relabelled(labels)


def _find_depot(draft: Draft, context: ReadingContext) -> None:
    """Resolves parents that are spelled unlike their own rows, and finds an unmarked depot."""
    names = set(draft.names)
    if (unknown := set(draft.parents) - names) == {""}:
        return
    if len(unknown) > 1:
        spelling = respellings(draft.parents, names, context)
        draft.parents = [spelling.get(parent, parent) for parent in draft.parents]
        unknown = set(draft.parents) - names
    if "" in unknown:
        return

    tops = [row for row, up in enumerate(draft.parents) if up in unknown or up == draft.names[row]]
    plain = [row for row in tops if _has_no_parent(draft, row, context)]
    if len(plain) == 1 and sum(draft.parents[row] == draft.parents[plain[0]] for row in tops) == 1:
        (top,) = plain
        who = f"{quoted(draft.names[top])}, whose parent is {quoted(draft.parents[top])}"
        context.note(f"{who}, was taken as the depot.")
        draft.parents[top] = draft.lengths[top] = ""
    elif len(unknown) == 1:
        (written,) = unknown
        depot, cells = without_point_zero(written), draft.links.at(tops, "parent")
        draft.parents = [depot if parent == written else parent for parent in draft.parents]
        for column in (draft.parents, draft.lengths, draft.demands):
            column.append("")
        draft.names.append(depot)
        draft.rows.append(tops[0])
        said = f"{quoted(depot)} has no row of its own, and was taken as the depot."
        means_none = depot.lower() in _NO_PARENT or (
            depot.lower() in _MAYBE_NO_PARENT and not draft.lengths[tops[0]]
        )
        if means_none and context.options.depot is None:
            flag = "If it means that there is no parent, pass --depot NODE."
            context.doubt(said, cells, flag=flag, needs="depot")
        else:
            context.note(said, cells)


def _has_no_parent(draft: Draft, row: int, context: ReadingContext) -> bool:
    """A parent such as 0 or root is a node if the edge to it has a length, and no node if only that
    edge has none."""
    node = draft.names[row]
    parent = without_point_zero(draft.parents[row])
    stated = context.options.depot
    if total([draft.lengths[row]]) or (stated == parent != node):
        return False
    if parent == node or parent.lower() in _NO_PARENT:
        return True
    return parent.lower() in _MAYBE_NO_PARENT and (stated == node or any(draft.lengths))
