import json
import re

import pytest

from tree_cvrp import Instance, solve, trace
from tree_cvrp.gallery import group_of, samples
from tree_cvrp.scene.player.build import plan_scene, trace_scene

FORK = [
    ("D", None, 0, 0),
    ("fork", "D", "1000.004", 0),
    ("a", "fork", 100, 1),
    ("b", "fork", 100, 1500),
]
PLACES = [sample for title, sample in samples().items() if group_of(title) == "Places"]


def test_the_deliveries_by_hand():
    pages = plan_scene(solve(Instance(FORK, 2000, units=("km", "crates"))))["trips"]
    assert [page["kind"] for page in pages] == ["job", "simple", "tour", "together", "saving"]
    told = json.dumps(pages, ensure_ascii=False).replace("\xa0", " ")
    # Two trips are 4400.016 and one is 2400.016, which saves 45.45%.
    for words in (
        "1,501 crates must go",
        "2 trips, and 4,400.0 km",
        "45.5% less driving than one trip per customer",
        "saves 2,000.0 km",
    ):
        assert words in told
    assert not re.search("lane|bound|waste|ratio|node|leaf", told)


def test_a_bound_is_rounded_like_any_figure():
    rows = [("D", None, 0, 0), ("p", "D", "1.00024", 0), *((leaf, "p", 1, 6) for leaf in "abc")]
    # It is 4 x 1.00024 + 6 = 10.00096.
    assert (
        plan_scene(solve(Instance(rows, 10, units=("km", ""))))["trips"][-1]["bars"][2][1]
        == "10.001\xa0km"
    )


def test_what_the_browser_computes_with_stays_exact():
    scene = trace_scene(trace(Instance(FORK, 700, units=("km", "crates"))))
    numbers = [*scene["length"], *scene["demand"], scene["capacity"]]
    numbers += [number for step in scene["steps"] for row in step["changed"] for number in row[2:]]
    numbers += [stop["amount"] for tour in scene["tours"] for stop in tour["stops"]]
    assert "1000.004" in numbers and all(re.fullmatch(r"[\d.]+", number) for number in numbers)


@pytest.mark.parametrize(
    ("place", "unit"), list(zip(PLACES, ["m", "m", "km"], strict=True)), ids=lambda one: len(one)
)
def test_the_places_are_to_scale(place, unit):
    drawn = plan_scene(solve(place))["map"]
    assert (drawn["stretch"], drawn["unit"]) == ((1, -1), unit)


def test_a_sketch_claims_no_scale():
    spots = {"D": (0, 0), "fork": (0, 1), "a": (9, 1), "b": (0, 2)}
    assert (
        plan_scene(solve(Instance(FORK, 9, units=("km", ""), positions=spots)))["map"]["unit"]
        == "map units"
    )


def test_the_samples_groups():
    firsts = {group_of(title): title for title in reversed(samples())}
    assert [(group, title[:6]) for group, title in reversed(firsts.items())][:4] == [
        ("Start here", "A firs"),
        ("Places", "A hosp"),
        ("Reforms", "Prunin"),
        ("Cases", "Case 1"),
    ]
    assert group_of("Hard for unsplit loads") == "Hard trees"
