"""The linear program that mixes tours, in fractions, into the cheapest plan that meets its rows."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import compress
from math import inf
from typing import Any, NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from tree_cvrp.rivals.exact.constraints import Constraint, first_rows, terms_of
from tree_cvrp.rivals.exact.load_grid import BOUND, Column, Flags, Floats, Group, LoadGrid
from tree_cvrp.rivals.exact.pricing import Prices

Limits = Mapping[Group, tuple[int, float]]
"""The least and the most entries. A group that is not listed has at least those that it needs."""

TOLERANCE = 1e-4
"""A count this near to a whole number is one."""
_SCALE = BOUND / 1024
"""Grid lengths to one unit of the program, whose tolerances suit costs near a thousand."""
_STAND_IN_COST = 8 * BOUND / _SCALE
"""The first column is no tour. It meets any limits by itself, so that there is always a
solution."""
_MOST_PRICES = 2**42
"""In all. No tour counts 2 ** 9 in a row, so what it earns stays exact."""
_OPTIONS: dict[str, str | int] = {
    "presolve": "off",
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 1,
}
_PRIMAL, _DUAL = 4, 1
_COLUMNS_KEPT = 10
"""For each customer."""


class FractionalPlan(NamedTuple):
    """A solution."""

    legs: Floats
    """How many vehicles go from one place straight to another."""
    deliveries: Floats
    """How many bring each place each amount."""
    vehicles: dict[tuple[int, ...], float]
    """How many visit exactly these places."""

    def entries(self, inside: Flags) -> float:
        return float(self.legs[~inside][:, inside].sum())

    @property
    def is_whole(self) -> bool:
        return bool(abs(self.legs - np.rint(self.legs)).max() < TOLERANCE)


class Master:
    def __init__(self, grid: LoadGrid) -> None:
        self._grid, self._lp = grid, highspy.Highs()
        self._lp.silent()
        for option, value in _OPTIONS.items():
            self._lp.setOptionValue(option, value)
        self._lp.addCol(_STAND_IN_COST, 0, inf, 0, [], [])
        self._columns: list[Column] = []
        self._stops = _stops_of([])
        self._rows: list[Constraint] = []
        self._terms = np.zeros(
            0,
            [
                ("inside", bool, (len(grid),)),
                ("place", int),
                ("scores", float, (grid.capacity + 1,)),
                ("least", float),
                ("most", float),
            ],
        )
        self._limits: Limits = {}
        self._lasting = self.add_rows(first_rows(grid))

    def add_rows(self, rows: Iterable[Constraint]) -> int:
        """Add those that are new, and say how many those were."""
        if new := _not_among(rows, self._rows):
            terms = np.array([(*terms_of(self._grid, row), inf) for row in new], self._terms.dtype)
            matrix = np.column_stack([terms["least"], _counts(terms, self._stops)])
            self._lp.addRows(
                len(new), terms["least"].copy(), terms["most"].copy(), *_sparse(matrix)
            )
            self._lp.setOptionValue("simplex_strategy", _DUAL)
            self._rows, self._terms = self._rows + new, np.concatenate([self._terms, terms])
        return len(new)

    def add_columns(self, columns: Iterable[Column]) -> int:
        """Add those that are new, and say how many those were."""
        if new := _not_among(columns, self._columns):
            stops = _stops_of(new)
            costs = np.bincount(stops.column, self._grid.detour[stops.start, stops.end]) / _SCALE
            matrix = _counts(self._terms, stops).T
            self._lp.addCols(
                len(new), costs, np.zeros(len(new)), np.full(len(new), inf), *_sparse(matrix)
            )
            self._lp.setOptionValue("simplex_strategy", _PRIMAL)
            stops = stops._replace(column=stops.column + len(self._columns))
            self._columns, self._stops = (
                self._columns + new,
                _Stops(*np.hstack([self._stops, stops])),
            )
        return len(new)

    def restrict(self, limits: Limits) -> None:
        """These replace the limits that were in force."""
        self.add_rows(limits)
        for group in {*self._limits, *limits}:
            if self._limits.get(group) != limits.get(group):
                row, (least, most) = (
                    self._rows.index(group),
                    limits.get(group) or (self._grid.needed(group), inf),
                )
                self._terms["least"][row], self._terms["most"][row] = least, most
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
        """The rows' dual values as whole numbers, and what any plan within the limits earns at
        them, at least."""
        terms, dual = self._terms, self._duals()
        dual = np.rint(dual / max(1, abs(dual).sum() / _MOST_PRICES))
        dual[(dual < 0) & (terms["most"] == inf)] = 0
        terms, dual = terms[dual != 0], dual[dual != 0]
        limits = np.where(dual < 0, terms["most"], terms["least"])
        earned = sum(
            int(price) * int(limit)
            for price, limit in zip(dual.tolist(), limits.tolist(), strict=True)
        )
        inside = terms["inside"].astype(float)
        leg = np.einsum("ru,rv->uv", (1 - inside) * dual[:, None], inside) - self._grid.detour
        delivery = np.zeros((len(self._grid), self._grid.capacity + 1))
        np.add.at(delivery, terms["place"], terms["scores"] * dual[:, None])
        return Prices(leg, delivery), earned

    def _duals(self) -> Floats:
        dual = np.array(self._lp.getSolution().row_dual) * _SCALE
        return np.where(np.isfinite(dual), dual, 0.0)

    def mix(self) -> FractionalPlan:
        shares = np.array(self._lp.getSolution().col_value[1:])
        stops = self._stops
        size = len(self._grid)
        mix = FractionalPlan(
            np.zeros((size, size)), np.zeros((size, self._grid.capacity + 1)), defaultdict(float)
        )
        np.add.at(mix.legs, (stops.start, stops.end), shares[stops.column])
        np.add.at(mix.deliveries, (stops.end, stops.amount), shares[stops.column])
        for used in np.flatnonzero(shares > 1e-6):
            mix.vehicles[tuple(place for place, _ in self._columns[used])] += shares[used]
        return mix

    def forget(self) -> None:
        """Drop the tours and cuts that the last solution had least use for. They come back if they
        are needed."""
        kept = _COLUMNS_KEPT * len(self._grid)
        if len(self._columns) < 2 * kept:
            return
        solution = self._lp.getSolution()
        loss = np.array(solution.col_dual[1:])
        useless = loss > max(np.sort(loss)[kept], 1e-6)
        slack = np.array(solution.row_value) > self._terms["least"] + TOLERANCE
        slack &= [
            number >= self._lasting and row not in self._limits
            for number, row in enumerate(self._rows)
        ]
        self._lp.deleteCols(useless.sum(), 1 + np.flatnonzero(useless))
        self._lp.deleteRows(slack.sum(), np.flatnonzero(slack))
        self._columns, self._rows = (
            list(compress(self._columns, ~useless)),
            list(compress(self._rows, ~slack)),
        )
        self._stops, self._terms = _stops_of(self._columns), self._terms[~slack]


class _Stops(NamedTuple):
    """All stops of some tours: the tour's number, the place before, the place itself, and the
    amount."""

    column: NDArray[np.int64]
    start: NDArray[np.int64]
    end: NDArray[np.int64]
    amount: NDArray[np.int64]


def _stops_of(columns: Sequence[Column]) -> _Stops:
    table = [
        (n, stops[at - 1][0] if at else 0, *stop)
        for n, stops in enumerate(columns)
        for at, stop in enumerate(stops)
    ]
    return _Stops(*np.array(table, np.int64).reshape(-1, 4).T)


def _counts(terms: NDArray[Any], stops: _Stops) -> Floats:
    """What each tour counts in each row."""
    inside, here = terms["inside"], terms["place"][:, None] == stops.end
    by_stop = (inside[:, stops.end] & ~inside[:, stops.start]) + here * terms["scores"][
        :, stops.amount
    ]
    return np.add.reduceat(by_stop, np.flatnonzero(stops.start == 0), axis=1)


def _not_among(items: Iterable[Any], known: Iterable[Any]) -> list[Any]:
    old = set(known)
    return [item for item in dict.fromkeys(items) if item not in old]


def _sparse(matrix: Floats) -> tuple[Any, ...]:
    """As HiGHS takes it."""
    outer, inner = np.nonzero(matrix)
    return len(inner), np.searchsorted(outer, np.arange(len(matrix))), inner, matrix[outer, inner]
