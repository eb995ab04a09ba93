"""On a network with cycles, the deliveries give only the driving on all the roads.

The tree is a chain D-a-b-c of 100 m roads, and a spur of 40 m to e. It leaves out a road of 50 m
from c to D. On the tree c is 300 m away and b 200 m; on all the roads, 50 m and 150 m.
"""

import json
import re

import pytest

from tree_cvrp import Instance
from tree_cvrp.core.network import Network, Road
from tree_cvrp.core.plan import Plan
from tree_cvrp.service.changing import plan_of
from tree_cvrp.service.service import Service

ROWS = [("D", None, 0, 0), ("a", "D", 100, 5), ("b", "a", 100, 5), ("c", "b", 100, 5)]
RING = Instance([*ROWS, ("e", "D", 40, 10)], 10, units=("m", "")).with_network(
    Network((Road("c", "D", "50"),))
)


def tours(*trips):
    return [[1, [[name, "10" if name == "e" else "5"] for name in trip]] for trip in trips]


# Their lengths on all the roads, and on the tree.
BY_THE_ALGORITHM = tours("a", "bc", "e")  # 200 + 300 + 80 = 580, and 880
SHORTER = tours("ab", "c", "e")  # 350 + 100 + 80 = 530, and 1,080
LONGER = tours("a", "b", "c", "e")  # 200 + 300 + 100 + 80 = 680, and 1,280


def bring(visitor, plan):
    return visitor.change("UsePlan", trips=[["", "1", stops] for _, stops in plan])


def metres(told):
    return [int(x) for x in re.findall(r"(\d+)\\u00a0m", json.dumps(told))]


def finding(new_visitor, plan):
    def searcher(work, start) -> Plan:
        return plan_of(work.instance, plan)

    return new_visitor(Service(searcher=searcher)).open(RING)


def test_the_trips_add_up_to_the_bar_and_no_length_on_the_tree_is_given(visitor):
    scene = visitor.open(RING).scene()
    assert sorted(metres([tour["far"] for tour in scene["tours"]])) == [80, 200, 300]
    assert sorted(tour["length"] for tour in scene["tours"]) == ["200", "600", "80"]
    *_, last_trip, together, saving = scene["trips"]
    assert metres(last_trip)[-1] == metres(together)[0] == 580
    assert metres(saving["bars"]) == [680, 580] and metres(saving["text"]) == [100]
    assert "roads in colour" in str(saving) and "tree" not in str(scene["trips"])


def test_todays_roads_are_not_blamed_for_metres_that_nobody_drives(visitor):
    today = bring(visitor.open(RING), LONGER).ask("Explore")["deliveries"][1]
    assert metres(today) == [680] and len(today["today"]["worst"]) == 2
    assert "roads in colour" in today["today"]["lanes"]


def test_a_driver_is_told_the_same_length(visitor):
    files = dict(visitor.open(RING).ask("ListDownloads")["plan"])
    page = visitor.save(files["Driver sheets"])[1].decode()
    assert sorted(re.findall(r'"far":"(\d+)', page)) == ["200", "300", "80"]
    assert "detours that are not counted" in page


@pytest.mark.parametrize(
    ("kind", "fields", "after", "title"),
    [
        # Once round the ring, and to e.
        ("SetCapacity", {"amount": "15"}, 430, "−150\xa0m, one fewer trip"),
        # The trip to b and c comes and goes by c, so it does not use this road.
        ("SetLength", {"place": "b", "other_end": "a", "amount": "500"}, 580, "The same driving"),
    ],
)
def test_a_what_if_keeps_the_measure(visitor, kind, fields, after, title):
    told = visitor.open(RING).change(kind, **fields).ask("Explore")["difference"]
    assert told["title"].startswith(title)
    assert metres([told["rows"], told["text"]]) == [580, after]


def test_depots_and_the_strip_keep_the_measure(visitor):
    depots = visitor.open(RING).ask("RankDepots")
    assert dict(depots["offers"])[0] == "580\xa0m" and not metres(depots["range"])
    change = {"type": "SetCapacity", "amount": "10"}
    points = visitor.ask("Tip", change=change, around="10", round=0)["points"]
    assert metres([point["text"] for point in points if point["value"] == "10"]) == [580]


def test_the_gain_from_shortening_is_what_the_bar_loses(new_visitor):
    visitor = finding(new_visitor, SHORTER)
    visitor.change("UseTours", **visitor.ask("Shorten"))
    saving = json.loads(visitor.ask("Explore")["searched"])["trips"][-1]
    assert metres(saving["bars"])[1] == 530 and metres(saving["text"][1]) == [50, 580]


@pytest.mark.parametrize("from_today", [False, True])
@pytest.mark.parametrize(("in_view", "found"), [(None, LONGER), (SHORTER, BY_THE_ALGORITHM)])
def test_shortening_never_gives_a_longer_plan(new_visitor, in_view, found, from_today):
    visitor = bring(finding(new_visitor, found), LONGER).change("UseTours", tours=in_view)
    assert visitor.ask("Shorten", from_today=from_today)["tours"] is None


def test_nor_does_it_on_either_side_of_a_what_if(new_visitor):
    visitor = finding(new_visitor, LONGER).change("SetCapacity", amount="15")
    visitor.change("UseTours", **visitor.ask("Shorten"))
    assert metres(visitor.ask("Explore")["difference"]["rows"]) == [580, 430]


def test_money_says_what_it_is_for(visitor):
    saving = visitor.open(RING).change("SetPrice", price="2").ask("Explore")["deliveries"][-1]
    assert saving["bars"][1][1] == "580\xa0m (1.16 in money)"
    assert "each time the job is done" in str(saving["text"])
