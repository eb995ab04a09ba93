import random
from functools import cache
from itertools import product

import pytest

from tests.judge import Judge
from tests.trees import case, star, tree
from tree_cvrp import Instance, solve
from tree_cvrp.generate import generate
from tree_cvrp.rivals import improved


def tiny(seed):
    rng = random.Random(seed)
    rows = [("D", None, 0, 0), ("u", "D", rng.randint(1, 6), 0), ("v", "u", rng.randint(0, 3), rng.choice([0, 0, 2]))]
    rows += [(f"c{i}", rng.choice("uv"), rng.randint(1, 5), rng.choice([2, 3, 3, 3, 4])) for i in range(4)]
    return Instance(rows, 5)


def brute_force(instance):
    """Try every whole load for the next vehicle. With whole demands, whole amounts lose nothing."""
    judge = Judge.of(instance)
    nodes = list(judge.demands())
    length = cache(judge.length)

    @cache
    def least(left):
        if not any(left):
            return 0
        first = next(at for at, amount in enumerate(left) if amount)
        return min(
            length(tuple(node for node, part in zip(nodes, load, strict=True) if part))
            + least(tuple(amount - part for amount, part in zip(left, load, strict=True)))
            for load in product(*(range(amount + 1) for amount in left))
            if load[first] and sum(load) <= instance.capacity
        )

    return least(tuple(map(int, judge.demands().values())))


@pytest.mark.parametrize("seed", range(16))
def test_the_program_alone_agrees_with_brute_force(seed, monkeypatch):
    # Starting from a poor plan leaves the finding, as well as the proving, to the program.
    def one_trip_each(whole, clock, until):
        return [whole.route([(v, demand)]) for v, demand in enumerate(whole.demand) if demand]

    monkeypatch.setattr(improved, "route_tree", one_trip_each)
    plan = solve(tiny(seed), "exact", time_limit=120)
    assert (plan.cost, plan.optimal) == (brute_force(tiny(seed)), True)


@pytest.mark.parametrize("n", [1, 2, 3])
def test_theorem_2(n):
    plan = solve(star(2 * n + 1, demand="0.51"), "exact", time_limit=60)
    assert (plan.cost, plan.lower_bound, plan.optimal) == (8 * n + 4, 6 * n + 4, True)


def test_meeting_the_bound_is_a_proof():
    assert solve(case("base-b"), "exact", time_limit=0).optimal


@pytest.mark.parametrize(
    ("instance", "reason"),
    [
        (generate(400), "too big"),
        (star(21), "Time ran out"),
        (tree("D,,,0 / u,D,1.0000000001,0 / a,u,1,6 / b,u,1,6 / c,u,1,6"), "too many digits"),
    ],
)
def test_without_a_proof_nothing_is_claimed_and_the_gap_is_given(instance, reason):
    plan = solve(instance, "exact", time_limit=0.05)
    assert not plan.optimal
    assert reason in plan.notices[0]
    assert "% above the lower bound" in plan.notices[0]
