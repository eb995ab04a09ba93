"""The algorithm: reform until nothing applies, play one round at a q-node, and repeat.

Guarantee: cost <= (sqrt(41) - 1) / 4 x the lower bound, about 1.35078 (Theorem 1).
Time: O(n (log^2 n + log Q)) for n nodes, with no recursion.
Source: Asano, Katoh and Kawashima, Journal of Combinatorial Optimization 5(2), 2001.

Where the paper leaves a choice, the engine takes q-nodes in depth-first order, and the lightest
leaves and p-nodes.
"""

from collections.abc import Iterator

from tree_cvrp.core.cases import base_round, round_at
from tree_cvrp.core.child_index import ChildIndex
from tree_cvrp.core.progress import report
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import (
    PRUNE,
    R1,
    R2,
    R3_CONTRACT,
    R3_SEND,
    R4,
    R5,
    R6,
    R7_SLIDE,
    R7_SPLICE,
    Reform,
    Site,
)
from tree_cvrp.core.steps import Record, apply_reform, play_round
from tree_cvrp.core.tree import DEPOT, Route, Tree

_STEPS_A_REPORT = 5000


def route_tree(tree: Tree) -> list[Route]:
    """The algorithm's tours, without the steps that led to them."""
    routes: list[Route] = []
    for step, record in enumerate(run(ReformedTree(tree)), 1):
        routes += record.edits.routes
        if step % _STEPS_A_REPORT == 0:
            report(step / (step + len(tree)))  # How many steps there will be is not known.
    return routes


def run(tree: ReformedTree) -> Iterator[Record]:
    """Serve all that is left in the tree, one step at a time. It may start from any state."""
    tree.return_to_depot()
    child_index = ChildIndex(tree)
    yield from _send_full_loads(tree)
    yield from _prune(tree)
    yield from _reform_children_first(tree, child_index)
    yield from _play_rounds(tree, child_index)
    if tree.total[DEPOT]:
        last = base_round(tree)
        yield play_round(tree, last, last.best)


def _send_full_loads(tree: ReformedTree) -> Iterator[Record]:
    if max(tree.demand) < tree.capacity:
        return
    for v, done in tree.walk(lambda node: list(tree.children[node])):
        if done and not R1.obstacle(tree, (v,)):
            yield apply_reform(tree, R1, (v,))


def _prune(tree: ReformedTree) -> Iterator[Record]:
    total, parent = tree.total, tree.parent
    tops = [
        v for v in tree.subtree()[1:] if not total[v] and (total[parent[v]] or parent[v] == DEPOT)
    ]
    if tops:
        yield apply_reform(tree, PRUNE, tuple(sorted(tops)))


def _reform_children_first(tree: ReformedTree, child_index: ChildIndex) -> Iterator[Record]:
    def inner_children(node: int) -> list[int]:
        # R4 takes a light subtree whole, so there is nothing to do inside one.
        light = tree.total[node] <= tree.capacity
        return [] if light else [child for child in tree.children[node] if tree.children[child]]

    for node, done in tree.walk(inner_children):
        if done:
            yield from _settle(tree, child_index, [node])


def _play_rounds(tree: ReformedTree, child_index: ChildIndex) -> Iterator[Record]:
    for u, done in tree.walk(lambda node: list(filter(tree.is_heavy, tree.children[node]))):
        # What the rounds below left over may let reforms apply here again.
        yield from _settle(tree, child_index, [u])
        while done and tree.is_heavy(u):
            sorted_children = child_index.of(u)
            round_ = round_at(
                tree,
                u,
                child_index.lightest(sorted_children.p_nodes, 2),
                child_index.lightest(sorted_children.leaves, 4),
            )
            yield play_round(tree, round_, round_.best)
            for leaf in round_.leaves:
                child_index.file(leaf)
            yield from _settle(tree, child_index, [u, *round_.p_nodes])


def _settle(tree: ReformedTree, child_index: ChildIndex, pending: list[int]) -> Iterator[Record]:
    """Reform at each pending node, last first, until nothing applies. All below is settled
    already."""
    while pending:
        node = pending[-1]
        found = _next_reform(tree, child_index, node)
        if found is None:
            child_index.file(pending.pop())
            if not tree.is_heavy(node):
                child_index.close(node)
            continue
        reform, site = found
        yield (record := apply_reform(tree, reform, site))
        for v, _, _, demand in record.edits.changed:
            if demand >= tree.capacity:
                yield apply_reform(tree, R1, (v,))
            if v != node:
                child_index.file(v)
        for v in record.edits.removed:
            child_index.file(v)
        if reform is R7_SLIDE:
            pending.append(site[0])


def _next_reform(
    tree: ReformedTree, child_index: ChildIndex, node: int
) -> tuple[Reform, Site] | None:
    # An emptied node is left for its parent, which prunes the whole branch at once.
    if tree.children[node] and (tree.total[node] or node == DEPOT):
        for reform, site in _proposals(tree, child_index, node):
            if not reform.obstacle(tree, site):
                return reform, site
    return None


def _proposals(
    tree: ReformedTree, child_index: ChildIndex, node: int
) -> Iterator[tuple[Reform, Site]]:
    """Each reform's most promising site at this node. If that one fails, so do all the others."""
    sorted_children = child_index.of(node)
    if sorted_children.empty:
        tops = tuple(sorted_children.empty)
        sorted_children.empty.clear()
        yield PRUNE, tops
    yield R4, (node,)
    if len(tree.children[node]) == 1:
        (child,) = tree.children[node]
        # R3 goes before R2, or its "send" form would never occur.
        yield R3_CONTRACT, (node, child)
        yield R3_SEND, (node, child)
        yield R7_SPLICE, (child, node)
    yield R2, (node,)
    leaves = child_index.lightest(sorted_children.leaves, 2)
    if len(leaves) == 2:
        yield R5, (min(leaves), max(leaves))
    yield R6, (node,)
    if leaves and (p_nodes := child_index.lightest(sorted_children.p_nodes, 1)):
        yield R7_SLIDE, (p_nodes[0], leaves[0])
