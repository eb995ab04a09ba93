"""Why each reform does or does not apply at a node, in numbers."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from tree_cvrp.core import reforms
from tree_cvrp.core.by_hand import is_open, must_wait, unclean_nodes
from tree_cvrp.core.guard import MISHAPS, PATIENCE, files_of, mishap_of
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import REFORMS, Reform, Site
from tree_cvrp.core.replay import tree_at
from tree_cvrp.core.time_limit import call_with_limit
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.scene.words import Words, counted

_MOST_SITES = 5_000
_WAITS = "pruning or R1 must come first"

# What each reform's `obstacle` template would say if it spoke when all is well.
_GROUNDS = {
    reforms.PRUNE: "{0} has D = 0",
    reforms.R1: "{0} has d = {0.d}, at least Q = {Q}",
    reforms.R2: "{0} has {0.children} and d = {0.d}",
    reforms.R3_CONTRACT: "{0} and its only child {1} hold {0.d} + {1.d} = {0.D}, within Q = {Q}",
    reforms.R3_SEND: "{0} and its only child {1} hold {0.d} + {1.d} = {0.D}, more than Q = {Q}",
    reforms.R4: "{0} has D = {0.D}, within Q = {Q}, and 2 or more nodes below it",
    reforms.R5: "{0} and {1} hold {0.d} + {1.d} = {sum_D}, within Q = {Q}",
    reforms.R6: "{0} has just 2 leaves, and D = {0.D} is between Q = {Q} and 2Q = {QQ}",
    reforms.R7_SLIDE: (
        "the p-node {0} and the leaf {1} hold {0.D} + {1.d} = {sum_D}, under 2Q = {QQ}"
    ),
    reforms.R7_SPLICE: "the p-node {0}, with D = {0.D}, is the only child of {1}",
}


class Verdict(NamedTuple):
    reform: Reform
    applies: bool
    reason: str


class _Node:
    def __init__(self, say: Words, tree: ReformedTree, v: int) -> None:
        self.name, self.d, self.D = (
            say.name(v),
            say.exact_load(tree.demand[v]),
            say.exact_load(tree.total[v]),
        )
        self.children = counted(len(tree.children[v]), "child", "children")

    def __format__(self, _: str) -> str:
        return self.name


def _filled(say: Words, tree: ReformedTree, template: str, site: Site) -> str:
    loads = {"Q": tree.capacity, "QQ": 2 * tree.capacity, "sum_D": sum(tree.total[v] for v in site)}
    figures = {name: say.exact_load(load) for name, load in loads.items()}
    try:
        return template.format(*(_Node(say, tree, v) for v in site), **figures)
    except (LookupError, ValueError, AttributeError, TypeError):
        # An added reform's reason need not be a template, or even text.
        return str(template)


def grounds(say: Words, tree: ReformedTree, reform: Reform, site: Site) -> str:
    return (
        _filled(say, tree, _GROUNDS[reform], site)
        if reform in REFORMS
        else f"the rule accepts {say.all(site)}"
    )


def obstacles_met(trace: Trace, position: int) -> Iterator[tuple[str, str]]:
    """What stops the audited reform at each of its sites: as the rule words it, and filled in."""
    say, tree, reform = Words(trace.instance, trace.names), tree_at(trace, position), trace.reform
    assert reform
    unclean = unclean_nodes(tree)
    for node in tree.subtree():
        for site in map(tuple, islice(reform.sites(tree, node), _MOST_SITES)):
            # The audit never asks a rule about a site that has to wait, so the rule may not expect
            # one.
            if not must_wait(reform, site, unclean) and (obstacle := reform.obstacle(tree, site)):
                yield str(obstacle), _filled(say, tree, obstacle, site)


def added_verdict(say: Words, tree: ReformedTree, reform: Reform, node: int) -> Verdict:
    """The verdict on a reform that is not ours, whose sites may name any nodes."""
    try:
        return call_with_limit(lambda: _added_verdict(say, tree, reform, node), PATIENCE)
    except MISHAPS as error:
        return Verdict(reform, False, mishap_of(error, files_of(reform)).text)


def _added_verdict(say: Words, tree: ReformedTree, reform: Reform, node: int) -> Verdict:
    unclean, reasons = unclean_nodes(tree), []
    for at in dict.fromkeys([node, *tree.subtree()]):
        for site in map(tuple, islice(reform.sites(tree, at), _MOST_SITES)):
            if at != node and node not in site:
                continue
            if is_open(tree, reform, site, unclean):
                return Verdict(reform, True, grounds(say, tree, reform, site))
            waits = must_wait(reform, site, unclean)
            reasons.append((site, _WAITS if waits else reform.obstacle(tree, site) or ""))
    if not reasons:
        return Verdict(reform, False, f"it offers no site at {say.name(node)}")
    return Verdict(reform, False, _filled(say, tree, reasons[0][1], reasons[0][0]))


def verdicts_at(say: Words, tree: ReformedTree, node: int) -> list[Verdict]:
    """A reform is "at" each node that it names, and at the node whose children it rearranges."""
    unclean = unclean_nodes(tree)
    return [_verdict(say, tree, reform, node, unclean) for reform in REFORMS]


def _verdict(
    say: Words, tree: ReformedTree, reform: Reform, node: int, unclean: dict[int, int]
) -> Verdict:
    sites = _sites_of(tree, reform, node)
    for site in sites:
        if is_open(tree, reform, site, unclean):
            return Verdict(reform, True, grounds(say, tree, reform, site))
    for site in sites:
        if not reform.obstacle(tree, site):
            work = next(unclean[v] for v in site if v in unclean)
            first = "R1" if tree.total[work] else "pruning"
            reason = (
                f"{grounds(say, tree, reform, site)}, but {first} must come first, at"
                f" {say.name(work)}"
            )
            return Verdict(reform, False, reason)
    if sites:
        return Verdict(
            reform, False, _filled(say, tree, reform.obstacle(tree, sites[0]) or "", sites[0])
        )
    return Verdict(reform, False, _why_no_site(say, tree, reform, node))


def _sites_of(tree: ReformedTree, reform: Reform, node: int) -> list[Site]:
    """Sites come most promising first, so the first few settle the matter even at a huge hub."""
    own = list(islice(reform.sites(tree, node), _MOST_SITES))
    if node == DEPOT:
        return own
    parent = tree.parent[node]
    siblings = sorted(tree.children[parent].keys() - {node}, key=tree.total.__getitem__)
    leaves = [other for other in siblings if tree.is_leaf(other)]
    as_a_child: dict[Reform, list[Site]]
    if tree.is_leaf(node):
        as_a_child = {
            reforms.R3_CONTRACT: [(parent, node)],
            reforms.R3_SEND: [(parent, node)],
            reforms.R5: [(node, leaf) for leaf in leaves],
            reforms.R7_SLIDE: [(other, node) for other in siblings if not tree.is_leaf(other)],
        }
    elif tree.is_p_node(node):
        as_a_child = {
            reforms.R7_SLIDE: [(node, leaf) for leaf in leaves],
            reforms.R7_SPLICE: [(node, parent)],
        }
    else:
        as_a_child = {}
    return as_a_child.get(reform, []) + own


def _why_no_site(say: Words, tree: ReformedTree, reform: Reform, node: int) -> str:
    name, leaves = say.name(node), len(tree.leaves(node))
    if tree.is_leaf(node) and reform is not reforms.R7_SPLICE:
        return f"{name} has 0 siblings that are {'leaves' if reform is reforms.R5 else 'p-nodes'}"
    if reform is reforms.R5:
        return f"{name} has {counted(leaves, 'leaf', 'leaves')}, and a merge takes 2"
    if reform is reforms.R7_SLIDE:
        inner = counted(len(tree.children[node]) - leaves, "inner child", "inner children")
        return (
            f"{name} has {counted(leaves, 'leaf', 'leaves')} and {inner}; it takes a leaf and a"
            " p-node"
        )
    return f"{name} has 0 children, not 1"
