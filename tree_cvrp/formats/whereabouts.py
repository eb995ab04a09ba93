"""For messages about a map: where something is, and what is near it."""

from collections.abc import Iterable, Sequence
from math import dist

from tree_cvrp.core.errors import quoted
from tree_cvrp.core.geography import Point, measure
from tree_cvrp.formats.tables import LONLAT, Contents
from tree_cvrp.formats.wkt import coordinate_text

_MOST_PAIRS = 500_000_000


def spot_text(point: Point) -> str:
    return f"({', '.join(map(coordinate_text, point))})"


def gap_text(one: Point, other: Point, lonlat: bool) -> str:
    gap = measure([one, other], lonlat)
    return (f"{gap:,.0f}" if gap >= 100 else f"{gap:.3g}") + " m" * lonlat


def nearest(points: Sequence[Point], among: Sequence[Point]) -> list[int]:
    """For each point, the index of the nearest. Past a fixed amount of work, only the first points get one."""
    if not points:
        return []
    import numpy as np

    xs, ys = np.array(among).T
    return [int(((xs - x) ** 2 + (ys - y) ** 2).argmin()) for x, y in points[: _MOST_PAIRS // len(among)]]


def at(node: str, contents: Contents) -> str:
    """Words to follow a node's name, if the file has its place."""
    return f" at {spot_text(contents.points[node])}" if node in contents.points else ""


def narrowest_gap(cut_off: Sequence[str], reached: Iterable[str], contents: Contents) -> str:
    """Where two pieces of a map come closest, as sentences; nothing if the file is no map."""
    points = contents.points
    ours, theirs = ([node for node in nodes if node in points] for nodes in (cut_off, reached))
    if not ours or not theirs:
        return ""
    found = nearest([points[node] for node in ours], [points[node] for node in theirs])
    pairs = zip(ours, (theirs[index] for index in found), strict=False)
    one, other = min(pairs, key=lambda pair: dist(points[pair[0]], points[pair[1]]))
    gap = gap_text(points[one], points[other], contents.facts.get("crs") == LONLAT)
    return (
        f"The pieces come closest where {quoted(one)}{at(one, contents)} is {gap} from {quoted(other)}. "
        "Lines join only where their ends meet: snap the ends together, split a line there, or remove the piece."
    )
