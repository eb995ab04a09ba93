"""Workbooks: every sheet's tables, with merged cells filled in."""

import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from tree_cvrp.core.errors import InputError, listed, quoted
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers import sheets
from tree_cvrp.formats.readers.cell_grid import CellGrid, Line
from tree_cvrp.formats.tables import Contents, Exact, Merged, MergedNumber

_COPIES: dict[type, type] = {str: Merged, Exact: MergedNumber}


def read(data: bytes, source: str, options: Options) -> Contents:
    contents = Contents(source, [])
    with_tables: list[str] = []
    without: list[str] = []
    with each_sheet(data, source, options) as titled_lines:
        for title, lines in titled_lines:
            before = len(contents.tables)
            CellGrid(contents, title, f"sheet {quoted(title)}, row", options).read(lines)
            (with_tables if len(contents.tables) > before else without).append(quoted(title))
    if not contents.tables:
        raise InputError(
            f"{source}: no sheet has a header row. Add one with the columns node, parent, length"
            " and demand."
        )
    if without:
        contents.note(f"Sheet {listed(with_tables)} was read, and not {listed(without)}.")
    return contents


@contextmanager
def each_sheet(
    data: bytes, source: str, options: Options
) -> Iterator[list[tuple[str, Iterator[Line]]]]:
    """The titles and rows, hidden sheets last. Rows are read lazily, so use them in the block."""
    try:
        with warnings.catch_warnings(action="ignore"):
            found = sorted(_sheets(data, source, options), key=lambda sheet: sheet.hidden)
            yield [(sheet.title, _filled_in(sheet.lines, sheet.merged)) for sheet in found]
    except (InputError, MemoryError, ModuleNotFoundError):
        raise
    except Exception:  # The libraries report a damaged file by whatever error they happen to meet.
        problem = "it is a damaged, very old or password-protected workbook"
        if data.startswith(b"PK"):
            problem = "it is no readable .xlsx or .ods workbook"
        mend = "If a spreadsheet still opens it, save it as CSV."
        raise InputError(f"{source}: {problem}. {mend}") from None


def _sheets(data: bytes, source: str, options: Options) -> Iterable[sheets.Sheet]:
    if not data.startswith(b"PK"):
        return sheets.of_xls(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    if "content.xml" in archive.namelist():
        return sheets.of_ods(archive.read("content.xml"), source, options)
    return sheets.of_xlsx(data, archive)


def _filled_in(lines: Iterable[Line], merged: Iterable[sheets.Span]) -> Iterator[Line]:
    """A cell that is merged downwards holds its value in its first row only."""
    starting: dict[int, list[sheets.Span]] = {}
    for span in merged:
        starting.setdefault(span.top, []).append(span)
    running: dict[int, tuple[int, str]] = {}
    for number, cells in lines:
        for column, (bottom, value) in running.items() if any(cells) else ():
            if number <= bottom:
                cells = cells + [""] * (column + 1 - len(cells))
                cells[column] = _COPIES.get(type(value), type(value))(value)
        for _, bottom, column in starting.get(number, ()):
            if column < len(cells) and cells[column]:
                running[column] = (bottom, cells[column])
        yield number, cells
