"""GeoJSON: lines are edges, and points give names and demands."""

import re
from collections.abc import Sequence
from math import dist
from typing import Any

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.geography import Point, could_be_lonlat, measure
from tree_cvrp.formats.findings import Finding
from tree_cvrp.formats.headings import Match, candidates, heads_links
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.records import table_of, text_of
from tree_cvrp.formats.tables import LONLAT, Contents, Exact, Table
from tree_cvrp.formats.whereabouts import gap_text, nearest, spot_text
from tree_cvrp.formats.wkt import coordinate, coordinate_text, line_text

Record = dict[str, Any]

_SNAP = 0.002
"""A point belongs to a line's end that is within this share of the map's diagonal."""
_ROUNDING = 7
"""Ends that agree to so many decimals meet: a centimetre, in degrees."""


def tables_of(document: Record, features: list[Record], contents: Contents, options: Options) -> list[Table]:
    source = contents.source
    options.limits.check_graph(0, len(features), source)
    courses, spots, lines, points = _sorted_out(features, contents)
    everywhere = [*spots, *(point for course in courses for point in course)]
    crs = str(document.get("crs") or "4326")
    lonlat = bool(re.search(r"4326|4269|4258|CRS:?84", crs)) and all(map(could_be_lonlat, everywhere))
    if lonlat:
        contents.facts["crs"] = LONLAT

    edges, nodes = _table(source, "line", lines), _table(source, "point", points)
    named = {"from", "to", "parent"} & set(options.columns) or any(
        heads_links(table.headings or [""]) for table in (edges, nodes)
    )
    if not named:
        if not lines or not all(courses):
            lack = f"line {courses.index([]) + 1} has no geometry" if lines else "it has no lines"
            raise InputError(
                f"{source}: it is GeoJSON, but {lack}. "
                'Draw each road as a LineString, or give each a "from" and a "to".'
            )
        ends, names = _join(courses, spots, _names(nodes, options), contents, lonlat)
        edges = _table(source, "line", lines, {"from": ends[0::2], "to": ends[1::2]})
        nodes = _table(source, "point", points, {"node": names})
    elif spots:
        for axis, role in enumerate("xy"):
            _add(nodes, f"({role})", [Exact(coordinate_text(spot[axis])) for spot in spots], role)

    if any(courses):
        stated = any(how <= Match.WORDS for how in candidates(edges.headings, "length").values())
        if not stated and "length" not in options.columns and (not named or not candidates(edges.headings, "length")):
            lengths = [Exact(_rounded(measure(course, lonlat), lonlat)) if course else "" for course in courses]
            _add(edges, "measured (m)" if lonlat else "measured", lengths, "length")
            unit = "metres" if lonlat else "the file's own unit"
            contents.findings.append(Finding("note", f"The lines were measured, in {unit}."))
        _add(edges, "(shape)", [line_text(course) if course else "" for course in courses], "shape")
    return [table for table in (edges, nodes) if len(table)]


def _sorted_out(
    features: list[Record], contents: Contents
) -> tuple[list[list[Point]], list[Point], list[Record], list[Record]]:
    """The lines' courses and the points' spots, and then the properties of each."""
    courses, lines, points, others = [], [], [], 0
    spots: list[Point] = []
    for number, feature in enumerate(features, 1):
        geometry, properties = (
            part if isinstance(part := feature.get(key), dict) else {} for key in ("geometry", "properties")
        )
        kind, numbers, place = geometry.get("type"), geometry.get("coordinates"), f"{contents.source}, feature {number}"
        if kind == "Point":
            spots += _points([numbers], place)
            points.append(properties)
        elif kind in ("LineString", "MultiLineString", None):
            parts = numbers if kind == "MultiLineString" and isinstance(numbers, list) else [numbers]
            courses.append(_chained([_points(part, place) for part in parts], place) if numbers else [])
            lines.append(properties)
        else:
            others += 1
    if others:
        said = f"Features that are neither lines nor points, {others:,} in all, were passed over."
        contents.findings.append(Finding("note", said))
    return courses, spots, lines, points


def _points(numbers: Any, place: str) -> list[Point]:
    points: list[Point] = []
    for pair in numbers if isinstance(numbers, list) and numbers else [None]:
        x, y, *_ = *(coordinate(text_of(part)) for part in (pair if isinstance(pair, list) else ())), None, None
        if x is None or y is None:
            raise InputError(f"{place}: its coordinates are not pairs of numbers. Write each as [x, y].")
        points.append((x, y))
    return points


def _chained(parts: list[list[Point]], place: str) -> list[Point]:
    """The parts of one line, end to end."""
    course, *rest = parts
    for part in rest:
        if _key(course[0]) in (_key(part[0]), _key(part[-1])):
            course = (part if _key(part[-1]) == _key(course[0]) else part[::-1])[:-1] + course
        elif _key(course[-1]) in (_key(part[0]), _key(part[-1])):
            course += (part if _key(part[0]) == _key(course[-1]) else part[::-1])[1:]
        else:
            raise InputError(
                f"{place}: its parts do not follow on from each other, at {spot_text(part[0])}. "
                "Split it into single lines, as with QGIS's Multipart to singleparts."
            )
    return course


def _key(point: Point) -> Point:
    return round(point[0], _ROUNDING), round(point[1], _ROUNDING)


def _rounded(length: float, lonlat: bool) -> str:
    return f"{length:.1f}" if lonlat else f"{length:.3f}"


def _table(source: str, word: str, records: Sequence[Record], fixed: dict[str, list[str]] | None = None) -> Table:
    table = table_of(source, "", records, fixed)
    table.title, table.row_word = f"{word}s", word
    return table


def _add(table: Table, heading: str, cells: list[str], role: str) -> None:
    table.fixed[role] = len(table.columns)
    table.headings.append(heading)
    table.columns.append(cells)


def _names(points: Table, options: Options) -> list[str]:
    asked = [at for at, heading in enumerate(points.headings) if heading == options.columns.get("node")]
    columns = [*asked, *candidates(points.headings, "label"), *candidates(points.headings, "node")]
    return points.columns[columns[0]] if columns else [""] * len(points)


def _join(
    courses: list[list[Point]], spots: list[Point], names: list[str], contents: Contents, lonlat: bool
) -> tuple[list[str], list[str]]:
    """The nodes at each line's two ends, and the node of each point. An end without a point gets a number."""
    keys = [_key(course[end]) for course in courses for end in (0, -1)]
    called = dict.fromkeys(keys, "")
    ends = list(called)
    reach = _SNAP * dist(*(tuple(pick(end[axis] for end in ends) for axis in (0, 1)) for pick in (min, max)))
    homes = [_key(spot) for spot in spots]
    loose = [row for row, home in enumerate(homes) if home not in called]
    for row, end in zip(loose, nearest([spots[row] for row in loose], ends), strict=False):
        if dist(spots[row], ends[end]) <= reach:
            homes[row] = ends[end]
        elif len(contents.findings) < 10:
            who, gap = quoted(names[row]) if names[row] else row + 1, gap_text(spots[row], ends[end], lonlat)
            said = f"Point {who}, at {spot_text(spots[row])}, is {gap} from the nearest end of a line."
            contents.findings.append(Finding("doubt", f"{said} Move it there, or split a line at it."))

    taken, copies = set(names), dict.fromkeys(names, 0)
    for home, name in zip(homes, names, strict=True):
        if name and not called.get(home):
            copies[name] += 1
            called[home] = name if copies[name] == 1 else f"{name} ({copies[name]})"
    numbers = (name for number in range(1, 2 * len(called) + len(homes) + 2) if (name := f"n{number}") not in taken)
    for home in (*ends, *homes):
        called[home] = called.get(home) or next(numbers)
    contents.points = {called[end]: end for end in ends}
    return [called[key] for key in keys], [called[home] for home in homes]
