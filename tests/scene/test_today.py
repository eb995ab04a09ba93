import json
from decimal import Decimal

from tree_cvrp import Instance, check, solve
from tree_cvrp.core.network import Network, Road
from tree_cvrp.scene.player.build import plan_scene
from tree_cvrp.scene.player.stakes import Price, Stakes

ROWS = [("D", None, 0, 0), ("hub", "D", 3000, 0), ("a", "hub", 1000, 2), ("b", "hub", 1000, 3)]
TOWN = Instance([*ROWS, ("c", "D", 2000, 4)], 10, units=("m", "kg"))


def pages(instance, trips=None, price=None):
    stakes = Stakes(trips and check(instance, trips), price)
    text = json.dumps(plan_scene(solve(instance), stakes)["trips"], ensure_ascii=False)
    for mark, plain in (("\xa0", " "), ("\\u0002", ""), ("\\u0003", "")):
        text = text.replace(mark, plain)
    return {page["kind"]: page for page in json.loads(text)}


def test_todays_plan_is_the_baseline_in_km_and_in_money():
    told = pages(TOWN, [["a"], ["b", "c"]], Price(Decimal("0.5"), "€"))
    assert "simple" not in told and "customer" not in str(told)
    assert told["today"]["today"]["worst"] == [
        "D to hub: 2 trips where 1 would do, which wastes 6 km (€3.00)."
    ]
    assert told["saving"]["title"] == "30.0% less driving than today"
    assert [bar[:2] for bar in told["saving"]["bars"]] == [
        ["What you drive today", "20 km (€10.00)"],
        ["Our plan", "14 km (€7.00)"],
        ["No plan can beat", "14 km (€7.00)"],
    ]


def test_a_better_order_alone_is_priced():
    assert "better order would save 6 km" in str(pages(TOWN, [["a", "c", "b"]])["today"])


def test_on_a_network_a_better_order_is_priced_on_all_the_roads():
    ring = TOWN.with_network(Network((Road("a", "c", "500.5"),)))
    # As listed: 2500.5 + 500.5 + 2500.5 + 4000. By a, b and c: 2500.5 + 2000 + 2500.5 + 2000.
    assert check(ring, [["a", "c", "b"]]).saved_by_order == Decimal("500.5")
    assert "better order would save 500.5 m." in str(pages(ring, [["a", "c", "b"]])["today"])


def test_faults_are_marked_and_no_saving_is_claimed():
    told = pages(TOWN, [[("a", 11)], [("b", 1)], ["c"], ["c"]])
    assert told["today"]["today"]["marks"] == [[2, "trip 1: 1 over and 9 too much"], [3, "2 short"]]
    assert told["saving"]["title"] == "No saving is claimed: today's plan has 3 faults"
    assert "saves" not in str(told["saving"])


def test_on_a_network_both_plans_use_all_the_roads_and_a_shorter_one_is_called_shorter():
    ring = TOWN.with_network(Network((Road("a", "c", "500.5"),)))
    told = pages(ring, [["c", "a", "b"]])
    # Today: 2000 + 500.5 + 2000 + 4000. Ours goes to a, b and c: 2500.5 + 2000 + 2500.5 + 2000.
    assert [bar[1] for bar in told["saving"]["bars"]] == ["8.501 km", "9.001 km"]
    assert told["saving"]["title"] == "Today's plan is shorter than ours"
    assert "provably" not in str(told) and "better order" not in str(told)
    # There and back to each: 2 x (2500.5 + 4000 + 2000).
    assert pages(ring)["saving"]["bars"][0][:2] == ["One trip per customer", "17.001 km"]


def test_a_buildings_corridors_stay_in_metres():
    ward = Instance([("D", None, 0, 0), ("a", "D", 600, 1)], 1, units=("m", ""))
    assert (
        pages(ward, price=Price(Decimal(10), "CZK"))["saving"]["bars"][1][1]
        == "1,200 m (12.00 CZK)"
    )
