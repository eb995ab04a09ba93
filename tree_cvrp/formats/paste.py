"""Cells pasted from a spreadsheet into the editor's table."""

from collections.abc import Sequence
from math import cos, dist, sin

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.geography import Geography
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.headings import heads_links
from tree_cvrp.formats.load import File, contents_of
from tree_cvrp.formats.options import UPLOAD_LIMITS, Options
from tree_cvrp.formats.readers.cell_grid import HEADER_WITHIN
from tree_cvrp.formats.readers.delimited import split_lines
from tree_cvrp.formats.reading import examine
from tree_cvrp.formats.save import HEADER
from tree_cvrp.formats.tables import Contents, Table

_SOURCE = "The pasted rows"
_TURN = 2.4
"""The golden angle, by which new siblings keep out of each other's way."""


def pasted(
    instance: Instance, rows: Sequence[Sequence[str]], text: str, top: int, left: int
) -> tuple[Instance, bool]:
    """The tree, and whether it is another one: rows with a header, or with a depot of their own,
    are. Others are laid over the table's `rows` from this cell on, as a spreadsheet would."""
    UPLOAD_LIMITS.check_size(len(text), _SOURCE)
    delimiter = next((mark for mark in "\t;," if mark in text and (mark == "\t" or not left)), "\t")
    block = [
        cells for _, cells in split_lines(text.replace("\r", ""), delimiter, _SOURCE) if any(cells)
    ]
    options = Options(capacity=instance.capacity, limits=UPLOAD_LIMITS)
    if any(map(heads_links, block[:HEADER_WITHIN])):
        contents = contents_of([File(text.encode(errors="replace"), _SOURCE, "csv")], options)
        return examine(
            contents, Options(limits=UPLOAD_LIMITS) if "capacity" in contents.facts else options
        ).result(flags=False), True
    if any(any(cells[len(HEADER) - left :]) for cells in block):
        raise InputError(
            f"{_SOURCE} run past the last column. Paste further left, or copy their header too."
        )

    table = [list(row) for row in rows]
    if replacing := left == 0 and any(len(cells) > 1 and not cells[1] for cells in block):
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
    facts = {"title": instance.title, "description": instance.description, "version": "1"}
    facts |= {"length unit": instance.units.length, "load unit": instance.units.load}
    columns = [[row[column] for row in table] for column in range(len(HEADER))]
    laid_over = Table(
        "After pasting", "rows", "row", list(HEADER), columns, range(1, len(table) + 1)
    )
    grown = examine(Contents(laid_over.source, [laid_over], facts), options).result(flags=False)
    kept = {} if replacing else {old: old if old in names else new for old, new in renamed.items()}
    placed = grown.with_geography(_carried_over(instance.geography, kept, grown))
    return placed if replacing else placed.edited_from(instance), replacing


def _carried_over(
    old: Geography | None, renamed: dict[str, str], grown: Instance
) -> Geography | None:
    """Nodes stay where they were. A new one stands beside its parent, to be dragged to its
    place."""
    if not old:
        return None
    positions = {
        renamed[name]: point for name, point in old.positions.items() if name in renamed
    } | {**old.positions}
    if grown.depot not in positions:
        return None
    step = (max(dist(positions[grown.depot], point) for point in positions.values()) or 1) / 12
    for v, name in enumerate(grown.names):
        if name not in positions:
            x, y = positions[grown.names[grown.tree.parent[v]]]
            positions[name] = (x + step * cos(_TURN * v), y + step * sin(_TURN * v))
    bends = {
        (renamed.get(start, start), renamed.get(end, end)): via
        for (start, end), via in old.bends.items()
    }
    return old._replace(positions=positions, bends=bends)
