"""The numbers that a question's answer needs. Where its picture has no room for one, a table shows
them all."""

from collections.abc import Collection, Iterable

from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.scene.words import Data, Words, headed

_MOST_ROWS_IN_FULL = 20


def needs_of(
    say: Words, tree: ReformedTree, named: Iterable[int], roads: Collection[int] = ()
) -> Data:
    """The names of these nodes, the demands at and beyond them, and the lengths of these roads."""
    names = {*named, *roads}
    beyond: set[int] = set()
    for v in tree.subtree():
        if v in names or tree.parent[v] in beyond:
            beyond.add(v)
    # Of a big tree, only the named places are listed, with the sums of the rest.
    listed = beyond if len(beyond) <= _MOST_ROWS_IN_FULL else names
    nodes = [v for v in tree.subtree() if v in listed and v != DEPOT]
    load, length = say.units.load, say.units.length
    columns = {
        "Place": [say.names[v] for v in nodes],
        "road from": [say.names[tree.parent[v]] for v in nodes],
    }
    if roads:
        columns[headed("length", length)] = [say.length(tree.length[v]) for v in nodes]
    columns[headed("wants", load)] = [say.amount(tree.demand[v]) for v in nodes]
    if listed != beyond:
        columns[headed("with all beyond", load)] = [say.amount(tree.total[v]) for v in nodes]
    return {
        "names": sorted(names - {DEPOT}),
        "lengths": sorted(roads),
        "demands": sorted(v for v in beyond if tree.demand[v]),
        "nodes": nodes,
        "table": {"headings": list(columns), "rows": list(zip(*columns.values(), strict=True))},
    }
