"""A slow, plain restatement of the problem in fractions. It shares no code with the package."""

from collections import Counter
from fractions import Fraction
from heapq import heappop, heappush
from itertools import combinations
from math import ceil


class Judge:
    """A tree given by its rows, rescanned for every question."""

    def __init__(self, rows, capacity):
        self.rows = {row[0]: (row[1], Fraction(row[2]), Fraction(row[3])) for row in rows}
        self.capacity = Fraction(capacity)

    @classmethod
    def of(cls, instance):
        return cls(instance.rows, instance.capacity)

    def path(self, node):
        """The nodes whose edges lead from this node to the depot."""
        while self.rows[node][0] is not None:
            yield node
            node = self.rows[node][0]

    def children(self, node):
        return [other for other, (parent, _, _) in self.rows.items() if parent == node]

    def demands(self):
        return {
            node: demand
            for node, (parent, _, demand) in self.rows.items()
            if demand and parent is not None
        }

    def totals(self, served=()):
        totals = Counter()
        for node, amount in [
            *self.demands().items(),
            *((node, -amount) for node, amount in served),
        ]:
            for above in self.path(node):
                totals[above] += amount
        return totals

    def bound(self, served=()):
        return sum(
            2 * self.rows[v][1] * ceil(total / self.capacity)
            for v, total in self.totals(served).items()
        )

    def length(self, nodes):
        return 2 * sum(self.rows[v][1] for v in {v for node in nodes for v in self.path(node)})

    def after(self, step):
        rows = {node: (node, *row) for node, row in self.rows.items() if node not in step.removed}
        return Judge((rows | {row.node: row for row in step.changed}).values(), self.capacity)

    def cost(self, tours):
        """The tours' cost, once they are seen to serve this tree exactly."""
        served = Counter()
        for vehicles, length, deliveries in tours:
            assert 0 < sum(Fraction(amount) for _, amount in deliveries) <= self.capacity
            assert length == self.length(node for node, _ in deliveries)
            for node, amount in deliveries:
                assert amount > 0
                served[node] += vehicles * Fraction(amount)
        assert served == self.demands()
        return sum(vehicles * Fraction(length) for vehicles, length, _ in tours)

    def optimum(self):
        """By Hall's theorem, vehicles can share out the demand if every set of customers is met by
        enough of them."""
        demand = self.demands()
        sets = [
            set(nodes) for size in range(1, len(demand) + 1) for nodes in combinations(demand, size)
        ]
        lengths = [self.length(nodes) for nodes in sets]
        start = tuple(-(-sum(map(demand.get, nodes)) // self.capacity) for nodes in sets)
        meets = [[bool(tour & nodes) for nodes in sets] for tour in sets]
        queue, seen = [(0, start)], set()
        while True:
            cost, lacking = heappop(queue)
            if not any(lacking):
                return cost
            if lacking not in seen:
                seen.add(lacking)
                first = next(at for at, vehicles in enumerate(lacking) if vehicles)
                for length, met in zip(lengths, meets, strict=True):
                    if met[first]:
                        heappush(
                            queue,
                            (
                                cost + length,
                                tuple(n and n - m for n, m in zip(lacking, met, strict=True)),
                            ),
                        )


def meets_guarantee(cost, bound):
    return (4 * cost + bound) ** 2 <= 41 * bound**2
