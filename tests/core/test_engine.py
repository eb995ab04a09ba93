import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import pytest

from tests.judge import Judge, meets_guarantee
from tests.trees import CASE_INDEX, ROOT, case, path, random_instance, star, tree
from tree_cvrp import Instance, solve, trace
from tree_cvrp.core.cases import Strategy
from tree_cvrp.generate import SHAPES, generate


@pytest.mark.parametrize("name", CASE_INDEX)
def test_each_case_has_its_bound_and_a_valid_plan(name):
    instance = case(name)
    plan = solve(instance)
    assert plan.lower_bound == Decimal(CASE_INDEX[name]["lower_bound"])
    assert plan.cost == Judge.of(instance).cost(plan.tours)
    assert meets_guarantee(Fraction(plan.cost), Fraction(plan.lower_bound))


@pytest.mark.parametrize("name", [name for name, row in CASE_INDEX.items() if row["first_round"]])
def test_first_round(name):
    step = next(step for step in trace(case(name)).steps if step.kind == "round")
    _, cost, decrease = next(price for price in step.strategies if price.name == step.chosen)
    row = CASE_INDEX[name]
    assert (step.case, step.chosen) == (row["first_round"], row["chosen"])
    assert (cost, decrease) == (int(row["cost"]), int(row["decrease"]))


def test_the_cases_reach_every_reform_case_and_strategy():
    traces = [trace(case(name)) for name in CASE_INDEX]
    reforms = {record.rule.name for run in traces for record in run.records if not record.chosen}
    winners = {(step.case, step.chosen) for run in traces for step in run.steps if step.case}
    assert reforms == {
        "prune",
        "R1",
        "R2",
        "R3 contract",
        "R3 send",
        "R4",
        "R5",
        "R6",
        "R7 slide",
        "R7 splice",
    }
    offered = {
        "1": "1",
        "2A": "1 2 3 4",
        "2B": "1 3 B2 B3",
        "3A": "1 2",
        "base-a": "1",
        "base-b": "1",
        "base-c": "1",
    }
    assert winners >= {
        (name, strategy) for name, names in offered.items() for strategy in names.split()
    }
    assert {"3B-2A", "3B-2B"} <= {name for name, _ in winners}


def assert_fully_reformed(judge):
    q, totals = judge.capacity, judge.totals()
    for node, (parent, _, demand) in judge.rows.items():
        leaves = [child for child in judge.children(node) if not judge.children(child)]
        assert all(totals[x] + totals[y] > q for x, y in combinations(leaves, 2))
        if parent is None:
            continue
        if not judge.children(node):
            assert 0 < demand < q
        elif totals[node] < 2 * q:
            assert (demand, len(leaves), len(judge.children(node))) == (0, 3, 3)
            siblings = [other for other in judge.children(parent) if not judge.children(other)]
            assert all(totals[node] + totals[leaf] >= 2 * q for leaf in siblings)


@pytest.mark.parametrize("batch", range(8))
def test_every_step_on_random_trees(batch):
    for seed in range(40 * batch, 40 * batch + 40):
        instance = random_instance(seed, hubs=12 if seed % 10 == 0 else 6)
        run, judge = trace(instance), Judge.of(instance)
        for step, record in zip(run.steps, run.records, strict=True):
            after = judge.after(step)
            assert step.lower_bound == after.bound(), seed
            if step.kind == "round":
                assert_fully_reformed(judge)
                assert_priced_rightly(judge, step, record, run.names)
            else:
                assert judge.bound() - after.bound() == record.edits.paid, seed
            assert sum(tour.vehicles * tour.length for tour in step.tours) <= record.edits.paid
            judge = after
        assert run.plan.tours == solve(instance).tours
        assert meets_guarantee(
            Judge.of(instance).cost(run.plan.tours), Judge.of(instance).bound()
        ), seed


def assert_priced_rightly(judge, step, record, names):
    ratios = {}
    for price, strategy in zip(step.strategies, record.rule.strategies, strict=True):
        vehicles = [[(names[v], amount) for v, amount in vehicle] for vehicle in strategy.vehicles]
        cost = sum(judge.length(node for node, _ in vehicle) for vehicle in vehicles)
        decrease = judge.bound() - judge.bound([stop for vehicle in vehicles for stop in vehicle])
        assert (price.cost, price.decrease) == (cost, decrease)
        ratios[price.name] = cost / decrease if decrease else float("inf") if cost else 1
    assert step.chosen == min(ratios, key=ratios.get)


def test_zero_over_zero_counts_as_one_and_more_over_zero_as_infinite():
    nothing, even, dear, endless = (
        Strategy("", [], *price) for price in [(0, 0), (5, 5), (6, 5), (1, 0)]
    )
    assert not nothing.beats(even) and not even.beats(nothing)
    assert nothing.beats(dear) and dear.beats(endless) and not endless.beats(dear)


def test_floats_are_read_as_they_print():
    plan = solve(Instance([("D", None, 0, 0), ("a", "D", 1.5, 0.1), ("b", "a", 0.25, 0.2)], 0.3))
    assert (plan.vehicles, plan.cost) == (1, Decimal("3.5"))


def test_forty_digits_survive():
    length = "1234567890123456789012345678901234567.891"
    assert (
        f"{solve(tree(f'D,,,0 / a,D,{length},1')).cost:f}"
        == "2469135780246913578024691357802469135.782"
    )


def test_repeated_full_loads_are_one_tour():
    first = solve(case("huge-demand")).tours[0]
    assert (first.vehicles, first.length, first.deliveries) == (10**14, 10, (("x", 10),))


@pytest.mark.parametrize(("leaves", "ratio"), [(21, 1.3278), (101, 1.3459), (1001, 1.3503)])
def test_the_guarantee_is_tight(leaves, ratio):
    assert round(solve(star(leaves, trunk="1.35078")).ratio, 4) == ratio


def test_a_long_path_needs_no_recursion():
    assert solve(path(1501)).cost == 3000


@pytest.mark.parametrize("shape", SHAPES)
def test_a_trace_stores_changes_not_copies(shape):
    run = trace(generate(3000, shape))
    assert sum(len(step.changed) + len(step.removed) for step in run.steps) < 8 * 3000


def test_a_new_node_never_takes_a_users_name():
    run = trace(tree("D,,,0 / u,D,1,6 / u′,u,1,6 / y,u,1,7"))
    assert [row.node for row in run.steps[0].changed] == ["u′2", "u"]


def test_solving_needs_only_the_standard_library():
    program = (
        "import tree_cvrp as t; print(t.trace(t.read('tests/cases/base-c.csv', 10)).plan.cost)"
    )
    assert (
        subprocess.check_output([sys.executable, "-S", "-c", program], cwd=ROOT, text=True)
        == "22\n"
    )
