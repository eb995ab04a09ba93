"""A round: which case a q-node is in, each strategy's vehicles, and the choice (section 4 of the
paper)."""

from collections.abc import Sequence
from typing import NamedTuple

from tree_cvrp.core.reformed import ReformedTree, Vehicle
from tree_cvrp.core.tree import DEPOT

Offers = dict[str, list[Vehicle]]
"""Each strategy's vehicles, by its name. A tie goes to the one listed first."""


class Strategy(NamedTuple):
    name: str
    vehicles: list[Vehicle]
    cost: int
    decrease: int

    def beats(self, other: "Strategy") -> bool:
        """Whether its cost / decrease is smaller. 0/0 counts as 1, and x/0 as infinite."""
        cost, decrease = (self.cost, self.decrease) if self.cost else (1, 1)
        other_cost, other_decrease = (other.cost, other.decrease) if other.cost else (1, 1)
        return cost * other_decrease < other_cost * decrease


class Round(NamedTuple):
    case: str
    node: int
    """The q-node; in a base case, the parent of the leaves."""
    p_nodes: tuple[int, ...]
    leaves: tuple[int, ...]
    """v1, v2, v3 and so on."""
    a: int
    strategies: list[Strategy]

    @property
    def kind(self) -> str:
        return "round"

    @property
    def best(self) -> Strategy:
        best, *others = self.strategies
        for strategy in others:
            if strategy.beats(best):
                best = strategy
        return best


def round_at(tree: ReformedTree, u: int, p_nodes: Sequence[int], leaves: Sequence[int]) -> Round:
    """The round at q-node u of a fully reformed tree, given up to two p-nodes and four leaves of
    u."""
    if len(p_nodes) > 1:
        first, second = (_longest_first(tree, tree.leaves(p)) for p in p_nodes)
        offers = {"1": _split(tree, *first) + _split(tree, *second)}
        return _priced(tree, "1", u, p_nodes, first + second, offers)

    three = _longest_first(tree, tree.leaves(p_nodes[0]) if p_nodes else leaves[:3])
    if sum(tree.demand[v] for v in three) >= 2 * tree.capacity:
        return _priced(
            tree, "3A", u, (), three, {"1": _alone(tree, *three), "2": _split(tree, *three)}
        )

    four = (*three, leaves[0] if p_nodes else leaves[3])
    case, offers = _case_2(tree, *four)
    return _priced(tree, case if p_nodes else f"3B-{case}", u, p_nodes, four, offers)


def base_round(tree: ReformedTree) -> Round:
    """The last round: no q-node is left, and the reforms have left at most three leaves."""
    leaves = _longest_first(tree, [v for v in tree.subtree() if tree.is_leaf(v)])
    if len(leaves) < 3:
        case = "base-a" if len(leaves) == 1 else "base-b"
        return _priced(tree, case, DEPOT, (), leaves, {"1": _alone(tree, *leaves)})
    return _priced(tree, "base-c", tree.parent[leaves[0]], (), leaves, {"1": _split(tree, *leaves)})


def _case_2(tree: ReformedTree, v1: int, v2: int, v3: int, v4: int) -> tuple[str, Offers]:
    d = tree.demand
    one = _split(tree, v1, v2, v3) + _alone(tree, v4)
    three = _fill_up(tree, _split(tree, v1, v2, v3), v4)
    if d[v1] + d[v2] + d[v4] <= 2 * tree.capacity:
        two = _split(tree, v1, v2, v4) + _alone(tree, v3)
        return "2A", {
            "1": one,
            "2": two,
            "3": three,
            "4": _fill_up(tree, _split(tree, v1, v4, v2), v3),
        }
    return "2B", {
        "1": one,
        "3": three,
        "B2": _alone(tree, v1, v2, v4),
        "B3": _split(tree, v1, v4, v2),
    }


def _alone(tree: ReformedTree, *leaves: int) -> list[Vehicle]:
    return [[(v, tree.demand[v])] for v in leaves]


def _split(tree: ReformedTree, x: int, y: int, z: int) -> list[Vehicle]:
    """Two vehicles: one takes x and as much of z as fits, the other y and as much of the rest as
    fits."""
    vehicles: list[Vehicle] = []
    rest = tree.demand[z]
    for v in (x, y):
        part = min(rest, tree.capacity - tree.demand[v])
        rest -= part
        vehicles.append([(v, tree.demand[v]), (z, part)] if part else [(v, tree.demand[v])])
    return vehicles


def _fill_up(tree: ReformedTree, vehicles: list[Vehicle], v: int) -> list[Vehicle]:
    first, second = vehicles
    room = tree.capacity - sum(amount for _, amount in second)
    return [first, [*second, (v, room)] if room else second]


def _longest_first(tree: ReformedTree, leaves: Sequence[int]) -> tuple[int, ...]:
    return tuple(sorted(sorted(leaves), key=tree.length.__getitem__, reverse=True))


def _priced(
    tree: ReformedTree,
    case: str,
    node: int,
    p_nodes: Sequence[int],
    leaves: tuple[int, ...],
    offers: Offers,
) -> Round:
    strategies = [
        Strategy(
            name,
            vehicles,
            cost=sum(map(tree.cost, vehicles)),
            decrease=tree.decrease([stop for vehicle in vehicles for stop in vehicle]),
        )
        for name, vehicles in offers.items()
    ]
    return Round(case, node, tuple(p_nodes), leaves, tree.distance(node), strategies)
