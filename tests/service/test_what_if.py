"""What-ifs, against sums by hand and the judge."""

import json
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from tests.judge import Judge
from tests.trees import case, path, random_instance, tree
from tree_cvrp import Instance, solve
from tree_cvrp.formats.link import pack, pack_value

# One vehicle serves both, and drives 2 × (3 + 2 + 1) = 12.
FORK = tree("D,,,0 / hub,D,3,0 / a,hub,2,5 / b,hub,1,4")
# In the first, a wants 10. In the second, a and b each get a vehicle.
FROZEN_CHANGES = "1.eNqLjlZKSc1NzEtR0lFKBGJDA6XYWABE_QXA"
FROZEN_TOURS = "1.eNqLjjbUiY420jGNjY3VAbONdUyA7FgAWmMHFQ"


def difference(visitor):
    return visitor.ask("Explore")["difference"]


def released_link(visitor, **parameters):
    return visitor.start("Linked", tree={"type": "Token", "token": pack(FORK)}, **parameters)


def test_doubling_an_order_gives_the_difference_and_the_roads_and_is_undone(visitor):
    doubled = difference(visitor.open(FORK).change("SetDemand", place="a", amount="10"))
    # Now a and b each get a vehicle: 10 + 8.
    assert doubled["title"] == "+6, one more trip"
    assert doubled["rows"][0] == ["Driving", "12", "18"]
    assert [(visitor.scene()["names"][v], more) for v, more in doubled["roads"]] == [("hub", "+1")]
    visitor.change("SetCapacity", amount="14")
    assert difference(visitor)["title"] == "The same driving, no extra trip"
    assert visitor.change("Revert", to_mark=True).ask("Edit")["rows"][2] == ["a", "hub", "2", "5"]
    assert (visitor.cost(), difference(visitor)) == ("12", None)


def test_a_frozen_link_keeps_its_what_if_and_its_tours(visitor):
    released_link(visitor, what_if=FROZEN_CHANGES)
    assert difference(visitor)["rows"][0] == ["Driving", "12", "18"]
    searched = released_link(visitor, tours=FROZEN_TOURS).ask("Explore")["searched"]
    assert json.loads(searched)["figures"][0] == ["cost", "18"]


def test_another_depot_and_the_best_one(visitor):
    assert visitor.open(FORK).ask("RankDepots")["bounds"] == ["12", "6", "6", "6"]
    assert visitor.ask("RankDepots")["title"].endswith(": 6 instead of 12")
    assert difference(visitor.change("SetDepot", place="hub"))["rows"][0][2] == "6"


def test_a_place_that_becomes_the_depot_says_what_becomes_of_its_demand(visitor):
    run = visitor.open(FORK).change("SetDepot", place="a").ask("Explore")
    for text in (run["runDifference"]["text"], str(run["difference"]["text"])):
        assert re.search("The 5 that .*a.* wants would need no trip", text)
    assert visitor.change("SetDepot", place="D").ask("Edit")["rows"][2] == ["a", "hub", "2", "5"]


def test_the_same_driving_is_not_called_a_real_difference(visitor):
    told = difference(visitor.open(FORK).change("SetCapacity", amount="11"))
    assert told["title"].startswith("The same driving") and "real" not in str(told["text"])


def test_a_what_if_may_leave_nothing_to_deliver(visitor):
    visitor.open(FORK)
    for place in "ab":
        visitor.change("SetDemand", place=place, amount="0")
    assert difference(visitor)["rows"][:2] == [["Driving", "12", "0"], ["Trips", "1", "0"]]
    assert visitor.change("Revert", to_mark=True).cost() == "12"


def test_a_file_says_that_it_is_of_a_what_if(visitor):
    visitor.open(FORK).change("SetDemand", place="a", amount="10")
    offer = visitor.ask("ListDownloads")
    assert offer["whose"].endswith("for the what-if")
    for _, ending in offer["tree"] + offer["plan"]:
        name, contents = visitor.save(ending)
        assert "-what-if" in name
        if not ending.endswith(("-plan.json", ".png", ".xlsx")):
            assert b"a wants 10 instead of 5" in contents, ending


def test_past_the_players_limit_a_file_is_of_the_latest_what_if(visitor):
    visitor.open(path(10_001))
    for amount, cost in (("2", 40_000), ("3", 60_000)):
        visitor.change("SetDemand", place="10000", amount=amount)
        assert json.loads(visitor.save("-plan.json")[1])["cost"] == cost


@pytest.mark.parametrize("seed", range(25))
def test_an_effect_is_called_real_only_if_the_best_plans_differ_that_way(visitor, seed):
    instance = random_instance(seed, hubs=2)
    bigger = instance.with_capacity(instance.capacity + 1)
    told = difference(visitor.open(instance).change("SetCapacity", amount=str(bigger.capacity)))
    before, after = map(Fraction, told["rows"][0][1:])
    bounds = [Judge.of(each).bound() for each in (instance, bigger)]
    assert list(map(Fraction, told["rows"][-1][1:])) == bounds
    text = json.dumps(told["text"])
    if after > before:
        assert "comes from the planning" in text
    else:
        assert ("real" in text) == (after < bounds[0])


@pytest.mark.parametrize(
    ("kind", "fields", "words"),
    [
        ("SetDemand", {"place": "aa", "amount": "1"}, "no place called"),
        ("SetDemand", {"place": "a", "amount": "many"}, "many"),
        ("SetDemand", {"place": "a", "amount": "-3"}, "negative"),
        ("SetLength", {"place": "a", "other_end": "hub", "amount": "-3"}, "negative"),
        ("SetLength", {"place": "a", "other_end": "b", "amount": "3"}, "No road joins"),
        ("SetCapacity", {"amount": "0"}, "capacity"),
        ("SetCapacity", {"amount": None}, "damaged"),
        ("SetDepot", {"place": "hubb"}, 'Did you mean "hub"'),
        ("EditRows", {"changed": [["a", "hub", "-3", "5"]]}, "negative"),
        ("UseTours", {"tours": [[1, [["a", "5"]]]]}, "do not serve this tree"),
    ],
)
def test_a_bad_change_is_refused_by_its_place_in_the_list(visitor, kind, fields, words):
    visitor.open(FORK).change("SetCapacity", amount="11").change(kind, **fields)
    outcome = visitor.change("Keep").ask()
    assert words in outcome["problem"] and outcome["refused"] == {"change": 1}


@pytest.mark.parametrize(
    "parameters",
    [
        {"what_if": "1.abc"},
        {"tours": pack_value([[1, [[2, 5]]]])},
        {"changes": "1.abc"},
        {"changes": pack_value([{"type": "SetDemand", "place": 3}])},
    ],
)
def test_a_damaged_link_is_refused_whole(visitor, parameters):
    outcome = released_link(visitor, **parameters).ask()
    assert "damaged" in outcome["problem"] and outcome["refused"] == {"change": None}


def test_the_searched_plan_is_shown_named_and_saved(visitor):
    instance = case("case-2a-strategy-3")
    best = solve(instance, "exact").cost
    assert best < solve(instance).cost
    visitor.change("UseTours", **visitor.open(instance).ask("Shorten"))
    scene = json.loads(visitor.ask("Explore")["searched"])
    assert scene["figures"][0] == ["cost", str(best)]
    assert scene["whose"] == "The shortened plan"
    assert json.loads(visitor.save("-plan.json", mode="vehicles")[1])["cost"] == best
    assert json.loads(visitor.save("-plan.json", mode="steps")[1])["cost"] == solve(instance).cost


def test_a_searched_plan_holds_while_it_serves_the_tree(visitor):
    visitor.open(FORK).change("UseTours", tours=[[1, [["a", "5"]]], [1, [["b", "4"]]]])
    visitor.change("SetLength", place="hub", other_end="D", amount="4")
    assert json.loads(visitor.ask("Explore")["searched"])["figures"][0] == ["cost", "22"]
    visitor.change("SetDemand", place="a", amount="6")
    assert not visitor.ask("Explore")["searched"] and "no longer fits" in visitor.ask()["lapsed"]


def test_gpx_has_the_numbered_stops_and_a_track_there_and_back(visitor):
    rows = [("D", None, 0, 0), ("<a>", "D", 1, 4), ("b", "<a>", 1, 3)]
    positions = {"D": (14, 50), "<a>": (14.1, 50), "b": (14.1, 50.2)}
    visitor.open(Instance(rows, 10, positions=positions, lonlat=True))
    gpx = ElementTree.fromstring(visitor.save("-tours.gpx")[1])
    assert [name.text for name in gpx.findall("{*}wpt/{*}name")] == ["D", "1. <a>", "2. b"]
    track = [(float(at.get("lon")), float(at.get("lat"))) for at in gpx.findall(".//{*}trkpt")]
    assert track == [positions[name] for name in ("D", "<a>", "b", "<a>", "D")]
    assert not re.search("gpx", str(visitor.open(FORK).ask("ListDownloads")))
