"""What a safe reform does to plans."""

import json
from functools import reduce

import pytest
from click.testing import CliRunner

from tests.judge import Judge
from tests.trees import MERGE_LONGEST, tree
from tree_cvrp import refute, solve
from tree_cvrp.cli import main
from tree_cvrp.formats.link import from_token
from tree_cvrp.formats.save import to_csv
from tree_cvrp.refutation import rule_file
from tree_cvrp.scene.compare.many_trees import run_with
from tree_cvrp.scene.compare.scale import scale_of
from tree_cvrp.service.comparing import added_rival
from tree_cvrp.service.service import Service

# The rule fills a vehicle with b and d, and another takes a and c: 6 + 4. Without it, a and d
# merge, and b and c then share that leaf: 6 + 6.
HELPED = tree("D,,,0 / a,D,1,1 / b,a,1,2 / c,a,1,2 / d,a,1,1", capacity=3)


@pytest.fixture
def rule(tmp_path):
    (path := tmp_path / "rule.py").write_text(MERGE_LONGEST)
    return path


def test_on_one_tree(rule):
    arguments = ["audit", str(rule), "-"]
    found = json.loads(CliRunner().invoke(main, [*arguments, "--json"], to_csv(HELPED)).stdout)
    assert found["effect"] == {
        "trees": 1,
        "shorter": 1,
        "longer": 0,
        "equal": 0,
        "mean_change": pytest.approx(-2 / 12),
    }
    # The optimum is 10. The rule's merge keeps it, and R5's loses 2.
    assert found["losses"] == {
        "trees": 1,
        "rule": {"steps": 1, "losing": 0},
        "R5": {"steps": 1, "losing": 1},
    }
    told = CliRunner().invoke(main, arguments, to_csv(HELPED)).stdout
    assert "10 with the rule, and 12 without it: 2 less. The runs part at step 1." in told


def test_a_search_counts_each_kind_and_gives_a_small_tree_of_each(rule):
    found = refute(rule_file.load(rule).reform, time_limit=600, trees=1200)
    effect, losses = found.effect, found.losses
    assert 0 < losses.rule.losing < losses.rule.steps and losses.r5.losing < losses.r5.steps
    assert len(losses.example.instance) <= 6
    before = reduce(
        Judge.after, losses.example.steps[: losses.step - 1], Judge.of(losses.example.instance)
    )
    merge = losses.example.steps[losses.step - 1]
    assert merge.kind == "merge longest"
    assert before.after(merge).optimum() > before.optimum()

    assert effect.trees == 1200 == effect.shorter + effect.longer + effect.equal
    assert [runs.kind for runs in effect.examples] == ["shorter", "longer"]
    for runs in effect.examples:
        instance = runs.with_rule.instance
        ours, theirs = (Judge.of(instance).cost(run.plan.tours) for run in runs)
        assert theirs == solve(instance).cost
        assert (ours < theirs) == (runs.kind == "shorter")
        assert len(instance) <= 10
        assert runs.with_rule.steps[runs.parts_at].kind == "merge longest"


def test_the_command_links_both_runs_and_a_broken_rule_has_no_effect(rule, monkeypatch):
    monkeypatch.setattr("tree_cvrp.refutation.search._TREES_FOR_LOSSES", 0.01)
    found = CliRunner().invoke(main, ["audit", str(rule), "--time-limit", "0.3", "--json"]).stdout
    token, _, view = json.loads(found)["examples"]["shorter"].removeprefix("/?tree=").partition("&")
    assert from_token(token).title == "Shorter with merge longest"
    assert view.startswith("debug=1&panel=reform&reform=file&step=")
    broken = CliRunner().invoke(main, ["audit", "merge-too-much", "--json"]).stdout
    assert json.loads(broken)["effect"] is None


@pytest.mark.parametrize(
    ("name", "instance", "cost", "remark"),
    [
        ("file", HELPED, "10", ""),
        ("file", tree("D,,,0 / a,D,1,1"), None, "never applies to this tree"),
        ("merge-too-much", HELPED, None, "breaks “bound kept” at step 1"),
    ],
)
def test_compare_gives_it_a_row_after_the_papers(rule, name, instance, cost, remark):
    added = added_rival(Service(rule_file=rule).reforms.load(name), instance)
    results = [solve(instance), *filter(None, [added.plan])]
    papers, row = scale_of(results, added=added).rows[:2]
    assert papers.cells["cost"] == str(solve(instance).cost)
    assert (row.cells.get("cost"), row.remark) == (cost, remark)


def test_among_many_trees_a_rule_has_no_dot_where_it_breaks_and_no_mean():
    runs = run_with(rule_file.load(rule_file.locate("send-nearly-full")).reform)
    assert runs.summary == f"no plan on {runs.ratios.count(None)}"
    assert runs.worst[0] == "breaks"
    assert runs.found
