"""One application of one rule, and its record."""

from typing import NamedTuple

from tree_cvrp.core.cases import Round, Strategy
from tree_cvrp.core.reformed import Edits, ReformedTree
from tree_cvrp.core.reforms import Reform, Site


class Record(NamedTuple):
    """A step, in the engine's integers."""

    rule: Reform | Round
    nodes: Site
    total: int
    """The D, before the step, of its first node or of a round's q-node."""
    edits: Edits
    lower_bound: int
    """That of the tree which the step leaves."""
    chosen: Strategy | None = None


def apply_reform(tree: ReformedTree, reform: Reform, site: Site) -> Record:
    total = tree.total[site[0]]
    reform.apply(tree, site)
    return Record(reform, site, total, tree.collect_edits(), tree.lower_bound)


def play_round(tree: ReformedTree, round_: Round, strategy: Strategy) -> Record:
    total = tree.total[round_.node]
    for vehicle in strategy.vehicles:
        tree.send(vehicle)
    return Record(round_, round_.leaves, total, tree.collect_edits(), tree.lower_bound, strategy)
