"""Seeded trees aimed at the edges, where a rule that is wrong by one goes wrong."""

from collections.abc import Iterator
from itertools import count
from random import Random

from tree_cvrp.core.tree import DEPOT, NOWHERE
from tree_cvrp.refutation.small_tree import Node, SmallTree

_CAPACITIES = (
    1,
    2,
    3,
    3,
    4,
    4,
    5,
    5,
    6,
    7,
    8,
    9,
    10,
    10,
    12,
    15,
    20,
    31,
    60,
    100,
    1000,
    10**6,
    10**9 + 7,
)
_LENGTHS = (
    (1,),
    (0, 1, 1, 2),
    (1, 2, 3),
    tuple(range(10)),
    tuple(range(1, 30)),
    (0, 1, 7, 100, 10**6),
)
_MOST_NODES = 24


def specimens(seed: int, most_nodes: int = _MOST_NODES) -> Iterator[SmallTree]:
    """An endless supply. It starts small, and small trees stay the commonest."""
    random = Random(seed)
    for number in count():
        room = min(
            most_nodes, 4 + number // 8, random.choice((5, 6, 7, 8, 9, 10, 12, 16, _MOST_NODES))
        )
        yield _Grower(random, room).specimen()


class _Grower:
    def __init__(self, random: Random, room: int) -> None:
        self.random, self.room = random, room
        self.q, self.lengths = random.choice(_CAPACITIES), random.choice(_LENGTHS)
        self.inner_demands = random.choice((0, 0, 0.2, 0.6))
        self.parent, self.demand = [NOWHERE], [0]

    def specimen(self) -> SmallTree:
        random = self.random
        top = self.inner(DEPOT) if random.random() < 0.6 else DEPOT
        for _ in range(random.choice((1, 2, 2, 3, 4))):
            self.branch(top)
        for _ in range(random.choice((0, 1, 1, 1, 2, 3))):
            self.aim()
        rows = enumerate(zip(self.parent, self.demand, strict=True))
        return SmallTree.of(
            self.q, {v: Node(up, random.choice(self.lengths), d) for v, (up, d) in rows if v}
        )

    def add(self, parent: int, demand: int) -> int:
        """With no room left, the parent stands in for the new node."""
        if len(self.parent) >= self.room:
            return parent
        self.parent.append(parent)
        self.demand.append(max(0, demand))
        return len(self.parent) - 1

    def amount(self) -> int:
        q, between, off = self.q, self.random.randint, self.random.randint(-1, 1)
        if self.random.random() < 0.12:
            return self.random.choice(
                (0, q, q + 1, 2 * q + off, between(1, 5) * q + off, between(q, 4 * q))
            )
        return (
            self.random.choice(
                (1, q - 1, q // 2 + off, q // 3 + off, between(1, q), between(q // 2, q))
            )
            or 1
        )

    def inner(self, parent: int) -> int:
        return self.add(parent, self.amount() if self.random.random() < self.inner_demands else 0)

    def branch(self, parent: int) -> None:
        if len(self.parent) < self.room:
            shapes = (
                self.leaf,
                self.leaf,
                self.leaf,
                self.p_node,
                self.p_node,
                self.q_node,
                self.chain,
                self.fork,
            )
            self.random.choice(shapes)(parent)

    def leaf(self, parent: int) -> None:
        self.add(parent, self.amount())

    def unmergeable(self, most: int) -> int:
        """Two such leaves do not fit in one vehicle, so they outlast the reforms."""
        least = self.q // 2 + 1
        return self.random.randint(least, max(least, most))

    def p_node(self, parent: int) -> None:
        hub, leaves = self.add(parent, 0), self.random.choice((2, 3, 3, 3, 4, 5))
        most = min(self.q - 1, (2 * self.q - 1) // leaves)
        for _ in range(leaves):
            self.add(hub, self.unmergeable(most) if leaves < 4 else most)

    def q_node(self, parent: int) -> None:
        hub = self.inner(parent)
        for _ in range(self.random.choice((0, 0, 1, 1, 2))):
            self.p_node(hub)
        for _ in range(self.random.choice((1, 2, 3, 4, 5, 7, 10))):
            self.add(hub, self.unmergeable(self.q - 1))

    def chain(self, parent: int) -> None:
        for _ in range(self.random.randint(1, max(1, self.room - len(self.parent) - 2))):
            parent = self.inner(parent)
        self.branch(parent)

    def fork(self, parent: int) -> None:
        hub = self.inner(parent)
        for _ in range(self.random.randint(1, 4)):
            self.branch(hub)

    def aim(self) -> None:
        """Bring the demand of a subtree, or of a few sibling subtrees, to whole loads or one either
        side."""
        random, nodes = self.random, range(1, len(self.parent))
        if not nodes:
            return
        hubs = [v for v in nodes if v in self.parent]
        first = random.choice(hubs if hubs and random.random() < 0.6 else nodes)
        siblings = [v for v in nodes if self.parent[v] == self.parent[first] and v != first]
        group = [
            first,
            *random.sample(
                siblings, min(len(siblings), random.choice((0, 0, 1, 1, 1, 2, _MOST_NODES)))
            ),
        ]
        for v in nodes:
            if self.parent[v] in group:
                group.append(v)
        total, customers = sum(self.demand[v] for v in group), [v for v in group if self.demand[v]]
        loads = max(1, min(len(customers) - 1, total // self.q + random.randint(0, 1)))
        missing = loads * self.q + random.randint(-1, 1) - total
        # Each stays a customer of less than a load, or R1 would undo the sum before a rule saw it.
        for v in random.sample(customers, len(customers)):
            change = max(1 - self.demand[v], min(missing, max(0, self.q - 1 - self.demand[v])))
            self.demand[v] += change
            missing -= change
