"""TSPLIB's ways of stating distances: by a metric on coordinates, or by a matrix."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.units import Unit

Floats = NDArray[np.float64]


class Distances(NamedTuple):
    row: Callable[[int], Floats]
    """From one node to all."""
    text: Callable[[int, int], str]
    """Between two nodes, as an exact decimal."""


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
    "EXACT_2D": Metric("distances to three decimals", lambda p, q: _nearest(1000 * _straight(p, q)), 3),
    "ATT": Metric("pseudo-Euclidean distances", lambda p, q: np.ceil(_straight(p, q) / np.sqrt(10))),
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


def from_coordinates(points: Floats, name: str) -> Distances:
    _, measure, places = METRICS[name]
    return Distances(
        row=lambda v: measure(points[v], points),
        text=lambda u, v: Unit(places).text(int(measure(points[u], points[v : v + 1])[0])),
    )


def from_matrix(values: Floats, size: int, layout: str, source: str) -> Distances:
    upper, diagonal = _TRIANGLES.get(layout, (True, True))
    expected = size * size if layout == "FULL_MATRIX" else size * (size + (1 if diagonal else -1)) // 2
    if len(values) != expected:
        raise InputError(
            f"{source}: a {layout} matrix for {size} nodes has {expected:,} numbers, but "
            f"EDGE_WEIGHT_SECTION has {len(values):,}. Check DIMENSION and EDGE_WEIGHT_FORMAT."
        )
    if layout == "FULL_MATRIX":
        matrix = values.reshape(size, size)
    else:
        matrix, skip = np.zeros((size, size)), 0 if diagonal else 1
        triangle = ~np.tri(size, k=skip - 1, dtype=bool) if upper else np.tri(size, k=-skip, dtype=bool)
        matrix[triangle] = matrix.T[triangle] = values
    if (uneven := matrix != matrix.T).any():
        u, v = (index + 1 for index in divmod(int(uneven.argmax()), size))
        raise InputError(
            f"{source}: the distance from node {u} to node {v} differs from the way back. "
            "An edge of a tree has one length: make the matrix symmetric."
        )
    return Distances(row=lambda v: matrix[v], text=lambda u, v: repr(float(matrix[u, v])))
