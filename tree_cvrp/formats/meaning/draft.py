"""A tree as columns of text, and the last steps to an instance, which fill in what is left out."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.geography import Point
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.network import Network
from tree_cvrp.core.rows import RowsError
from tree_cvrp.core.units import UnitNames
from tree_cvrp.formats.findings import and_more, named
from tree_cvrp.formats.meaning.chosen_units import chosen_unit
from tree_cvrp.formats.meaning.columns import column_flag
from tree_cvrp.formats.meaning.context import ReadingContext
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
    shapes: dict[str, Sequence[Point]] = field(default_factory=dict)
    """The road to each node, by its id."""
    network: Network | None = None
    remark: str = ""
    """A sentence to end the tree's description."""

    def place(self, v: int) -> str:
        table = self.links.table
        return table.place(self.rows[v]) if len(table) else table.source

    def relabelled(self, labels: dict[str, str], rooted: bool = False) -> "Draft":
        self.labels, self.rooted = labels, rooted
        if labels:
            self.names = [labels.get(id_, id_) for id_ in self.names]
            self.parents = [labels.get(id_, id_) for id_ in self.parents]
        return self


def finish(draft: Draft, file_roles: FileRoles, context: ReadingContext) -> Instance | None:
    """While only the capacity is missing, it is 1, so that the preview can draw the tree."""
    options, facts, source = context.options, context.contents.facts, context.source
    options.limits.check_nodes(len(draft.names), source)
    context.names = draft.names
    depot = None if options.depot is None or draft.rooted else options.depot.strip()
    if depot is not None and depot not in draft.names:
        depot = draft.labels.get(depot, depot)
    stated = capacity_of(file_roles, context)
    _fill_lengths(draft, file_roles, context)
    if (holder := file_roles.holder("demand")) and not context.literal and not draft.stops:
        own_rows = draft.rows if holder is draft.links else []
        settle_subtotals(draft.names, draft.parents, draft.demands, holder, own_rows, context)
    try:
        length, load = (chosen_unit(kind, file_roles, context) for kind in UnitNames._fields)
        # What the user has typed is in the chosen unit already.
        capacity = options.capacity
        if capacity is None and stated:
            capacity = load.converted(stated)
        draft.demands = list(map(load.converted, draft.demands))
        _fill_demands(draft, file_roles, depot, context)
        lengths = map(length.converted, draft.lengths)
        instance = Instance(
            zip(draft.names, draft.parents, lengths, draft.demands, strict=True),
            1 if capacity is None else capacity,
            title=facts.get("title", ""),
            description=f"{facts.get('description', '')} {draft.remark}".strip(),
            units=UnitNames(length.name, load.name),
            place=draft.place,
        )
        geography = geography_of(instance, draft.labels, draft.shapes, file_roles, context)
        instance = instance.with_geography(geography)
        network = draft.network or context.contents.network
        if kind := facts.get("network"):
            network = restored(kind, context.contents.saved_roads, instance)
        if network and network.roads:
            roads = (road._replace(length=length.converted(road.length)) for road in network.roads)
            network = replace(network, roads=tuple(roads))
        instance = instance.with_network(network)
        if depot not in (None, instance.depot):
            instance = instance.with_depot(str(depot))
    except RowsError as error:
        for v, role, problem in error.faults:
            roles = [role] if role in draft.links.roles else ["from", "to"]
            rows = [draft.rows[v]] if len(draft.links.table) else []
            context.fault(draft.place(v), problem, draft.links.at(rows, *roles))
    except InputError as error:
        placed = error.problem if error.problem.startswith(source) else f"{source}: {error.problem}"
        place, _, problem = placed.partition(": ")
        context.fault(place, problem, needs=error.needs)
    if context.faults:
        return None
    if capacity is None:
        context.fault(source, "it states no vehicle capacity.", needs="capacity")
    return instance


def _say_made_up(said: str, role: str, file_roles: FileRoles, context: ReadingContext) -> None:
    """It is a doubt if a column of numbers lies unused."""
    needs = "leaf_demand" if role == "demand" else None
    if not (spare := file_roles.spare.get(role)):
        return context.note(f"{said}.", needs=needs)
    hold, which, name = ("holds", "that", spare[0]) if len(spare) == 1 else ("hold", "one", "NAME")
    unused = f"{named(spare, 4)} {hold} numbers that were not used."
    flag = f"If {which} is the {role}, pass {column_flag(role, name)}."
    return context.doubt(f"{said}, though {unused}", flag=flag, needs=needs)


def _fill_lengths(draft: Draft, file_roles: FileRoles, context: ReadingContext) -> None:
    missing = [v for v, length in enumerate(draft.lengths) if not length and draft.parents[v]]
    if missing and len(missing) < len(draft.names) - draft.parents.count(""):
        rows = [draft.rows[v] for v in missing]
        first = f"{quoted(draft.names[missing[0]])} ({draft.links.cite(rows[0], start=False)})"
        said = f"A missing length was taken as 1: the edge above {first}{and_more(len(rows))}."
        context.doubt(f"{said} Fill it in.", draft.links.at(rows, "length"))
    elif missing:
        said = "No lengths are given, so every edge has length 1"
        _say_made_up(said, "length", file_roles, context)
    for v in missing:
        draft.lengths[v] = "1"


def _fill_demands(
    draft: Draft, file_roles: FileRoles, depot: str | None, context: ReadingContext
) -> None:
    if context.options.leaf_demand is None:
        said = "The tree has no demands, so there is nothing to deliver"
        if not any(draft.demands) and not file_roles.spare.get("demand"):
            flag = "A leaf demand (--leaf-demand N) gives one to every leaf."
            context.doubt(f"{said}.", flag=flag, needs="leaf_demand")
        elif not any(total([demand]) for demand in set(draft.demands)):
            _say_made_up(said, "demand", file_roles, context)
        return
    if problem := number_problem(amount := str(context.options.leaf_demand)):
        said = f"The leaf demand {quoted(amount)} {problem}"
        context.fault(context.source, said, needs="leaf_demand")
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
    if bare:
        each = f"Each {'stop' if draft.stops else 'leaf'} without a demand, {len(bare):,} in all"
        _say_made_up(f"{each}, was given {amount}", "demand", file_roles, context)
    else:
        said = "Every leaf has a demand already, so the leaf demand was not used."
        context.note(said, needs="leaf_demand")
