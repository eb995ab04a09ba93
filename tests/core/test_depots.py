import pytest

from tests.judge import Judge
from tests.trees import random_instance, tree
from tree_cvrp import depots


def bound_from(depot, instance):
    """Each edge carries what is wanted on its side away from the depot."""
    judge = Judge.of(instance)
    total = 0
    for node, _, length, _ in instance.rows[1:]:
        depot_is_below = node in judge.path(depot)
        far = [row for row in instance.rows if (node in judge.path(row.node)) != depot_is_below]
        whole, rest = divmod(sum(row.demand for row in far), instance.capacity)
        total += 2 * length * (whole + bool(rest))
    return total


@pytest.mark.parametrize("seed", range(25))
def test_every_node_has_the_bound_that_it_would_have_as_the_depot(seed):
    instance = random_instance(seed)
    ranking = depots(instance)
    assert sorted(one.node for one in ranking) == sorted(instance.names)
    assert [one.lower_bound for one in ranking] == sorted(one.lower_bound for one in ranking)
    for node, bound, cost in ranking:
        assert bound == bound_from(node, instance)
        assert cost is None or bound <= cost <= float(bound) * 1.3508


def test_the_old_depots_own_demand_needs_a_tour_once_it_has_moved():
    assert depots(tree("D,,,25 / a,D,2,4")) == [("D", 4, 4), ("a", 12, 12)]
