"""A map's lengths: the file's own where they can be trusted, else measured on the ground."""

from collections.abc import Sequence
from decimal import Decimal
from math import cos, radians
from statistics import median

from tree_cvrp.core.errors import quoted
from tree_cvrp.core.geography import Line
from tree_cvrp.formats.headings import METRES_IN, Match, candidates, unit_in, usual_spelling
from tree_cvrp.formats.maps.ground import Ground, flat_lengths
from tree_cvrp.formats.maps.road_map import RoadMap
from tree_cvrp.formats.meaning.columns import column_flag
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.table_roles import TableRoles
from tree_cvrp.formats.tables import Table
from tree_cvrp.formats.wkt import coordinate

_UNIT_WORDS = {"m": "metres", "ft": "feet", "": "the file's own unit"}
_AGREES = 1.25
"""A stated length agrees with the drawn one if neither is more than so many times the other."""
_SLACK = 10
"""In metres. Lines are seldom drawn more exactly."""
_MEASURE_ALL = f"To measure every line, pass {column_flag('length', '')}."


def choose_length_column(
    table: Table, lines: list[list[Line]], ground: Ground, is_named: bool, context: ReadingContext
) -> list[float]:
    """Keeps a column that cannot be trusted from being the length. Returns the rows' lengths on
    the ground. Where lines name their ends, a loose heading such as `weight` is a length too."""
    drawn = _per_row(ground.lengths([line for row in lines for line in row]).tolist(), lines)
    if "length" in table.asked:
        return drawn
    suspicions = {
        table.headings[column]: _suspicion(table.columns[column], lines, drawn, ground)
        for column, how in candidates(table.headings, "length").items()
        if (is_named or how <= Match.WORDS) and any(table.columns[column])
    }
    trusted = next((heading for heading, why in suspicions.items() if not why), "")
    if (first := next(iter(suspicions), "")) != trusted:
        said = f"{quoted(first)} was not taken as the length, since it is {suspicions[first]}."
        context.doubt(said, flag=f"To use it all the same, pass {column_flag('length', first)}.")
    if first != trusted or not trusted:
        table.asked = {**table.asked, "length": trusted}
    return drawn


def settle_lengths(road_map: RoadMap, links: TableRoles, context: ReadingContext) -> int | None:
    """Gives each line a length, and names the unit. Returns the decimals if all were measured."""
    ground, numbers = road_map.ground, links.table.numbers
    drawn, stated = [road_map.drawn[number] for number in numbers], links.numbers["length"]
    is_straight = [number in road_map.straight for number in numbers]
    if "length" not in links.roles:
        digits = ground.decimals
        stated[:] = [f"{each:.{digits}f}" if each or road_map.pieces else "" for each in drawn]
        links.units["length"] = ground.unit
        _say_measured(road_map, context)
        if rows := [row for row, length in enumerate(drawn) if length and is_straight[row]]:
            said = "it has no geometry, so its length is the straight way between its ends."
            context.doubt(f"{links.table.places(rows)}: {said}")
        return digits

    unit = usual_spelling(links.units.get("length") or unit_in(links.heading("length"), "length"))
    if not unit and (unit := _likeliest_unit(stated, drawn, ground)):
        links.units["length"] = unit
    factor = _usual_ratio(stated, drawn) or 1
    if unit in METRES_IN and ground.unit:
        factor = float(METRES_IN[ground.unit] / METRES_IN[unit])
    heading, slack = quoted(links.heading("length")), _SLACK * ground.metre

    def disagrees(row: int) -> bool:
        length, expected = float(stated[row]), drawn[row] * factor
        rounding = 10.0 ** -len(stated[row].partition(".")[2])
        # A road of which only the ends are known may wind.
        too_long = length > _AGREES * expected and not is_straight[row]
        is_far = abs(length - expected) > max(rounding, slack * factor)
        is_zero = not length and drawn[row] > slack
        return is_zero or (is_far and (too_long or expected > _AGREES * length))

    def doubt(said: str, rows: list[int]) -> None:
        cells = links.at(rows, "length")
        context.doubt(f"{links.table.places(rows)}: {said}", cells, flag=_MEASURE_ALL)

    rows = [row for row, length in enumerate(stated) if length and drawn[row] and disagrees(row)]
    if rows and not _is_drawing(road_map.lines):
        rows.sort(key=lambda row: -abs(float(stated[row]) - drawn[row] * factor))
        told, seen = f"{stated[rows[0]]} {unit}".strip(), ground.length_text(drawn[rows[0]])
        said = f"{heading} gives a length of {told}, but the line is drawn {seen} long."
        doubt(f"{said} The stated length was used.", rows)
    if rows := [row for row, length in enumerate(stated) if not length and drawn[row]]:
        for row in rows:
            stated[row] = f"{Decimal(f'{drawn[row] * factor:.6g}'):f}"
        scaled = "" if factor == 1 else f", and multiplied by {factor:.4g} to match the others"
        doubt(f"{heading} is empty, so the line was measured{scaled}.", rows)
    return None


def _say_measured(road_map: RoadMap, context: ReadingContext) -> None:
    said = f"The lines were measured, in {_UNIT_WORDS[road_map.ground.unit]}."
    is_projected = max(map(abs, road_map.lines[0][0])) > 10_000
    if is_projected and not road_map.ground.system and not context.options.crs:
        risk = "It states no coordinate system, and some, such as Web Mercator, stretch distances."
        flag = "To name it, pass --crs CODE, or --crs none."
        context.doubt(f"{said} {risk}", flag=flag, needs="crs")
    else:
        context.note(said)


def _likeliest_unit(stated: list[str], drawn: list[float], ground: Ground) -> str:
    """The one in which most lines agree with the map. Empty if hardly any do."""
    if not ground.unit:
        return ""
    metres = float(METRES_IN[ground.unit])
    ratios = [metres / ratio for ratio in _ratios(stated, drawn)]
    votes = {
        unit: sum(1 / _AGREES < ratio / float(METRES_IN[unit]) < _AGREES for ratio in ratios)
        for unit in ("m", "km", "ft", "mi")
    }
    best = max(votes, key=votes.__getitem__)
    return best if 4 * votes[best] > len(ratios) else ""


def _is_drawing(lines: Sequence[Line]) -> bool:
    """Small whole numbers such as (3 4) are a sketch, though they could be degrees."""
    parts = (part for line in lines for point in line for part in point)
    return all(part.is_integer() and abs(part) < 360 for part in parts)


def _per_row(lengths: list[float], lines: list[list[Line]]) -> list[float]:
    coming = iter(lengths)
    return [sum(next(coming) for _ in row) for row in lines]


def _ratios(cells: list[str], lengths: list[float]) -> list[float]:
    pairs = zip(map(coordinate, cells), lengths, strict=True)
    return [stated / length for stated, length in pairs if stated and length]


def _usual_ratio(cells: list[str], lengths: list[float]) -> float | None:
    return median(ratios) if (ratios := _ratios(cells, lengths)) else None


def _suspicion(
    cells: list[str], lines: list[list[Line]], measured: list[float], ground: Ground
) -> str:
    """A GIS fills in lengths as the lines are drawn, even where the map stretches the ground."""
    all_lines = [line for row in lines for line in row]
    if ground.is_flat or (ground.lonlat and _is_drawing(all_lines)):
        return ""
    to_drawn = _usual_ratio(cells, _per_row(flat_lengths(all_lines).tolist(), lines))
    to_ground = _usual_ratio(cells, measured)
    if to_drawn is None or to_ground is None or abs(to_ground - 1) < 0.01:
        return ""
    times = f"{to_ground:.2f} times the distance on the ground"
    if abs(to_drawn - 1) < 0.01:
        return "in degrees" if ground.lonlat else f"{times}, as the map is stretched"
    to_mercator = to_ground * cos(radians(all_lines[0][0][1]))
    is_mercator = ground.lonlat and to_ground > 1.1 and abs(to_mercator - 1) < 0.01
    return f"{times}, as Web Mercator would measure it" if is_mercator else ""
