import json
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from tests.judge import Judge
from tests.trees import ROOT, case, read_table, star, tree
from tree_cvrp import Instance, read, solve
from tree_cvrp.export.documents import plan_json
from tree_cvrp.gallery import samples
from tree_cvrp.generate import generate
from tree_cvrp.rivals.clock import Clock
from tree_cvrp.rivals.exact import search
from tree_cvrp.rivals.exact.branching import Proof
from tree_cvrp.rivals.exact.constraints import Portions, terms_of
from tree_cvrp.rivals.exact.load_grid import LoadGrid
from tree_cvrp.rivals.exact.master import Master
from tree_cvrp.rivals.exact.pricing import Prices, best_tours
from tree_cvrp.rivals.skeleton import Skeleton

HARD = {row["file"]: row for row in read_table(ROOT / "tests/hard/index.csv")}

# How a whole length and a whole demand are written. The capacity is 10, written as a demand is but
# without noise.
NUMBERS = {
    "whole": lambda whole, rng: str(whole),
    "huge": lambda whole, rng: f"{whole}e30",
    "tiny": lambda whole, rng: f"{whole}e-30",
    "many digits": lambda whole, rng: f"{whole}.{rng.randrange(10**20):020}" if rng else str(whole),
    "near ties": lambda whole, rng: str(
        whole + Decimal(rng.randint(-bool(whole), 1) if rng else 0) / 10**15
    ),
}


def tiny(seed, numbers="whole"):
    """Five customers at most, with zero lengths, demand at an inner node, and demands above the
    capacity."""
    rng, written = random.Random(seed), NUMBERS[numbers]
    rows = [
        ("u", "D", rng.randint(0, 9), 0),
        ("v", rng.choice("uuuD"), rng.randint(0, 3), rng.choice([0, 4, 6])),
    ]
    demands = [3, 4, 5, 6, 6, 6, 7, 7, 8, 13]
    rows += [(f"c{i}", rng.choice("uv"), rng.randint(0, 6), rng.choice(demands)) for i in range(4)]
    rows = [
        (node, up, written(length, rng), demand and written(demand, rng))
        for node, up, length, demand in rows
    ]
    return Instance([("D", None, 0, 0), *rows], written(10, None))


def brute_force(instance):
    return Judge.of(instance).optimum()


def one_trip_each(whole):
    q = whole.capacity
    return [
        whole.route([(v, min(q, left))])
        for v, demand in enumerate(whole.demand)
        for left in range(demand, 0, -q)
    ]


@pytest.mark.parametrize("numbers", ["whole", "huge", "tiny"])
def test_branch_and_price_alone_finds_and_proves_the_optimum(numbers, monkeypatch):
    monkeypatch.setattr(search, "cheapest_start", one_trip_each)
    monkeypatch.setattr(search, "improve", lambda tree, routes, *_: routes)
    for seed in range(20):
        instance = tiny(f"{numbers} {seed}", numbers)
        plan = solve(instance, "exact", time_limit=20)
        assert Judge.of(instance).cost(plan.tours) == plan.proved_bound == brute_force(instance)
        assert plan.optimal


@pytest.mark.parametrize("numbers", ["many digits", "near ties"])
def test_rounding_only_weakens_the_bound(numbers):
    raised = 0
    for seed in range(20):
        instance = tiny(seed, numbers)
        plan = solve(instance, "exact", time_limit=0.05)
        assert Fraction(plan.proved_bound) <= brute_force(instance) <= Fraction(plan.cost)
        assert plan.optimal == (plan.proved_bound == plan.cost)
        raised += plan.proved_bound > plan.lower_bound
    assert raised


def bounds_on_the_way(instance):
    """With no better plan ever on offer, nothing but the method keeps the bound from passing the
    optimum."""
    whole = Skeleton.of_all_customers(instance.tree).tree
    proof = Proof(LoadGrid(whole), one_trip_each(whole), Clock(600))
    bounds = [proof.bound for _, _ in zip(range(150), proof.steps(), strict=False)]
    return [Fraction(instance.length_unit.decimal(bound)) for bound in [*bounds, proof.bound]]


@pytest.mark.parametrize("numbers", NUMBERS)
def test_the_bound_holds_wherever_the_work_is_broken_off(numbers):
    for seed in range(100, 112):
        assert max(bounds_on_the_way(tiny(seed, numbers))) <= brute_force(tiny(seed, numbers))


def test_the_bound_holds_even_if_the_solver_is_wrong(monkeypatch):
    rng, honest = np.random.RandomState(0), Master._duals
    monkeypatch.setattr(
        Master, "_duals", lambda self: (dual := honest(self)) * rng.normal(1, 0.05, len(dual))
    )
    for seed in range(12):
        assert max(bounds_on_the_way(tiny(seed))) <= brute_force(tiny(seed))


@pytest.mark.parametrize("seed", range(10))
def test_pricing_finds_the_highest_profit_of_all_tours(seed):
    rng, grid = (
        np.random.RandomState(seed),
        LoadGrid(tree("D,,,0 / u,D,1,2 / a,u,1,3 / b,u,1,4 / c,D,1,7", 5).tree),
    )
    leg, delivery = (
        rng.randint(-20, 8, (5, 5)).astype(float),
        rng.randint(0, 6, (5, 6)).cumsum(axis=1).astype(float),
    )

    def profit(stops):
        legs = zip([(0, 0), *stops], stops, strict=False)
        return sum(leg[u, v] + delivery[v, x] for (u, _), (v, x) in legs)

    choices = product(*([None, *range(demand + 1)] for demand in grid.demand[1:]))
    tours = [
        tuple((v, x) for v, x in enumerate(amounts, 1) if x is not None) for amounts in choices
    ]
    tours = [stops for stops in tours if sum(x for _, x in stops) <= 5]
    highest, found = best_tours(grid, Prices(leg, delivery), 0)
    assert highest == max(map(profit, tours)) == profit(found[0])
    assert all(stops in tours and profit(stops) > 0 for stops in found)


@pytest.mark.parametrize(
    "name",
    [name for name, row in HARD.items() if row["optimum_at_least"] == row["optimum_at_most"]],
)
def test_hard_trees_with_a_known_optimum(name):
    plan = solve(read(ROOT / "tests/hard" / name), "exact", time_limit=120)
    assert (plan.cost, plan.optimal) == (int(HARD[name]["optimum_at_most"]), True)


@pytest.mark.parametrize(
    "name",
    [name for name, row in HARD.items() if row["optimum_at_least"] != row["optimum_at_most"]],
)
def test_the_hardest_trees_stay_within_what_is_known(name):
    plan = solve(read(ROOT / "tests/hard" / name), "exact", time_limit=0.5)
    assert plan.proved_bound <= int(HARD[name]["optimum_at_most"])
    assert plan.cost >= int(HARD[name]["optimum_at_least"])


@pytest.mark.parametrize("demand", range(1, 10))
def test_every_way_to_split_a_demand_meets_the_rows_of_portions(demand):
    def splits(left):
        return (
            [[part, *rest] for part in range(1, min(left, 7) + 1) for rest in splits(left - part)]
            if left
            else [[]]
        )

    grid = LoadGrid(tree(f"D,,,0 / a,D,1,{demand} / b,D,1,1", 7).tree)
    for portions in range(11):
        terms = terms_of(grid, Portions(1, portions))
        assert min(terms.scores[parts].sum() for parts in splits(demand)) >= terms.least


def test_small_samples_are_proved():
    assert all(
        solve(sample, "exact", time_limit=60).optimal
        for sample in samples().values()
        if len(sample) <= 15
    )


@pytest.mark.parametrize("n", [1, 2, 3, 8])
def test_theorem_2(n):
    plan = solve(star(2 * n + 1, demand="0.51"), "exact", time_limit=60)
    assert (plan.cost, plan.lower_bound, plan.optimal) == (8 * n + 4, 6 * n + 4, True)


def test_each_branch_of_the_depot_is_proved_apart():
    # Each hub is Theorem 2's star of three leaves, which costs 12. Together they are too many for
    # one program.
    hubs = (f"h{h},D,1,0 / a{h},h{h},1,6 / b{h},h{h},1,6 / c{h},h{h},1,6" for h in range(60))
    plan = solve(tree(f"D,,,0 / {' / '.join(hubs)}"), "exact", time_limit=120)
    assert (plan.cost, plan.lower_bound, plan.optimal) == (720, 600, True)


def test_a_branch_that_ran_out_of_its_share_gets_the_time_that_others_leave(monkeypatch):
    turns, real = [], search._search

    def first_turn_is_too_short(branch, routes, clock, rng):
        turns.append(len(branch))
        return real(branch, routes, clock if len(turns) > 1 else Clock(0), rng)

    monkeypatch.setattr(search, "_search", first_turn_is_too_short)
    instance = tree(
        "D,,,0 / u,D,1,0 / a,u,1,6 / b,u,1,6 / c,u,1,6 / v,D,1,1 / w,v,1,1 / x,w,1,1 / y,x,1,1 /"
        " z,y,1,1"
    )
    plan = solve(instance, "exact", time_limit=60)
    assert (turns, plan.cost, plan.optimal) == ([5, 6, 5], 12 + 10, True)


def test_meeting_the_bound_is_a_proof():
    assert solve(case("base-b"), "exact", time_limit=0).optimal


@pytest.mark.parametrize(
    ("instance", "seconds", "reason"),
    [
        (star(201), 0.3, "too big"),
        (tree("D,,,0 / big,D,1,1e12 / u,big,1,0 / a,u,1,6 / b,u,1,6 / c,u,1,6"), 0.3, "too many"),
        (generate(60), 0, "Time ran out"),
    ],
)
def test_without_a_proof_nothing_is_claimed_and_the_bound_is_given(instance, seconds, reason):
    plan = solve(instance, "exact", time_limit=seconds)
    assert reason in plan.notices[0]
    document = json.loads("".join(plan_json(plan)))
    assert "optimal" not in document
    assert document["lower_bound"] <= document["proved_bound"] < document["cost"]


def test_it_proves_after_other_code_has_used_the_solver():
    # HiGHS has one pool of threads in a process, and refuses a program that asks for another size.
    script = """if True:
        import highspy, tests.trees, tree_cvrp
        other = highspy.Highs()
        other.setOptionValue("threads", 3)
        other.minimize(other.addVariable())
        assert tree_cvrp.solve(tests.trees.case("base-c"), "exact", time_limit=1e6).optimal"""
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True, capture_output=True)
