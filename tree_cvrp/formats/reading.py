"""The steps from tables to an instance, and all that they found."""

import re
from collections.abc import Callable
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.findings import Finding
from tree_cvrp.formats.headings import heads_links
from tree_cvrp.formats.maps.road_map import RoadMap
from tree_cvrp.formats.meaning.columns import geometry_column, offers
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.draft import Draft, finish
from tree_cvrp.formats.meaning.edge_list import draft_of_edge_list
from tree_cvrp.formats.meaning.measures import read_measures
from tree_cvrp.formats.meaning.parent_list import draft_of_parent_list
from tree_cvrp.formats.meaning.roles import assign_roles
from tree_cvrp.formats.meaning.rows import tidy
from tree_cvrp.formats.meaning.table_roles import FileRoles
from tree_cvrp.formats.options import SPANNING_TREES, Options
from tree_cvrp.formats.tables import Contents, Exact, Table
from tree_cvrp.rivals.catalogue import solve


class Reading(NamedTuple):
    findings: list[Finding]
    roles: dict[str, dict[str, int]]
    """For each table that was used, by its title, each role's column."""
    names: list[str]
    tree: Instance | None
    """What was understood. It may lack only its capacity, which is then a fault."""
    road_map: RoadMap | None = None
    depot: str = ""

    def of_level(self, level: str) -> list[Finding]:
        return [finding for finding in self.findings if finding.level == level]

    def result(self, *, flags: bool = True) -> Instance:
        """The instance with its notices, or an error that gives the first fault."""
        say: Callable[[Finding], str] = str if flags else attrgetter("text")
        if faults := self.of_level("fault"):
            more = f" ({len(faults) - 1} more found. The app's preview shows them all.)"
            raise InputError(say(faults[0]) + (more if faults[1:] else ""), faults[0].needs)
        assert self.tree
        notes, doubts = (map(say, self.of_level(level)) for level in ("note", "doubt"))
        return self.tree.with_notices(notes, doubts)


def examine(contents: Contents, options: Options) -> Reading:
    context = ReadingContext(contents, options, list(contents.findings))
    tables, road_map = [_corrected(table, options) for table in contents.tables], None
    if _may_be_a_map(tables, context):
        from tree_cvrp.formats.maps.prepare import prepared

        tables, road_map = prepared(tables, context)
    if options.spanning_tree == "best" or (road_map and not options.spanning_tree):
        return _by_the_best_tree(tables, road_map, context)
    return _read(tables, road_map, context)


def _may_be_a_map(tables: list[Table], context: ReadingContext) -> bool:
    """Whether there is geometry to join or to measure, or stops to put on a graph. A table that
    only has shapes to draw needs no map library."""
    if context.literal:
        return False
    for table in tables:
        if (column := geometry_column(table)) is not None and not table.kind:
            has_lengths = heads_links(table.headings) and offers(table, "length")
            if not has_lengths or column == table.fixed.get("shape") or len(tables) > 1:
                return True
    return sum(t.kind != "edges" and all(offers(t, role) for role in "xy") for t in tables) > 1


def _by_the_best_tree(
    tables: list[Table], road_map: RoadMap | None, context: ReadingContext
) -> Reading:
    """The spanning tree on which the paper's plan is the shortest on all the roads."""
    tried = []
    for kind in SPANNING_TREES[1:]:
        options = replace(context.options, spanning_tree=kind)
        cut = context.contents.spanning_trees.get(kind)
        own = [_corrected(cut, options) if cut and cut.title == t.title else t for t in tables]
        own_context = replace(context, options=options, findings=[*context.findings])
        reading = _read(own, road_map, own_context)
        if reading.of_level("fault") or not reading.tree or not reading.tree.cut_from_network:
            return reading
        tried.append((solve(reading.tree), kind, reading))
    is_measured = all(plan.network_cost is not None for plan, _, _ in tried)
    costs = [(plan.network_cost or 0) if is_measured else plan.cost for plan, _, _ in tried]
    _, kind, reading = tried[costs.index(min(costs))]
    where = "on all the roads" if is_measured else "on the tree"
    said = f"Of the two spanning trees that were tried, the {kind} one does best {where}."
    finding = Finding("note", said, needs="spanning_tree")
    if not context.options.spanning_tree:
        risk = "The roads have cycles, and this solver plans on trees, so shorter tours may exist."
        flag = "To settle this, pass --spanning-tree best."
        finding = finding._replace(level="doubt", text=f"{risk} {said}", flag=flag)
    reading.findings.append(finding)
    return reading


def _read(tables: list[Table], road_map: RoadMap | None, context: ReadingContext) -> Reading:
    file_roles = None if context.faults else assign_roles(tables, context)
    tree = _tree(file_roles, road_map, context) if file_roles and not context.faults else None
    roles = {part.table.title: part.roles for part in file_roles.parts} if file_roles else {}
    return Reading(context.findings, roles, context.names, tree, road_map, context.depot)


def _tree(
    file_roles: FileRoles, road_map: RoadMap | None, context: ReadingContext
) -> Instance | None:
    tidy(file_roles, context)
    if not any(len(part.table) for part in file_roles.parts) and file_roles.links.table.headed:
        context.fault(context.source, "no rows follow the header. Add one row for each node.")
        return None
    read_measures(file_roles, context)
    draft: Draft | None
    if road_map:
        from tree_cvrp.formats.maps.tree import draft_of_map

        draft = draft_of_map(road_map, file_roles, context)
    elif "parent" in file_roles.links.roles:
        draft = draft_of_parent_list(file_roles, context)
    else:
        draft = draft_of_edge_list(file_roles, context)
    return finish(draft, file_roles, context) if draft else None


def _corrected(table: Table, options: Options) -> Table:
    """The table as the user has mended it in the preview."""
    table = replace(table, asked=options.columns)
    typed = {cell: text for cell, text in options.corrections.items() if cell.table == table.title}
    struck = {number for title, number in options.left_out if title == table.title}
    if not typed and not struck:
        return table
    row_of = {number: row for row, number in enumerate(table.numbers)}
    columns = [list(cells) for cells in table.columns]
    for cell, text in typed.items():
        if cell.row in row_of and cell.column < len(columns):
            # Whatever mark the file uses, whoever types 1.125 means a little over 1.
            kind = Exact if re.fullmatch(r"\d+\.\d+", text.strip()) else str
            columns[cell.column][row_of[cell.row]] = kind(text.strip())
    table.columns = columns
    return table.without([row_of[number] for number in struck if number in row_of])
