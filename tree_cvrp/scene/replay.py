"""The reformed tree at any position of a trace, rebuilt from the recorded edits."""

from tree_cvrp.core.reformed import Edits, ReformedTree
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import NOWHERE


def apply_edits(tree: ReformedTree, edits: Edits) -> None:
    """Bring parents, lengths and demands up to date. Totals and customers are left as they were."""
    while len(tree.parent) <= max([*edits.removed, *(row[0] for row in edits.changed)], default=0):
        tree.add_leaf(0, 0)
    for v, parent, length, demand in edits.changed:
        if parent != tree.parent[v]:
            del tree.children[tree.parent[v]][v]
            tree.children[parent][v] = None
        tree.parent[v], tree.length[v], tree.demand[v] = parent, length, demand
    for v in edits.removed:
        del tree.children[tree.parent[v]][v]
        tree.parent[v] = NOWHERE


def tree_at(trace: Trace, position: int) -> ReformedTree:
    """The tree after so many steps, for reading only."""
    tree = ReformedTree(trace.instance.tree)
    for record in trace.records[:position]:
        apply_edits(tree, record.edits)
        tree.lower_bound = record.lower_bound
    for v in reversed(tree.subtree()):
        tree.total[v] = tree.demand[v] + sum(tree.total[child] for child in tree.children[v])
    return tree
