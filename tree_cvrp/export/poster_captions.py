"""A poster's texts: names, demands, tour numbers, lengths and prices."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from tree_cvrp.core.geography import Point, flat_length
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.export.placement import Placement, point_along
from tree_cvrp.export.poster_roads import lane_width, road_widths, waste_side
from tree_cvrp.scene.palette import GREY, INK, MOST_LANES, PRICE
from tree_cvrp.scene.words import Words

_LONGEST_NAME = 14
_MOST_TOURS_NAMED = 3
_HALF_LETTER = 3.3
_HALF_LINE = 7.5


class Caption(NamedTuple):
    centre: Point
    text: str
    colour: str = INK


def without_overlaps(captions: list[Caption]) -> Iterator[Caption]:
    """A map's nodes may lie anywhere, so a caption that would cover an earlier one is left out."""
    taken: set[tuple[int, int]] = set()
    for caption in captions:
        x, y = caption.centre
        cells = set(product(_cells(x, _HALF_LETTER * len(caption.text)), _cells(y, 5)))
        if taken.isdisjoint(cells):
            taken |= cells
            yield caption


def _cells(middle: float, reach: float) -> range:
    """Those that a stretch covers, on a grid of three pixels."""
    return range(int(middle - reach) // 3, int(middle + reach) // 3 + 1)


def node_captions(plan: Plan, placement: Placement, radius: float) -> Iterator[Caption]:
    tree, say = plan.instance.tree, Words(plan.instance)
    has_children = set(tree.parent)
    longest = min(_LONGEST_NAME, int(placement.across / 6.8))
    tour_texts = _tour_texts(plan)
    openings = placement.openings(tree) if placement.scale_bar else None
    for node, full_name in enumerate(plan.instance.names):
        x, y = placement.at[node]
        name = full_name if len(full_name) <= longest else _cut(full_name, longest)
        tours = tour_texts[node]
        half_width = _HALF_LETTER * max(len(name), len(tours))
        if openings:
            # On a map, the texts go where no road leaves the node.
            east, south = openings[node]
            spread = _HALF_LINE if tours else 0
            x += east * (radius + 5) + half_width * round(1.3 * east)
            y += south * (radius + 11 + spread)
            name_at, tours_at = (x, y - spread), (x, y + spread)
        elif node == DEPOT:
            name_at = tours_at = (x, y - radius - 6)
        elif node in has_children:
            away_from_parent = -1 if placement.at[tree.parent[node]][0] > x else 1
            x += away_from_parent * (radius + 7 + half_width)
            name_at, tours_at = (x, y - 18), (x, y - 3)
        else:
            name_at, tours_at = (x, y + radius + 12), (x, y + radius + 27)
        yield Caption(name_at, name)
        if tree.demand[node]:
            yield Caption(placement.at[node], say.bare_load(tree.demand[node]))
            yield Caption(tours_at, tours, GREY)


def _cut(name: str, longest: int) -> str:
    """In the middle, since names often differ only at the end.

    >>> _cut("Warehouse number 12", 12)
    'Warehou…r 12'
    """
    tail = longest // 3
    return f"{name[: longest - tail - 1]}…{name[len(name) - tail :]}"


def _tour_texts(plan: Plan) -> list[str]:
    """Colours repeat, so each customer also names its tours, as in "#1 #4"."""
    tours: list[list[str]] = [[] for _ in plan.instance.names]
    for number, route in enumerate(plan.routes, 1):
        for node, _ in route.stops:
            tours[node].append(f"#{number}")
    return [" ".join(own if len(own) <= _MOST_TOURS_NAMED else [*own[:2], "…"]) for own in tours]


def edge_captions(
    instance: Instance, traffic: list[int], placement: Placement, radius: float
) -> Iterator[Caption]:
    """A length stands beside its road, unless a scale bar tells it, and a price beyond the waste.
    A band's count stands on it."""
    tree, say = instance.tree, Words(instance)
    is_map = bool(placement.scale_bar)
    for node in range(1, len(tree)):
        road = placement.polylines[node]
        pixels = flat_length(road)
        if not pixels:
            continue
        point, normal = point_along(road, 0.5 if is_map else 1 - min(0.4, 70 / pixels))
        to_waste = (normal[0] * waste_side(road), normal[1] * waste_side(road))
        from_waste = (-to_waste[0], -to_waste[1])
        widths = road_widths(tree, node, traffic[node], lane_width(radius))
        price = 2 * tree.length[node] * (traffic[node] - tree.needed[node])
        if not is_map:
            length = Caption(point, say.bare_distance(tree.length[node]), GREY)
            yield _moved_clear(length, from_waste if price else to_waste, widths.needed / 2)
        if price:
            caption = Caption(point, f"+{say.bare_distance(price)}", PRICE)
            yield _moved_clear(caption, to_waste, widths.needed / 2 + widths.wasted + 3)
        if traffic[node] > MOST_LANES:
            (x, y), _ = point_along(road, 0.5)
            yield Caption((x, y - 8 * abs(normal[0])), f"×{tree.needed[node]:,}")


def _moved_clear(caption: Caption, direction: Point, clearance: float) -> Caption:
    """Moves it until its near side, and not just its centre, is beyond the clearance."""
    x, y = caption.centre
    across, down = direction
    own_reach = abs(across) * 3.6 * len(caption.text) + abs(down) * 6
    distance = clearance + 4 + own_reach
    return caption._replace(centre=(x + across * distance, y + down * distance))
