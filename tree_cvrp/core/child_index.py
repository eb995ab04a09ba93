"""Each node's children, sorted by what the rules ask of them, so that no rule rescans a wide
node."""

from heapq import heappop, heappush
from typing import NamedTuple

from tree_cvrp.core.reformed import ReformedTree

Heap = list[tuple[int, int]]
"""(total, node) pairs, lightest first."""


class SortedChildren(NamedTuple):
    leaves: Heap
    p_nodes: Heap
    empty: list[int]


class ChildIndex:
    """Entries are never updated. A node is filed anew, and its old entry is skipped when it
    surfaces."""

    def __init__(self, tree: ReformedTree) -> None:
        self._tree = tree
        self._by_node: dict[int, SortedChildren] = {}
        self._current: dict[int, tuple[int, int]] = {}

    def of(self, node: int) -> SortedChildren:
        sorted_children = self._by_node.get(node)
        if sorted_children is None:
            sorted_children = self._by_node[node] = SortedChildren([], [], [])
            for child in self._tree.children[node]:
                self.file(child)
        return sorted_children

    def close(self, node: int) -> None:
        self._by_node.pop(node, None)

    def file(self, v: int) -> None:
        """Note that v has changed, or has gone."""
        tree = self._tree
        self._current.pop(v, None)
        sorted_children = self._by_node.get(tree.parent[v])
        if sorted_children is None:
            return
        if not tree.total[v]:
            sorted_children.empty.append(v)
        elif not tree.children[v] or tree.is_p_node(v):
            entry = self._current[v] = (tree.total[v], v)
            heappush(sorted_children.p_nodes if tree.children[v] else sorted_children.leaves, entry)

    def lightest(self, heap: Heap, count: int) -> list[int]:
        found: Heap = []
        while heap and len(found) < count:
            entry = heappop(heap)
            if self._current.get(entry[1]) is entry:
                found.append(entry)
        for entry in found:
            heappush(heap, entry)
        return [node for _, node in found]
