"""Cells pasted from a spreadsheet into the editor's table."""

from collections.abc import Sequence

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.headings import heads_links
from tree_cvrp.formats.load import File, contents_of
from tree_cvrp.formats.meaning.reading import examine
from tree_cvrp.formats.options import UPLOAD_LIMITS, Options
from tree_cvrp.formats.readers.delimited import split_lines
from tree_cvrp.formats.readers.grid import HEADER_WITHIN
from tree_cvrp.formats.save import HEADER
from tree_cvrp.formats.tables import VERSION, Contents, Table

_SOURCE = "The pasted rows"


def pasted(instance: Instance, rows: Sequence[Sequence[str]], text: str, top: int, left: int) -> Instance:
    """Rows with a header, or with a depot of their own, replace the tree. Others are laid over the
    table's `rows` from this cell on, as a spreadsheet would."""
    UPLOAD_LIMITS.check_size(len(text), _SOURCE)
    delimiter = next((mark for mark in "\t;," if mark in text and (mark == "\t" or not left)), "\t")
    block = [cells for _, cells in split_lines(text.replace("\r", ""), delimiter, _SOURCE) if any(cells)]
    options = Options(capacity=instance.capacity, limits=UPLOAD_LIMITS)
    if any(map(heads_links, block[:HEADER_WITHIN])):
        contents = contents_of([File(text.encode(errors="replace"), _SOURCE, "csv")], options)
        return examine(contents, Options(limits=UPLOAD_LIMITS) if "capacity" in contents.facts else options).result(
            flags=False
        )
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
    # These are the editor's own rows, so they are read as literally as a saved file.
    facts = {"title": instance.title, "description": instance.description, "version": str(VERSION)}
    columns = [[row[column] for row in table] for column in range(len(HEADER))]
    laid_over = Table("After pasting", "rows", "row", list(HEADER), columns, range(1, len(table) + 1))
    return examine(Contents(laid_over.source, [laid_over], facts), options).result(flags=False)
