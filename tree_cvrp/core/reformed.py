"""The tree that reforms reshape and rounds empty."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from tree_cvrp.core.depot_path import DepotPath
from tree_cvrp.core.merged_customers import MergedCustomers
from tree_cvrp.core.tree import DEPOT, NOWHERE, Route, Stop, Tree

Vehicle = Sequence[Stop]
"""What one vehicle delivers, at nodes of the reformed tree."""


class Edits(NamedTuple):
    """What one step did. A step records this, never a copy of the tree."""

    changed: list[tuple[int, int, int, int]]
    """The node, parent, length and demand of each node changed or made."""
    removed: list[int]
    moved: list[tuple[int, int]]
    """Each (source, target) between which customers moved."""
    routes: list[Route]
    """The tours sent, on the original tree."""
    paid: int
    """Their cost on the reformed tree, which is never less."""


class ReformedTree:
    """Nodes are integers. Read `parent`, `children`, `length`, `demand` and `total`; edit by the
    methods.

    Work happens at and below one node, the focus. Above it lies the `DepotPath`, whose totals are
    brought up to date only on the way back, so that no edit walks to the depot. Outside the
    engine the focus is the depot and every total is current.
    """

    def __init__(self, original: Tree) -> None:
        self.original, self.capacity = original, original.capacity
        self.parent, self.length = list(original.parent), list(original.length)
        self.demand, self.total = list(original.demand), list(original.total)
        self.children: list[dict[int, None]] = [{} for _ in self.parent]
        for v in range(1, len(original)):
            self.children[self.parent[v]][v] = None
        self.lower_bound = original.lower_bound
        self.merged_customers = MergedCustomers(original.demand)
        self.made_under: list[int] = []
        """For each node that a reform made, in order, its first parent."""
        self._path = [DEPOT]
        self._depot_path = DepotPath(self.capacity)
        self._start_edits()

    # The paper's vocabulary

    def is_leaf(self, v: int) -> bool:
        return v != DEPOT and not self.children[v]

    def leaves(self, v: int) -> list[int]:
        """The children of v that are leaves."""
        return [child for child in self.children[v] if not self.children[child]]

    def is_p_node(self, v: int) -> bool:
        if self.demand[v] or not self.capacity < self.total[v] < 2 * self.capacity:
            return False
        return not any(map(self.children.__getitem__, self.children[v]))

    def is_heavy(self, v: int) -> bool:
        return self.total[v] >= 2 * self.capacity

    def is_q_node(self, v: int) -> bool:
        return self.is_heavy(v) and not any(map(self.is_heavy, self.children[v]))

    def subtree(self, v: int = DEPOT) -> list[int]:
        """v and all below it, parents first."""
        nodes = [v]
        for node in nodes:
            nodes += self.children[node]
        return nodes

    def distance(self, v: int) -> int:
        return self.cost([(v, 0)]) // 2

    # Prices

    def cost(self, vehicle: Vehicle) -> int:
        """The length of this vehicle's tour on the reformed tree."""
        focus = self._path[-1]
        driven, length = {focus}, self._depot_path.length + self.length[focus]
        for v, _ in vehicle:
            while v not in driven:
                driven.add(v)
                length += self.length[v]
                v = self.parent[v]
        return 2 * length

    def decrease(self, stops: Sequence[Stop]) -> int:
        """LB(P) - LB(P'), where P' is what these deliveries would leave."""
        focus, capacity = self._path[-1], self.capacity
        relief: dict[int, int] = {}
        amount = 0
        for v, part in stops:
            amount += part
            while v != focus:
                relief[v] = relief[v] + part if v in relief else part
                v = self.parent[v]
        relief[focus] = amount
        saved = 0
        for v, part in relief.items():
            # Floor division of a negative total rounds the vehicles up.
            saved += self.length[v] * (
                (part - self.total[v]) // capacity - -self.total[v] // capacity
            )
        return 2 * saved + self._depot_path.decrease(amount)

    # Edits

    def add_leaf(self, parent: int, length: int) -> int:
        leaf = len(self.parent)
        self.parent.append(parent)
        self.length.append(length)
        self.demand.append(0)
        self.total.append(0)
        self.children.append({})
        self.children[parent][leaf] = self._changed[leaf] = None
        self.made_under.append(parent)
        return leaf

    def set_length(self, v: int, length: int) -> None:
        self.length[v] = length
        self._changed[v] = None

    def move_demand(self, source: int, target: int) -> None:
        """Hand all of the source's own demand, and the customers behind it, to the target."""
        if amount := self.demand[source]:
            self.demand[source] = 0
            self.demand[target] += amount
            self._shift(source, target, amount)
            self.merged_customers.move(source, target)
            self._moved.append((source, target))
            self._changed[source] = self._changed[target] = None

    def move(self, v: int, parent: int) -> None:
        """Hang v, with all below it, from another parent."""
        self._shift(self.parent[v], parent, self.total[v])
        del self.children[self.parent[v]][v]
        self.parent[v] = parent
        self.children[parent][v] = self._changed[v] = None

    def remove(self, v: int) -> None:
        """Remove v and all below it. Move or serve their demand first."""
        del self.children[self.parent[v]][v]
        for node in self.subtree(v) if self.children[v] else (v,):
            self.parent[node] = NOWHERE
            self.children[node].clear()
            self._changed.pop(node, None)
            self._removed.append(node)

    def send(self, vehicle: Vehicle, count: int = 1) -> None:
        """Send vehicles that each make these deliveries. A leaf served in full goes."""
        served = vehicle if count == 1 else [(v, count * amount) for v, amount in vehicle]
        self._paid += count * self.cost(vehicle)
        self.lower_bound -= self.decrease(served)
        for alike, stops in self.merged_customers.load(vehicle, count):
            self._routes.append(self.original.route(stops, alike))
        for v, amount in served:
            self.demand[v] -= amount
            self._add_up_to_focus(v, -amount)
            self._depot_path.served += amount
            self._changed[v] = None
            if not self.demand[v] and not self.children[v]:
                self.remove(v)

    def collect_edits(self) -> Edits:
        """All edits since the last call."""
        changed = [(v, self.parent[v], self.length[v], self.demand[v]) for v in self._changed]
        edits = Edits(changed, self._removed, self._moved, self._routes, self._paid)
        self._start_edits()
        return edits

    def _start_edits(self) -> None:
        self._changed: dict[int, None] = {}
        self._removed: list[int] = []
        self._moved: list[tuple[int, int]] = []
        self._routes: list[Route] = []
        self._paid = 0

    def _shift(self, source: int, target: int, amount: int) -> None:
        """Mend the totals after demand moved. Between neighbours, those above do not change."""
        parent, total = self.parent, self.total
        if parent[source] == target:
            total[source] -= amount
        elif parent[target] == source:
            total[target] += amount
        else:
            self._add_up_to_focus(source, -amount)
            self._add_up_to_focus(target, amount)

    def _add_up_to_focus(self, v: int, amount: int) -> None:
        focus = self._path[-1]
        while v != focus:
            self.total[v] += amount
            v = self.parent[v]
        self.total[focus] += amount

    # The focus

    def walk(self, enter: Callable[[int], list[int]]) -> Iterator[tuple[int, bool]]:
        """Carry the focus depth first into the children that `enter` picks for each node.

        Yields the focus after each such child is done, and whether that was its last one. A node
        with none is yielded once.
        """
        waiting = [enter(DEPOT)[::-1]]
        while waiting:
            while waiting[-1]:
                above = self._path[-1]
                self._depot_path.push(self.length[above], self.total[above])
                self._path.append(child := waiting[-1].pop())
                waiting.append(enter(child)[::-1])
            while waiting and not waiting[-1]:
                yield self._path[-1], True
                waiting.pop()
                if waiting:
                    self._ascend()
            if waiting:
                yield self._path[-1], False

    def return_to_depot(self) -> None:
        """Make every total current, after a walk was left half way."""
        while len(self._path) > 1:
            self._ascend()

    def _ascend(self) -> None:
        self._path.pop()
        self.total[self._path[-1]] = self._depot_path.pop()
