"""Runs in which a person makes some of the choices, and the engine the rest."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from tree_cvrp.core.cases import round_at
from tree_cvrp.core.engine import run
from tree_cvrp.core.errors import InputError
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import PRUNE, R1, REFORMS, Reform, Site
from tree_cvrp.core.steps import Record, apply_reform, play_round
from tree_cvrp.core.tree import NOWHERE

OWN_REFORM = "the added reform"
"""What a choice calls the reform under audit, whose own name may be that of a built-in one."""


class Choice(NamedTuple):
    """After `position` steps, apply the reform with this name at this site, or play the strategy
    with this name on these leaves."""

    position: int
    name: str
    site: Site


def unclean_nodes(tree: ReformedTree) -> dict[int, int]:
    """For each node with work for pruning or R1 at or below it, a node where that work is."""
    found: dict[int, int] = {}
    for v in reversed(tree.subtree()[1:]):
        if not PRUNE.obstacle(tree, (v,)) or not R1.obstacle(tree, (v,)):
            found[v] = v
        if v in found:
            found.setdefault(tree.parent[v], found[v])
    return found


def must_wait(reform: Reform, site: Site, unclean: dict[int, int]) -> bool:
    return reform.needs_clean_subtree and any(v in unclean for v in site)


def is_open(tree: ReformedTree, reform: Reform, site: Site, unclean: dict[int, int]) -> bool:
    """Whether the reform may be applied at this site now."""
    return not must_wait(reform, site, unclean) and not reform.obstacle(tree, site)


def applicable(
    tree: ReformedTree, reforms: Iterable[Reform] = REFORMS
) -> Iterator[tuple[Reform, Site]]:
    """Every reform that may be applied now, with each of its sites, deepest nodes first."""
    unclean, nodes = unclean_nodes(tree), tree.subtree()[::-1]
    for reform in reforms:
        for node in nodes:
            for site in reform.sites(tree, node):
                if is_open(tree, reform, site, unclean):
                    yield reform, site


def run_with(tree: ReformedTree, choices: Sequence[Choice]) -> Iterator[Record]:
    """Like `run`, but at each choice's position that choice is made instead."""
    done = 0
    for choice in choices:
        yield from islice(run(tree), choice.position - done)
        tree.return_to_depot()
        yield make(tree, choice)
        done = choice.position + 1
    yield from run(tree)


def make(tree: ReformedTree, choice: Choice) -> Record:
    record = None
    if choice.site and set(tree.subtree()).issuperset(choice.site):
        reform = next((reform for reform in REFORMS if reform.name == choice.name), None)
        record = (
            _reform_by_hand(tree, reform, choice.site) if reform else _round_by_hand(tree, choice)
        )
    if record is None:
        raise refusal(choice)
    return record


def refusal(choice: Choice) -> InputError:
    return InputError(
        f"Step {choice.position + 1}: {choice.name} does not apply there. Choose another."
    )


def _reform_by_hand(tree: ReformedTree, reform: Reform, site: Site) -> Record | None:
    nearby = {site[0], tree.parent[site[0]]} - {NOWHERE}
    offered = any(site in reform.sites(tree, node) for node in nearby)
    if offered and is_open(tree, reform, site, unclean_nodes(tree)):
        return apply_reform(tree, reform, site)
    return None


def _round_by_hand(tree: ReformedTree, choice: Choice) -> Record | None:
    if not all(map(tree.is_leaf, choice.site)) or next(applicable(tree), None):
        return None
    hubs = dict.fromkeys(tree.parent[v] for v in choice.site)
    p_nodes = list(filter(tree.is_p_node, hubs))
    u = tree.parent[p_nodes[0]] if p_nodes else tree.parent[choice.site[0]]
    if u == NOWHERE or not tree.is_q_node(u):
        return None
    # A choice that was made before the tree changed may name leaves that no longer make a round.
    leaves = [v for v in choice.site if tree.parent[v] == u]
    taken = [*(v for p in p_nodes[:2] if tree.parent[p] == u for v in tree.leaves(p)), *leaves]
    is_enough = len(taken) > 3 or sum(tree.demand[v] for v in taken) >= 2 * tree.capacity
    if not is_enough or set(taken) != set(choice.site):
        return None
    round_ = round_at(tree, u, p_nodes, leaves)
    strategy = next((offer for offer in round_.strategies if offer.name == choice.name), None)
    return play_round(tree, round_, strategy) if strategy else None
