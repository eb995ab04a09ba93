"""CSV and TSV text."""

import csv
import io
import re
from collections.abc import Iterator

from tree_cvrp.core.errors import InputError
from tree_cvrp.formats.draft import Draft
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.table import Line, find_table, no_header_error, read_table

_LEADING_COMMENTS = re.compile(r'\A(?:"?#.*\n)*')
_PROSE = re.compile(r"^# (?:title|description):.*", re.MULTILINE)
_END = "\uffff"


def read_delimited(text: str, source: str, options: Options) -> Draft:
    text = _LEADING_COMMENTS.sub(lambda block: _PROSE.sub(_as_one_cell, block[0]), text)
    refusal = None
    for delimiter in ",;\t| ":
        try:
            table = find_table(split_lines(text, delimiter, source), source, "line", options, delimiter)
        except _QuoteError as error:
            # Quotes only make sense with the right delimiter, which may be a later one.
            refusal = refusal or error
            continue
        if table:
            return read_table(table, options)
    raise refusal or no_header_error(source, text.strip().partition("\n")[0])


def _as_one_cell(line: re.Match[str]) -> str:
    """A comma in a title is no delimiter, but those that a spreadsheet pads the line with are."""
    return '"' + line[0].rstrip(",;\t").replace('"', '""') + '"'


class _QuoteError(InputError):
    pass


def split_lines(text: str, delimiter: str, source: str) -> Iterator[Line]:
    # An unclosed quote would swallow the rest in silence, so a last line marks the true end.
    reader = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if cells and cells[-1].endswith(_END):
                if cells == [_END]:
                    return
                break
            yield number, [cell.strip() for cell in cells]
            number = reader.line_num + 1
    except csv.Error:
        pass
    raise _QuoteError(f'{source}, line {number}: a quote (") is never closed, or a cell is huge. Close or remove it.')
