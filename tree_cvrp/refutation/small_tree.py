"""A small tree in plain integers, cheap to make, change and compare."""

from collections.abc import Mapping
from string import ascii_lowercase
from typing import NamedTuple, Self

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.tree import DEPOT, NOWHERE


class Node(NamedTuple):
    parent: int
    length: int
    demand: int


class SmallTree(NamedTuple):
    """The depot is node 0, and nodes are numbered depth first."""

    capacity: int
    nodes: tuple[Node, ...]

    @classmethod
    def of(cls, capacity: int, nodes: Mapping[int, Node]) -> Self:
        """From nodes under any numbers. Those that do not hang from the depot are left out."""
        kept = [Node(NOWHERE, 0, 0)]

        def add_children(old: int, new: int) -> None:
            for v, node in nodes.items():
                if node.parent == old:
                    kept.append(node._replace(parent=new))
                    add_children(v, len(kept) - 1)

        add_children(DEPOT, DEPOT)
        return cls(capacity, tuple(kept))

    @property
    def size(self) -> tuple[int, int, int, int]:
        """What shrinking lowers: first the nodes, then the numbers."""
        _, lengths, demands = zip(*self.nodes, strict=True)
        return len(self.nodes), self.capacity, sum(demands), sum(lengths)

    def instance(self, title: str = "") -> Instance:
        names = ["depot", *ascii_lowercase, *(f"n{v}" for v in range(27, len(self.nodes)))]
        rows = [
            (names[v], names[up] if v else None, w, d) for v, (up, w, d) in enumerate(self.nodes)
        ]
        return Instance(rows, self.capacity, title=title)
