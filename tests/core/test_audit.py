from itertools import combinations

import pytest

from tests.judge import Judge
from tests.trees import random_instance, tree
from tree_cvrp import Reform, audit
from tree_cvrp.core.reforms import REFORMS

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
        (lambda tree, x, y: tree.length.__setitem__(y, 5), "edits recorded", ("hub", "b"), "changed directly"),
    ],
)
def test_the_audit_stops_at_the_first_broken_check_and_names_the_edge(edit, check, edge, words):
    run = audit(FORK, OnTwoLeaves(edit))
    assert run.failure[:3] == (1, check, edge)
    assert words in run.failure.message
    assert len(run.steps) == 1
    with pytest.raises(ValueError, match="no plan"):
        _ = run.plan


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
