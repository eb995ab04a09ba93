"""The steps from tables to an instance, and all that they found."""

from dataclasses import replace
from typing import NamedTuple

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.findings import Finding
from tree_cvrp.formats.headings import heads_links
from tree_cvrp.formats.maps.road_map import RoadMap
from tree_cvrp.formats.meaning.columns import geometry_column, offers
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.draft import finish
from tree_cvrp.formats.meaning.edge_list import draft_of_edge_list
from tree_cvrp.formats.meaning.measures import read_measures
from tree_cvrp.formats.meaning.parent_list import draft_of_parent_list
from tree_cvrp.formats.meaning.roles import assign_roles
from tree_cvrp.formats.meaning.rows import tidy
from tree_cvrp.formats.meaning.table_roles import FileRoles
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.tables import Contents, Table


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
        if faults := self.of_level("fault"):
            others = (
                f" ({len(faults) - 1} more found. The app's preview shows them all.)"
                if len(faults) > 1
                else ""
            )
            raise InputError(f"{faults[0] if flags else faults[0].text}{others}", faults[0].needs)
        assert self.tree
        notes, doubts = (
            [str(f) if flags else f.text for f in self.of_level(level)]
            for level in ("note", "doubt")
        )
        return self.tree.with_notices(notes, doubts)


def examine(contents: Contents, options: Options) -> Reading:
    context = ReadingContext(contents, options, list(contents.findings))
    tables = [_corrected(table, options) for table in contents.tables]
    if _is_map(tables, context):
        from tree_cvrp.formats.maps.prepare import prepared

        tables = prepared(tables, context)
    file_roles = None if context.faults else assign_roles(tables, context)
    tree = _tree(file_roles, context) if file_roles and not context.faults else None
    roles = {part.table.title: part.roles for part in file_roles.parts} if file_roles else {}
    return Reading(context.findings, roles, context.names, tree, context.road_map, context.depot)


def _is_map(tables: list[Table], context: ReadingContext) -> bool:
    """Whether there is geometry to join or to measure. A table that only has shapes to draw needs
    no map library."""
    if context.literal:
        return False
    for table in tables:
        if (column := geometry_column(table)) is None:
            continue
        is_complete = (
            heads_links(table.headings)
            and offers(table, "length", context)
            and column != table.fixed.get("shape")
        )
        if not table.kind and (not is_complete or len(tables) > 1):
            return True
    return False


def _tree(file_roles: FileRoles, context: ReadingContext) -> Instance | None:
    tidy(file_roles, context)
    if not any(len(part.table) for part in file_roles.parts) and file_roles.links.table.headed:
        context.fault(
            f"{context.contents.source}: no rows follow the header. Add one row for each node."
        )
        return None
    read_measures(file_roles, context)
    draft = (draft_of_parent_list if "parent" in file_roles.links.roles else draft_of_edge_list)(
        file_roles, context
    )
    return finish(draft, file_roles, context) if draft else None


def _corrected(table: Table, options: Options) -> Table:
    """The table as the user has mended it in the preview."""
    typed = {cell: text for cell, text in options.corrections.items() if cell.table == table.title}
    struck = {number for title, number in options.left_out if title == table.title}
    if not typed and not struck:
        return replace(table)
    row_of = {number: row for row, number in enumerate(table.numbers)}
    columns = [list(cells) for cells in table.columns]
    for cell, text in typed.items():
        if cell.row in row_of and cell.column < len(columns):
            columns[cell.column][row_of[cell.row]] = text.strip()
    return replace(table, columns=columns).without(
        [row_of[number] for number in struck if number in row_of]
    )
