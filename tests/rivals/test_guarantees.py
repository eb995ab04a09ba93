from fractions import Fraction

import pytest

from tests.judge import Judge
from tests.trees import CASE_INDEX, case, random_instance, tree
from tree_cvrp import InputError, Instance, solve
from tree_cvrp.core.progress import watched_by
from tree_cvrp.generate import generate
from tree_cvrp.rivals import catalogue
from tree_cvrp.rivals.improved import annealing

GUARANTEES = {"itp": 2, "labbe": 2, "hamaguchi-katoh": Fraction(3, 2), "becker": Fraction(4, 3)}
TREES = [
    *map(case, CASE_INDEX),
    *(random_instance(seed, hubs=4 + seed % 12) for seed in range(200)),
]


@pytest.mark.parametrize("algorithm", GUARANTEES)
def test_plans_are_valid_and_within_their_guarantee(algorithm):
    for instance in TREES:
        judge = Judge.of(instance)
        assert judge.cost(solve(instance, algorithm).tours) <= GUARANTEES[algorithm] * judge.bound()


@pytest.mark.parametrize("algorithm", GUARANTEES)
def test_deep_trees_need_no_recursion(algorithm):
    assert 1 <= solve(generate(2500, "deep"), algorithm).ratio <= GUARANTEES[algorithm]


def test_labbe_splits_only_what_no_vehicle_holds():
    for instance in TREES:
        plan = solve(instance, "labbe")
        oversized = tuple(row.node for row in instance.rows[1:] if row.demand > instance.capacity)
        assert plan.split_customers == oversized
        assert bool(plan.notices) == bool(oversized)


@pytest.mark.parametrize("seed", range(30))
def test_itp_finds_the_cheapest_first_load(seed):
    instance = random_instance(seed, hubs=3)
    judge, q = Judge.of(instance), int(instance.capacity)
    line = [row.node for row in instance.rows for _ in range(int(row.demand))]

    def cost(first):
        return judge.length(line[:first]) + sum(
            judge.length(line[at : at + q]) for at in range(first, len(line), q)
        )

    assert solve(instance, "itp").cost == min(map(cost, range(q)))


def test_hamaguchi_katoh_fills_up_only_when_the_depot_is_far():
    def first_tour(trunk):
        return solve(
            tree(f"D,,,0 / u,D,{trunk},0 / a,u,2,6 / b,u,1,6 / c,u,1,6"), "hamaguchi-katoh"
        ).tours[0]

    # Apart: (4t + 6) / (2t + 6). Filled up: (2t + 6) / (2t + 4). They cross near t = 1.3.
    assert first_tour(1).deliveries == (("a", 6),)
    assert first_tour(2).deliveries == (("a", 6), ("b", 4))


def test_improved_is_never_worse_than_any_start():
    for instance in TREES[:70]:
        plan = solve(instance, "improved", time_limit=0.02)
        assert Judge.of(instance).cost(plan.tours) <= min(
            solve(instance, name).cost for name in ("akk", *GUARANTEES)
        )


def test_improved_finds_a_packing_that_no_start_does_and_then_stops():
    # The loads pair up exactly, as 1+9, 2+8, 3+7 and 4+6, so the bound can be met.
    leaves = " / ".join(f"c{demand},hub,1,{demand}" for demand in (1, 2, 3, 4, 6, 7, 8, 9))
    instance = tree(f"D,,,0 / hub,D,5,0 / {leaves}")
    assert solve(instance, "improved", time_limit=0).cost > 56
    assert solve(instance, "improved", time_limit=600).cost == 56


@pytest.mark.parametrize("algorithm", ["improved", "exact"])
def test_a_long_caterpillar_is_searched_a_part_at_a_time(algorithm, monkeypatch):
    # All of it at once would list hundreds of vehicles at each of 1,500 nodes.
    sizes = []

    class Measured(annealing.Fleet):
        def __init__(self, tree, routes):
            super().__init__(tree, routes)
            sizes.append(sum(map(len, self.passing)))

    monkeypatch.setattr(annealing, "Fleet", Measured)
    spine = [(v, v - 1, 1, 0) for v in range(1, 1500)]
    legs = [(f"leg {v}", v, 1 + v % 7, 51 + 7 * v % 20) for v in range(1, 1500)]
    solve(Instance([(0, None, 0, 0), *spine, *legs], 100), algorithm, time_limit=1)
    assert 0 < max(sizes) < 15_000


def test_a_search_reports_progress():
    shares = []
    with watched_by(lambda share, _: shares.append(share)):
        catalogue.improved_from(case("theorem-2"), (), 0.3)
    assert shares and shares == sorted(shares) and shares[-1] <= 1


@pytest.mark.parametrize(
    "arguments", [{"algorithm": "best"}, {"time_limit": -1}, {"time_limit": float("nan")}]
)
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(InputError):
        solve(case("base-a"), **arguments)
