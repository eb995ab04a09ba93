"""Rows of cells, from any kind of table, to a tree."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

from tree_cvrp.core.errors import InputError, listed, quoted
from tree_cvrp.formats import columns
from tree_cvrp.formats.draft import Draft, check_version
from tree_cvrp.formats.network import Edge, Network, root_network
from tree_cvrp.formats.numerals import Exact, plain_numbers
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.parent_list import link_parent_list, without_point_zero

Line = tuple[int, list[str]]
"""A row's number in its file, and its cells."""

HEADER_WITHIN = 50
NEEDS_GUARD = ("=", "+", "-", "@", "'")
"""A spreadsheet would take a name that starts so for a formula, so files put a ' before it."""

_FACT = re.compile(r"(#?)\s*(?:vehicle )?(capacity|title|description|version)\b\s*(?:[(\[].*?[)\]])?"
                   r"\s*[:=,;\t|](.*)", re.IGNORECASE | re.DOTALL)  # fmt: skip


class Unreadable(str):
    """A cell with no usable value. The text says why, and is an error only if its column is used."""


@dataclass
class Table:
    source: str
    row_word: str
    """How messages cite a row: "line", or `sheet "Roads", row`."""
    header: Line
    body: list[Line]
    facts: dict[str, str] = field(default_factory=dict)
    delimiter: str = ""
    from_spreadsheet: bool = True

    def cite(self, number: int) -> str:
        return f"{self.source}, {self.row_word} {number}"

    def place(self, row: int) -> str:
        return self.cite(self.body[row][0])

    def column(self, index: int | None) -> list[str]:
        cells = [cells[index] if index is not None and index < len(cells) else "" for _, cells in self.body]
        if Unreadable in set(map(type, cells)):
            row = list(map(type, cells)).index(Unreadable)
            raise InputError(f"{self.place(row)}: {cells[row]}")
        return cells

    def names(self, index: int | None) -> list[str]:
        names = [" ".join(cell.split()) if "\n" in cell else cell for cell in self.column(index)]
        if not self.from_spreadsheet:
            return names
        return [name[1:] if name[:1] == "'" and name[1:2] in NEEDS_GUARD else name for name in names]


def find_table(
    lines: Iterable[Line], source: str, row_word: str, options: Options, delimiter: str = ""
) -> Table | None:
    """The table in these rows, past any titles and comments; None if no header comes soon."""
    filled: Iterator[Line] = (line for line in lines if any(line[1]))
    facts: dict[str, str] = {}
    for header in islice(filled, HEADER_WITHIN):
        if not _note_fact(header[1], delimiter, facts) and columns.is_header(header[1]):
            break
    else:
        return None
    check_version(facts, source)
    body = []
    for line in filled:
        cells = line[1]
        if cells[0][:1] == "#" and not any(cells[1:]):
            if _note_fact(cells, delimiter, facts) or cells[0][1:2] in ("", " "):
                continue
        elif cells == header[1]:
            continue
        body.append(line)
        if len(body) > options.limits.nodes:
            options.limits.check_nodes(len(body), source)
    return Table(source, row_word, header, body, facts, delimiter)


def no_header_error(source: str, first_line: str) -> InputError:
    return InputError(
        f"{source}, line 1: no header row was found; the file starts {quoted(first_line)}. "
        "Add one such as node,parent,length,demand or from,to,length,demand."
    )


def _note_fact(cells: Sequence[str], delimiter: str, facts: dict[str, str]) -> bool:
    filled = [cell for cell in cells if cell]
    match = _FACT.fullmatch((delimiter or "\t").join(filled))
    if not match:
        return False
    commented, key, value = match[1], match[2].lower(), match[3].strip()
    if key not in ("title", "description"):
        value = value.lstrip(",;| \t")
    # Without the #, only "Capacity: 10" is ours: a report's own title or version is not.
    if not commented and (key != "capacity" or not value[:1].isdigit()):
        return False
    facts[key] = filled[-1] if isinstance(filled[-1], Exact) else value
    return True


def read_table(table: Table, options: Options) -> Draft:
    number, headings = table.header
    if not table.body:
        raise InputError(f"{table.cite(number)}: no rows follow the header. Add one row for each node.")
    _check_widths(table)
    is_parent_list = columns.candidates(headings, "parent") and columns.candidates(headings, "node")
    roles = ("parent", "length", "demand") if is_parent_list else ("from", "to", "length", "demand")
    used = {role: columns.choose(headings, role, table.cite(number)) for role in roles}
    _drop_units_row(table, used["length"], used["demand"])
    lengths, demands, notices = _numbers(table, used["length"], used["demand"])

    if is_parent_list:
        parents = table.names(used["parent"])
        used = {"node": _node_column(table, parents), **used}
        rows = list(zip(table.names(used["node"]), parents, lengths, demands, strict=True))
        draft = link_parent_list(Draft(table.source, rows, table.place, table.facts))
    else:
        network = _edge_list(table, table.names(used["from"]), table.names(used["to"]), lengths, demands)
        draft = root_network(network, options)
    draft.notices[:0] = _column_notices(headings, used) + notices
    return draft


def _check_widths(table: Table) -> None:
    """In a comma-separated file, a cell past the header means that an unquoted comma shifted the row."""
    width = max(column for column, heading in enumerate(table.header[1]) if heading) + 1
    for number, cells in table.body if table.delimiter == "," else ():
        if len(cells) > width and any(cells[max(width, len(table.header[1])) :]):
            raise InputError(
                f"{table.cite(number)}: it has {len(cells)} cells, but the header has {width}. "
                "Put quotes around a name that holds a comma, and write decimals with a point."
            )


def _drop_units_row(table: Table, *numeric: int | None) -> None:
    """A second header row, such as ",,km,kg", has words under the numbers and no name."""
    cells = table.body[0][1]
    units = [cell for column, cell in enumerate(cells) if column in numeric and cell]
    nameless = all(cell in ("", "-") for column, cell in enumerate(cells) if column not in numeric)
    if len(table.body) > 1 and nameless and units and not any(re.match(r"[\d.,]", cell) for cell in units):
        del table.body[0]


def _numbers(table: Table, length: int | None, demand: int | None) -> tuple[list[str], list[str], list[str]]:
    count = len(table.body)
    capacity = [table.facts["capacity"]] if table.facts.get("capacity") else []
    cells = table.column(length) + table.column(demand)
    semicolons = table.delimiter == ";"
    plain, notices = plain_numbers(cells, lambda cell: table.place(cell % count), semicolons)
    table.facts.pop("capacity", None)
    if capacity:
        # The capacity line is often typed by hand, so it is no evidence for how the rows are spelled.
        doubtful = re.search(r"[.,]\d{3}$", capacity[0])
        context = cells if doubtful else []
        table.facts["capacity"] = plain_numbers(capacity + context, lambda _: table.source, semicolons)[0][0]
    return plain[:count], plain[count:], notices


def _node_column(table: Table, parents: list[str]) -> int:
    """Of columns such as `id` and `name`, the one that the parents refer to."""
    found = columns.candidates(table.header[1], "node")
    if len(found) == 1:
        return found[0]
    wanted = {*parents, *map(without_point_zero, parents)}
    return max(found, key=lambda column: len(wanted.intersection(table.names(column))))


def _edge_list(table: Table, starts: list[str], ends: list[str], lengths: list[str], demands: list[str]) -> Network:
    written = {*starts, *ends}
    starts, ends = (
        [whole if (whole := without_point_zero(name)) in written else name for name in names]
        for names in (starts, ends)
    )
    network = Network(table.source, facts=table.facts, directed=True)
    # A row's demand is at the child, which is the end that no other row repeats.
    linked = [(start, end) for start, end in zip(starts, ends, strict=True) if start and end]
    upward = len({start for start, _ in linked}) == len(linked) and (
        len({end for _, end in linked}) < len(linked) or any(end.lower() == "depot" for _, end in linked)
    )
    for row, (start, end, length, demand) in enumerate(zip(starts, ends, lengths, demands, strict=True)):
        place = table.place(row)
        if start and end:
            network.add_edge(Edge(start, end, length, place))
        elif not (start or end) or length.strip("0."):
            raise InputError(f"{place}: the edge lacks one of its ends. Fill in both.")
        network.add_demand((start or end) if upward else (end or start), demand, place)
    if any(demands):
        network.notices.append(f'Each row\'s demand was put at its "{"from" if upward else "to"}" end.')
    return network


def _column_notices(headings: list[str], used: dict[str, int | None]) -> list[str]:
    found = {role: headings[column] for role, column in used.items() if column is not None}
    ignored = [quoted(heading) for column, heading in enumerate(headings) if heading and column not in used.values()]
    if not ignored and all(role == heading.lower() for role, heading in found.items()):
        return []
    notice = "Columns used: " + ", ".join(f"{quoted(heading)} as {role}" for role, heading in found.items()) + "."
    return [f"{notice} Ignored: {listed(ignored)}." if ignored else notice]
