"""From rows in any order to a depth-first order, or to messages that say why they are no tree."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from tree_cvrp.core.errors import InputError, did_you_mean, listed, quoted
from tree_cvrp.core.tree import NOWHERE

Place = Callable[[int], str]
"""Says where the row with this index came from, such as `farm.csv, line 7`."""

MAX_NAME_LENGTH = 500
MOST_FAULTS = 100

# No saved format could hold all of these.
UNWRITABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


class RowFault(NamedTuple):
    row: int
    field: Literal["node", "parent"]
    problem: str


class RowsError(InputError):
    """Its message is that of the first fault."""

    def __init__(self, faults: Sequence[RowFault], place: Place) -> None:
        super().__init__(f"{place(faults[0].row)}: {faults[0].problem}")
        self.faults = faults


def link(names: Sequence[str], parents: Sequence[str], place: Place) -> tuple[list[int], list[int]]:
    """Each row's parent as a row, and the rows depth first from the depot, whose parent is empty.

    Siblings keep the order that they were given in.
    """
    index = dict(zip(names, range(len(names)), strict=True))
    index[""] = NOWHERE
    well_named = max(map(len, names)) <= MAX_NAME_LENGTH and not UNWRITABLE.search("".join(names))
    if (
        well_named
        and len(index) > len(names)
        and parents.count("") == 1
        and index.keys() >= set(parents)
    ):
        parent = [index[name] for name in parents]
        if len(order := _depth_first(parent)) == len(names):
            return parent, order
    raise RowsError(list(islice(_faults(names, parents, place), MOST_FAULTS)), place)


def _depth_first(parent: Sequence[int]) -> list[int]:
    # Each row's children are a linked list, last child first. The last slot is for NOWHERE, at -1.
    last_child, sibling_before = [NOWHERE] * (len(parent) + 1), [NOWHERE] * len(parent)
    for row, up in enumerate(parent):
        sibling_before[row], last_child[up] = last_child[up], row
    order, stack = [], [last_child[NOWHERE]]
    while stack:
        order.append(row := stack.pop())
        child = last_child[row]
        while child != NOWHERE:
            stack.append(child)
            child = sibling_before[child]
    return order


def _faults(names: Sequence[str], parents: Sequence[str], place: Place) -> Iterator[RowFault]:
    index: dict[str, int] = {}
    for row, name in enumerate(names):
        if not name:
            yield RowFault(row, "node", "the node has no name. Give it one.")
        elif index.setdefault(name, row) != row:
            first = f"the name {quoted(name)} is repeated; it is first at {place(index[name])}."
            yield RowFault(row, "node", f"{first} Give each node one row and a name of its own.")
        elif len(name) > MAX_NAME_LENGTH:
            yield RowFault(
                row,
                "node",
                f"the name {quoted(name)} has over {MAX_NAME_LENGTH} characters. Shorten it.",
            )
        elif UNWRITABLE.search(name):
            yield RowFault(
                row, "node", f"the name {quoted(name)} holds a control character. Remove it."
            )

    strays = (row for row, name in enumerate(parents) if name and name not in index)
    for count, row in enumerate(strays):
        # Looking for a near name is slow, so a big tree gets few hints.
        others = (
            (name for name in names if name != names[row]) if count * len(names) < 20_000 else ()
        )
        mend = did_you_mean(parents[row], others) or "Add a row for it, or correct the name."
        yield RowFault(
            row,
            "parent",
            f"{quoted(names[row])} has parent {quoted(parents[row])}, which is not in the tree."
            f" {mend}",
        )

    tops = [row for row, name in enumerate(parents) if not name]
    for row in tops[1:]:
        both = f"{quoted(names[row])} has no parent, and nor has {quoted(names[tops[0]])}."
        yield RowFault(
            row, "parent", f"{both} A tree has one depot: give every other node a parent."
        )
    yield from _cycles(names, [index.get(name, NOWHERE) for name in parents])


def _cycles(names: Sequence[str], parent: Sequence[int]) -> Iterator[RowFault]:
    reached_from = [NOWHERE] * len(names)
    for start in range(len(names)):
        row, walk = start, []
        while row != NOWHERE and reached_from[row] == NOWHERE:
            reached_from[row] = start
            walk.append(row)
            row = parent[row]
        if row == NOWHERE or reached_from[row] != start:
            continue
        cycle = [quoted(names[v]) for v in walk[walk.index(row) :]]
        if len(cycle) == 1:
            problem = f"{cycle[0]} is its own parent, which makes a cycle."
            mend = "Give it another parent, or none if it is the depot."
        else:
            problem = f"{listed(cycle)} form a cycle, so they never reach a depot."
            mend = "Give one of them a parent outside the cycle."
        yield RowFault(row, "parent", f"{problem} {mend}")
