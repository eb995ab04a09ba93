"""TSPLIB's ways of stating distances: by a metric on coordinates, or by a matrix."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.network import Leg, Network, Road
from tree_cvrp.core.tree import Tree
from tree_cvrp.core.units import Unit, in_finest, plain

Floats = NDArray[np.float64]


MOST_FOR_DETOURS = 1_000
"""Up to so many nodes, a way may pass other nodes. Finding all such ways takes cubic time."""


class Metric(NamedTuple):
    description: str
    measure: Callable[[Floats, Floats], Floats]
    """From a point to several, as whole multiples of 10 ** -places."""
    places: int = 0


def _straight(point: Floats, others: Floats) -> Floats:
    gaps = others - point
    return np.asarray(np.sqrt(np.einsum("ij,ij->i", gaps, gaps)))


def _nearest(values: Floats) -> Floats:
    return np.floor(values + 0.5)


def _over_the_globe(point: Floats, others: Floats) -> Floats:
    """TSPLIB writes places as degrees.minutes, and fixes its own pi and radius."""
    (latitude, longitude), (latitudes, longitudes) = (
        (3.141592 * (np.trunc(x) + 5 * (x - np.trunc(x)) / 3) / 180).T for x in (point, others)
    )
    across, along = np.cos(longitude - longitudes), np.cos(latitude - latitudes)
    cosine = ((1 + across) * along - (1 - across) * np.cos(latitude + latitudes)) / 2
    return np.asarray(np.floor(6378.388 * np.arccos(np.clip(cosine, -1, 1)) + 1))


_EUCLIDEAN = Metric("distances rounded to whole numbers", lambda p, q: _nearest(_straight(p, q)))
_MANHATTAN = Metric("Manhattan distances", lambda p, q: _nearest(np.abs(q - p).sum(axis=1)))
_MAXIMUM = Metric("maximum-norm distances", lambda p, q: _nearest(np.abs(q - p).max(axis=1)))
METRICS = {
    "EUC_2D": _EUCLIDEAN,
    "EUC_3D": _EUCLIDEAN,
    "MAN_2D": _MANHATTAN,
    "MAN_3D": _MANHATTAN,
    "MAX_2D": _MAXIMUM,
    "MAX_3D": _MAXIMUM,
    "CEIL_2D": Metric("distances rounded up", lambda p, q: np.ceil(_straight(p, q))),
    "FLOOR_2D": Metric("distances rounded down", lambda p, q: np.floor(_straight(p, q))),
    "EXACT_2D": Metric(
        "distances to three decimals", lambda p, q: _nearest(1000 * _straight(p, q)), 3
    ),
    "ATT": Metric(
        "pseudo-Euclidean distances", lambda p, q: np.ceil(_straight(p, q) / np.sqrt(10))
    ),
    "GEO": Metric("distances over the globe in km", _over_the_globe),
}

# Whether a triangle is the upper one, and whether it holds the diagonal. The matrix is symmetric,
# so one triangle by columns is the other by rows.
_TRIANGLES = {
    "UPPER_ROW": (True, False),
    "LOWER_COL": (True, False),
    "UPPER_DIAG_ROW": (True, True),
    "LOWER_DIAG_COL": (True, True),
    "LOWER_ROW": (False, False),
    "UPPER_COL": (False, False),
    "LOWER_DIAG_ROW": (False, True),
    "UPPER_DIAG_COL": (False, True),
}
LAYOUTS = ("FULL_MATRIX", *_TRIANGLES)


@dataclass(frozen=True, eq=False)
class CompleteNetwork(Network):
    """A road between every two nodes."""

    names: Sequence[str] = ()
    values: Floats = field(default_factory=lambda: np.zeros(0))
    """A row for each node: its coordinates under a `metric`, and otherwise its distances."""
    metric: str = ""

    def row(self, v: int) -> Floats:
        """From one node to all. Only the order of these numbers, and of their sums, is meant."""
        return (
            METRICS[self.metric].measure(self.values[v], self.values)
            if self.metric
            else self.values[v]
        )

    def text(self, u: int, v: int) -> str:
        """Between two nodes, as an exact decimal."""
        if not self.metric:
            return repr(float(self.values[u, v]))
        _, measure, places = METRICS[self.metric]
        return Unit(places).text(int(measure(self.values[u], self.values[v : v + 1])[0]))

    def all_roads(self) -> Iterator[Road]:
        for u, v in combinations(range(len(self.names)), 2):
            yield Road(self.names[u], self.names[v], plain(self.text(u, v)))

    def allows(self, added_nodes: set[str], is_moved: bool) -> bool:
        return not added_nodes and not is_moved

    def lengths_of(
        self, legs: Iterable[Leg], tree: Tree, names: Sequence[str], unit: Unit
    ) -> dict[Leg, int]:
        row_of = {name: row for row, name in enumerate(self.names)}
        lengths = dict.fromkeys(legs, 0)
        for leg in lengths:
            u, target = (row_of[names[end]] for end in leg)
            while u != target:
                v = target if self._next_node is None else int(self._next_node[u, target])
                lengths[leg] += in_finest(self.text(u, v))
                u = v
        return lengths

    @cached_property
    def _next_node(self) -> NDArray[np.int64] | None:
        """Floyd and Warshall's method. Rounding can make a detour shorter than the direct road."""
        size = len(self.names)
        if size > MOST_FOR_DETOURS:
            return None
        shortest = np.array([self.row(v) for v in range(size)])
        np.fill_diagonal(shortest, 0)
        next_node = np.tile(np.arange(size), (size, 1))
        for via in range(size):
            detours = shortest[:, via, None] + shortest[via]
            starts, ends = np.nonzero(detours * (1 + 1e-12) < shortest)
            shortest[starts, ends] = detours[starts, ends]
            next_node[starts, ends] = next_node[starts, via]
        return next_node


def full_matrix(values: Floats, size: int, layout: str, source: str) -> Floats:
    upper, diagonal = _TRIANGLES.get(layout, (True, True))
    expected = (
        size * size if layout == "FULL_MATRIX" else size * (size + (1 if diagonal else -1)) // 2
    )
    if len(values) != expected:
        raise InputError(
            f"{source}: a {layout} matrix for {size} nodes has {expected:,} numbers, but "
            f"EDGE_WEIGHT_SECTION has {len(values):,}. Check DIMENSION and EDGE_WEIGHT_FORMAT."
        )
    if layout == "FULL_MATRIX":
        matrix = values.reshape(size, size)
    else:
        matrix, skip = np.zeros((size, size)), 0 if diagonal else 1
        triangle = (
            ~np.tri(size, k=skip - 1, dtype=bool) if upper else np.tri(size, k=-skip, dtype=bool)
        )
        matrix[triangle] = matrix.T[triangle] = values
    if (uneven := matrix != matrix.T).any():
        u, v = (index + 1 for index in divmod(int(uneven.argmax()), size))
        raise InputError(
            f"{source}: the distance from node {u} to node {v} differs from the way back. "
            "An edge of a tree has one length: make the matrix symmetric."
        )
    return matrix
