"""Which real customers each node of the reformed tree stands for."""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush

from tree_cvrp.core.tree import Stop


class MergedCustomers:
    """Each node's customers are a heap, so they are served in depth-first order."""

    def __init__(self, demand: Sequence[int], holder: Sequence[int] = ()) -> None:
        """`holder` has the node that stands for each customer, if not the customer itself."""
        self.waiting = list(demand)
        self._held: dict[int, list[int]] = {}
        for v, amount in enumerate(demand):
            if amount:
                self._held.setdefault(holder[v] if holder else v, []).append(v)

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

    def load(self, vehicle: Sequence[Stop], count: int) -> Iterator[tuple[int, list[Stop]]]:
        """Take what so many vehicles deliver. Gives each tour's number of vehicles, and stops."""
        # Vehicles are alike, and so one tour, only while no node stands for several customers.
        alike = count if count > 1 and all(len(self.of(v)) == 1 for v, _ in vehicle) else 1
        for _ in range(count // alike):
            taken = (stop for v, amount in vehicle for stop in self.take(v, alike * amount))
            yield alike, [(customer, part // alike) for customer, part in taken]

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
