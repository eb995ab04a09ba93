"""A poster's roads: a lane for each vehicle, or one band where there are too many, and the waste
beside them."""

from collections.abc import Iterator
from math import sqrt
from typing import NamedTuple

from tree_cvrp.core.geography import Point
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT, Tree
from tree_cvrp.export.placement import Placement, shifted
from tree_cvrp.scene.palette import BAND, GREY, MOST_LANES, PALETTE, PRICE, WASTE
from tree_cvrp.scene.tour_colours import tones_of

_WASTE_GAP = 2


class Line(NamedTuple):
    polyline: list[Point]
    width: float
    colour: str
    tour: int | None = None
    dashed: bool = False


class RoadWidths(NamedTuple):
    """In pixels: of the vehicles that the lower bound counts, and of those beyond them."""

    needed: float
    wasted: float


def lane_width(radius: float) -> float:
    return max(1.5, radius * 0.3)


def road_widths(tree: Tree, node: int, vehicles: int, lane: float) -> RoadWidths:
    needed = tree.needed[node]
    extra = vehicles - needed
    if vehicles <= MOST_LANES:
        return RoadWidths(needed * lane, extra * lane)
    band = 1 + MOST_LANES * lane * sqrt(needed / tree.needed[DEPOT])
    if extra <= 0:
        return RoadWidths(band, 0)
    return RoadWidths(band, min(band, max(1.5, band * extra / needed)))


def waste_side(polyline: list[Point]) -> int:
    """1 or -1. In a diagram, that is away from the edge's siblings."""
    return -1 if polyline[-1][0] < polyline[0][0] else 1


def road_lines(
    plan: Plan, traffic: list[int], placement: Placement, radius: float
) -> Iterator[Line]:
    tree = plan.instance.tree
    tours_on = _tours_on_edges(plan, traffic)
    tones = tones_of(tree, plan.routes)
    lane = lane_width(radius)
    for node in range(1, len(tree)):
        road = placement.polylines[node]
        widths = road_widths(tree, node, traffic[node], lane)
        waste_centre = _beside(road, widths.needed / 2 + _WASTE_GAP + widths.wasted / 2)
        if widths.wasted:
            yield Line(waste_centre, widths.wasted + 2, WASTE)
        if not tours_on[node]:
            yield Line(_beside(road, 0), widths.needed or 1, BAND if widths.needed else GREY)
            if widths.wasted:
                yield Line(waste_centre, 0.7 * widths.wasted, PRICE, dashed=True)
        for place, tour in enumerate(tours_on[node]):
            is_waste = place >= tree.needed[node]
            offset = (place + 0.5) * lane - widths.needed / 2 + (_WASTE_GAP if is_waste else 0)
            centre = _beside(road, offset)
            is_striped, colour = divmod(tones[tour], len(PALETTE))
            yield Line(centre, 0.72 * lane, PALETTE[colour], tour, dashed=is_waste)
            if is_striped:
                yield Line(centre, 0.18 * lane, "white")


def _beside(road: list[Point], offset: float) -> list[Point]:
    return shifted(road, offset * waste_side(road))


def _tours_on_edges(plan: Plan, traffic: list[int]) -> list[list[int]]:
    """For each node, the tour of each lane on the edge above it. A band has no lanes."""
    tree = plan.instance.tree
    tours_on: list[list[int]] = [[] for _ in range(len(tree))]
    for tour, route in enumerate(plan.routes):
        for node, _ in route.stops:
            while node != DEPOT and traffic[node] <= MOST_LANES and tour not in tours_on[node]:
                tours_on[node] += [tour] * route.vehicles
                node = tree.parent[node]
    return tours_on
