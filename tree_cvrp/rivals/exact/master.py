"""The linear program that mixes tours, in fractions, into the cheapest plan.

Its rows say that each customer gets its demand; that each is served whole or else visited twice; and that the
number of times vehicles enter a group of customers lies between two limits.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from math import inf
from typing import Any, NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from tree_cvrp.rivals.exact.grid import BOUND, Column, Flags, Floats, Grid, Group
from tree_cvrp.rivals.exact.pricing import Prices

Limits = Mapping[Group, tuple[int, float]]
"""The least and the most entries. A group that is not listed has at least those that it needs."""

TOLERANCE = 1e-4
"""A count this near to a whole number is one."""
_SCALE = BOUND / 1024
"""Grid lengths to one unit of the program, whose tolerances suit costs near a thousand."""
_PENALTY = 8 * BOUND / _SCALE
"""The cost of a stand-in for a plan, which meets any limits, so that there is always a solution."""
_MOST_PRICES = 2**42
"""In all. No tour counts a row 2 ** 9 times, so its earnings stay exact."""
_OPTIONS: dict[str, str | int] = {
    "presolve": "off",
    "threads": 1,
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 1,
}
_PRIMAL, _DUAL = 4, 1
_COLUMNS_KEPT = 6
"""For each customer."""


class Mix(NamedTuple):
    """A solution."""

    legs: Floats
    """How many vehicles go from one place straight to another."""
    vehicles: dict[tuple[int, ...], float]
    """How many visit exactly these places."""

    def entries(self, inside: Flags) -> float:
        return float(self.legs[~inside][:, inside].sum())

    @property
    def is_whole(self) -> bool:
        return bool(abs(self.legs - np.rint(self.legs)).max() < TOLERANCE)


class Master:
    def __init__(self, grid: Grid) -> None:
        self._grid, self._lp = grid, highspy.Highs()
        self._lp.silent()
        for option, value in _OPTIONS.items():
            self._lp.setOptionValue(option, value)
        self._demand = np.array(grid.demand)
        self._fits = np.array([place > 0 and grid.needed(Group([place])) == 1 for place in range(len(grid))])
        """Whether one vehicle can serve a place whole."""
        self._first_group = 2 * len(grid)
        self._groups: list[Group] = []
        self._inside = np.zeros((0, len(grid)), dtype=bool)
        self._limits: Limits = {}
        self._columns: list[Column] = []
        self._legs = np.zeros((0, 3), dtype=np.int64)
        self._least = np.concatenate([self._demand, 2 * self._fits]).astype(float)
        self._most = np.full(self._first_group, inf)
        self._lp.addRows(self._first_group, self._least, self._most, *_sparse(np.zeros((self._first_group, 0))))
        # The first column is the stand-in.
        rows = np.arange(self._first_group)
        self._lp.addCol(_PENALTY, 0, inf, len(rows), rows, self._least)
        self.add_groups(grid.roads)

    def add_groups(self, groups: Iterable[Group]) -> int:
        """Add a row for each that has none, and say how many those were."""
        new = [group for group in dict.fromkeys(groups) if group not in self._groups]
        if not new:
            return 0
        inside = np.array([self._grid.flags(group) for group in new])
        column, start, end = self._legs.T
        rows = np.array([np.bincount(column, row[end] & ~row[start], len(self._columns)) for row in inside])
        least, most = np.array([self._grid.needed(group) for group in new], dtype=float), np.full(len(new), inf)
        self._lp.addRows(len(new), least, most, *_sparse(np.column_stack([least, rows])))
        self._groups += new
        self._inside = np.vstack([self._inside, inside])
        self._least, self._most = np.append(self._least, least), np.append(self._most, most)
        self._lp.setOptionValue("simplex_strategy", _DUAL)
        return len(new)

    def add_columns(self, columns: Iterable[Column]) -> int:
        """Add those that are new, and say how many those were."""
        known = set(self._columns)
        new = [column for column in dict.fromkeys(columns) if column not in known]
        if not new:
            return 0
        legs = _legs_of(new)
        column, start, end = legs.T
        amounts = np.array([amount for stops in new for _, amount in stops])
        rows = np.zeros((len(new), len(self._least)))
        rows[column, end] = amounts
        rows[column, len(self._grid) + end] = self._fits[end] * (1 + (amounts == self._demand[end]))
        firsts = np.flatnonzero(start == 0)
        entering = self._inside[:, end] & ~self._inside[:, start]
        rows[:, self._first_group :] = np.add.reduceat(entering, firsts, axis=1, dtype=float).T
        costs = np.add.reduceat(self._grid.detour[start, end], firsts) / _SCALE
        self._lp.addCols(len(new), costs, np.zeros(len(new)), np.full(len(new), inf), *_sparse(rows))
        self._legs = np.vstack([self._legs, legs + np.array([len(self._columns), 0, 0])])
        self._columns += new
        self._lp.setOptionValue("simplex_strategy", _PRIMAL)
        return len(new)

    def restrict(self, limits: Limits) -> None:
        """These replace the limits that were in force."""
        self.add_groups(limits)
        for group in {*self._limits, *limits}:
            if self._limits.get(group) != limits.get(group):
                row = self._first_group + self._groups.index(group)
                least, most = self._least[row], self._most[row] = limits.get(group) or (self._grid.needed(group), inf)
                self._lp.changeRowBounds(row, least, most)
                self._lp.changeCoeff(row, 0, least)
        self._limits = limits
        self._lp.setOptionValue("simplex_strategy", _DUAL)

    def solve(self, seconds: float) -> float:
        """The least cost with the tours known so far. It guides the search, but proves nothing."""
        self._lp.setOptionValue("time_limit", self._lp.getRunTime() + seconds)
        self._lp.run()
        return float(self._lp.getObjectiveValue() * _SCALE)

    def prices(self) -> tuple[Prices, int]:
        """The rows' dual values as whole numbers, and what any plan within the limits earns at them, at least."""
        size = len(self._grid)
        dual = self._duals()
        dual = np.rint(dual / max(1, abs(dual).sum() / _MOST_PRICES))
        dual[(dual < 0) & (self._most == inf)] = 0
        limit = np.where(dual < 0, self._most, self._least)
        earned = sum(int(price) * int(count) for price, count in zip(dual.tolist(), limit.tolist(), strict=True))
        unit, twice, entry = dual[:size], dual[size : 2 * size] * self._fits, dual[2 * size :]
        inside = self._inside[entry != 0]
        leg = (
            np.einsum("gu,gv->uv", ~inside * entry[entry != 0, None], inside.astype(float)) + twice - self._grid.detour
        )
        return Prices(leg, unit.tolist(), twice.tolist()), earned

    def _duals(self) -> Floats:
        dual = np.array(self._lp.getSolution().row_dual) * _SCALE
        return np.where(np.isfinite(dual), dual, 0.0)

    def mix(self) -> Mix:
        shares = np.array(self._lp.getSolution().col_value[1:])
        column, start, end = self._legs.T
        size = len(self._grid)
        vehicles: dict[tuple[int, ...], float] = defaultdict(float)
        for used in np.flatnonzero(shares > 1e-6):
            vehicles[tuple(place for place, _ in self._columns[used])] += shares[used]
        legs = np.zeros((size, size))
        np.add.at(legs, (start, end), shares[column])
        return Mix(legs, vehicles)

    def forget(self) -> None:
        """Drop the tours and groups that the last solution had least use for. They come back if they are needed."""
        solution, kept = self._lp.getSolution(), _COLUMNS_KEPT * len(self._grid)
        if len(self._columns) < 2 * kept:
            return
        loss = np.array(solution.col_dual[1:])
        useless = loss > max(np.sort(loss)[kept], 1e-6)
        slack = (np.array(solution.row_value) > self._least + 1e-3)[self._first_group :]
        slack &= [group not in self._grid.roads and group not in self._limits for group in self._groups]
        rows = self._first_group + np.flatnonzero(slack)
        self._lp.deleteCols(useless.sum(), 1 + np.flatnonzero(useless))
        self._lp.deleteRows(len(rows), rows)
        self._columns = [column for column, gone in zip(self._columns, useless, strict=True) if not gone]
        self._groups = [group for group, gone in zip(self._groups, slack, strict=True) if not gone]
        self._legs, self._inside = _legs_of(self._columns), self._inside[~slack]
        self._least, self._most = np.delete(self._least, rows), np.delete(self._most, rows)


def _legs_of(columns: Sequence[Column]) -> NDArray[np.int64]:
    """A row for each leg of each tour: the tour's number, and the places at which the leg starts and ends."""
    return np.array(
        [
            (number, stops[at - 1][0] if at else 0, place)
            for number, stops in enumerate(columns)
            for at, (place, _) in enumerate(stops)
        ]
    )


def _sparse(matrix: Floats) -> tuple[Any, ...]:
    """As HiGHS takes it."""
    outer, inner = np.nonzero(matrix)
    return len(inner), np.searchsorted(outer, np.arange(len(matrix))), inner, matrix[outer, inner]
