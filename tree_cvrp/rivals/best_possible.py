"""The best total still possible at each position of a run.

After k steps it is B(k): the price of the tours sent, plus the optimum of the reformed tree that is
left. B(0) is the optimum, and step k loses B(k) - B(k - 1).

None of the paper's steps can lower B. So a bound proved at one position holds for the later ones,
a plan found at one holds for the earlier ones, and bisection needs few searches. An added reform
may lower B, so nothing is carried across its steps.
"""

import random
from collections import deque
from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec
from itertools import accumulate, repeat
from operator import mul
from typing import NamedTuple

from tree_cvrp.core import engine
from tree_cvrp.core.options import added_reforms
from tree_cvrp.core.reforms import PRUNE, R2, R7_SPLICE
from tree_cvrp.core.replay import branches_at, on_real_tree
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import Route, Tree, cost_of
from tree_cvrp.rivals.clock import Clock
from tree_cvrp.rivals.improved.search import SWEEPS, cheapest_start, improve
from tree_cvrp.rivals.skeleton import Skeleton

MOST_NODES = 10_000
"""On a bigger tree, preparing one search would overrun the time limit."""
_MOST_NODES_FOR_ALL_STARTS = 500
_FIRST_SHARE = 0.02
"""Of the time, for one position. It grows pass by pass: easy ones must not wait for hard ones."""
_LOSSLESS = (PRUNE, R2, R7_SPLICE)
"""These change no tour's length."""


class Range(NamedTuple):
    low: int
    high: int


class Witness(NamedTuple):
    """A way to finish from a position: tours on the reformed tree there."""

    position: int
    routes: list[Route]


class _Branch:
    """What is known of a branch of the depot. Most steps leave most branches as they were."""

    def __init__(self, tree: Tree) -> None:
        start = cheapest_start if len(tree) <= _MOST_NODES_FOR_ALL_STARTS else engine.route_tree
        self.tree, self.routes, self.bound = tree, start(tree), tree.lower_bound
        self._turns: Iterator[bool] | None = None

    @property
    def cost(self) -> int:
        return cost_of(self.routes)

    def take_turn(self, clock: Clock) -> bool:
        """Go on from where the search was left. False if it can do no more."""
        self._turns = self._turns or self._search(clock)
        return next(self._turns, False)

    def _search(self, clock: Clock) -> Iterator[bool]:
        rng = random.Random(0)
        if not can_prove():
            self.routes = improve(self.tree, self.routes, SWEEPS, clock, rng)
            return
        from tree_cvrp.rivals.exact.search import turns

        for routes, bound, _ in turns(self.tree, self.routes, clock, rng):
            self.routes, self.bound = routes, max(self.bound, bound)
            yield True


class BestPossible:
    """At any moment, low[k] <= B(k) <= high[k]. Searching brings the two together."""

    def __init__(self, trace: Trace) -> None:
        self.trace, records = trace, trace.records
        self.paid = [0, *accumulate(record.edits.paid for record in records)]
        self._added = added_reforms(trace)
        self._branches: dict[tuple[tuple[int, ...], ...], _Branch] = {}
        bounds = [trace.instance.tree.lower_bound, *(record.lower_bound for record in records)]
        self.low = [paid + bound for paid, bound in zip(self.paid, bounds, strict=True)]
        # Becker's algorithm would finish within 4/3 of the bound. A found plan soon replaces that.
        self.high = [paid + 4 * bound // 3 for paid, bound in zip(self.paid, bounds, strict=True)]
        self.witness: list[Witness | None] = [None] * len(bounds)
        if not self._added:
            self.high = [self.paid[-1]] * len(bounds)
        self._offer(len(records), self.paid[-1], Witness(len(records), []))
        self._offer(0, trace.plan.scaled_cost, Witness(0, list(trace.plan.routes)))

    def is_proved(self, position: int) -> bool:
        return self.low[position] == self.high[position]

    @property
    def is_complete(self) -> bool:
        return self.low == self.high

    def loss(self, step: int) -> Range:
        """The least and the most that this step, counted from 1, can have lost."""
        rule = self.trace.records[step - 1].rule
        if rule in _LOSSLESS:
            return Range(0, 0)
        least = self.low[step] - self.high[step - 1]
        most = self.high[step] - self.low[step - 1]
        return Range(least if rule in self._added else max(0, least), most)

    def plan_at(self, position: int) -> list[Route]:
        """The best plan found that starts with so many of the run's steps, on the real tree."""
        witness = self.witness[position]
        assert witness
        sent = self.trace.records[: witness.position]
        routes = [route for record in sent for route in record.edits.routes]
        return routes + on_real_tree(self.trace, *witness)

    def narrow(self, clock: Clock) -> Iterator[None]:
        """Search until all is proved or the time is up, with a pause after each position."""
        if len(self.trace.instance) > MOST_NODES:
            return
        if can_prove():
            import_module("tree_cvrp.rivals.exact.search")  # Loading HiGHS is no part of a search.
        for share in accumulate(repeat(1.5), mul, initial=_FIRST_SHARE):
            self.search(0, clock, 2 * share)
            yield
            stretches = deque([(0, len(self.low))])
            while stretches and clock.used() < 1:
                first, last = stretches.popleft()
                if (middle := (first + last) // 2) == first:
                    continue
                if not self.is_proved(middle):
                    self.search(middle, clock, share)
                    yield
                stretches.append((middle, last))
                # Trees shrink as the run goes on, so those before a hard one wait for more time.
                if self.is_proved(middle) or not can_prove():
                    stretches.append((first, middle))
            if self.is_complete or clock.used() >= 1 or not can_prove():
                return

    def search(self, position: int, clock: Clock, share: float = 1) -> None:
        """No vehicle gains by serving two branches of the depot, so each is searched apart. Pass
        the same clock each time: a search that is taken up again keeps its first."""
        if self.is_proved(position) or clock.used() >= 1:
            return
        parts = [
            (Skeleton.of_all_customers(tree), nodes)
            for tree, nodes in branches_at(self.trace, position)
        ]
        branches = [self._branch(skeleton.tree) for skeleton, _ in parts]

        def total() -> Range:
            bound, cost = sum(b.bound for b in branches), sum(b.cost for b in branches)
            return Range(self.paid[position] + bound, self.paid[position] + cost)

        end = min(1, clock.used() + share)
        for branch in sorted(branches, key=lambda branch: len(branch.tree)):
            if branch.bound < branch.cost and clock.used() < end:
                # What is known of the whole, less the other branches, limits this one.
                low, high = total()
                most = self.high[position] - (low - branch.bound)
                branch.bound = max(branch.bound, self.low[position] - (high - branch.cost))
                while branch.bound < min(branch.cost, most) and clock.used() < end:
                    if not branch.take_turn(clock):
                        break
        routes = [
            route._replace(stops=tuple((nodes[v], amount) for v, amount in route.stops))
            for (skeleton, nodes), branch in zip(parts, branches, strict=True)
            for route in skeleton.to_whole(branch.routes)
        ]
        self._offer(position, total().high, Witness(position, routes))
        self._prove(position, total().low)

    def _branch(self, tree: Tree) -> _Branch:
        key = tuple(tree.parent), tuple(tree.length), tuple(tree.demand)
        if key not in self._branches:
            self._branches[key] = _Branch(tree)
        return self._branches[key]

    def _offer(self, position: int, total: int, witness: Witness) -> None:
        for at in self._reach(position, -1):
            if total <= self.high[at]:
                self.high[at], self.witness[at] = total, witness

    def _prove(self, position: int, total: int) -> None:
        for at in self._reach(position, 1):
            self.low[at] = max(self.low[at], total)

    def _reach(self, position: int, direction: int) -> Iterator[int]:
        """This position and all those in one direction, up to an added reform. In the other
        direction, those that only lossless steps lead to."""
        yield position
        records = self.trace.records
        for way in (direction, -direction):
            for step in range(position, len(records)) if way > 0 else range(position - 1, -1, -1):
                rule = records[step].rule
                if rule in self._added or (way != direction and rule not in _LOSSLESS):
                    break
                yield step + (way > 0)


def best_possible(trace: Trace, clock: Clock) -> BestPossible:
    """Search to the end, and note the result in the trace."""
    found = BestPossible(trace)
    for _ in found.narrow(clock):
        pass
    trace.scaled_best_possible = list(zip(found.low, found.high, strict=True))
    return found


def can_prove() -> bool:
    """The exact search needs HiGHS, which Python in a browser lacks."""
    return find_spec("highspy") is not None
