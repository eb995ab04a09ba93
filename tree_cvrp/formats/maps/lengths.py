"""A map's lengths: the file's own where they can be trusted, and otherwise measured on the
ground."""

from dataclasses import replace
from math import cos, radians
from statistics import median

from tree_cvrp.core.errors import quoted
from tree_cvrp.formats.headings import Match, candidates, usual_spelling
from tree_cvrp.formats.maps.ground import Ground, flat_lengths
from tree_cvrp.formats.maps.road_map import Line
from tree_cvrp.formats.meaning.columns import chosen, column_flag
from tree_cvrp.formats.meaning.context import ReadingContext, and_more
from tree_cvrp.formats.tables import Exact, Table
from tree_cvrp.formats.wkt import coordinate

_METRES_IN = {"m": 1, "km": 1000, "ft": 0.3048, "mi": 1609.344}
_UNIT_WORDS = {
    "m": "metres",
    "km": "kilometres",
    "ft": "feet",
    "mi": "miles",
    "": "the file's own unit",
}


def with_lengths(
    table: Table, lines: list[list[Line]], ground: Ground, is_named: bool, context: ReadingContext
) -> tuple[Table, int | None]:
    """The table with a length in every row that has lines, and their decimals if they were all
    measured."""
    measured = _per_row(ground.lengths([line for row in lines for line in row]).tolist(), lines)
    if "length" in context.options.columns:
        column = chosen(table, "length", context)
        if column is None and context.options.columns["length"]:
            return table, None
    else:
        column = _trusted_column(table, lines, measured, ground, is_named, context)
    if column is not None:
        return _gaps_filled(table, column, measured, ground, context), None

    unit = ground.unit
    decimals = ground.decimals
    wanted = usual_spelling(context.options.units.length)
    if unit and wanted in _METRES_IN and wanted != unit:
        measured = [length * _METRES_IN[unit] / _METRES_IN[wanted] for length in measured]
        unit, decimals = wanted, 4 if wanted in ("km", "mi") else 1
    elif unit and wanted and wanted != unit:
        context.fault(
            f"The lines are measured in {_UNIT_WORDS[unit]}. For the length unit, give m, km, ft"
            " or mi."
        )
    said = f"The lines were measured, in {_UNIT_WORDS[unit]}."
    if (
        not ground.system
        and max(map(abs, next(filter(None, lines))[0][0])) > 10_000
        and not context.options.crs
    ):
        risk = "It states no coordinate system, and some, such as Web Mercator, stretch distances."
        context.doubt(
            f"{said} {risk}", flag="To name it, pass --crs CODE, or --crs none.", needs="crs"
        )
    else:
        context.note(said)
    cells: list[str] = [
        Exact(f"{length:.{decimals}f}") if row else ""
        for length, row in zip(measured, lines, strict=True)
    ]
    return (
        table.with_column("length", f"measured ({unit})" if unit else "measured", cells),
        decimals,
    )


def _per_row(lengths: list[float], lines: list[list[Line]]) -> list[float]:
    coming = iter(lengths)
    return [sum(next(coming) for _ in row) for row in lines]


def _usual_ratio(cells: list[str], lengths: list[float]) -> float | None:
    ratios = [
        stated / length
        for stated, length in zip(map(coordinate, cells), lengths, strict=True)
        if stated and length
    ]
    return median(ratios) if ratios else None


def _trusted_column(
    table: Table,
    lines: list[list[Line]],
    measured: list[float],
    ground: Ground,
    is_named: bool,
    context: ReadingContext,
) -> int | None:
    """Where lines name their ends, a loose heading such as `weight` is a length too."""
    found = candidates(table.headings, "length")
    columns = [
        column
        for column, how in found.items()
        if (is_named or how <= Match.WORDS) and any(table.columns[column])
    ]
    suspicions = {
        column: _suspicion(table.columns[column], lines, measured, ground) for column in columns
    }
    trusted = next((column for column in columns if not suspicions[column]), None)
    if columns and trusted != columns[0]:
        heading = table.headings[columns[0]]
        context.doubt(
            f"{quoted(heading)} was not taken as the length, since it is {suspicions[columns[0]]}.",
            flag=f"To use it all the same, pass {column_flag('length', heading)}.",
        )
        if trusted is not None:
            table.fixed = table.fixed | {"length": trusted}
    return trusted


def _suspicion(
    cells: list[str], lines: list[list[Line]], measured: list[float], ground: Ground
) -> str:
    """A GIS fills in lengths as the lines are drawn, even where the map stretches the ground."""
    all_lines = [line for row in lines for line in row]
    is_drawing = all(part.is_integer() for line in all_lines for point in line for part in point)
    if ground.is_flat or (ground.lonlat and is_drawing):
        return ""
    to_drawn = _usual_ratio(cells, _per_row(flat_lengths(all_lines).tolist(), lines))
    to_ground = _usual_ratio(cells, measured)
    if to_drawn is None or to_ground is None or abs(to_ground - 1) < 0.01:
        return ""
    if abs(to_drawn - 1) < 0.01:
        return (
            "in degrees"
            if ground.lonlat
            else f"{to_ground:.2f} times the distance on the ground, as the map is stretched"
        )
    if (
        ground.lonlat
        and to_ground > 1.1
        and abs(to_ground * cos(radians(all_lines[0][0][1])) - 1) < 0.01
    ):
        return f"{to_ground:.2f} times the distance on the ground, as Web Mercator would measure it"
    return ""


def _gaps_filled(
    table: Table, column: int, measured: list[float], ground: Ground, context: ReadingContext
) -> Table:
    """Lines with no stated length are measured, in the unit that the others seem to have."""
    cells = list(table.columns[column])
    rows = [row for row, cell in enumerate(cells) if not cell and measured[row]]
    if not rows:
        return table
    ratio = _usual_ratio([cell.split(" ")[0] for cell in cells], measured) or 1
    metres = _METRES_IN.get(ground.unit, 1)
    factor = next(
        (metres / unit for unit in _METRES_IN.values() if 0.8 < ratio * unit / metres < 1.25), ratio
    )
    for row in rows:
        cells[row] = Exact(f"{measured[row] * factor:.6g}")
    scaled = "" if factor == 1 else f", and multiplied by {factor:.4g} to match the others"
    context.doubt(
        f"{table.place(rows[0])}{and_more(len(rows))}: {quoted(table.headings[column])} is empty, "
        f"so the line was measured{scaled}.",
        [table.cell(row, column) for row in rows[:50]],
        flag=f"To measure every line, pass {column_flag('length', '')}.",
    )
    return replace(
        table, columns=[cells if at == column else other for at, other in enumerate(table.columns)]
    )
