"""The reforming operations (section 3 of the paper), and pruning.

Each is safe: the lower bound stays as it is, or falls by exactly the cost of the vehicles sent.
The engine, the by-hand mode, the inspector and the audit all use these same units.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable

from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.tree import DEPOT

Site = tuple[int, ...]
"""The nodes that one application of a reform names."""


class Reform(ABC):
    """One rule: where to look, when it applies, and what it does."""

    kind: str
    variant = ""
    needs_clean_subtree = True
    """Whether it waits until neither pruning nor R1 applies at or below its nodes."""

    def __init_subclass__(cls) -> None:
        if not hasattr(cls, "kind"):
            cls.kind = cls.__name__

    @property
    def name(self) -> str:
        return f"{self.kind} {self.variant}".strip()

    def sites(self, tree: ReformedTree, node: int) -> Iterable[Site]:
        """The sites at this node that are worth testing, most promising first."""
        return [(node,)]

    @abstractmethod
    def obstacle(self, tree: ReformedTree, site: Site) -> str | None:
        """Why it does not apply there, or None if it does.

        The reason is a template, so the engine pays nothing for it. `{0}` is the site's first
        node, `{0.d}` its demand, `{0.D}` its total and `{0.children}` their count; `{Q}` and
        `{QQ}` are one and two loads, and `{sum_D}` adds the totals of the site's nodes.
        """

    @abstractmethod
    def apply(self, tree: ReformedTree, site: Site) -> None: ...


def absorb(tree: ReformedTree, keeper: int, leaf: int) -> None:
    """The keeper takes over the leaf's length and demand."""
    tree.set_length(keeper, tree.length[keeper] + tree.length[leaf])
    tree.move_demand(leaf, keeper)
    tree.remove(leaf)


def bypass(tree: ReformedTree, v: int) -> None:
    """The children of v move to its parent, each longer by v's edge."""
    for child in list(tree.children[v]):
        tree.set_length(child, tree.length[child] + tree.length[v])
        tree.move(child, tree.parent[v])
    tree.remove(v)


def _why_no_p_node(tree: ReformedTree, p: int) -> str | None:
    if tree.is_p_node(p):
        return None
    if not tree.capacity < tree.total[p] < 2 * tree.capacity:
        return "{0} is no p-node: D = {0.D} is not strictly between Q = {Q} and 2Q = {QQ}"
    if tree.demand[p]:
        return "{0} is no p-node: it has a demand of its own, {0.d}"
    return "{0} is no p-node: not all of its children are leaves"


class Prune(Reform):
    """Remove branches without demand. Not in the paper, but without it R4 would raise the bound."""

    kind = "prune"
    needs_clean_subtree = False

    def obstacle(self, tree: ReformedTree, site: Site) -> str | None:
        if any(tree.total[v] for v in site):
            return "{sum_D} of demand lies at or below {0}"
        return "the depot always stays" if DEPOT in site else None

    def apply(self, tree: ReformedTree, site: Site) -> None:
        for top in site:
            tree.remove(top)


class SendFullLoads(Reform):
    kind = "R1"
    needs_clean_subtree = False

    def obstacle(self, tree: ReformedTree, site: Site) -> str | None:
        return (
            "{0} has d = {0.d}, less than Q = {Q}" if tree.demand[site[0]] < tree.capacity else None
        )

    def apply(self, tree: ReformedTree, site: Site) -> None:
        (v,) = site
        tree.send([(v, tree.capacity)], count=tree.demand[v] // tree.capacity)


class MoveDemandToLeaf(Reform):
    kind = "R2"
    needs_clean_subtree = False

    def obstacle(self, tree: ReformedTree, site: Site) -> str | None:
        (v,) = site
        if not tree.demand[v]:
            return "{0} has d = 0: there is no demand to move"
        return (
            None
            if tree.children[v]
            else "{0} has 0 children: its demand {0.d} is at a leaf already"
        )

    def apply(self, tree: ReformedTree, site: Site) -> None:
        (v,) = site
        tree.move_demand(v, tree.add_leaf(v, length=0))


class _OnlyChild(Reform):
    """What both forms of R3 ask: leaf v is the only child of u."""

    kind = "R3"

    def sites(self, tree: ReformedTree, node: int) -> Iterable[Site]:
        return [(node, child) for child in list(tree.children[node])[:1]]

    def obstacle(self, tree: ReformedTree, site: Site) -> str | None:
        u, v = site
        if len(tree.children[u]) != 1:
            return "{0} has {0.children}, not 1"
        if tree.children[v]:
            return "its only child {1} is no leaf: it has {1.children}"
        return "the depot always stays" if u == DEPOT else None


class Contract(_OnlyChild):
    variant = "contract"

    def obstacle(self, tree: ReformedTree, site: Site) -> str | None:
        fits = tree.total[site[0]] <= tree.capacity
        return super().obstacle(tree, site) or (
            None if fits else "{0.d} + {1.d} = {0.D} exceeds Q = {Q}"
        )

    def apply(self, tree: ReformedTree, site: Site) -> None:
        absorb(tree, *site)


class SendAndFillUp(_OnlyChild):
    variant = "send"

    def obstacle(self, tree: ReformedTree, site: Site) -> str | None:
        fits = tree.total[site[0]] <= tree.capacity
        return super().obstacle(tree, site) or (
            "{0.d} + {1.d} = {0.D} fits in Q = {Q}" if fits else None
        )

    def apply(self, tree: ReformedTree, site: Site) -> None:
        u, v = site
        tree.send([(v, tree.demand[v]), (u, tree.capacity - tree.demand[v])])


class CollapseLightSubtree(Reform):
    kind = "R4"

    def obstacle(self, tree: ReformedTree, site: Site) -> str | None:
        (v,) = site
        if tree.total[v] > tree.capacity:
            return "{0} has D = {0.D}, more than Q = {Q}"
        if len(tree.children[v]) < 2 and not any(
            tree.children[child] for child in tree.children[v]
        ):
            return "fewer than 2 nodes lie below {0}"
        return None

    def apply(self, tree: ReformedTree, site: Site) -> None:
        (v,) = site
        below = tree.subtree(v)[1:]
        length = sum(tree.length[node] for node in below)
        for node in reversed(below):
            tree.move_demand(node, tree.parent[node])
            tree.remove(node)
        tree.move_demand(v, tree.add_leaf(v, length))


class MergeLeaves(Reform):
    kind = "R5"

    def sites(self, tree: ReformedTree, node: int) -> Iterable[Site]:
        leaves = sorted(tree.leaves(node), key=tree.demand.__getitem__)
        for rank, x in enumerate(leaves):
            for y in map(leaves.__getitem__, range(rank + 1, len(leaves))):
                yield x, y
                if self.obstacle(tree, (x, y)):
                    break  # the rest are heavier still

    def obstacle(self, tree: ReformedTree, site: Site) -> str | None:
        x, y = site
        if tree.demand[x] + tree.demand[y] > tree.capacity:
            return "{0} and {1} hold {0.d} + {1.d} = {sum_D}, more than Q = {Q}"
        return None

    def apply(self, tree: ReformedTree, site: Site) -> None:
        absorb(tree, *site)


class DissolvePNode(Reform):
    kind = "R6"

    def obstacle(self, tree: ReformedTree, site: Site) -> str | None:
        (p,) = site
        if len(tree.children[p]) != 2:
            return "{0} has {0.children}, not 2"
        return "the depot always stays" if p == DEPOT else _why_no_p_node(tree, p)

    def apply(self, tree: ReformedTree, site: Site) -> None:
        bypass(tree, site[0])


class Slide(Reform):
    kind, variant = "R7", "slide"

    def sites(self, tree: ReformedTree, node: int) -> Iterable[Site]:
        inner = sorted(
            filter(tree.children.__getitem__, tree.children[node]), key=tree.total.__getitem__
        )
        leaves = sorted(tree.leaves(node), key=tree.demand.__getitem__)
        for p in inner:
            for x in leaves:
                yield p, x
                if self.obstacle(tree, (p, x)):
                    break  # the rest are heavier still

    def obstacle(self, tree: ReformedTree, site: Site) -> str | None:
        p, x = site
        fits = tree.total[p] + tree.demand[x] < 2 * tree.capacity
        too_much = "{0} and {1} hold {0.D} + {1.d} = {sum_D}, not less than 2Q = {QQ}"
        return _why_no_p_node(tree, p) or (None if fits else too_much)

    def apply(self, tree: ReformedTree, site: Site) -> None:
        p, x = site
        tree.move(x, p)


class Splice(Reform):
    kind, variant = "R7", "splice"

    def sites(self, tree: ReformedTree, node: int) -> Iterable[Site]:
        return [(child, node) for child in list(tree.children[node])[:1]]

    def obstacle(self, tree: ReformedTree, site: Site) -> str | None:
        p, u = site
        if len(tree.children[u]) != 1:
            return "{1} has {1.children}, not 1"
        if tree.demand[u]:
            return "{1} has a demand of its own, {1.d}"
        return "the depot always stays" if u == DEPOT else _why_no_p_node(tree, p)

    def apply(self, tree: ReformedTree, site: Site) -> None:
        bypass(tree, site[1])


PRUNE, R1, R2, R3_CONTRACT, R3_SEND, R4, R5, R6, R7_SLIDE, R7_SPLICE = REFORMS = (
    Prune(),
    SendFullLoads(),
    MoveDemandToLeaf(),
    Contract(),
    SendAndFillUp(),
    CollapseLightSubtree(),
    MergeLeaves(),
    DissolvePNode(),
    Slide(),
    Splice(),
)
