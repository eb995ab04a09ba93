"""The reformed tree at any position of a trace, rebuilt from the recorded edits."""

from collections.abc import Iterable, Iterator

from tree_cvrp.core.merged_customers import MergedCustomers
from tree_cvrp.core.reformed import Edits, ReformedTree
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import DEPOT, NOWHERE, Route, Tree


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


def branches_at(trace: Trace, position: int) -> Iterator[tuple[Tree, list[int]]]:
    """Each branch of the depot as a tree of its own, with what its nodes are in the whole."""
    tree = tree_at(trace, position)
    for top in filter(tree.total.__getitem__, tree.children[DEPOT]):
        nodes, waiting = [DEPOT], [top]
        while waiting:
            nodes.append(waiting.pop())
            waiting += sorted(tree.children[nodes[-1]], reverse=True)
        number = {NOWHERE: NOWHERE} | {v: at for at, v in enumerate(nodes)}
        parent = [number[tree.parent[v]] for v in nodes]
        length, demand = [tree.length[v] for v in nodes], [tree.demand[v] for v in nodes]
        yield Tree(parent, length, demand, tree.capacity), nodes


def customers_at(trace: Trace, position: int) -> MergedCustomers:
    """The customers that still wait after so many steps, and the nodes that stand for them."""
    waiting, records = list(trace.instance.tree.demand), trace.records[:position]
    holder = list(range(len(trace.names)))
    for record in reversed(records):
        for source, target in reversed(record.edits.moved):
            holder[source] = holder[target]
        for route in record.edits.routes:
            for v, amount in route.stops:
                waiting[v] -= route.vehicles * amount
    return MergedCustomers(waiting, holder)


def on_real_tree(trace: Trace, position: int, routes: Iterable[Route]) -> list[Route]:
    """Tours on the reformed tree at this position, as tours to the customers themselves."""
    customers, tree = customers_at(trace, position), trace.instance.tree
    return [
        tree.route(stops, alike)
        for route in routes
        for alike, stops in customers.load(route.stops, route.vehicles)
    ]
