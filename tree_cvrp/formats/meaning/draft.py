"""A tree as columns of text, and the last steps to an instance: what the file leaves out is filled
in."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field, replace

from tree_cvrp.core.errors import InputError, listed, quoted
from tree_cvrp.core.geography import Line
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.network import Network
from tree_cvrp.core.rows import RowsError
from tree_cvrp.core.units import UnitNames
from tree_cvrp.formats.meaning.chosen_units import chosen_unit
from tree_cvrp.formats.meaning.columns import column_flag
from tree_cvrp.formats.meaning.context import ReadingContext, and_more
from tree_cvrp.formats.meaning.measures import capacity_of, number_problem, total
from tree_cvrp.formats.meaning.places import geography_of
from tree_cvrp.formats.meaning.subtotals import settle_subtotals
from tree_cvrp.formats.meaning.table_roles import FileRoles, TableRoles
from tree_cvrp.formats.saved_network import restored


@dataclass
class Draft:
    names: list[str]
    parents: list[str]
    lengths: list[str]
    demands: list[str]
    """With "" for what the file leaves out."""
    links: TableRoles
    rows: list[int]
    """The row of `links` that gives each node its parent."""
    labels: dict[str, str] = field(default_factory=dict)
    """Each node's name by its id in the file, since a user may give the depot by either."""
    rooted: bool = False
    """Whether it hangs from the depot that the user asked for already."""
    stops: Collection[str] = ()
    """On a map that was cut down to its stops, those."""
    shapes: dict[str, Line] = field(default_factory=dict)
    """The road to each node, where that is not the shape in its row."""
    network: Network | None = None
    remark: str = ""
    """A sentence to end the tree's description."""

    def place(self, v: int) -> str:
        return (
            self.links.table.place(self.rows[v])
            if len(self.links.table)
            else self.links.table.source
        )

    def add_depot(self, name: str, row: int) -> None:
        for cells, value in (
            (self.names, name),
            (self.parents, ""),
            (self.lengths, ""),
            (self.demands, ""),
        ):
            cells.append(value)
        self.rows.append(row)

    def relabelled(self, labels: dict[str, str], rooted: bool = False) -> "Draft":
        self.labels, self.rooted = labels, rooted
        if labels:
            self.names, self.parents = (
                [labels.get(id_, id_) for id_ in ids] for ids in (self.names, self.parents)
            )
        return self


def finish(draft: Draft, file_roles: FileRoles, context: ReadingContext) -> Instance | None:
    """While only the capacity is missing, the instance has a capacity of 1, so that the preview can
    draw it."""
    options, facts, source = context.options, context.contents.facts, context.contents.source
    options.limits.check_nodes(len(draft.names), source)
    context.names = draft.names
    depot = None if options.depot is None or draft.rooted else options.depot.strip()
    if depot is not None and depot not in draft.names:
        depot = draft.labels.get(depot, depot)
    stated = capacity_of(file_roles, context)
    _fill_lengths(draft, file_roles, context)
    holder = next((part for part in file_roles.parts if "demand" in part.roles), None)
    if holder and not context.literal and not draft.stops:
        own_rows = draft.rows if holder is draft.links else []
        settle_subtotals(draft.names, draft.parents, draft.demands, holder, own_rows, context)
    try:
        length, load = (chosen_unit(kind, file_roles, context) for kind in UnitNames._fields)
        convert, units = length.converted, UnitNames(length.name, load.name)
        # What the user has typed is in the chosen unit already.
        capacity = options.capacity
        if capacity is None and stated:
            capacity = load.converted(stated)
        draft.demands = list(map(load.converted, draft.demands))
        _fill_demands(draft, file_roles, depot, context)
        instance = Instance(
            zip(
                draft.names, draft.parents, map(convert, draft.lengths), draft.demands, strict=True
            ),
            1 if capacity is None else capacity,
            title=facts.get("title", ""),
            description=f"{facts.get('description', '')} {draft.remark}".strip(),
            units=units,
            place=draft.place,
        )
        if (
            context.contents.points
            or draft.shapes
            or any({"x", "shape"} & part.roles.keys() for part in file_roles.parts)
        ):
            rows = dict(zip(map(str.strip, draft.names), draft.rows, strict=True))
            instance = instance.with_geography(
                geography_of(instance, draft.labels, rows, draft.shapes, file_roles, context)
            )
        network = draft.network or context.contents.network
        if kind := facts.get("network"):
            network = restored(kind, context.contents.saved_roads, instance)
        if network and network.roads:
            roads = (road._replace(length=convert(road.length)) for road in network.roads)
            network = replace(network, roads=tuple(roads))
        instance = instance.with_network(network)
        if depot not in (None, instance.depot):
            instance = instance.with_depot(str(depot))
    except RowsError as error:
        for v, role, problem in error.faults:
            roles = [role] if role in draft.links.roles else ["from", "to"]
            context.fault(
                f"{draft.place(v)}: {problem}",
                draft.links.at([draft.rows[v]][: len(draft.links.table)], *roles),
            )
        return None
    except InputError as error:
        context.fault(
            error.problem if error.problem.startswith(source) else f"{source}: {error.problem}",
            needs=error.needs,
        )
        return None
    if context.faults:
        return None
    if capacity is None:
        context.fault(f"{source}: it states no vehicle capacity.", needs="capacity")
    return instance


def _doubt_spare(
    said: str, role: str, file_roles: FileRoles, context: ReadingContext, needs_demand: bool = False
) -> bool:
    """Warn if something was made up while a column of numbers lies unused."""
    if not (spare := [table.headings[column] for table, column in file_roles.spare.get(role, [])]):
        return False
    unused = (
        f"{listed([*map(quoted, spare)], 4)} {'holds' if len(spare) == 1 else 'hold'} numbers that"
        " were not used."
    )
    flag = (
        f"If that is the {role}, pass {column_flag(role, spare[0])}."
        if len(spare) == 1
        else f"If one is the {role}, pass {column_flag(role)}."
    )
    context.doubt(
        f"{said}, though {unused}", flag=flag, needs="leaf_demand" if needs_demand else None
    )
    return True


def _fill_lengths(draft: Draft, file_roles: FileRoles, context: ReadingContext) -> None:
    missing = [v for v, length in enumerate(draft.lengths) if not length and draft.parents[v]]
    if not missing:
        return
    if len(missing) < len(draft.names) - draft.parents.count(""):
        first = (
            f"{quoted(draft.names[missing[0]])}"
            f" ({draft.links.cite(draft.rows[missing[0]], start=False)})"
        )
        cells = draft.links.at([draft.rows[v] for v in missing[:50]], "length")
        context.doubt(
            f"A missing length was taken as 1: the edge above {first}{and_more(len(missing))}. Fill"
            " it in.",
            cells,
        )
    elif not _doubt_spare(
        said := "No lengths are given, so every edge has length 1", "length", file_roles, context
    ):
        context.note(f"{said}.")
    for v in missing:
        draft.lengths[v] = "1"


def _fill_demands(
    draft: Draft, file_roles: FileRoles, depot: str | None, context: ReadingContext
) -> None:
    if context.options.leaf_demand is None:
        if not any(total([demand]) for demand in set(draft.demands)):
            said = "The tree has no demands, so there is nothing to deliver"
            if not _doubt_spare(said, "demand", file_roles, context, needs_demand=True):
                flag = "A leaf demand (--leaf-demand N) gives one to every leaf."
                if any(draft.demands):
                    context.note(f"{said}.", needs="leaf_demand")
                else:
                    context.doubt(f"{said}.", flag=flag, needs="leaf_demand")
        return
    if problem := number_problem(amount := str(context.options.leaf_demand)):
        said = f"{context.contents.source}: The leaf demand {quoted(amount)} {problem}"
        context.fault(said, needs="leaf_demand")
        return
    children = Counter(draft.parents)
    bare = [
        v
        for v, (name, parent) in enumerate(zip(draft.names, draft.parents, strict=True))
        if (name in draft.stops or children[name] + bool(parent) == 1)
        and (name != depot if depot else parent)
        and not total([draft.demands[v]])
    ]
    for v in bare:
        draft.demands[v] = amount
    said = (
        f"Each {'stop' if draft.stops else 'leaf'} without a demand, {len(bare):,} in all, was"
        f" given {amount}"
    )
    if not bare:
        context.note(
            "Every leaf has a demand already, so the leaf demand was not used.", needs="leaf_demand"
        )
    elif not _doubt_spare(said, "demand", file_roles, context, needs_demand=True):
        context.note(f"{said}.", needs="leaf_demand")
