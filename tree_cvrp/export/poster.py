"""A plan as lines, discs and captions, for where there is no browser: plotly, SVG and PNG files.

A poster grows with its tree instead of zooming, so it needs none of the player's label fitting.
"""

from collections.abc import Iterator
from itertools import product
from math import sqrt
from typing import NamedTuple

from tree_cvrp.core.geography import Point, flat_length
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT, Tree
from tree_cvrp.export.placement import Placement, place_as_diagram, place_as_map, point_along, shifted
from tree_cvrp.scene.palette import BAND, FAINT, GREY, INK, MOST_LANES, PALETTE, PRICE, WASTE
from tree_cvrp.scene.player.tours import network_caveat, outcome
from tree_cvrp.scene.tour_colours import tones_of
from tree_cvrp.scene.words import Words

TYPE_SIZE, DASH, GAP = 12, 5, 3.5

_LONGEST_NAME = 14
_LEGEND = "Solid lanes add up to the lower bound, {}. Dashed ones beside them are waste, with its price. # is a tour."


class Line(NamedTuple):
    polyline: list[Point]
    width: float
    colour: str
    tour: int | None = None
    dashed: bool = False


class Disc(NamedTuple):
    node: int
    centre: Point
    radius: float


class Caption(NamedTuple):
    centre: Point
    text: str
    colour: str = INK


class Poster(NamedTuple):
    width: int
    height: int
    title: str
    lines: list[Line]
    discs: list[Disc]
    captions: list[Caption]

    @property
    def with_title(self) -> list[Caption]:
        return [Caption((self.width / 2, 20), self.title), *self.captions]


def poster_of(plan: Plan, largest: Point = (4000, 3000)) -> Poster:
    instance, tree = plan.instance, plan.instance.tree
    placement = (
        place_as_map(instance, instance.geography, largest) if instance.geography else place_as_diagram(tree, largest)
    )
    radius, traffic = max(1.5, min(17, placement.spacing * 0.3)), tree.traffic(plan.routes)
    lines = [Line(polyline, 1.5, FAINT) for polyline in placement.left_out] + _roads(plan, traffic, placement, radius)
    discs = [Disc(v, placement.at[v], radius if tree.demand[v] else radius * 0.6) for v in range(len(tree))]
    captions: list[Caption] = []
    if placement.spacing >= 56:
        captions += _node_captions(plan, placement, radius)
        captions += _edge_captions(instance, traffic, placement, radius)
    if placement.scale_bar:
        captions = list(_apart(captions))
        (pixels, text), y = placement.scale_bar, placement.height - 36
        lines.append(Line([(20, y - 6), (20, y), (20 + pixels, y), (20 + pixels, y - 6)], 1.5, GREY))
        captions.append(Caption((28 + pixels + 3.5 * len(text), y - 4), text, GREY))
    if caveat := network_caveat(plan):
        captions.append(Caption((placement.width / 2, 38), caveat, GREY))
    say = Words(instance)
    legend = _LEGEND.format(say.bound(tree.lower_bound) + say.on_this_tree)
    captions.append(Caption((placement.width / 2, placement.height - 14), legend, GREY))
    return Poster(placement.width, placement.height, outcome(plan), lines, discs, captions)


def _apart(captions: list[Caption]) -> Iterator[Caption]:
    """A map's nodes may lie anywhere, so a caption that would cover an earlier one is left out."""
    taken: set[tuple[int, int]] = set()
    for caption in captions:
        (x, y), half = caption.centre, 3.3 * len(caption.text)
        columns, rows = (range(int(mid - reach) // 3, int(mid + reach) // 3 + 1) for mid, reach in ((x, half), (y, 5)))
        if taken.isdisjoint(cells := set(product(columns, rows))):
            taken |= cells
            yield caption


def _node_captions(plan: Plan, placement: Placement, radius: float) -> Iterator[Caption]:
    tree, at, say = plan.instance.tree, placement.at, Words(plan.instance)
    inner, longest = set(tree.parent), min(_LONGEST_NAME, int(placement.across / 6.8))
    tours: list[list[str]] = [[] for _ in at]
    for number, route in enumerate(plan.routes, 1):
        for v, _ in route.stops:
            tours[v].append(f"#{number}")
    openings = placement.openings(tree) if placement.scale_bar else None
    for v, name in enumerate(plan.instance.names):
        (x, y), side = at[v], -1 if at[tree.parent[v]][0] > at[v][0] else 1
        shown = name if len(name) <= longest else name[: longest - 1] + "…"
        # Colours repeat, so each customer also names its tours.
        served = " ".join(tours[v] if len(tours[v]) <= 3 else [*tours[v][:2], "…"])
        half = 3.3 * max(len(shown), len(served))
        if openings:
            (east, south), rows = openings[v], 7.5 * bool(served)
            x, y = x + east * (radius + 5) + half * round(1.3 * east), y + south * (radius + 11 + rows)
            name_at, tours_at = (x, y - rows), (x, y + rows)
        elif v == DEPOT:
            name_at = tours_at = (x, y - radius - 6)
        elif v in inner:
            aside = x + side * (radius + 7 + half)
            name_at, tours_at = (aside, y - 18), (aside, y - 3)
        else:
            name_at, tours_at = (x, y + radius + 12), (x, y + radius + 27)
        yield Caption(name_at, shown)
        if tree.demand[v]:
            yield from (Caption(at[v], say.bare_load(tree.demand[v])), Caption(tours_at, served, GREY))


def _edge_captions(instance: Instance, traffic: list[int], placement: Placement, radius: float) -> Iterator[Caption]:
    """A length stands beside its road, unless a scale bar tells it, and a price beyond the waste.
    A band's count stands on it."""
    tree, say = instance.tree, Words(instance)
    for v in range(1, len(tree)):
        polyline = placement.polylines[v]
        if not (span := flat_length(polyline)):
            continue
        (x, y), normal = point_along(polyline, 0.5 if placement.scale_bar else 1 - min(0.4, 70 / span))
        across, down = (part * _waste_side(polyline) for part in normal)
        lanes, wasted = _widths(tree, v, traffic[v], _pitch(radius))
        price = 2 * tree.length[v] * (traffic[v] - tree.needed[v])
        beside = [(say.bare_distance(tree.length[v]), -1 if price else 1, lanes / 2, GREY)] * (not placement.scale_bar)
        beside += [(f"+{say.bare_distance(price)}", 1, lanes / 2 + wasted + 3, PRICE)] * bool(price)
        for text, side, clear, colour in beside:
            off = side * (clear + 4 + abs(across) * 3.6 * len(text) + abs(down) * 6)
            yield Caption((x + across * off, y + down * off), text, colour)
        if traffic[v] > MOST_LANES:
            (x, y), _ = point_along(polyline, 0.5)
            yield Caption((x, y - 8 * abs(across)), f"×{tree.needed[v]:,}")


def _waste_side(polyline: list[Point]) -> int:
    """In a diagram, that is away from the edge's siblings."""
    return -1 if polyline[-1][0] < polyline[0][0] else 1


def _widths(tree: Tree, v: int, vehicles: int, pitch: float) -> tuple[float, float]:
    """Of an edge's lanes, and of the waste beside them."""
    needed = tree.needed[v]
    if vehicles <= MOST_LANES:
        return needed * pitch, (vehicles - needed) * pitch
    band = 1 + MOST_LANES * pitch * sqrt(needed / tree.needed[DEPOT])
    return band, min(band, max(1.5, band * (vehicles - needed) / needed)) if vehicles > needed else 0


def _pitch(radius: float) -> float:
    return max(1.5, radius * 0.3)


def _roads(plan: Plan, traffic: list[int], placement: Placement, radius: float) -> list[Line]:
    tree = plan.instance.tree
    lanes: list[list[int]] = [[] for _ in placement.at]
    for tour, route in enumerate(plan.routes):
        for v, _ in route.stops:
            while v != DEPOT and traffic[v] <= MOST_LANES and tour not in lanes[v]:
                lanes[v] += [tour] * route.vehicles
                v = tree.parent[v]

    tones, pitch = tones_of(tree, plan.routes), _pitch(radius)
    lines: list[Line] = []
    for v in range(1, len(tree)):
        width, wasted = _widths(tree, v, traffic[v], pitch)
        aside = width / 2 + 2
        # Each strip is its offset, width, colour, tour, and whether it is dashed.
        strips: list[tuple[float, float, str, int | None, bool]] = []
        if wasted:
            strips.append((aside + wasted / 2, wasted + 2, WASTE, None, False))
        if not lanes[v]:
            strips.append((0, width or 1, BAND if width else GREY, None, False))
            strips += [(aside + wasted / 2, 0.7 * wasted, PRICE, None, True)] * bool(wasted)
        for lane, tour in enumerate(lanes[v]):
            beside = lane >= tree.needed[v]
            offset = (lane + 0.5) * pitch - width / 2 + 2 * beside
            strips.append((offset, 0.72 * pitch, PALETTE[tones[tour] % len(PALETTE)], tour, beside))
            strips += [(offset, 0.18 * pitch, "white", None, False)] * (tones[tour] >= len(PALETTE))
        polyline = placement.polylines[v]
        lines += (Line._make((shifted(polyline, offset * _waste_side(polyline)), *look)) for offset, *look in strips)
    return lines
