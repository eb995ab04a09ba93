"""What every reader produces, and the last steps that they all share."""

from dataclasses import dataclass, field

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.rows import Place
from tree_cvrp.core.units import parse
from tree_cvrp.formats.options import Options

VERSION = 1
"""Of the saved CSV, JSON and GraphML, and of links."""

TextRow = tuple[str, str, str, str]
"""Node, parent, length and demand, with "" for what the file leaves out."""


@dataclass
class Draft:
    source: str
    rows: list[TextRow]
    place: Place
    facts: dict[str, str] = field(default_factory=dict)
    """The capacity, title, description and version, where the file states them."""
    notices: list[str] = field(default_factory=list)
    aliases: dict[str, str] = field(default_factory=dict)
    """Each node's name by its id in the file, since a user may give the depot by either."""


def check_version(facts: dict[str, str], source: str) -> None:
    version = facts.get("version", str(VERSION))
    if version.removesuffix(".0") != str(VERSION):
        raise InputError(
            f"{source}: it is in format version {quoted(version)}, and this program reads version "
            f"{VERSION}. Update tree-cvrp."
        )


def finish(draft: Draft, options: Options) -> Instance:
    options.limits.check_nodes(len(draft.rows), draft.source)
    capacity = draft.facts.get("capacity") if options.capacity is None else options.capacity
    try:
        # A fault in the tree is worth reporting even while the capacity is missing.
        instance = Instance(
            _with_lengths(draft),
            1 if capacity is None else capacity,
            title=draft.facts.get("title", ""),
            description=draft.facts.get("description", ""),
            place=draft.place,
        )
        if options.depot is not None:
            depot = options.depot.strip()
            instance = instance.with_depot(depot if depot in instance.names else draft.aliases.get(depot, depot))
        if options.leaf_demand is not None:
            instance = _with_leaf_demand(instance, str(options.leaf_demand), draft.notices)
    except InputError as error:
        if error.problem.startswith(draft.source):
            raise
        raise InputError(f"{draft.source}: {error.problem}", error.needs) from None
    if capacity is None:
        raise InputError(f"{draft.source}: it states no vehicle capacity.", "capacity")
    if not any(instance.tree.demand):
        draft.notices.append(
            "The tree has no demands, so there is nothing to deliver. "
            "A leaf demand (--leaf-demand N) gives one to every leaf."
        )
    return instance.with_notices(draft.notices)


def _with_lengths(draft: Draft) -> list[TextRow]:
    missing = [row for row, (_, parent, length, _) in enumerate(draft.rows) if parent and not length]
    if not missing:
        return draft.rows
    if len(missing) >= len(draft.rows) - 1:
        draft.notices.append("No lengths are given, so every edge has length 1.")
    else:
        first = f"{quoted(draft.rows[missing[0]][0])} ({draft.place(missing[0])})"
        others = f" and {len(missing) - 1:,} more" if len(missing) > 1 else ""
        draft.notices.append(f"A missing length was taken as 1: the edge above {first}{others}.")
    return [(node, up, length or ("1" if up else ""), demand) for node, up, length, demand in draft.rows]


def _with_leaf_demand(instance: Instance, amount: str, notices: list[str]) -> Instance:
    try:
        parse(amount)
    except ValueError as error:
        raise InputError(f"The leaf demand {quoted(amount)} {error}", "leaf_demand") from None
    rows, inner = instance.text_rows(), set(instance.tree.parent)
    bare = [v for v in range(1, len(rows)) if v not in inner and not instance.tree.demand[v]]
    for v in bare:
        rows[v] = (*rows[v][:3], amount)
    given = f"Each leaf without a demand, {len(bare):,} in all, was given {amount}."
    notices.append(given if bare else "Every leaf has a demand already, so the leaf demand was not used.")
    return Instance(rows, instance.capacity, title=instance.title, description=instance.description)
