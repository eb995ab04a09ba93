from fractions import Fraction

import pytest

from tests.judge import Judge
from tests.trees import case, star, tree
from tree_cvrp import Plan, solve
from tree_cvrp.charts.comparison import many_trees_figure
from tree_cvrp.rivals.catalogue import ALGORITHMS, Algorithm
from tree_cvrp.scene.compare import many_trees
from tree_cvrp.scene.compare.comparison import capacity_sweep, headline, with_best_bound
from tree_cvrp.scene.compare.many_trees import TREES, run_all, tree_number
from tree_cvrp.scene.compare.scale import optimum_text, scale_of

# The bound is 10 for the far leaf, 12 for the trunk and 8 for the three near leaves, and a plan
# meets it.
DETOUR = tree("D,,,0 / u,D,3,0 / a,u,2,6 / b,u,1,4 / c,u,1,2 / far,D,5,6")


def results(instance, *algorithms):
    return [solve(instance, algorithm, time_limit=60) for algorithm in ("akk", *algorithms)]


def test_the_headline_sharpens_as_the_searches_end():
    # The bound is 20, the optimum 22, and one trip each costs 10 + 8 + 6 = 24.
    assert (
        headline(results(case("base-c")), searching=True)
        == "Provisional. The paper's algorithm drives 22 with 2 vehicles: it is at most 10.0%"
        " longer than the best possible plan, and saves 8.3% against one trip per customer."
    )
    proved = headline(results(case("base-c"), "exact"), searching=True)
    assert proved.startswith(
        "The paper's algorithm drives 22 with 2 vehicles: it is the best possible plan"
    )


def test_the_headline_is_about_the_papers_algorithm_even_where_it_loses():
    # One trip each costs 10 + 8 + 8 + 10 = 36.
    assert (
        headline(results(DETOUR, "itp"))
        == "The paper's algorithm drives 40 with 2 vehicles: it is 33.3% longer than the best"
        " possible plan, and drives 11.1% more than one trip per customer."
    )


def test_the_scale_blames_the_bound_or_the_algorithm_only_with_proof():
    theorem_2 = star(3, demand="0.51")  # The bound is 10 and the optimum 12.
    assert list(scale_of(results(theorem_2)).blame) == ["unknown"]
    assert optimum_text(results(theorem_2)) == "The best possible plan drives between 10 and 12."
    proved = scale_of(results(theorem_2, "exact"))
    assert proved.blame == {"bound": "2 is the bound's fault: no plan can avoid it."}
    assert proved.proved_label == "optimum 12"
    assert proved.proved / proved.guarantee == pytest.approx(0.2 / 0.35078, rel=1e-4)
    assert scale_of(results(DETOUR, "itp")).blame == {
        "algorithm": "10 is the algorithm's fault: another plan avoids it."
    }


def test_a_bound_without_a_proof_is_used():
    instance = star(5, demand="0.51")  # The bound is 16 and the optimum 20.
    partly = Plan(instance, "exact", solve(instance).routes, scaled_proved_bound=18)
    both = [*results(instance), partly]
    assert "at most 11.2% longer" in headline(both)
    assert (with_best_bound(both[0], both).proved_bound, both[0].proved_bound) == (18, 16)
    assert (scale_of(both).proved_label, list(scale_of(both).blame)) == (
        "proved bound 18",
        ["bound", "unknown"],
    )


def test_every_algorithm_has_its_row_from_the_start():
    rows = scale_of(results(case("base-c")), failed=["exact"]).rows
    assert [row.is_papers for row in rows] == [True, *[False] * 7]
    assert [row.remark for row in rows[-3:]] == ["searching…", "no plan", ""]
    assert rows[-1].cells == {
        "cost": "24",
        "above bound": "20.0%",
        "vehicles": "3",
        "guarantee": "none",
    }


def test_a_tree_with_nothing_to_deliver_has_a_scale():
    scale = scale_of(results(case("no-demand"), "exact"))
    assert (scale.blame, scale.rows[0].place, scale.rows[-1].place) == ({}, 0, 0)


def test_each_dot_is_its_own_tree_and_lies_under_its_line():
    columns = run_all()
    assert [runs.ceiling for runs in columns] == [1.35078, 1.5, 2, 2, 4 / 3]
    for runs in columns:
        assert len(runs.ratios) == len(TREES) >= 200
        judge = Judge.of(worst := tree_number(runs.worst[1]))
        ratio = Fraction(judge.cost(solve(worst, runs.algorithm).tours), judge.bound())
        assert 1 < float(ratio) == max(runs.ratios) <= runs.ceiling


def test_other_capacities():
    sweep = {point.capacity: point for point in capacity_sweep(tree("D,,,0 / a,D,1,20"))}
    assert (sweep[5].vehicles, sweep[10].cost, sweep[20].lower_bound) == (4, 4, 2)


def test_one_record_is_all_that_a_new_rival_needs(monkeypatch):
    def one_trip_each(tree):
        loads = (
            (v, min(left, tree.capacity))
            for v, demand in enumerate(tree.demand)
            for left in range(demand, 0, -tree.capacity)
        )
        return [tree.route([load]) for load in loads]

    monkeypatch.setitem(
        ALGORITHMS, "solo", Algorithm("One trip for each load", "40", one_trip_each)
    )
    figure = many_trees_figure(many_trees.run_all(), many_trees.TREES)
    assert (
        figure.layout.xaxis.ticktext[-1].startswith("One<br>trip for each<br>load")
        and figure.layout.yaxis.range[1] > 40
    )
    results = [solve(case("base-c"), name) for name in ("akk", "solo")]
    assert scale_of(results).rows[-2].cells["cost"] == "24"
