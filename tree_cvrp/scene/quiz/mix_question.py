"""Which road breaks a mix? The mix is in whole parts and aims at 4/3, so all sums are whole."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

from tree_cvrp.core.errors import listed
from tree_cvrp.core.formulas import FORMULAS
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.proof.mixes import RoadLanes, lanes_of, roads_of, summed_lanes
from tree_cvrp.scene.lesson.laboratory import worst_round
from tree_cvrp.scene.quiz.moment import option, picture_of
from tree_cvrp.scene.words import Data, Words, counted, symbols

CASES_WITH_A_MIX = ("2A", "2B", "3A")
_CLEARED_PER_WASTED = 3
_LENDERS = {"w2": ("w1",), "w3": ("w1", "w2")}


class Mix(NamedTuple):
    case: str
    parts: tuple[tuple[str, int], ...]
    """Each strategy, and how often it counts."""

    def lanes(self, road: str) -> RoadLanes:
        return summed_lanes(self.case, dict(self.parts))[road]

    def pooled(self, road: str) -> RoadLanes:
        """With the roads that are known to be at least as long."""
        pool = [self.lanes(each) for each in (*_LENDERS.get(road, ()), road)]
        return RoadLanes(sum(lanes.wasted for lanes in pool), sum(lanes.cleared for lanes in pool))

    def spare(self, road: str) -> int:
        wasted, cleared = self.pooled(road)
        return cleared - _CLEARED_PER_WASTED * wasted


@cache
def mixes_to_ask(case: str) -> list[Mix]:
    """Those of two strategies in which just one road breaks, and none is on the line."""

    def all_mixes() -> Iterator[Mix]:
        for names in combinations(FORMULAS[case], 2):
            for parts in product(range(1, 6), repeat=2):
                if parts[0] != parts[1] or parts[0] == 1:
                    yield Mix(case, tuple(zip(names, parts, strict=True)))

    def is_clear(mix: Mix) -> bool:
        spares = [mix.spare(road) for road in roads_of(case)]
        return all(spares) and sum(spare < 0 for spare in spares) == 1

    return list(filter(is_clear, all_mixes()))


def _reason(mix: Mix, road: str) -> str:
    wasted, cleared = mix.pooled(road)
    lenders = f", with {' and '.join(_LENDERS[road])}," if road in _LENDERS else ""
    verdict = "holds" if mix.spare(road) > 0 else "breaks"
    return symbols(
        f"Road {road}{lenders} wastes {wasted} and clears {cleared}. It would need to clear"
        f" 3 × {wasted} = {_CLEARED_PER_WASTED * wasted}, so it {verdict}."
    )


@cache
def which_road(mix: Mix) -> Data:
    roads = roads_of(mix.case)
    instance, round_ = worst_round(mix.case, dict.fromkeys(roads, 1))
    below = dict(zip(roads, (round_.node, *round_.p_nodes, *round_.leaves), strict=True))
    recipe = listed([f"{counted(part, 'part')} of Strategy {name}" for name, part in mix.parts])
    task = (
        f"In Case {mix.case}, mix {recipe}. To prove the ratio 4/3, every road must clear 3 lanes"
        " for each one that it wastes. As w1 ≥ w2 ≥ w3, count w2 together with w1, and w3 together"
        " with both."
    )
    headings = ["wasted : cleared", *map(symbols, roads)]
    return {
        "title": "Which road breaks this mix?",
        "anchor": "mix",
        "text": [["", symbols(task)]],
        "position": 0,
        "caption": f"Case {mix.case}",
        "tree": picture_of(Words(instance), ReformedTree(instance.tree)),
        "edgeMarks": [(v, symbols(road)) for road, v in below.items()],
        "unmeasured": True,
        "table": {
            "headings": headings,
            "rows": [
                [f"Strategy {name}", *map(str, lanes_of(mix.case, name).values())]
                for name, _ in mix.parts
            ],
        },
        "working": {
            "headings": headings,
            "rows": [["The mix", *(str(mix.lanes(road)) for road in roads)]],
        },
        "options": [
            option(symbols(road), mix.spare(road) < 0, _reason(mix, road)) for road in roads
        ],
    }
