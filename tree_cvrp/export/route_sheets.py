"""Route sheets: one row for each stop, in driving order."""

import io
import re
from collections.abc import Iterator
from decimal import Decimal

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.progress import reporting
from tree_cvrp.formats.save import csv_bytes, csv_text, guarded
from tree_cvrp.scene.player.tours import demand_left_out
from tree_cvrp.scene.what_if.supposition import what_if_in
from tree_cvrp.scene.words import Words, headed

HEADER = ("tour", "vehicles", "tour length", "stop", "node", "amount", "left aboard")
_NAME = HEADER.index("node")
_EXCEL_ROWS, _EXCEL_DIGITS = 1_048_576, 15
_LOOKS_ESCAPED = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
"""In a workbook, _x0041_ stands for A unless its first _ is escaped in the same way."""


def _header(plan: Plan) -> list[str]:
    length, load = plan.instance.units
    units = {"tour length": length, "amount": load, "left aboard": load}
    return [headed(heading, units.get(heading, "")) for heading in HEADER]


def _rows(plan: Plan) -> Iterator[list[str]]:
    instance = plan.instance
    length, amount = instance.length_unit.text, instance.demand_unit.text
    for tour, route in enumerate(reporting(plan.routes, every=500), 1):
        aboard = route.load
        for stop, (v, part) in enumerate(route.stops, 1):
            aboard -= part
            shared = [str(tour), str(route.vehicles), length(route.length)]
            yield [*shared, str(stop), instance.names[v], amount(part), amount(aboard)]


def _remarks(plan: Plan) -> list[list[str]]:
    """A row that starts with # is passed over when the sheet is read as a plan."""
    remarks = demand_left_out(plan.instance), what_if_in(plan.instance)
    return [[f"# {said}"] for said in remarks if said]


def route_csv(plan: Plan) -> bytes:
    rows = ([*row[:_NAME], guarded(row[_NAME]), *row[_NAME + 1 :]] for row in _rows(plan))
    return csv_bytes(csv_text([_header(plan), *rows, *_remarks(plan)]))


def route_workbook(plan: Plan) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    if sum(len(route.stops) for route in plan.routes) >= _EXCEL_ROWS:
        raise InputError(
            f"The plan has more stops than Excel's {_EXCEL_ROWS:,} rows. Export it as .csv."
        )
    book = Workbook(write_only=True)
    routes, summary = book.create_sheet("Routes"), book.create_sheet("Summary")

    def text(value: str, bold: bool = False) -> object:
        cell = WriteOnlyCell(routes, _LOOKS_ESCAPED.sub("_x005F_", value))
        # Left alone, openpyxl would store "=1+1" as a formula.
        cell.data_type, cell.number_format = "s", "@"
        if bold:
            cell.font = Font(bold=True)
        return cell

    def number(value: str) -> object:
        return Decimal(value) if len(value.replace(".", "")) <= _EXCEL_DIGITS else text(value)

    routes.freeze_panes = "A2"
    for letter, heading in zip("ABCDEFG", HEADER, strict=True):
        routes.column_dimensions[letter].width = summary.column_dimensions[letter].width = (
            28 if heading == "node" else 18
        )
    summary.column_dimensions["A"].width = 32
    routes.append([text(heading, bold=True) for heading in _header(plan)])
    for row in _rows(plan):
        routes.append(
            [text(cell) if column == _NAME else number(cell) for column, cell in enumerate(row)]
        )
    for (remark,) in _remarks(plan):
        routes.append([text(remark, bold=True)])
    summary.append([text("algorithm", bold=True), text(plan.algorithm)])
    length, load = plan.instance.units
    figures = {
        headed("capacity", load): plan.instance.capacity,
        headed("cost", length): plan.cost,
        headed(f"lower bound{Words(plan.instance).on_this_tree}", length): plan.lower_bound,
    }
    if plan.network_cost is not None:
        figures[headed("cost on all roads", length)] = plan.network_cost
    for label, value in (figures | {"vehicles": Decimal(plan.vehicles)}).items():
        summary.append([text(label, bold=True), number(f"{value:f}")])
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
