"""Every long job says how far it has got, and stops there if nobody waits."""

import pytest

from tests.trees import MERGE_LONGEST
from tree_cvrp.core.progress import Unwanted, watched_by
from tree_cvrp.generate import generate
from tree_cvrp.service.service import Service

CAPACITY = {"type": "SetCapacity", "amount": "100"}
JOBS = {
    "the run of a big tree": (lambda: generate(1500, seed=71), "Explore", {}),
    "the plan of a tree past the player": (lambda: generate(10_001, seed=72), "Explore", {}),
    "a long route sheet": (lambda: generate(2500, seed=73), "Download", {"ending": "-routes.csv"}),
    "the strip": (lambda: generate(20), "Tip", {"change": CAPACITY, "around": "100", "round": 1}),
    "the best depot": (lambda: generate(20), "RankDepots", {}),
    "a shorter plan": (lambda: generate(60), "Shorten", {}),
    "the losses": (lambda: generate(40, seed=74), "FindLosses", {}),
}


def shares_until_stopped(visitor, kind, **fields):
    shares = []

    def watch(share, _):
        shares.append(share)
        if len(shares) == 2:
            raise Unwanted

    with watched_by(watch), pytest.raises(Unwanted):
        visitor.ask(kind, **fields)
    return shares


@pytest.mark.parametrize("job", JOBS)
def test_a_long_job_reports_and_can_be_stopped(visitor, job):
    make_tree, kind, fields = JOBS[job]
    first, second = shares_until_stopped(visitor.open(make_tree()), kind, **fields)
    assert 0 <= first <= second <= 1


def test_so_can_the_search_for_a_tree_that_breaks_a_safe_rule(new_visitor, tmp_path):
    (rule := tmp_path / "rule.py").write_text(MERGE_LONGEST)
    first, second = shares_until_stopped(new_visitor(Service(rule_file=rule)), "FindBreakingTree")
    assert 0 < first < second < 1


def test_so_can_a_long_list_of_changes_and_nothing_half_done_is_kept(visitor):
    for amount in range(1, 21):
        visitor.change("SetCapacity", amount=str(amount))
    assert shares_until_stopped(visitor, "Describe") == [0.2, 0.45]
    assert visitor.ask()["capacity"] == "20"
