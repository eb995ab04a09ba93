"""What-ifs, against sums by hand and the judge."""

import base64
import json
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from tests.judge import Judge
from tests.trees import case, random_instance, tree
from tree_cvrp import Instance, solve
from tree_cvrp.formats.link import pack_value

# One vehicle serves both, and drives 2 × (3 + 2 + 1) = 12.
FORK = tree("D,,,0 / hub,D,3,0 / a,hub,2,5 / b,hub,1,4")
# In the first, a wants 10. In the second, a and b each get a vehicle.
FROZEN_CHANGES = "1.eNqLjlZKSc1NzEtR0lFKBGJDA6XYWABE_QXA"
FROZEN_TOURS = "1.eNqLjjbUiY420jGNjY3VAbONdUyA7FgAWmMHFQ"


def ask(visitor, *further, **fields):
    return visitor.ask("WhatIf", further=list(further), **fields)


def test_doubling_an_order_gives_the_difference_and_the_roads_and_is_undone(visitor):
    reply = ask(visitor.open(FORK), "demand", "a", "10")
    difference = reply["difference"]
    # Now a and b each get a vehicle: 10 + 8.
    assert difference["title"] == "+6, one more trip"
    assert difference["rows"][0] == ["Driving", "12", "18"]
    assert [(reply["scene"]["names"][v], more) for v, more in difference["roads"]] == [
        ("hub", "+1")
    ]
    further = ask(visitor, "capacity", "", "14", changes=reply["changes"])
    assert further["difference"]["title"] == "The same driving, no extra trip"
    assert (further["undone"], reply["undone"]) == (reply["changes"], "")
    assert visitor.cost() == "12"


def test_a_frozen_link_keeps_its_what_if_and_its_tours(visitor):
    visitor.open(FORK)
    assert ask(visitor, changes=FROZEN_CHANGES)["difference"]["rows"][0] == ["Driving", "12", "18"]
    assert ask(visitor, tours=FROZEN_TOURS)["scene"]["figures"][0] == ["cost", "18"]


def test_another_depot_and_the_best_one(visitor):
    assert ask(visitor.open(FORK), "depot", "hub", "")["difference"]["rows"][0][2] == "6"
    assert visitor.ask("RankDepots")["bounds"] == ["12", "6", "6", "6"]
    assert visitor.ask("RankDepots")["title"].endswith(": 6 instead of 12")


@pytest.mark.parametrize("seed", range(25))
def test_an_effect_is_called_real_only_if_the_best_plans_differ_that_way(visitor, seed):
    instance = random_instance(seed, hubs=2)
    bigger = instance.with_capacity(instance.capacity + 1)
    difference = ask(visitor.open(instance), "capacity", "", str(bigger.capacity))["difference"]
    before, after = map(Fraction, difference["rows"][0][1:])
    bounds = [Judge.of(each).bound() for each in (instance, bigger)]
    assert list(map(Fraction, difference["rows"][-1][1:])) == bounds
    told = json.dumps(difference["text"])
    if after > before:
        assert "only the algorithm's noise" in told
    elif [before, after] == bounds or after < bounds[0]:
        assert "real" in told
    else:
        assert "real" not in told


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"further": ["demand", "aa", "1"]}, "no place called"),
        ({"further": ["demand", "a", "many"]}, "many"),
        ({"further": ["capacity", "", "0"]}, "capacity"),
        ({"changes": "1.abc"}, "damaged"),
        ({"tours": pack_value([[1, [[2, 5]]]])}, "damaged"),
    ],
)
def test_a_bad_question_is_refused(visitor, fields, words):
    assert words in visitor.open(FORK).ask("WhatIf", **fields)["refusal"]


def test_the_searched_plan_is_shown_named_and_saved(visitor):
    instance = case("case-2a-strategy-3")
    best = solve(instance, "exact").cost
    assert best < solve(instance).cost
    tours = visitor.open(instance).ask("Shorten")["tours"]
    scene = ask(visitor, tours=tours)["scene"]
    assert scene["figures"][0] == ["cost", str(best)]
    assert "local search" in scene["whose"]
    file = visitor.ask("Download", name="tree-plan.json", view={"mode": "vehicles", "tours": tours})
    assert json.loads(base64.b64decode(file["contents"]))["cost"] == best


def test_gpx_has_the_numbered_stops_and_a_track_there_and_back(visitor):
    rows = [("D", None, 0, 0), ("<a>", "D", 1, 4), ("b", "<a>", 1, 3)]
    positions = {"D": (14, 50), "<a>": (14.1, 50), "b": (14.1, 50.2)}
    visitor.open(Instance(rows, 10, positions=positions, lonlat=True))
    file = visitor.ask("Download", name="tree-tours.gpx")
    gpx = ElementTree.fromstring(base64.b64decode(file["contents"]))
    assert [name.text for name in gpx.findall("{*}wpt/{*}name")] == ["D", "1. <a>", "2. b"]
    track = [(float(at.get("lon")), float(at.get("lat"))) for at in gpx.findall(".//{*}trkpt")]
    assert track == [positions[name] for name in ("D", "<a>", "b", "<a>", "D")]
    assert not re.search("gpx", str(visitor.open(FORK).ask("ListDownloads", with_run=True)))
