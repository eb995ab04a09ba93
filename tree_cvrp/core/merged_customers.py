"""Which real customers each node of the reformed tree stands for."""

from collections.abc import Sequence
from heapq import heappop, heappush

from tree_cvrp.core.tree import Stop


class MergedCustomers:
    """Each node's customers are a heap, so they are served in depth-first order."""

    def __init__(self, demand: Sequence[int]) -> None:
        self.waiting = list(demand)
        self._held = {v: [v] for v, amount in enumerate(demand) if amount}

    def of(self, node: int) -> list[int]:
        return sorted(self._held.get(node, ()))

    def move(self, source: int, target: int) -> None:
        few, many = self._held.pop(source), self._held.get(target, [])
        # Smaller into larger: no customer moves more than log n times.
        if len(few) > len(many):
            few, many = many, few
        for customer in few:
            heappush(many, customer)
        self._held[target] = many

    def take(self, node: int, amount: int) -> list[Stop]:
        held, waiting, stops = self._held[node], self.waiting, []
        while amount:
            customer = held[0]
            part = min(amount, waiting[customer])
            stops.append((customer, part))
            amount -= part
            waiting[customer] -= part
            if not waiting[customer]:
                heappop(held)
        if not held:
            del self._held[node]
        return stops
