"""From rows in any order to a depth-first order, or to a message that says why they are no tree."""

import re
from collections.abc import Callable, Sequence

from tree_cvrp.core.errors import InputError, did_you_mean, listed, quoted
from tree_cvrp.core.tree import NOWHERE

Place = Callable[[int], str]
"""Says where the row with this index came from, such as `farm.csv, line 7`."""

MAX_NAME_LENGTH = 500

# No saved format could hold all of these.
_UNWRITABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def index_names(names: Sequence[str], place: Place) -> dict[str, int]:
    index: dict[str, int] = {}
    for row, name in enumerate(names):
        if not name:
            raise InputError(f"{place(row)}: the node has no name. Give it one.")
        if len(name) > MAX_NAME_LENGTH:
            raise InputError(
                f"{place(row)}: the name {quoted(name)} has over {MAX_NAME_LENGTH} characters. Shorten it."
            )
        if not name.isprintable() and _UNWRITABLE.search(name):
            raise InputError(f"{place(row)}: the name {quoted(name)} holds a control character. Remove it.")
        if index.setdefault(name, row) != row:
            raise InputError(
                f"{place(row)}: the name {quoted(name)} is repeated; it is first at {place(index[name])}. "
                "Give each node one row and a name of its own."
            )
    return index


def link_parents(names: Sequence[str], parents: Sequence[str], place: Place) -> list[int]:
    """Each row's parent, as a row. An empty parent marks the depot."""
    index = index_names(names, place) | {"": NOWHERE}
    try:
        return [index[parent] for parent in parents]
    except KeyError as error:
        (unknown,) = error.args
        row = parents.index(unknown)
        mend = did_you_mean(unknown, (name for name in names if name != names[row]))
        raise InputError(
            f"{place(row)}: {quoted(names[row])} has parent {quoted(unknown)}, which is not in the tree. "
            + (mend or "Add a row for it, or correct the name.")
        ) from None


def depth_first(names: Sequence[str], parent: Sequence[int], place: Place) -> list[int]:
    """The rows in depth-first order from the depot. Siblings keep the order that they were given in."""
    children: dict[int, list[int]] = {}
    for row in range(len(parent) - 1, -1, -1):
        children.setdefault(parent[row], []).append(row)
    stack = children.get(NOWHERE, [])
    if len(stack) > 1:
        first, second = stack[-1], stack[-2]
        raise InputError(
            f"{place(second)}: {quoted(names[second])} has no parent, and nor has {quoted(names[first])}. "
            "A tree has one depot: give every other node a parent."
        )
    order = []
    while stack:
        order.append(row := stack.pop())
        stack += children.get(row, ())
    if len(order) < len(parent):
        raise _cycle_error(names, parent, min(set(range(len(parent))).difference(order)), place)
    return order


def _cycle_error(names: Sequence[str], parent: Sequence[int], row: int, place: Place) -> InputError:
    seen: dict[int, int] = {}
    while row not in seen:
        seen[row] = len(seen)
        row = parent[row]
    cycle = [quoted(names[v]) for v in list(seen)[seen[row] :]]
    if len(cycle) == 1:
        return InputError(
            f"{place(row)}: {cycle[0]} is its own parent, which makes a cycle. "
            "Give it another parent, or none if it is the depot."
        )
    return InputError(
        f"{place(row)}: {listed(cycle)} form a cycle, so they never reach a depot. "
        "Give one of them a parent outside the cycle."
    )
