"""The cells of .xlsx, .xls and .ods sheets, as text."""

import io
import posixpath
import re
from collections.abc import Iterable, Iterator
from datetime import date, time, timedelta
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.cell_grid import Line
from tree_cvrp.formats.readers.xml_graphs import parse_xml
from tree_cvrp.formats.tables import Exact, Uncalculated, Unreadable

_WIDEST = 1000
_MOST_ODS_CELLS = 5_000_000
"""One short element can repeat a row a million times."""
_MERGED = re.compile(rb'mergeCell\s+ref="([A-Z]+)(\d+):[A-Z]+(\d+)"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_RESULT = re.compile(rb"(?:f>|<f\b[^<>]*/>)\s*<(?:\w+:)?v>(?!0?<)")
_ERROR = "the error {}. Correct it."
_DATE = (
    "a date or time, which the spreadsheet may have made of a name or number."
    " Format the column as text, and type it again."
)
_NO_RESULT = "a formula that was never calculated. Open the workbook and save it again, or type it."


class Span(NamedTuple):
    """Cells merged downwards, by the rows' numbers and the column's index."""

    top: int
    bottom: int
    column: int


class Sheet(NamedTuple):
    title: str
    hidden: bool
    lines: Iterable[Line]
    merged: list[Span]


def _number(value: float, style: str = "") -> str:
    if re.fullmatch("00+", style) and value == int(value):
        return Exact(str(int(value)).zfill(len(style)))
    # A spreadsheet shows 15 digits; the rest is the noise of binary arithmetic.
    return Exact(value if isinstance(value, int) else f"{value:.15g}")


def _unreadable(number: int, column: int, what: str) -> str:
    from openpyxl.utils import get_column_letter

    return Unreadable(f"cell {get_column_letter(column + 1)}{number} holds {what}")


def of_xlsx(data: bytes, archive: ZipFile) -> Iterator[Sheet]:
    from openpyxl import load_workbook
    from openpyxl.utils import column_index_from_string

    values, formulas = load_workbook(io.BytesIO(data), read_only=True, data_only=True), None
    paths = _sheet_paths(archive)
    for sheet in values.worksheets:
        # In streaming mode openpyxl tells of neither merged cells nor formulas.
        xml = archive.read(paths[sheet.title])
        merged = [
            Span(int(top), int(bottom), column_index_from_string(letters.decode()) - 1)
            for letters, top, bottom in _MERGED.findall(xml)
        ]
        written = sheet
        if _FORMULA.search(xml):
            formulas = formulas or load_workbook(io.BytesIO(data), read_only=True)
            written = formulas[sheet.title]
        lines = _xlsx_lines(sheet, written, calculated=bool(_RESULT.search(xml)))
        yield Sheet(sheet.title, sheet.sheet_state != "visible", lines, merged)


def _sheet_paths(archive: ZipFile) -> dict[str, str]:
    """Where in the archive each sheet is, by its title. Parts refer to each other through lists of
    relationships."""

    def relationships(part: str) -> list[tuple[Element, str]]:
        folder, name = posixpath.split(part)
        listed = parse_xml(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")), name)
        return [
            (each, posixpath.normpath(posixpath.join(folder, each.get("Target", ""))).lstrip("/"))
            for each in listed
        ]

    book = next(
        path for each, path in relationships("") if each.get("Type", "").endswith("/officeDocument")
    )
    paths = {each.get("Id"): path for each, path in relationships(book)}
    sheets = map(_attributes, parse_xml(archive.read(book), book).iter("sheet"))
    return {sheet["name"]: paths[sheet["id"]] for sheet in sheets if sheet.get("id") in paths}


def _xlsx_lines(values: Any, formulas: Any, calculated: bool) -> Iterator[Line]:
    def text(cell: Any, written: Any, number: int, column: int) -> str:
        value = cell.value
        if written.data_type == "f" and cell.data_type != "str" and not value:
            if value is None:
                return _unreadable(number, column, _NO_RESULT)
            if not calculated:
                return Uncalculated("0")
        if cell.data_type == "e":
            return _unreadable(number, column, _ERROR.format(value))
        if isinstance(value, date | time | timedelta):
            return _unreadable(number, column, _DATE)
        if isinstance(value, bool) or not isinstance(value, int | float):
            return "" if value is None else str(value).strip()
        return _number(value, cell.number_format or "")

    values.reset_dimensions()
    formulas.reset_dimensions()
    written_rows = None if formulas is values else formulas.rows
    for number, cells in enumerate(values.rows, 1):
        pairs = zip(cells[:_WIDEST], next(written_rows) if written_rows else cells, strict=False)
        yield number, [text(cell, written, number, at) for at, (cell, written) in enumerate(pairs)]


def of_xls(data: bytes) -> Iterator[Sheet]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def text(cell: Any, number: int, column: int) -> str:
        match cell.ctype:
            case xlrd.XL_CELL_NUMBER:
                style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
                return _number(cell.value, style.format_str if style else "")
            case xlrd.XL_CELL_DATE:
                return _unreadable(number, column, _DATE)
            case xlrd.XL_CELL_ERROR:
                error = xlrd.error_text_from_code[cell.value]
                return _unreadable(number, column, _ERROR.format(error))
            case xlrd.XL_CELL_BOOLEAN:
                return str(bool(cell.value))
        return str(cell.value).strip()

    for sheet in book.sheets():
        rows = enumerate(sheet.get_rows(), 1)
        lines = (
            (number, [text(cell, number, column) for column, cell in enumerate(row)])
            for number, row in rows
        )
        merged = [Span(top + 1, bottom, left) for top, bottom, left, _ in sheet.merged_cells]
        yield Sheet(sheet.name, bool(sheet.visibility), lines, merged)


def of_ods(xml: bytes, source: str, options: Options) -> Iterator[Sheet]:
    """Read from the XML, since the libraries for it tell of neither merged cells nor errors."""
    count = 0
    for table in parse_xml(xml, source).iter("table"):
        lines: list[Line] = []
        merged, number = [], 1
        for row in table.iter("table-row"):
            cells: list[str] = []
            for cell in row:
                about = _attributes(cell)
                if (height := int(about.get("number-rows-spanned", 1))) > 1:
                    merged.append(Span(number, number + height - 1, len(cells)))
                repeats = min(int(about.get("number-columns-repeated", 1)), _WIDEST - len(cells))
                # A merged cell hides those that it covers, though they may still hold text.
                is_hidden = cell.tag == "covered-table-cell"
                cells += ["" if is_hidden else _ods_text(cell, about, number, len(cells))] * repeats
            repeats = int(_attributes(row).get("number-rows-repeated", 1))
            if any(cells):
                del cells[max(column for column, text in enumerate(cells) if text) + 1 :]
                count += repeats * len(cells)
                options.limits.check_count(count, _MOST_ODS_CELLS, "cells in an .ods file", source)
                lines += [(number + again, cells) for again in range(repeats)]
            number += repeats
        yield Sheet(_attributes(table).get("name", "Sheet"), False, lines, merged)


def _attributes(element: Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def _ods_text(cell: Element, about: dict[str, str], number: int, column: int) -> str:
    for space in cell.iter("s"):
        space.text = " " * min(int(_attributes(space).get("c", 1)), 100)
    shown = "\n".join("".join(paragraph.itertext()) for paragraph in cell.findall("p")).strip()
    match about.get("value-type"):
        case "error":
            return _unreadable(number, column, _ERROR.format(shown))
        case "date" | "time":
            return _unreadable(number, column, _DATE)
        case "float" | "percentage" | "currency" if "value" in about:
            return Exact(shown) if re.fullmatch(r"0\d+", shown) else _number(float(about["value"]))
        case "boolean":
            return about.get("boolean-value", shown)
        case None if "formula" in about and not cell.findall("p"):
            return _unreadable(number, column, _NO_RESULT)
    return shown or about.get("string-value", "").strip()
