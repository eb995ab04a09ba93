"""VRPLIB instances, as a spanning tree of their complete graph.

The `vrplib` package reads two of TSPLIB's nine matrix layouts, names no line in its errors and
builds the whole matrix, so the little that is needed is done here.
"""

import re
from dataclasses import dataclass, field

import numpy as np

from tree_cvrp.core.errors import InputError, Option, listed, quoted
from tree_cvrp.core.geography import Point
from tree_cvrp.formats.options import SPANNING_TREES, Options
from tree_cvrp.formats.readers.cell_grid import Line
from tree_cvrp.formats.tables import Contents, Exact, Table
from tree_cvrp.formats.tsplib_distances import (
    LAYOUTS,
    METRICS,
    CompleteNetwork,
    Floats,
    full_matrix,
)
from tree_cvrp.formats.wkt import coordinate

_MATRIX = re.compile(r"^[ \t]*EDGE_WEIGHT_SECTION[ \t]*:?", re.IGNORECASE | re.MULTILINE)
_AFTER_MATRIX = re.compile(r"\n[ \t]*(?:EOF|[A-Z_]{4,})", re.IGNORECASE)
_PIECE = re.compile(r".{1,500000}\S*", re.DOTALL)
_SECTION = re.compile(r"([A-Z_]+_SECTION)\s*:?(.*)", re.IGNORECASE)
_SETTING = re.compile(r"([A-Z_]{3,})(?:\s*:|\s)\s*(.*)", re.IGNORECASE)
_UNDERSTOOD = re.compile(
    r"NAME|COMMENT|TYPE|DIMENSION|CAPACITY|(EDGE_WEIGHT|NODE_COORD|DISPLAY_DATA)_\w+|(DEMAND|DEPOT)_SECTION"
)


@dataclass
class _File:
    source: str
    settings: dict[str, str] = field(default_factory=dict)
    sections: dict[str, list[Line]] = field(default_factory=dict)
    matrix: tuple[int, str] | None = None
    """Its first line's number, and its text: as separate words, millions of numbers would not fit
    in memory."""

    def error(self, problem: str, line: int = 0, needs: Option | None = None) -> InputError:
        return InputError(f"{self.source}{f', line {line}' if line else ''}: {problem}", needs)

    def matrix_values(self) -> Floats:
        number, text = self.matrix or (0, "")
        parts = [np.zeros(0)]
        for piece in (found[0] for found in _PIECE.finditer(re.sub(r"#.*", "", text))):
            try:
                parts.append(np.array(piece.split(), dtype=float))
            except ValueError:
                parts.append(np.array([np.nan]))
            if not (np.abs(parts[-1]) < 1e15).all():
                for line in enumerate(map(str.split, piece.split("\n")), number):
                    self.floats(line)
            number += piece.count("\n")
        return np.concatenate(parts)

    def floats(self, line: Line, skip: int = 0) -> list[float]:
        number, words = line
        try:
            values = [float(word) for word in words[skip:]]
        except ValueError:
            values = [np.nan]
        if not all(abs(value) < 1e15 for value in values):
            raise self.error("a value is no number, or is huge. Correct it.", number)
        return values


def read(text: str, source: str, options: Options) -> Contents:
    file = _parse(text, source)
    distances = _distances(file, options)
    names = list(distances.names)
    how = METRICS[distances.metric].description if distances.metric else "the matrix's distances"
    demands = _demands(file, names)
    depot = _depot(file, names, options)
    kind = options.spanning_tree or "minimum"

    def table_by(kind: str) -> Table:
        parents = _spanning_tree(distances, len(names), depot, kind)
        columns: list[list[str]] = [
            names,
            ["" if v == depot else names[parent] for v, parent in enumerate(parents)],
            ["" if v == depot else Exact(distances.text(up, v)) for v, up in enumerate(parents)],
            [Exact(demands.get(name, "")) for name in names],
        ]
        headings = ["node", "parent", "length", "demand"]
        return Table(source, "nodes", "node", headings, columns, range(1, len(names) + 1))

    trees = {each: table_by(each) for each in (SPANNING_TREES[1:] if kind == "best" else [kind])}
    said = f"A VRPLIB instance is no tree, so its {kind} spanning tree is used, with {how}."
    title, capacity = file.settings.get("NAME"), Exact(file.settings.get("CAPACITY", ""))
    facts = {"title": title, "capacity": capacity}
    stated = {key: value for key, value in facts.items() if value}
    contents = Contents(source, [*trees.values()][:1], stated, points=_points(file))
    if options.depot is None and not _stated_depots(file):
        contents.note(f"Node {names[0]} was taken as the depot, as it comes first.")
    contents.note(f"{said} Published optima do not apply to it.", needs="spanning_tree")
    keys = (*file.settings, *file.sections)
    if ignored := [key for key in keys if not _UNDERSTOOD.fullmatch(key)]:
        contents.doubt(f"These constraints were ignored: {listed(ignored, most=20)}.")
    contents.network, contents.spanning_trees = distances if len(names) > 2 else None, trees
    return contents


def _points(file: _File) -> dict[str, Point]:
    """GEO's coordinates are degrees and minutes, latitude first, so they are no plane."""
    lines = file.sections.get("NODE_COORD_SECTION") or file.sections.get("DISPLAY_DATA_SECTION", [])
    if file.settings.get("EDGE_WEIGHT_TYPE", "").upper() == "GEO":
        return {}
    pairs = {
        words[0]: (coordinate(words[1]), coordinate(words[2]))
        for _, words in lines
        if len(words) > 2
    }
    return {name: (x, y) for name, (x, y) in pairs.items() if x is not None and y is not None}


def _parse(text: str, source: str) -> _File:
    file, section = _File(source), None
    lines_of_matrix, matrix_line = 0, 0
    if start := _MATRIX.search(text):
        after = _AFTER_MATRIX.search(text, start.end())
        end = after.start() if after else len(text)
        matrix_line = text.count("\n", 0, start.end()) + 1
        lines_of_matrix = text.count("\n", start.end(), end)
        file.matrix, text = (matrix_line, text[start.end() : end]), text[: start.end()] + text[end:]
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        number += lines_of_matrix if number > matrix_line else 0
        if line.upper() == "EOF":
            break
        if opening := _SECTION.fullmatch(line):
            section, line = file.sections.setdefault(opening[1].upper(), []), opening[2].strip()
        if not line or line.startswith("#"):
            continue
        if setting := _SETTING.fullmatch(line):
            file.settings[setting[1].upper()] = setting[2].strip('" ')
        elif section is None:
            raise file.error(f"{quoted(line)} is in no section. Write KEY : value.", number)
        else:
            section.append((number, line.split()))
    return file


def _distances(file: _File, options: Options) -> CompleteNetwork:
    source, points = file.source, file.sections.get("NODE_COORD_SECTION", [])
    stated = file.settings.get("DIMENSION", str(len(points)))
    if not re.fullmatch(r"[1-9][0-9]{0,17}", stated):
        raise file.error("it gives no count of nodes. Add a line such as DIMENSION : 32.")
    size = int(stated)
    options.limits.check_count(size, options.limits.points, "nodes for VRPLIB", source)
    if file.matrix:
        layout = file.settings.get("EDGE_WEIGHT_FORMAT", "FULL_MATRIX").upper()
        if layout not in LAYOUTS:
            raise file.error(f"the matrix layout {quoted(layout)} is unknown. Use FULL_MATRIX.")
        numbers = {words[0] for _, words in file.sections.get("DEMAND_SECTION", [])}
        first = 0 if "0" in numbers else 1
        names = [str(first + v) for v in range(size)]
        return CompleteNetwork(
            names=names, values=full_matrix(file.matrix_values(), size, layout, source)
        )

    metric = file.settings.get("EDGE_WEIGHT_TYPE", "EUC_2D").upper()
    if metric not in METRICS:
        raise file.error(f"distances of type {quoted(metric)} cannot be found here. Use EUC_2D.")
    if len(points) != size:
        raise file.error(
            f"DIMENSION is {size}, but {len(points)} nodes have coordinates. Make them agree."
        )
    axes = 3 if metric.endswith("3D") else 2
    for number, words in points:
        if len(words) != axes + 1:
            raise file.error(f"write a node's number, then its {axes} coordinates.", number)
    coordinates = np.array([file.floats(line, skip=1) for line in points])
    return CompleteNetwork(
        names=[words[0] for _, words in points], values=coordinates, metric=metric
    )


def _demands(file: _File, names: list[str]) -> dict[str, str]:
    demands: dict[str, str] = {}
    known = set(names)
    for number, words in file.sections.get("DEMAND_SECTION", []):
        if len(words) != 2 or words[0] not in known or words[0] in demands:
            raise file.error("write each node's number once, then its demand.", number)
        demands[words[0]] = words[1]
    if demands and len(demands) < len(names) - 1:
        missing = listed([name for name in names if name not in demands])
        raise file.error(f"DEMAND_SECTION leaves out nodes {missing}. Give each a demand.")
    return demands


def _stated_depots(file: _File) -> list[str]:
    lines = file.sections.get("DEPOT_SECTION", [])
    return [word for _, words in lines for word in words if word != "-1"]


def _depot(file: _File, names: list[str], options: Options) -> int:
    stated = _stated_depots(file) or names[:1] if options.depot is None else [options.depot.strip()]
    if len(stated) > 1:
        raise file.error(f"it has several depots ({listed(stated)}). Choose one.", needs="depot")
    if stated[0] not in names:
        raise file.error(f"the depot {quoted(stated[0])} is not in the file.", needs="depot")
    return names.index(stated[0])


def _spanning_tree(distances: CompleteNetwork, size: int, depot: int, kind: str) -> list[int]:
    """Prim's or Dijkstra's method, one row of distances at a time. A tie goes to the lowest
    number."""
    best, parents, outside = np.full(size, np.inf), np.full(size, depot), np.ones(size, dtype=bool)
    v, best[depot] = depot, 0
    for _ in range(size - 1):
        offers = distances.row(v) + (best[v] if kind == "shortest-path" else 0)
        outside[v], best[v] = False, np.inf
        better = outside & (offers < best)
        best[better], parents[better] = offers[better], v
        v = int(best.argmin())
    return [int(parent) for parent in parents]
