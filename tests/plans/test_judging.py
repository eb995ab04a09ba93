import json
import random
from itertools import combinations, pairwise

import pytest
from click.testing import CliRunner

from tests.judge import Judge
from tests.trees import random_instance
from tree_cvrp import Instance, Plan, check, save, solve
from tree_cvrp.cli import main
from tree_cvrp.gallery import sample_plan, samples

ROWS = [("yard", None, 0, 0), ("hub", "yard", 3, 0), ("elm", "hub", 2, 6), ("oak", "hub", 1, 6)]
FARM = Instance([*ROWS, ("ash", "hub", 1, 6), ("fir", "yard", 5, 2)], 10)


def faults(plan):
    return [(fault.kind, fault.tour or fault.node) for fault in plan.faults]


def test_every_fault_is_listed_and_the_plan_is_still_priced():
    plan = check(FARM, [["elm", "oak"], [("ash", 5.5), ("fir", 3)], [("hub", 1)]])
    assert faults(plan) == [
        ("over capacity", 1),
        ("too much", "hub"),
        ("short", "ash"),
        ("too much", "fir"),
    ]
    assert plan.faults[2].message == '"ash" wants 6, and gets 5.5.'
    assert (plan.valid, plan.cost) == (False, 12 + 18 + 6)


def test_the_order_as_listed_is_priced_too():
    plan = check(FARM.with_capacity(20), [["elm", "fir", "hub", "oak", "ash"]])
    assert (plan.cost, plan.cost_as_listed) == (24, 5 + 10 + 8 + 1 + 2 + 4)
    assert [stop.node for stop in plan.tours[0].deliveries] == ["elm", "oak", "ash", "fir"]


def test_a_place_gets_what_the_stated_amounts_leave():
    plan = check(FARM, [["elm", ("oak", 4)], ["oak", "ash", "fir"]])
    assert plan.valid and plan.tours[1].deliveries[0] == ("oak", 2)


def test_amounts_are_found_whenever_any_fit():
    """By Hall's theorem they do unless some places want more than all their trips hold."""
    outcomes = set()
    for seed in range(400):
        rng = random.Random(seed)
        wants = {f"p{k}": rng.randint(1, 14) for k in range(6)}
        star = Instance([("D", None, 0, 0), *((p, "D", 1, x) for p, x in wants.items())], 10)
        trips = [rng.sample(list(wants), rng.randint(1, 4)) for _ in range(5)]
        fits = all(
            sum(map(wants.get, places)) <= 10 * sum(not set(places).isdisjoint(t) for t in trips)
            for size in range(1, 7)
            for places in combinations(wants, size)
        )
        plan = check(star, trips)
        assert plan.valid == fits, seed
        if fits:
            Plan(star, "akk", plan.sound_routes())
        outcomes.add(fits)
    assert outcomes == {True, False}


@pytest.mark.parametrize("seed", range(25))
def test_a_shuffled_plan_with_no_amounts_is_valid_and_costs_what_the_judge_says(seed):
    instance, rng = random_instance(seed), random.Random(seed)
    judge = Judge.of(instance)
    tours = [tour for tour in solve(instance).tours for _ in range(tour.vehicles)]
    trips = [rng.sample([node for node, _ in stops], len(stops)) for _, _, stops in tours]
    plan = check(instance, trips)
    assert plan.valid and judge.cost(plan.tours) == plan.cost == plan.paper_cost
    legs = (leg for trip in trips for leg in pairwise([instance.depot, *trip, instance.depot]))
    edges = (v for a, b in legs for v in {*judge.path(a)} ^ {*judge.path(b)})
    assert plan.cost_as_listed == sum(judge.rows[v][1] for v in edges)


def test_a_search_can_start_from_amounts_finer_than_the_trees():
    plan = check(FARM, [["elm", ("oak", 3.5)], ["oak", "ash"], ["fir"]])
    assert Plan(FARM, "akk", plan.sound_routes()).cost == plan.cost == 12 + 10 + 10


def run(folder, text, *flags, tree="farm.csv"):
    save(FARM, folder / "farm.csv")
    arguments = ["check", str(folder / tree), "--plan", "-", *flags]
    return CliRunner().invoke(main, arguments, input=text, catch_exceptions=False)


def test_the_commands_status_and_json(tmp_path):
    result = run(tmp_path, "Van 1: elm, fir, oak", "--json")
    document = json.loads(result.stdout)
    assert result.exit_code == 1 and not document["valid"]
    assert [document[key] for key in ("cost", "cost_as_listed", "lower_bound")] == [22, 28, 30]
    assert [{**fault, "message": ""} for fault in document["faults"]] == [
        {"kind": "over capacity", "tour": 1, "message": ""},
        {"kind": "short", "node": "ash", "message": ""},
    ]
    assert "saves" not in run(tmp_path, "Van 1: elm, fir, oak").stdout
    result = run(tmp_path, "elm\noak\nash\nfir")
    assert (
        result.exit_code == 0
        and "yard to hub: 3 trips where 2 would do, which wastes 6." in result.stdout
    )
    assert run(tmp_path, "Van 1: pine").exit_code == 2


def test_a_vrplib_solution_is_priced_on_all_roads(tmp_path):
    (tmp_path / "box.vrp").write_text(
        "DIMENSION : 4\nCAPACITY : 9\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n"
        "1 0 0\n2 3 0\n3 3 4\n4 0 4\nDEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\nEOF\n"
    )
    result = run(tmp_path, "Route #1: 2 1 3\nCost 18", "--json", tree="box.vrp")
    assert json.loads(result.stdout)["network_cost"] == 5 + 4 + 5 + 4


def test_two_samples_have_an_invented_plan_that_ours_beats():
    plans = [plan for plan in map(sample_plan, samples().values()) if plan]
    assert [plan.instance.depot for plan in plans] == ["Linen store", "Market"]
    for plan in plans:
        assert plan.title.startswith("Invented")
        assert Judge.of(plan.instance).cost(plan.tours) > plan.paper_cost
        assert sample_plan(plan.instance.with_capacity(5)) is None
