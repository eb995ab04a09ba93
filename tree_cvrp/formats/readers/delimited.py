"""Tables in text: CSV, TSV, Markdown, columns aligned by spaces, and networkx's edge lists."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import PurePath

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.formats.headings import heads_links, heads_nodes
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.cell_grid import HEADER_WITHIN, CellGrid, Line
from tree_cvrp.formats.readers.records import graph_contents
from tree_cvrp.formats.tables import Contents, unnamed
from tree_cvrp.formats.wkt import is_well_known_text

_LEADING_COMMENTS = re.compile(r'\A(?:"?#.*\n)*')
_PROSE = re.compile(r"^# (?:title|description):.*", re.MULTILINE)
_RULE = re.compile(r"[ |+]*:?[-=]+[-=:|+ ]*")
_MARKDOWN = re.compile(r"\|.*\n(?=.*\|)[ |]*:?-+[-:|+ ]*$", re.MULTILINE)
_WITH_ATTRIBUTES = re.compile(r"^(\S+) (\S+) \{(.*)\}$", re.MULTILINE)
_WORD = re.compile(r'"[^"]*"|\S+(?: [(\[][^\s()\[\]]*[)\]])?')
_PHRASE = re.compile(r'"[^"]*"|\S+(?: \S+)*')
_LONGEST = 200_000
_LONG_LINE = re.compile(f"^.{{{_LONGEST + 1}}}", re.MULTILINE)
_END = "\uffff"
_READ_ONE_BY_ONE = 2 * HEADER_WITHIN

# A road's shape can fill a cell with far more than the usual limit, which is one for all readers.
csv.field_size_limit(max(csv.field_size_limit(), 10_000_000))


def read(text: str, source: str, options: Options) -> Contents:
    if text.startswith("```"):
        text = re.sub(r"(?m)^```\w*$", "", text)
    if _WITH_ATTRIBUTES.match(text):
        return _read_with_attributes(text, source)
    text = _LEADING_COMMENTS.sub(lambda block: _PROSE.sub(_as_one_cell, block[0]), text)
    delimiter = _delimiter(text, source)
    contents = _read_regular(text, delimiter, source, options)
    contents = contents or _read_lines(text, delimiter, source, options)
    if not contents.tables:
        raise InputError(
            f"{source}, line 1: no header row was found; the file starts"
            f" {quoted(text.strip().partition(chr(10))[0])}. Add one such as"
            " node,parent,length,demand or from,to,length,demand."
        )
    return contents


def _read_lines(text: str, delimiter: str, source: str, options: Options) -> Contents:
    contents = Contents(source, [])
    has_row_names = bool(re.match(r'(#.*\n)*("| +\S)', text))
    grid = CellGrid(contents, PurePath(source).stem, "line", options, delimiter, has_row_names)
    grid.read(lines_of(text, delimiter, source))
    return contents


def _read_regular(text: str, delimiter: str, source: str, options: Options) -> Contents | None:
    """The quick way for a long table: past its first lines, all its cells are split at once.

    None if some line needs a closer look, as one with a quote, a comment or a missing cell does.
    """
    *first_lines, rest = text.rstrip("\n").split("\n", _READ_ONE_BY_ONE)
    if len(first_lines) < _READ_ONE_BY_ONE or delimiter not in ",;\t":
        return None
    if '"' in rest or any('"' in line for line in first_lines if not line.startswith('"# ')):
        return None
    contents = _read_lines("\n".join(first_lines), delimiter, source, options)
    if len(contents.tables) != 1:
        return None
    (table,) = contents.tables
    width, lines = len(table.headings), rest.split("\n")
    is_whole = table.headed == width and set(map(unnamed, range(width))).isdisjoint(table.headings)
    if not (is_whole and heads_links(table.headings) and _READ_ONE_BY_ONE in table.numbers):
        return None
    if {line.count(delimiter) for line in lines} != {width - 1}:
        return None
    count = len(lines)
    del lines
    cells = rest.replace("\n", delimiter).split(delimiter)
    columns = [list(map(str.strip, cells[column::width])) for column in range(width)]
    # An empty row, a comment and a repeated header all show in the first column.
    first = columns[0]
    if not all(first) or table.headings[0] in first or "\n#" in "\n".join(["", *first]):
        return None
    options.limits.check_nodes(len(table) + count, source)
    for cells, more in zip(table.columns, columns, strict=True):
        cells += more
    table.numbers = [*table.numbers, *range(_READ_ONE_BY_ONE + 1, _READ_ONE_BY_ONE + 1 + count)]
    return contents


def _as_one_cell(line: re.Match[str]) -> str:
    """A comma in a title is no delimiter, but those that a spreadsheet pads the line with are."""
    return '"' + line[0].rstrip(",;\t").replace('"', '""') + '"'


def _delimiter(text: str, source: str) -> str:
    """The one that gives a header we know; else the one that gives most rows the same width."""
    if all(
        is_well_known_text(line) and line.endswith(")")
        for line in text.strip().split("\n", 3)[1:3] or [text.strip()]
    ):
        return "\t"  # Each line is one shape, whose commas and spaces part nothing.
    starts: dict[str, list[list[str]]] = {}
    for delimiter in ",;\t| ":
        start = starts[delimiter] = []
        # Quotes only make sense with the right delimiter, which may be a later one.
        with suppress(InputError):
            filled = (
                cells for _, cells in lines_of(text[:1_000_000], delimiter, source) if any(cells)
            )
            for cells in islice(filled, HEADER_WITHIN):
                if heads_links(cells) and not (delimiter == " " and cells[0] == "#"):
                    return delimiter
                start.append(cells)

    def evenness(delimiter: str) -> tuple[bool, int]:
        rows = starts[delimiter]
        widths = Counter(len(cells) for cells in rows if len(cells) > 1 and cells[0][:1] != "#")
        return delimiter != " " and any(map(heads_nodes, rows)), max(widths.values(), default=0)

    return max("\t;,| ", key=evenness)


def lines_of(text: str, delimiter: str, source: str) -> Iterator[Line]:
    # The patterns for aligned columns and for Markdown would take too long over a huge line.
    if delimiter in " |" and not _LONG_LINE.search(text):
        if delimiter == " ":
            return _aligned_lines(text)
        if _MARKDOWN.search(text[:20_000]):
            return _markdown_lines(text)
    return split_lines(text, delimiter, source)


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
    raise InputError(
        f'{source}, line {number}: a quote (") is never closed, or a cell is huge. Close or'
        " remove it."
    )


def _markdown_lines(text: str) -> Iterator[Line]:
    """The prose around a table is passed over, except for a line that may state the capacity."""
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if "|" not in line:
            if re.match(r"#|(vehicle )?capacity", line, re.IGNORECASE):
                yield number, ["# " + line.lstrip("# ")]
        elif not _RULE.fullmatch(line) or "--" not in line:
            cells = re.split(r"(?<!\\)\|", line.removeprefix("|").removesuffix("|"))
            if not all(re.fullmatch(r"\s*:?-+:?\s*", cell) for cell in cells):
                bare = (re.sub(r"^(\*\*|`)(.+)\1$", r"\2", cell.strip()) for cell in cells)
                yield number, [cell.replace("\\|", "|") for cell in bare]


def _aligned_lines(text: str) -> Iterator[Line]:
    """Cells apart by spaces. Where columns are aligned, names may hold a space and cells may be
    empty."""
    lines = text.split("\n")
    start = [
        line for line in lines[: 4 * HEADER_WITHIN] if line.strip() and line.lstrip()[0] != "#"
    ]
    pattern, header = _WORD, []
    for line in start:
        phrases, words = list(_PHRASE.finditer(line)), list(_WORD.finditer(line))
        fitting = sum(len(_PHRASE.findall(other)) == len(phrases) for other in start)
        if heads_links([_unquoted(cell) for cell in phrases]) and fitting > max(1, len(start) / 2):
            pattern, header = _PHRASE, phrases
        elif heads_links([_unquoted(cell) for cell in words]):
            header = words
        if header:
            break
    for number, line in enumerate(lines, 1):
        if line.lstrip(' "').startswith("# "):
            yield number, [line.strip(' "')]
        elif not _RULE.fullmatch(line[:500]):
            found = list(pattern.finditer(line))
            if len(found) < len(header) and len(words := list(_WORD.finditer(line))) == len(header):
                found = words
            has_holes = len(found) < len(header) and "  " in line
            yield number, _under(header, found) if has_holes else [*map(_unquoted, found)]


def _unquoted(cell: re.Match[str]) -> str:
    return cell[0][1:-1] if len(cell[0]) > 1 and cell[0][0] == cell[0][-1] == '"' else cell[0]


def _under(header: list[re.Match[str]], found: list[re.Match[str]]) -> list[str]:
    """A short row's cells, each under the heading that it starts or ends with."""
    cells = [""] * len(header)
    for cell in found:
        gaps = [min(abs(cell.start() - top.start()), abs(cell.end() - top.end())) for top in header]
        column = gaps.index(min(gaps))
        cells[column] = f"{cells[column]} {_unquoted(cell)}".strip()
    return cells


def _read_with_attributes(text: str, source: str) -> Contents:
    """Lines such as `a b {'weight': 3}`."""
    edges = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if found := _WITH_ATTRIBUTES.fullmatch(line):
            attributes = re.findall(r"'(\w+)': (?:np\.\w+\()?'?([^,')]*)", found[3])
            edges.append((found[1], found[2], dict(attributes)))
        elif line and line[0] != "#":
            raise InputError(
                f"{source}, line {number}: write it like the first, as two names and"
                " {attributes}."
            )
    names = dict.fromkeys(name for edge in edges for name in edge[:2])
    return graph_contents(source, [(name, {}) for name in names], edges, {}, directed=True)
