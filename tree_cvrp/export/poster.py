"""A plan as lines, discs and captions, for where there is no browser: plotly, SVG and PNG files.

A poster grows with its tree instead of zooming, so it needs none of the player's label fitting.
"""

from textwrap import wrap
from typing import NamedTuple

from tree_cvrp.core.geography import Point
from tree_cvrp.core.plan import Plan
from tree_cvrp.export.placement import place_as_diagram, place_as_map
from tree_cvrp.export.poster_captions import Caption, edge_captions, node_captions, without_overlaps
from tree_cvrp.export.poster_roads import Line, road_lines
from tree_cvrp.scene.palette import FAINT, GREY
from tree_cvrp.scene.player.tours import network_caveat, outcome
from tree_cvrp.scene.what_if.supposition import what_if_in
from tree_cvrp.scene.words import Words

TYPE_SIZE, DASH, GAP = 12, 5, 3.5

_LEAST_SPACING_FOR_CAPTIONS = 56
_LEGEND = (
    "Solid lanes add up to the lower bound, {}. Dashed ones beside them are waste, with its price."
    " # is a tour."
)


class Disc(NamedTuple):
    node: int
    centre: Point
    radius: float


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
    if instance.geography:
        placement = place_as_map(instance, instance.geography, largest)
    else:
        placement = place_as_diagram(tree, largest)
    width, height = placement.width, placement.height
    radius = max(1.5, min(17, placement.spacing * 0.3))
    traffic = tree.traffic(plan.routes)

    lines = [Line(road, 1.5, FAINT) for road in placement.left_out]
    lines += road_lines(plan, traffic, placement, radius)
    discs = [
        Disc(node, centre, radius if tree.demand[node] else radius * 0.6)
        for node, centre in enumerate(placement.at)
    ]
    captions: list[Caption] = []
    if placement.spacing >= _LEAST_SPACING_FOR_CAPTIONS:
        captions += node_captions(plan, placement, radius)
        captions += edge_captions(instance, traffic, placement, radius)
    if placement.scale_bar:
        bar, bar_caption = _scale_bar(*placement.scale_bar, y=height - 36)
        lines.append(bar)
        captions = [*without_overlaps(captions), bar_caption]
    if caveat := network_caveat(plan):
        captions.append(Caption((width / 2, 38), caveat, GREY))
    say = Words(instance)
    legend = _LEGEND.format(say.distance(tree.lower_bound) + say.on_this_tree)
    captions.append(Caption((width / 2, height - 14), legend, GREY))
    for line in wrap(what_if_in(instance), int(width / 7)):
        height += 18
        captions.append(Caption((width / 2, height - 14), line))
    return Poster(width, height, outcome(plan), lines, discs, captions)


def _scale_bar(pixels: float, text: str, y: float) -> tuple[Line, Caption]:
    left, right = 20, 20 + pixels
    bar = Line([(left, y - 6), (left, y), (right, y), (right, y - 6)], 1.5, GREY)
    return bar, Caption((right + 8 + 3.5 * len(text), y - 4), text, GREY)
