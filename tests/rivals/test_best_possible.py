"""The best total still possible, against a brute force that shares no code with it."""

from itertools import pairwise

import pytest

from tests.judge import Judge
from tests.trees import five_customers, random_instance, tree
from tree_cvrp import Reform, audit, trace
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import cost_of
from tree_cvrp.core.verify import verify
from tree_cvrp.gallery import samples
from tree_cvrp.generate import generate
from tree_cvrp.rivals import best_possible as module
from tree_cvrp.rivals.best_possible import BestPossible, best_possible
from tree_cvrp.rivals.clock import Clock

FIRST = next(iter(samples().values()))


def by_brute_force(run):
    """What was paid is the fall in the bound, and in a round also the strategy's waste."""
    judge, paid = Judge.of(run.instance), 0
    totals = [judge.optimum()]
    for step in run.steps:
        after = judge.after(step)
        chosen = [price.cost for price in step.strategies if price.name == step.chosen]
        paid += int(chosen[0]) if chosen else judge.bound() - after.bound()
        totals.append(paid + after.optimum())
        judge = after
    return totals


def test_the_first_sample():
    run = trace(FIRST, best_possible=True)
    ranges = [run.best_possible, *(step.best_possible for step in run.steps)]
    assert ranges == [(total, total) for total in [132, 132, 138, 138, 142, 142, *[148] * 6]]
    assert trace(FIRST).best_possible is None is trace(FIRST).steps[0].best_possible


@pytest.fixture(scope="module")
def solved():
    runs = (Trace.of(five_customers(seed)) for seed in (*range(20), 34, 66, 108, 375))
    return [(run, by_brute_force(run)) for run in runs]


def test_every_position_is_proved_and_is_what_brute_force_finds(solved):
    losers = set()
    for run, totals in solved:
        found = best_possible(run, Clock(60))
        assert found.low == totals == found.high
        rises = zip(run.steps, pairwise(totals), strict=True)
        losers |= {step.kind for step, (before, after) in rises if after > before}
    assert losers >= {"R3", "R4", "R5", "R6", "round"}


@pytest.mark.parametrize("seconds", [0, 0.003, 0.05])
def test_the_band_holds_wherever_the_search_is_broken_off(solved, seconds):
    for run, totals in solved:
        found = best_possible(run, Clock(seconds))
        for position, total in enumerate(totals):
            assert found.low[position] <= total <= found.high[position]
        for step, (before, after) in enumerate(pairwise(totals), 1):
            assert found.loss(step).low <= after - before <= found.loss(step).high


def test_without_the_exact_search_the_band_holds_too(solved, monkeypatch):
    monkeypatch.setattr(module, "can_prove", lambda: False)
    results = [(best_possible(run, Clock(60)), totals) for run, totals in solved]
    for found, totals in results:
        assert all(a <= b <= c for a, b, c in zip(found.low, totals, found.high, strict=True))
    assert {found.is_complete for found, _ in results} == {True, False}


@pytest.mark.parametrize("seed", range(12))
def test_the_sum_holds_and_each_plan_is_valid(seed):
    run = Trace.of(random_instance(seed, hubs=3))
    found = best_possible(run, Clock(60))
    losses = [found.loss(step) for step in range(1, len(run.steps) + 1)]
    assert all(0 <= low == high for low, high in losses)
    given_back = sum(r.edits.paid - cost_of(r.edits.routes) for r in run.records)
    assert run.plan.cost == found.low[0] + sum(low for low, _ in losses) - given_back
    for position, total in enumerate(found.high):
        plan = found.plan_at(position)
        verify(run.instance.tree, plan)
        assert found.low[0] <= cost_of(plan) <= total


def test_equal_branches_are_each_counted():
    # Each is the safe merge that loses 6 of 40.
    branch = "h#,D,5,0 / a#,h#,2,2 / b#,h#,2,3 / c#,h#,3,7 / d#,h#,3,8"
    instance = tree("D,,,0 / " + " / ".join(branch.replace("#", n) for n in "123"))
    found = best_possible(Trace.of(instance), Clock(60))
    assert found.is_complete
    assert sorted(set(found.low)) == [120, 126, 132, 138]


class ShareARoad(Reform):
    """Hangs a and b from a new hub, which makes a tour to both look cheaper. It also prunes z, so
    it applies only once."""

    needs_clean_subtree = False

    def obstacle(self, tree, site):
        return None if site == (5,) else "not z"

    def apply(self, tree, site):
        hub = tree.add_leaf(1, 3)
        for leaf in (2, 3):
            tree.set_length(leaf, tree.length[leaf] - 3)
            tree.move(leaf, hub)
        tree.remove(5)


def test_an_added_reform_may_lower_the_best_total():
    instance = tree("D,,,0 / u,D,9,0 / a,u,4,6 / b,u,4,6 / c,u,5,8 / z,u,1,0")
    run = audit(instance, ShareARoad())
    found = best_possible(run, Clock(60))
    assert found.low == by_brute_force(run) == found.high
    assert found.low[:3] == [70, 64, 70]
    assert found.loss(1) == (-6, -6)


def test_the_search_stops_at_its_limit():
    found, clock = BestPossible(Trace.of(generate(300))), Clock(0.2)
    for _ in found.narrow(clock):
        pass
    assert 1 <= clock.used() < 1.1
    assert not found.is_complete


def test_a_huge_tree_gets_a_band_and_no_search(monkeypatch):
    monkeypatch.setattr(module, "MOST_NODES", 5)
    run = trace(FIRST, best_possible=True)
    assert run.best_possible == (126, 148)
