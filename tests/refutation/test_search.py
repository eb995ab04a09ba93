from itertools import islice

import pytest

from tree_cvrp import Instance, Reform, Trace, audit, refute
from tree_cvrp.core.audit import audit as audit_with
from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import REFORMS, MergeLeaves, bypass
from tree_cvrp.refutation import rule_file
from tree_cvrp.refutation.audit_result import finding_of
from tree_cvrp.refutation.trees import specimens

NO_HURRY = {"time_limit": 600, "trees": 3000}


def example(name):
    return rule_file.load(rule_file.examples()[name]).reform


class DissolveAboveThreeLoads(Reform):
    def obstacle(self, tree, site):
        (v,) = site
        return (
            None if v and not tree.demand[v] and tree.total[v] > 3 * tree.capacity else "too light"
        )

    def apply(self, tree, site):
        bypass(tree, site[0])


class MergeOneTooManyInBigVehicles(MergeLeaves):
    def obstacle(self, tree, site):
        return (
            None
            if tree.capacity > 50 and sum(tree.demand[v] for v in site) == tree.capacity + 1
            else "no"
        )


class ForgetsDeepLengths(Reform):
    needs_clean_subtree = False

    def obstacle(self, tree, site):
        depth, v = 0, site[0]
        while v:
            depth, v = depth + 1, tree.parent[v]
        return None if depth >= 7 and tree.length[site[0]] and tree.total[site[0]] else "shallow"

    def apply(self, tree, site):
        tree.set_length(site[0], 0)


# The fewest nodes, by hand. An inner demand saves a node wherever R2 can turn it into a leaf.
WRONG = {
    "merge-too-much": (example("merge-too-much"), "bound kept", 3),
    "dissolve-three-leaves": (example("dissolve-three-leaves"), "bound kept", 4),
    "slide-too-much": (example("slide-too-much"), "bound kept", 5),
    "hoist-a-leaf": (example("hoist-a-leaf"), "tours valid", 3),
    "send-nearly-full": (example("send-nearly-full"), "bound kept", 3),
    "big vehicles": (MergeOneTooManyInBigVehicles(), "bound kept", 3),
    "deep": (ForgetsDeepLengths(), "bound kept", 8),
}


def neighbours(instance):
    """Every tree with one leaf less, or one number lower by 1."""
    rows, q = list(instance.rows), instance.capacity
    if q > 1:
        yield Instance(rows, q - 1)
    for at, row in enumerate(rows[1:], 1):
        if all(other.parent != row.node for other in rows):
            yield Instance(rows[:at] + rows[at + 1 :], q)
        for field in ("length", "demand"):
            if number := getattr(row, field):
                yield Instance(
                    [*rows[:at], row._replace(**{field: number - 1}), *rows[at + 1 :]], q
                )


@pytest.mark.parametrize("name", WRONG)
def test_a_wrong_rule_is_refuted_by_a_tree_from_which_nothing_can_go(name):
    reform, check, nodes = WRONG[name]
    found = refute(reform, **NO_HURRY)
    assert (found.failure.check, len(found.instance), found.shrunk) == (check, nodes, True)
    assert audit(found.instance, reform).failure == found.failure
    assert not any(audit(smaller, reform).failure for smaller in neighbours(found.instance))


def test_every_example_is_among_those():
    assert set(rule_file.examples()) <= set(WRONG)


def test_numbers_shrink_together_where_a_sum_must_hold():
    # Two leaves under a load each hold Q + 1: at the least 2 + 2 with Q = 3.
    small = refute(example("merge-too-much"), seed=7, **NO_HURRY).instance
    assert (small.capacity, [row.demand for row in small.rows], small.lower_bound) == (
        3,
        [0, 2, 2],
        2,
    )
    assert refute(MergeOneTooManyInBigVehicles(), **NO_HURRY).instance.capacity == 51


def test_a_rule_that_fires_only_above_three_loads_is_reached():
    found = refute(DissolveAboveThreeLoads(), **NO_HURRY)
    assert found.failure.check == "bound kept"
    assert sum(row.demand for row in found.instance.rows) > 3 * found.instance.capacity
    assert len(found.instance) <= 8


@pytest.mark.parametrize("seed", range(len(REFORMS)), ids=[reform.name for reform in REFORMS])
def test_nothing_is_found_against_our_own_reforms(seed, monkeypatch):
    monkeypatch.setattr("tree_cvrp.refutation.search._TREES_FOR_LOSSES", 0.001)
    found = refute(REFORMS[seed], seed=seed, time_limit=600, trees=600)
    assert (found.failure, found.instance, found.warning, found.trees_tried) == (
        None,
        None,
        None,
        600,
    )
    assert found.times_applied > 30
    assert f"600 trees, where the rule applied {found.times_applied} times" in found.summary
    assert "not a proof" in found.summary


def test_a_rule_that_never_applies_is_a_warning_with_its_commonest_obstacle():
    class Never(DissolveAboveThreeLoads):
        def obstacle(self, tree, site):
            return f"only {tree.total[site[0]]} below {{0}}" if site[0] else "the depot stays"

    class Nowhere(Never):
        def sites(self, tree, node):
            return []

    found = refute(Never(), time_limit=600, trees=40)
    assert (found.failure, found.times_applied) == (None, 0)
    assert "never applied" in found.warning
    assert 'reads like "only ' in found.warning
    assert "{0}" not in found.warning
    assert "`sites` offered none" in refute(Nowhere(), trees=5).warning


def test_a_seed_decides_the_trees_and_they_reach_the_edges():
    sample = list(islice(specimens(3), 500))
    assert sample == list(islice(specimens(3), 500)) != list(islice(specimens(4), 500))
    trees = [ReformedTree(specimen.instance().tree) for specimen in sample]
    nodes = [(tree, v) for tree in trees for v in tree.subtree()[1:]]
    inner = [(tree, v) for tree, v in nodes if tree.children[v]]
    gaps = {
        (k, tree.total[v] - k * tree.capacity)
        for tree, v in inner
        for k in (1, 2)
        if tree.capacity >= 100
    }
    assert gaps >= {(k, off) for k in (1, 2) for off in (-1, 0, 1)}
    assert {1, 2, 10**6} <= {tree.capacity for tree in trees}
    assert any(not tree.length[v] for tree, v in nodes)
    assert any(tree.demand[v] for tree, v in inner)
    assert any(tree.is_p_node(v) for tree, v in inner)
    assert any(tree.is_q_node(v) for tree, v in inner)


def test_a_step_chosen_by_hand_is_left_out_of_the_obstacles():
    class Fragile(MergeLeaves):
        def obstacle(self, tree, site):
            return f"{1 // (tree.demand[site[0]] - 1)} is not enough"

    fork = Instance([("D", None, 0, 0), ("a", "D", 1, 1), ("b", "D", 1, 4), ("c", "D", 1, 9)], 10)
    assert audit(fork, Fragile()).failure.check == "no exception"
    run = audit_with(fork, Fragile(), Trace, [Choice(0, "R5", (1, 2))])
    assert '"0 is not enough"' in finding_of(run).warning
