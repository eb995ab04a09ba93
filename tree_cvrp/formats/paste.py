"""Cells pasted from a spreadsheet into the editor's table."""

from collections.abc import Sequence

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats import columns
from tree_cvrp.formats.delimited import split_lines
from tree_cvrp.formats.draft import finish
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import UPLOAD_LIMITS, Options
from tree_cvrp.formats.save import HEADER
from tree_cvrp.formats.table import HEADER_WITHIN, Table, read_table

_SOURCE = "The pasted rows"


def pasted(instance: Instance, rows: Sequence[Sequence[str]], text: str, top: int, left: int) -> Instance:
    """Rows with a header, or with a depot of their own, replace the tree. Others are laid over the
    table's `rows` from this cell on, as a spreadsheet would."""
    UPLOAD_LIMITS.check_size(len(text), _SOURCE)
    delimiter = next((mark for mark in "\t;," if mark in text and (mark == "\t" or not left)), "\t")
    block = [cells for _, cells in split_lines(text.replace("\r", ""), delimiter, _SOURCE) if any(cells)]
    options = Options(capacity=instance.capacity, limits=UPLOAD_LIMITS)
    if any(map(columns.is_header, block[:HEADER_WITHIN])):
        try:
            return load(text.encode(), _SOURCE, Options(limits=UPLOAD_LIMITS), extension="csv")
        except InputError as error:
            if error.needs != "capacity":
                raise
        return load(text.encode(), _SOURCE, options, extension="csv")
    if any(any(cells[len(HEADER) - left :]) for cells in block):
        raise InputError(f"{_SOURCE} run past the last column. Paste further left, or copy their header too.")

    table = [list(row) for row in rows]
    if left == 0 and any(len(cells) > 1 and not cells[1] for cells in block):
        table, top = [], 0
    table += [[""] * len(HEADER) for _ in range(top + len(block) - len(table))]
    for row, cells in zip(table[top:], block, strict=False):
        row[left : left + len(cells)] = cells
    renamed = {old[0]: new[0] for old, new in zip(rows, table, strict=False)}
    names = {row[0] for row in table}
    # A name that was pasted over keeps its children.
    for row in table:
        if row[1] not in names and left == 0:
            row[1] = renamed.get(row[1], row[1])
    facts = {"title": instance.title, "description": instance.description}
    body = list(enumerate(table, 1))
    return finish(
        read_table(Table("After pasting", "row", (0, list(HEADER)), body, facts, from_spreadsheet=False), options),
        options,
    )
