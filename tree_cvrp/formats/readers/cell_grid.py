"""Rows of cells, from text or a sheet, to tables: past titles and comments, and apart where there
are two."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, zip_longest

from tree_cvrp.formats.headings import candidates, has_role, heads_links, heads_nodes
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.matrix import matrix_tables
from tree_cvrp.formats.saved_network import road_of_line
from tree_cvrp.formats.tables import WIDEST, Contents, Exact, Merged, Table, check_version
from tree_cvrp.formats.wkt import is_well_known_text

Line = tuple[int, list[str]]
"""A row's number in its file, and its cells."""

HEADER_WITHIN = 50
_MOST_EMPTY_CELLS = 50_000_000
_FACT = re.compile(
    r"(#?)\s*(?:vehicle )?(capacity|title|description|version|crs|network|(?:length|load) unit)\b"
    r"\s*(?:[(\[].*?[)\]])?\s*[:=,;\t|](.*)",
    re.IGNORECASE | re.DOTALL,
)
_ROAD = "# road: "
_NUMBER = re.compile(r"[-+]?[\d.,]+")


@dataclass
class CellGrid:
    """One text or sheet. What it holds is added to `contents`."""

    contents: Contents
    title: str
    row_word: str
    options: Options
    delimiter: str = ""
    quotes_headings: bool = False

    def read(self, lines: Iterable[Line]) -> None:
        filled: Iterator[Line] = (line for line in lines if any(line[1]))
        start = list(islice(filled, HEADER_WITHIN))
        rows = [line for line in start if not self._is_fact(line[1], {})]
        header = next((line for line in rows if heads_links(line[1])), None)
        if header:
            # A short table of nodes may stand above the edges.
            above = [line for line in rows if line[0] < header[0] - 2 and heads_nodes(line[1])]
            header = above[0] if above else header
        first = header or _first_full_row(rows)
        for _, cells in start[: start.index(first)] if first else start:
            self._is_fact(cells, self.contents.facts)
        check_version(self.contents.facts, self.contents.source)
        if first:
            for block in self._blocks(first, chain(start[start.index(first) + 1 :], filled)):
                self.contents.tables += self._tables(block)

    def _is_fact(self, cells: Sequence[str], facts: dict[str, str]) -> bool:
        filled = [cell for cell in cells if cell]
        match = _FACT.fullmatch((self.delimiter or "\t").join(filled))
        if not match:
            return False
        commented, key, value = match[1], match[2].lower(), match[3].strip()
        if key not in ("title", "description"):
            value = value.lstrip(",;| \t")
        # Without the #, only "Capacity: 10" is ours: a report's own title or version is not.
        if not commented and (key != "capacity" or not value[:1].isdigit()):
            return False
        if key == "network" and "version" not in self.contents.facts | facts:
            return False
        facts[key] = filled[-1] if isinstance(filled[-1], Exact) else value
        return True

    def _blocks(self, first: Line, lines: Iterable[Line]) -> Iterator[list[Line]]:
        """Each header with its rows. Another header, after an empty row, starts another table."""
        block, last, limits, source = [first], first[0], self.options.limits, self.contents.source
        repeated = first[1] if heads_links(first[1]) or heads_nodes(first[1]) else None
        for line in lines:
            number, cells = line
            after_gap, last = number > last + 1, number
            if cells[0][:1] == "#" and not any(cells[1:]):
                if cells[0].startswith(_ROAD) and "network" in self.contents.facts:
                    road = road_of_line(cells[0].removeprefix(_ROAD), source)
                    self.contents.saved_roads.append(road)
                if self._is_fact(cells, self.contents.facts) or cells[0][1:2] in ("", " "):
                    continue
            elif cells == repeated:
                continue
            elif (
                after_gap or (number <= HEADER_WITHIN and not heads_links(block[0][1]))
            ) and _is_header(cells):
                yield block
                block, repeated = [], cells
            block.append(line)
            if len(block) > limits.nodes + 1:
                limits.check_nodes(len(block) - 1, source)
        yield block

    def _tables(self, block: list[Line]) -> list[Table]:
        source, header = self.contents.source, block[0][1]
        if not heads_links(header) and (
            matrix := matrix_tables([cells for _, cells in block], source, self.options)
        ):
            self.contents.directed = False
            self.contents.note("The table was read as an adjacency matrix.")
            return matrix
        if heads_links(header) or not _is_data(block):
            body = block[1:]
            header = [*self._row_names(header, body), *header]
        else:
            header, body = [], block
        if body and any(isinstance(cell, Merged) for cell in body[0][1]):
            # A heading that spans two rows is no value of the second.
            number, cells = body[0]
            body[0] = (number, ["" if isinstance(cell, Merged) else cell for cell in cells])
        headings, columns = self._columns(header, body)
        numbers = [number for number, _ in body]
        parts = _side_by_side(headings, columns)
        tables = []
        for part in parts:
            table = Table(source, self.title, self.row_word, headings[part], columns[part], numbers)
            table.delimiter, table.headed = self.delimiter, len(headings[: len(header)][part])
            if len(parts) > 1:
                rows = enumerate(zip(*columns[part], strict=True))
                table = table.without([row for row, cells in rows if not any(cells)])
            tables.append(table)
        return tables

    def _columns(self, header: list[str], body: list[Line]) -> tuple[list[str], list[list[str]]]:
        """The headings and the cells under each. Far to the right, only columns with a role are
        kept."""
        rows = [cells for _, cells in body]
        width = min(WIDEST, max(len(header), max(map(len, rows), default=0)))
        far = [column for column in range(WIDEST, len(header)) if has_role(header[column])][:WIDEST]
        empty = (width + len(far)) * len(rows) - sum(map(len, rows))
        self.options.limits.check_count(
            empty, _MOST_EMPTY_CELLS, "cells missing from short rows", self.contents.source
        )
        columns = list(map(list, islice(zip_longest(*rows, fillvalue=""), width)))
        columns += [[""] * len(rows) for _ in range(width - len(columns))]
        columns += [
            [cells[column] if column < len(cells) else "" for cells in rows] for column in far
        ]
        return [*header, *[""] * width][:width] + [header[column] for column in far], columns

    def _row_names(self, header: list[str], body: list[Line]) -> list[str]:
        """R writes a name before each row, and no heading for those."""
        is_one_wider = all(len(cells) == len(header) + 1 for _, cells in body)
        if not is_one_wider or not any(cells[-1] for _, cells in body):
            return []
        names = [cells[0] for _, cells in body]
        if self.quotes_headings and len(set(names)) == len(names):
            return [""]
        counted = names == [str(row) for row in range(1, len(names) + 1)]
        ends_in_numbers = all(_NUMBER.fullmatch(c[-1]) or c[-1] == "NA" for _, c in body)
        if counted and ends_in_numbers and self.delimiter != ",":
            self.contents.doubt(
                "Each row has a cell more than the header, so its first cell was taken for a row"
                " number. If it is not, give the last column a heading."
            )
            return [""]
        return []


def _is_header(cells: list[str]) -> bool:
    return not any(map(_NUMBER.fullmatch, cells)) and (heads_links(cells) or heads_nodes(cells))


def _first_full_row(rows: list[Line]) -> Line | None:
    """With no heading that we know, the table starts where the rows reach their usual width."""
    rows = [line for line in rows if not line[1][0].startswith(("#", "%")) or heads_nodes(line[1])]
    if not rows:
        return None
    if any(len(cells) == 1 and is_well_known_text(cells[0]) for _, cells in rows[:2]):
        return rows[0]
    usual = Counter(len(cells) for _, cells in rows).most_common(1)[0][0]
    full = (line for line in rows if len(line[1]) >= usual - 1 and sum(map(bool, line[1])) > 1)
    return next((line for line in rows if heads_nodes(line[1])), None) or next(full, None)


def _is_data(block: list[Line]) -> bool:
    """A first row is no header if it holds a number, or names a node that a later row names too."""
    first = block[0][1]
    if any(map(_NUMBER.fullmatch, first)) or any(map(is_well_known_text, first)):
        return True
    ends = set(first[:2]) - {""}
    return any(not ends.isdisjoint(cells[:2]) for _, cells in islice(block, 1, None))


def _side_by_side(headings: list[str], columns: list[list[str]]) -> list[slice]:
    """An empty column parts two tables if one side links nodes and the other names them anew."""
    for gap, heading in enumerate(headings):
        if not heading and any(headings[:gap]) and not any(columns[gap]):
            after = next(
                (column for column in range(gap, len(headings)) if headings[column]), len(headings)
            )
            left, right = slice(0, gap), slice(after, len(headings))
            for links, nodes in ((left, right), (right, left)):
                if _names_anew(headings[links], columns[links], headings[nodes], columns[nodes]):
                    return [left, right]
    return [slice(0, len(headings))]


def _names_anew(
    links: list[str], linked: list[list[str]], headings: list[str], columns: list[list[str]]
) -> bool:
    if not links or not heads_links(links) or sum(map(bool, headings)) < 2:
        return False
    if candidates(headings, "length") and not candidates(links, "length"):
        return False
    ends = [
        column for role in ("node", "parent", "from", "to") for column in candidates(links, role)
    ]
    names = {cell.casefold() for column in ends for cell in linked[column]} - {""}
    keys = list(candidates(headings, "node")) or ([] if has_role(headings[0]) else [0])
    return any(not names.isdisjoint(map(str.casefold, columns[key])) for key in keys)
