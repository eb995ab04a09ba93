"""A slow, plain restatement of the problem in fractions. It shares no code with the package."""

from collections import Counter
from fractions import Fraction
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


def meets_guarantee(cost, bound):
    return (4 * cost + bound) ** 2 <= 41 * bound**2
