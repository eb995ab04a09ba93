from contextlib import suppress
from itertools import combinations

import pytest

from tests.judge import Judge
from tests.trees import random_instance, tree
from tree_cvrp import InputError, Reform, Trace, audit
from tree_cvrp.core.audit import audit as audit_with
from tree_cvrp.core.by_hand import OWN_REFORM, Choice
from tree_cvrp.core.reforms import REFORMS
from tree_cvrp.scene.player.build import trace_scene

FORK = tree("D,,,0 / hub,D,3,0 / a,hub,2,6 / b,hub,1,7 / c,hub,1,8")


class OnTwoLeaves(Reform):
    kind = "mine"

    def __init__(self, edit):
        self.edit = edit

    def sites(self, tree, node):
        return combinations(tree.leaves(node), 2)

    def obstacle(self, tree, site):
        return None

    def apply(self, tree, site):
        self.edit(tree, *site)


def merge(tree, x, y):
    tree.set_length(x, tree.length[x] + tree.length[y])
    tree.move_demand(y, x)
    tree.remove(y)


def swap_lengths(tree, x, y):
    longer, shorter = tree.length[x], tree.length[y]
    tree.set_length(x, shorter)
    tree.set_length(y, longer)


@pytest.mark.parametrize(
    ("edit", "check", "edge", "words"),
    [
        (merge, "bound kept", ("hub", "a"), "the bound goes from 26 to 32"),
        (lambda tree, x, y: tree.remove(y), "demand kept", ("hub", "b"), "7 of demand is lost"),
        (swap_lengths, "tours valid", ("hub", "a"), "drives 10, but is now priced at 8"),
        (lambda tree, x, y: tree.send([(x, 6), (y, 7)]), "tours valid", ("hub", "a"), "overloaded"),
        (lambda tree, x, y: None, "no endless loop", ("hub", "a"), "seen before"),
        (
            lambda tree, x, y: tree.length.__setitem__(y, 5),
            "edits recorded",
            ("hub", "b"),
            "changed directly",
        ),
        (
            lambda tree, x, y: tree.parent.__setitem__(y, x),
            "edits recorded",
            ("hub", "a"),
            "changed directly",
        ),
        (
            lambda tree, x, y: tree.length.__setitem__(y, 0.5),
            "edits recorded",
            ("hub", "a"),
            "changed directly",
        ),
        (
            lambda tree, x, y: tree.total.__setitem__(1, 5),
            "edits recorded",
            ("D", "hub"),
            "changed directly",
        ),
        (lambda tree, x, y: tree.send([(x, 1)]), "bound kept", ("hub", "a"), "share stays at 4"),
        (lambda tree, x, y: 1 // 0, "no exception", ("hub", "a"), "raises ZeroDivisionError"),
        (lambda tree, x, y: tree.move(1, x), "no exception", ("hub", "a"), "from a node below it"),
        (lambda tree, x, y: tree.remove(0), "no exception", ("hub", "a"), "the depot"),
        (
            lambda tree, x, y: (merge(tree, x, y), tree.move(x, y)),
            "no exception",
            ("hub", "a"),
            "was removed",
        ),
        (
            lambda tree, x, y: tree.set_length(x, 1 / 2),
            "no exception",
            ("hub", "a"),
            "0.5 is not whole",
        ),
        (
            lambda tree, x, y: tree.send([(x, 7)]),
            "no exception",
            ("hub", "a"),
            "7 cannot be delivered",
        ),
    ],
)
def test_the_audit_stops_at_the_first_broken_check_and_names_the_edge(edit, check, edge, words):
    run = audit(FORK, OnTwoLeaves(edit))
    assert run.failure[:3] == (1, check, edge)
    assert words in run.failure.message
    assert len(run.steps) == 1
    with pytest.raises(ValueError, match="no plan"):
        _ = run.plan
    assert trace_scene(run)["steps"][0]["warning"] == run.failure.message


def test_the_lane_that_appeared_and_the_tour_that_grew_are_marked():
    (merged,), (swapped,) = (
        trace_scene(audit(FORK, OnTwoLeaves(edit)))["steps"] for edit in (merge, swap_lengths)
    )
    assert (dict(merged["changes"]["edgeMarks"]), merged["edgeMarks"]) == (
        {2: "1 → 2 lanes"},
        [[3, "this road −2"]],
    )
    assert dict(swapped["changes"]["edgeMarks"])[2] == "drives 10, priced 8"


def test_an_exception_keeps_the_edits_made_so_far_and_names_its_line():
    def half_done(tree, x, y):
        tree.set_length(x, 9)
        raise KeyError("oops")

    class Inline(OnTwoLeaves):
        def apply(self, tree, site):
            half_done(tree, *site)

    run = audit(FORK, Inline(None))
    line = half_done.__code__.co_firstlineno + 2
    assert f"test_audit.py, line {line}, raises KeyError: 'oops'" in run.failure.message
    assert run.steps[0].changed == (("a", "hub", 9, 6),)


def test_a_rule_that_never_returns_is_stopped():
    def spin(tree, x, y):
        while True:
            with suppress(Exception):
                tree.subtree()

    failure = audit_with(FORK, OnTwoLeaves(spin), Trace, patience=0.05).failure
    assert failure.check == "no endless loop"
    assert "does not return" in failure.message


def test_a_choice_by_hand_may_be_the_audited_reform_or_one_of_ours():
    fork, rule = tree("D,,,0 / hub,D,3,0 / a,hub,2,1 / b,hub,1,2 / c,hub,1,9"), OnTwoLeaves(merge)
    assert audit(fork, rule).failure.step == 2
    assert audit_with(fork, rule, Trace, [Choice(0, OWN_REFORM, (3, 4))]).failure.edge == (
        "hub",
        "b",
    )
    assert audit_with(fork, rule, Trace, [Choice(0, "R5", (2, 3))]).steps[0].kind == "R5"
    with pytest.raises(InputError, match="Step 1: the added reform does not apply"):
        audit_with(fork, rule, Trace, [Choice(0, OWN_REFORM, (1, 2))])


def test_a_reform_that_grows_the_tree_for_ever_is_stopped():
    class Grow(Reform):
        kind = "grow"

        def obstacle(self, tree, site):
            return None if tree.demand[site[0]] else "it has no demand"

        def apply(self, tree, site):
            tree.move_demand(site[0], tree.add_leaf(site[0], 0))

    assert audit(tree("D,,,0 / a,D,1,1"), Grow()).failure.check == "no endless loop"


@pytest.mark.parametrize("reform", REFORMS, ids=lambda reform: reform.name)
def test_our_own_reforms_pass(reform):
    for instance in map(random_instance, range(12)):
        run = audit(instance, reform)
        assert run.failure is None
        assert run.plan.cost == Judge.of(instance).cost(run.plan.tours)
