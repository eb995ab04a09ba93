"""Excel's .xlsx."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, time, timedelta
from typing import Any

from openpyxl import load_workbook

from tree_cvrp.core.errors import InputError, listed, quoted
from tree_cvrp.formats.draft import Draft
from tree_cvrp.formats.numerals import Exact
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.table import Line, Table, Unreadable, find_table, read_table

_WIDEST = 200


def read_workbook(data: bytes, source: str, options: Options) -> Draft:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        options.limits.check_size(unpacked, source, "unpacked, it is")
        with warnings.catch_warnings(action="ignore"):
            table, notices = _first_table(data, source, options)
    except InputError:
        raise
    except Exception:  # openpyxl reports a damaged file by whatever error it happens to meet
        raise InputError(f"{source}: it is no readable .xlsx workbook. Save it again, or as CSV.") from None
    draft = read_table(table, options)
    draft.notices[:0] = notices
    return draft


def _first_table(data: bytes, source: str, options: Options) -> tuple[Table, list[str]]:
    # A formula that was never calculated reads as empty, so both views are needed to notice one.
    values, formulas = (load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False))
    sheets = sorted(values.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
    for sheet in sheets:
        lines = _lines(sheet, formulas[sheet.title])
        if table := find_table(lines, source, f"sheet {quoted(sheet.title)}, row", options):
            others = [quoted(other.title) for other in sheets if other is not sheet]
            return table, [f"Sheet {quoted(sheet.title)} was read, and not {listed(others)}."] if others else []
    raise InputError(f"{source}: no sheet has a header row. Add one with the columns node, parent, length and demand.")


def _lines(values: Any, formulas: Any) -> Iterator[Line]:
    values.reset_dimensions()
    formulas.reset_dimensions()
    for number, (cells, written) in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
        yield number, [_text(*pair) for pair in zip(cells[:_WIDEST], written, strict=False)] or [""]


def _text(cell: Any, written: Any) -> str:
    value = cell.value
    if value is None:
        if written.data_type == "f" and cell.data_type != "str":
            return Unreadable(
                f"cell {written.coordinate} holds a formula that was never calculated. "
                "Open the workbook and save it again, or type the value."
            )
        return ""
    if cell.data_type == "e":
        return Unreadable(f"cell {cell.coordinate} holds the error {value}. Correct it.")
    if isinstance(value, date | time | timedelta):
        return Unreadable(
            f"cell {cell.coordinate} holds a date or time, which Excel may have made of a name or number. "
            "Format the column as text, and type it again."
        )
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    if re.fullmatch("00+", cell.number_format or "") and value == int(value):
        return Exact(str(int(value)).zfill(len(cell.number_format)))
    # Excel shows 15 digits; the rest is the noise of binary arithmetic.
    return Exact(value if isinstance(value, int) else f"{value:.15g}")
