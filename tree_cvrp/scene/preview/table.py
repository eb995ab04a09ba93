"""A file's first rows with their roles, all that was found at its cells, and the tree that it
gives."""

from typing import Any

from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.findings import QUESTIONS, Cell, Finding, group_of
from tree_cvrp.formats.options import ROLES, SPANNING_TREES, Options
from tree_cvrp.formats.reading import Reading
from tree_cvrp.formats.tables import Contents, Geometry, Table, Unreadable
from tree_cvrp.scene.preview.picture import picture_of
from tree_cvrp.scene.words import Words

FIRST_ROWS = 6
_MOST_ROWS, _MOST_COLUMNS, _MOST_TABLES, _MOST_NAMES = 150, 40, 6, 500
_LEVELS = ("fault", "doubt", "note")


def preview(contents: Contents | None, reading: Reading, options: Options) -> dict[str, Any]:
    tables, layers = (contents.tables, contents.layers) if contents else ([], {})
    about_the_tree = (
        [Finding("note", notice) for notice in reading.tree.notices] if reading.tree else []
    )
    findings = sorted(
        [*reading.findings, *about_the_tree],
        key=lambda finding: (_LEVELS.index(finding.level), finding.cells[:1]),
    )
    marks = {cell: finding for finding in reversed(findings) for cell in finding.cells}

    def interest(table: Table) -> int:
        """A map's lines have roles only in the columns that were added to them."""
        own = set(range(len(table.columns))).difference(table.fixed.values())
        roles = reading.roles.get(table.title)
        return -1 if roles is None else bool(own.intersection(roles.values()))

    used_first = sorted(tables, key=interest, reverse=True)[:_MOST_TABLES]
    sheets = (
        _table(table, reading.roles.get(table.title, {}), marks, options) for table in used_first
    )
    lacks_capacity = any(finding.needs == "capacity" for finding in findings)
    tree, needs = reading.tree, {finding.needs for finding in findings}
    return {
        "tables": [shown for shown in sheets if shown["columns"]],
        "findings": [_finding(finding, options) for finding in findings],
        "roles": ROLES,
        "spanningTrees": SPANNING_TREES if reading.road_map else ("", *SPANNING_TREES),
        "fields": [
            option
            for option in ("capacity", "depot", "leaf_demand", "spanning_tree", "encoding", "crs")
            if option in needs
            or (getattr(options, option) and option != "spanning_tree")
            or (tables and option in ("capacity", "depot"))
        ]
        + (["length_unit", "load_unit"] if tree or reading.road_map or any(options.units) else []),
        "layers": list(layers.items()),
        "understood": {
            "capacity": f"{tree.capacity:f}" if tree and not lacks_capacity else "",
            "depot": tree.depot if tree else reading.depot,
            "spanning_tree": "best" if reading.road_map else "",
            "length_unit": tree.units.length if tree else "",
            "load_unit": tree.units.load if tree else "",
        },
        "names": reading.names[:_MOST_NAMES],
        "totals": _totals(tree, lacks_capacity) if tree else [],
        "picture": picture_of(reading),
        "ready": not reading.of_level("fault"),
    }


def _finding(finding: Finding, options: Options) -> dict[str, Any]:
    # A file need not state a capacity, so that is a question and no fault of the file's.
    is_question = finding.needs == "capacity" and finding.text.endswith("no vehicle capacity.")
    return {
        "level": "question" if is_question else finding.level,
        "text": "The file states no vehicle capacity. Type one above."
        if is_question
        else finding.text,
        "place": finding.marks[0].points[0] if finding.marks else None,
        "cell": finding.cells[0] if finding.cells else None,
        "question": finding.question,
        "answers": [
            answer
            for answer in QUESTIONS.get(group_of(finding.question), {}).items()
            if answer[0] != "refuse"
        ],
        "answer": finding.answer or options.assume.get(finding.question, ""),
    }


def _table(
    table: Table, roles: dict[str, int], marks: dict[Cell, Finding], options: Options
) -> dict[str, Any]:
    role_of = {column: role for role, column in roles.items()}
    addresses = [table.address(column) for column in range(len(table.headings))]
    role_of = {
        addresses.index(name): role for role, name in options.columns.items() if name in addresses
    } | role_of
    columns = sorted(
        sorted(range(len(addresses)), key=lambda column: column not in role_of)[:_MOST_COLUMNS]
    )
    # A map's geometry is shown by the picture.
    columns = [
        column
        for column in columns
        if not any(isinstance(cell, Geometry) for cell in table.columns[column][:20])
    ]
    wanted = {cell.row for cell in (*marks, *options.corrections) if cell.table == table.title}
    wanted |= {number for title, number in options.left_out if title == table.title}
    rows = [
        row for row, number in enumerate(table.numbers) if row < FIRST_ROWS or number in wanted
    ][:_MOST_ROWS]

    def shown(row: int, column: int) -> dict[str, Any]:
        cell, written = table.cell(row, column), table.columns[column][row]
        is_unreadable, mark = isinstance(written, Unreadable), marks.get(cell)
        return {
            "text": options.corrections.get(cell, "?" if is_unreadable else written[:600]),
            "level": mark.level if mark else "typed" if cell in options.corrections else "",
            "why": mark.text if mark else "",
        }

    return {
        "title": table.title,
        "caption": table.source if table.delimiter else table.title,
        "rowWord": table.row_word.rpartition(" ")[2],
        "size": len(table),
        "columns": [
            {
                "index": column,
                "heading": table.headings[column][:200],
                "address": addresses[column],
                "role": role_of.get(column, ""),
                "fixed": column in table.fixed.values(),
            }
            for column in columns
        ],
        "rows": [
            {
                "number": table.numbers[row],
                "afterGap": row > before + 1,
                "leftOut": (table.title, table.numbers[row]) in options.left_out,
                "cells": [shown(row, column) for column in columns],
            }
            for before, row in zip([-1, *rows], rows, strict=False)
        ],
    }


def _totals(instance: Instance, lacks_capacity: bool) -> list[tuple[str, str]]:
    tree, say = instance.tree, Words(instance)
    totals = [
        ("nodes", f"{len(instance):,}"),
        ("total length", say.distance(sum(tree.length))),
        ("total demand", say.load(sum(tree.demand))),
    ]
    return (
        totals
        if lacks_capacity
        else [*totals, (f"lower bound{say.on_this_tree}", say.distance(tree.lower_bound))]
    )
