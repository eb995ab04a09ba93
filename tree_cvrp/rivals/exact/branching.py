"""Split all plans into cases, until in each case no plan can be cheaper than the best one known."""

from collections.abc import Generator, Iterator
from heapq import heappop, heappush
from itertools import count
from math import ceil, floor, inf
from typing import NamedTuple

import numpy as np

from tree_cvrp.core.tree import Route, cost_of
from tree_cvrp.rivals.clock import Clock
from tree_cvrp.rivals.exact.cuts import broken_rows
from tree_cvrp.rivals.exact.load_grid import BOUND, Group, LoadGrid
from tree_cvrp.rivals.exact.master import TOLERANCE, FractionalPlan, Limits, Master
from tree_cvrp.rivals.exact.pricing import best_tours

_CUT_PASSES_AT_FIRST, _CUT_PASSES_LATER = 20, 2
_NOISE = 1e-10 * BOUND
"""What the program's costs may be off by."""
_DIVE = 0.3
"""A case whose bound is in this lowest share of the gap is followed down at once, since plans lie
at the bottom."""


class _Case(NamedTuple):
    bound: int
    estimate: float
    newest_first: int
    limits: Limits


class Proof:
    """The best plan known, and a `bound` that holds whenever the work is broken off."""

    def __init__(self, grid: LoadGrid, routes: list[Route], clock: Clock) -> None:
        self.grid, self._clock, self._master = grid, clock, Master(grid)
        self.routes, self.cost = routes, cost_of(routes)
        self.offer(routes)
        self._case = _Case(grid.tree.lower_bound, 0, 0, {})
        self._waiting: list[_Case] = []
        self._undecided = self.cost
        """The least bound of a case that has nothing left to split on."""

    @property
    def bound(self) -> int:
        return min(
            self.cost, self._undecided, *(case.bound for case in [self._case, *self._waiting[:1]])
        )

    def offer(self, routes: list[Route]) -> None:
        if cost_of(routes) <= self.cost:
            self.routes, self.cost = routes, cost_of(routes)
            self._master.add_columns(map(self.grid.column, routes))

    def steps(self) -> Iterator[FractionalPlan | None]:
        """Pauses after each pass of pricing, and gives the fractional plan of each case that stays
        open."""
        numbers = count(-1, -1)
        while True:
            halves = []
            if mix := (yield from self._solve()):
                yield mix
                case = self._case
                halves = [
                    case._replace(newest_first=next(numbers), limits=half)
                    for half in self._halves(mix)
                ]
                if not halves:
                    self._undecided = min(self._undecided, case.bound)
            dive = halves and self._case.bound - self.bound <= _DIVE * (self.cost - self.bound)
            for half in halves[:-1] if dive else halves:
                heappush(self._waiting, half)
            if not dive and not self._waiting:
                self._case = self._case._replace(bound=self.cost)
                return
            self._case = halves[-1] if dive else heappop(self._waiting)

    def _solve(self) -> Generator[None, None, FractionalPlan | None]:
        """Raise the present case's bound, by adding tours and cuts. None if it holds no cheaper
        plan."""
        grid, master = self.grid, self._master
        if self._case.bound >= self.cost:
            return None
        master.restrict(self._case.limits)
        cut_passes = _CUT_PASSES_LATER if self._case.limits else _CUT_PASSES_AT_FIRST
        while True:
            estimate = master.solve(self._clock.seconds_left())
            prices, earned = master.prices()
            profit, tours = best_tours(grid, prices, _NOISE)
            # At any prices, a plan costs what it earns less its tours' profits. No solver's error
            # can falsify that.
            bound = max(self._case.bound, grid.bound_on_tree(earned - grid.most_vehicles * profit))
            mix = master.mix()
            # Forgetting without progress could go round in circles.
            if estimate < self._case.estimate - _NOISE:
                master.forget()
            self._case = self._case._replace(bound=bound, estimate=estimate)
            if bound >= self.cost:
                return None
            may_rise = bound < grid.bound_on_tree(int(estimate - _NOISE))
            if not (may_rise and master.add_columns(tours)):
                if not (cut_passes and master.add_rows(broken_rows(grid, mix))):
                    return mix
                cut_passes -= 1
            yield None

    def _halves(self, mix: FractionalPlan) -> list[Limits]:
        """Fewer or more entries to a group that the mix enters a fractional number of times. The
        nearer is last.

        Long roads go first. Once all roads are whole, a pair of customers decides whether one
        follows the other.
        """
        grid, limits = self.grid, self._case.limits
        pairs = {Group([u, v]): 0.0 for u, v in np.argwhere(mix.legs > TOLERANCE).tolist() if u}
        for weights in (grid.roads, pairs):
            entries = {group: mix.entries(grid.flags(group)) for group in weights}
            off = {group: abs(times - round(times)) for group, times in entries.items()}
            for group in sorted(
                weights, key=lambda group: -off[group] * (weights[group] + TOLERANCE)
            ):
                least, most = limits.get(group) or (grid.needed(group), inf)
                if off[group] > TOLERANCE and least < (times := entries[group]) < most:
                    fewer = {**limits, group: (least, floor(times))}
                    more = {**limits, group: (ceil(times), most)}
                    return [fewer, more] if times % 1 >= 0.5 else [more, fewer]
        return []
