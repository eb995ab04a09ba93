"""Where the depot should be: the lower bound that each node would have as the depot."""

from decimal import Decimal
from typing import NamedTuple

from tree_cvrp.core.engine import route_tree
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT, vehicles_needed

_MOST_SOLVED, _MOST_NODES_SOLVED = 3, 60_000
"""In all. So a ranking of a very large tree takes no longer than one plan."""


class DepotCandidate(NamedTuple):
    """`cost` is that of the paper's algorithm, for the few that were solved."""

    node: str
    lower_bound: Decimal
    cost: Decimal | None


def bounds_by_depot(instance: Instance) -> list[int]:
    """Moving the depot down one edge turns only that edge round: it then carries all the demand
    that is not below it. That includes the old depot's own."""
    tree = instance.tree
    whole = tree.total[DEPOT] + instance.scaled_depot_demand
    bounds = [tree.lower_bound]
    for v in range(1, len(tree)):
        turned = vehicles_needed(whole - tree.total[v], tree.capacity)
        bounds.append(bounds[tree.parent[v]] + 2 * tree.length[v] * (turned - tree.needed[v]))
    return bounds


def how_many_to_solve(instance: Instance) -> int:
    return min(_MOST_SOLVED, _MOST_NODES_SOLVED // len(instance))


def depots(instance: Instance) -> list[DepotCandidate]:
    """Every node as the depot of this same tree, the least lower bound first."""
    bounds = bounds_by_depot(instance)
    solved = how_many_to_solve(instance)
    candidates = []
    for rank, v in enumerate(sorted(range(len(bounds)), key=bounds.__getitem__)):
        name, cost = instance.names[v], None
        if rank < solved:
            moved = instance.with_depot(name)
            cost = Plan(moved, "akk", route_tree(moved.tree)).cost
        candidates.append(DepotCandidate(name, instance.length_unit.decimal(bounds[v]), cost))
    return candidates
