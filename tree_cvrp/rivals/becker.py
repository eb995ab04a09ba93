"""Simplify the tree until only "long chains" are left, and serve each by a cascade of vehicles.

Guarantee: cost <= 4/3 x the lower bound. After Becker (2018), arXiv:1804.08791.

A 2-chain is a node with three leaves that need two vehicles. A p-chain needs p, and has a
(p-1)-chain and two leaves. Every inner node that has been settled is a long chain.
"""

from collections.abc import Generator
from heapq import heappop, heappush

from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import R1, R5, absorb, bypass
from tree_cvrp.core.tree import DEPOT, Route, Tree, vehicles_needed

Settling = Generator[int, list[int], list[int]]
"""Yields a chain to settle again, and is sent what that left. Returns what it leaves its own
parent."""


def route_tree(original: Tree) -> list[Route]:
    tree = ReformedTree(original)
    for v, done in tree.walk(lambda node: list(tree.children[node])):
        if done and v != DEPOT:
            if tree.demand[v]:
                tree.move_demand(v, tree.add_leaf(v, length=0))
            _settle_without_recursion(tree, v)
    for child in list(tree.children[DEPOT]):
        if tree.is_leaf(child):
            _serve_alone(tree, [child])
        else:
            _cascade(tree, child)
    return tree.collect_edits().routes


def _settle_without_recursion(tree: ReformedTree, v: int) -> None:
    stack = [_settle(tree, v)]
    left: list[int] | None = None
    while stack:
        try:
            chain = next(stack[-1]) if left is None else stack[-1].send(left)
        except StopIteration as finished:
            stack.pop()
            left = finished.value
        else:
            stack.append(_settle(tree, chain))
            left = None


class _Children:
    """A node's leaves, lightest first, and its chains, roomiest first."""

    def __init__(self, tree: ReformedTree, v: int) -> None:
        self.tree = tree
        self.leaves: list[tuple[int, int]] = []
        self.chains: list[tuple[int, int]] = []
        self.vehicles = 0
        self.add(list(tree.children[v]))

    def add(self, nodes: list[int]) -> None:
        tree = self.tree
        for node in nodes:
            if tree.demand[node] >= tree.capacity:
                R1.apply(tree, (node,))
            if total := tree.total[node]:
                needed = vehicles_needed(total, tree.capacity)
                self.vehicles += needed
                if tree.is_leaf(node):
                    heappush(self.leaves, (total, node))
                else:
                    heappush(self.chains, (total - needed * tree.capacity, node))

    def take(self, heap: list[tuple[int, int]], count: int) -> list[int]:
        nodes = [heappop(heap)[1] for _ in range(count)]
        self.vehicles -= sum(
            vehicles_needed(self.tree.total[node], self.tree.capacity) for node in nodes
        )
        return nodes


def _settle(tree: ReformedTree, v: int) -> Settling:
    children, q = _Children(tree, v), tree.capacity
    leaves, chains = children.leaves, children.chains
    while tree.children[v]:
        if tree.total[v] <= q:  # condense
            for leaf in list(tree.children[v]):
                absorb(tree, v, leaf)
            return [v]
        if len(leaves) > 1 and leaves[0][0] + min(leaves[1:3])[0] <= q:  # unite
            pair = children.take(leaves, 2)
            R5.apply(tree, tuple(pair))
            children.add(pair[:1])
        elif leaves and chains and leaves[0][0] + chains[0][0] <= 0:  # slide
            (leaf,), (chain,) = children.take(leaves, 1), children.take(chains, 1)
            tree.move(leaf, chain)
            children.add((yield chain))
        elif children.vehicles == vehicles_needed(tree.total[v], q):  # unzip
            freed = list(tree.children[v])
            bypass(tree, v)
            return freed
        elif len(chains) > 1:
            for chain in children.take(chains, 2):
                _cascade(tree, chain)
        elif len(tree.children[v]) == 3 and not chains:
            # They would have been unzipped if they needed three vehicles, so this is a 2-chain.
            return [v]
        elif len(leaves) > 2:
            children.add(_deal_with_three(tree, v, children.take(leaves, 3)))
        elif min(tree.length[leaf] for _, leaf in leaves) < tree.distance(v):
            return [v]  # a long chain
        else:
            _serve_alone(tree, children.take(leaves, 2))
    tree.remove(v)
    return []


def _deal_with_three(tree: ReformedTree, v: int, leaves: list[int]) -> list[int]:
    """Group or serve three leaves of v, and return what is left of them."""
    if sum(tree.demand[leaf] for leaf in leaves) <= 2 * tree.capacity:
        group = tree.add_leaf(v, length=0)
        for leaf in leaves:
            tree.move(leaf, group)
        return [group]
    longest, _, shortest = sorted(leaves, key=tree.length.__getitem__, reverse=True)
    if tree.distance(v) <= sum(tree.length[leaf] for leaf in leaves):
        _serve_alone(tree, leaves)
    else:
        tree.send(
            [(longest, tree.demand[longest]), (shortest, tree.capacity - tree.demand[longest])]
        )
    return leaves


def _serve_alone(tree: ReformedTree, leaves: list[int]) -> None:
    for leaf in leaves:
        tree.send([(leaf, tree.demand[leaf])])


def _cascade(tree: ReformedTree, chain: int) -> None:
    """At each level the shortest leaf is a filler. From the bottom up, a vehicle takes each other
    leaf."""
    levels = [node for node in tree.subtree(chain) if tree.children[node]]
    anchors, fillers = [], []
    for level in levels:
        filler, *others = sorted(tree.leaves(level), key=tree.length.__getitem__)
        fillers.append(filler)
        anchors += others
    for anchor in reversed(anchors):
        stops, room = [(anchor, tree.demand[anchor])], tree.capacity - tree.demand[anchor]
        while room and fillers:
            part = min(room, tree.demand[fillers[-1]])
            stops.append((fillers.pop() if part == tree.demand[fillers[-1]] else fillers[-1], part))
            room -= part
        tree.send(stops)
    tree.remove(chain)
