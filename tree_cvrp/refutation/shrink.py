"""Makes a tree smaller, in nodes and then in numbers, until nothing can go."""

from collections.abc import Callable, Iterator
from itertools import chain, islice, product

from tree_cvrp.core.replay import tree_at
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.refutation.small_tree import Node, SmallTree

_MOST_ROUNDINGS = 64


def shrinking(
    specimen: SmallTree, run: Trace, run_if_wanted: Callable[[SmallTree], Trace | None]
) -> Iterator[SmallTree]:
    """The smallest wanted tree so far, after each try, so that the caller may stop at any time."""
    tried = {specimen}
    while True:
        shortcut = [_at_the_failure(run)] if run.failure else []
        for smaller in chain(shortcut, _fewer_nodes(specimen), _lower_numbers(specimen)):
            if smaller in tried or smaller.size >= specimen.size:
                continue
            tried.add(smaller)
            if found := run_if_wanted(smaller):
                specimen, run = smaller, found
                yield specimen
                break
            yield specimen
        else:
            return


def _at_the_failure(failed: Trace) -> SmallTree:
    """The reformed tree that the failing step met, which is often enough by itself."""
    tree = tree_at(failed, len(failed.records) - 1)
    nodes = {v: Node(tree.parent[v], tree.length[v], tree.demand[v]) for v in tree.subtree()[1:]}
    return SmallTree.of(tree.capacity, nodes)


def _fewer_nodes(specimen: SmallTree) -> Iterator[SmallTree]:
    q, nodes = specimen.capacity, dict(enumerate(specimen.nodes))
    del nodes[DEPOT]
    for v in nodes:
        yield SmallTree.of(q, {u: node for u, node in nodes.items() if u != v})
    for (v, gone), longer in product(nodes.items(), (False, True)):
        rest = {
            u: Node(gone.parent, node.length + longer * gone.length, node.demand)
            if node.parent == v
            else node
            for u, node in nodes.items()
            if u != v
        }
        yield SmallTree.of(q, rest)
        # A sum may matter, so a neighbour takes over the demand.
        for u, heir in rest.items():
            if u == gone.parent or heir.parent == gone.parent:
                heir = Node(
                    heir.parent, heir.length + longer * gone.length, heir.demand + gone.demand
                )
                yield SmallTree.of(q, rest | {u: heir})


def _lower_numbers(specimen: SmallTree) -> Iterator[SmallTree]:
    q, nodes = specimen
    for most in (0, 1):
        yield SmallTree(q, tuple(node._replace(length=min(node.length, most)) for node in nodes))
    for capacity in sorted({*range(1, min(q, 9)), *_below(q)} - {0}):
        yield from _rescaled(specimen, capacity)
    ranks = sorted({node.length for node in nodes})
    yield SmallTree(q, tuple(node._replace(length=ranks.index(node.length)) for node in nodes))
    for v, node in enumerate(nodes):
        demands = sorted({node.demand % q, max(0, node.demand - q), *_below(node.demand)})
        lowered = [node._replace(demand=demand) for demand in demands]
        lowered += [node._replace(length=length) for length in _below(node.length)]
        for lower in lowered:
            yield SmallTree(q, (*nodes[:v], lower, *nodes[v + 1 :]))


def _below(number: int) -> list[int]:
    """
    >>> _below(20)
    [0, 1, 10, 15, 18, 19]
    """
    return sorted(
        {number - (number >> shift) for shift in range(number.bit_length())}
        | ({1} if number > 1 else set())
    )


def _rescaled(specimen: SmallTree, capacity: int) -> Iterator[SmallTree]:
    """Demands in proportion, each rounded either way, so that one of the roundings keeps a sum such
    as Q + 1."""
    floors = [node.demand * capacity // specimen.capacity for node in specimen.nodes]
    options = [
        (low + 1, low) if node.demand else (0,)
        for low, node in zip(floors, specimen.nodes, strict=True)
    ]
    for demands in chain([tuple(floors)], islice(product(*options), _MOST_ROUNDINGS)):
        nodes = (
            node._replace(demand=demand)
            for node, demand in zip(specimen.nodes, demands, strict=True)
        )
        yield SmallTree(capacity, tuple(nodes))
