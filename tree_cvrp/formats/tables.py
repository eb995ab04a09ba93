"""What every reader makes: a table of nodes, a table of edges, or one table that is both."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.geography import Point
from tree_cvrp.core.network import Network, Road
from tree_cvrp.formats.findings import Cell, Finding, and_more

VERSIONS = (1, 2, 3)
"""Of the saved CSV, JSON and GraphML, and of links. Version 2 adds positions, roads' shapes and
units. Version 3 adds the coordinate system, and the network that the tree was cut from."""

LONLAT = "EPSG:4326"
"""The fact `crs` of a file whose x and y are longitude and latitude."""

GEOJSON = "GeoJSON"
"""The fact `format` of such a file."""

CRS_CODE = r"[A-Z]{3,12}:\w{3,24}"

NEEDS_GUARD = ("=", "+", "-", "@", "'")
"""A spreadsheet would take a name that starts so for a formula, so files put a ' before it."""

WIDEST = 200


class Exact(str):
    """A number that its file stored as a number, so that its spelling is beyond doubt."""

    __slots__ = ()


class Unreadable(str):
    """A cell with no usable value. The text says why, and is a fault only if its column is used."""


class Merged(str):
    """A value that a spreadsheet shows once across several rows, in each row but the first."""


class MergedNumber(Merged, Exact):
    pass


class Uncalculated(Exact):
    """The 0 that a program stored beside a formula which it did not work out."""


class Geometry(str):
    """A feature's lines, or its one point. As text it is only a short description, for the
    preview."""

    lines: Sequence[Sequence[Point]]
    point: Point | None
    crs: str
    """The coordinate system as the file states it; empty if it states none."""

    def __new__(cls, lines: Sequence[Sequence[Point]], point: Point | None, crs: str) -> "Geometry":
        text = (
            f"{point[0]:.9g} {point[1]:.9g}" if point else f"line of {sum(map(len, lines))} points"
        )
        geometry = super().__new__(cls, text)
        geometry.lines, geometry.point, geometry.crs = lines, point, crs
        return geometry

    def all_points(self) -> list[Point]:
        return [self.point] if self.point else [point for line in self.lines for point in line]


@dataclass
class Table:
    source: str
    title: str
    row_word: str
    """How messages cite a row: "line", "edge", or `sheet "Roads", row`."""
    headings: list[str]
    columns: list[list[str]]
    numbers: Sequence[int]
    """Each row's number in its file."""
    kind: Literal["nodes", "edges", ""] = ""
    """What a graph format says that the table holds."""
    fixed: dict[str, int] = field(default_factory=dict)
    """The columns whose role the format itself settles."""
    fallbacks: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """Headings that play a role in this format only, if no usual one does."""
    delimiter: str = ""
    headed: int | None = None
    """In rows of cells, how many columns the header spans: 0 if there is no header."""
    asked: Mapping[str, str] = field(default_factory=dict)
    """The columns that the user has named, as in `Options.columns`."""

    def __post_init__(self) -> None:
        """Every column gets a heading of its own, by which a user can name it."""
        distinct: dict[str, None] = {}
        for column, heading in enumerate(self.headings):
            heading = " ".join(heading.split()) or unnamed(column)
            distinct[f"{heading} ({column + 1})" if heading in distinct else heading] = None
        self.headings = list(distinct)

    def __len__(self) -> int:
        return len(self.numbers)

    def place(self, row: int) -> str:
        return f"{self.source}, {self.row_word} {self.numbers[row]}"

    def places(self, rows: Sequence[int]) -> str:
        return self.place(rows[0]) + and_more(len(rows))

    def cell(self, row: int, column: int) -> Cell:
        return Cell(self.title, self.numbers[row], column)

    def address(self, column: int) -> str:
        """The name that tells this column from those of other tables."""
        return " ".join(f"{self.title}.{self.headings[column]}".split())

    def fallback_columns(self, role: str) -> list[int]:
        usual = self.fallbacks.get(role, ())
        return [column for column, heading in enumerate(self.headings) if heading.lower() in usual]

    def with_column(self, role: str, heading: str, cells: list[str]) -> "Table":
        """One more column, which plays this role."""
        fixed = self.fixed | {role: len(self.columns)}
        return replace(
            self, headings=[*self.headings, heading], columns=[*self.columns, cells], fixed=fixed
        )

    def without(self, rows: Collection[int]) -> "Table":
        if not rows:
            return self
        kept = sorted(set(range(len(self))).difference(rows))
        columns = [[cells[row] for row in kept] for cells in self.columns]
        return replace(self, columns=columns, numbers=[self.numbers[row] for row in kept])


def unnamed(column: int) -> str:
    return f"column {column + 1}"


@dataclass
class Contents:
    source: str
    tables: list[Table]
    facts: dict[str, str] = field(default_factory=dict)
    """The capacity, depot, title, description and units, where the file states them. Only our own
    state a version."""
    directed: bool = True
    findings: list[Finding] = field(default_factory=list)
    points: dict[str, Point] = field(default_factory=dict)
    """Where the nodes are, by id, if no column says so."""
    network: Network | None = None
    """What the reader itself has cut a tree from."""
    spanning_trees: dict[str, Table] = field(default_factory=dict)
    """Then its table by each kind of spanning tree, if the best is still to be chosen."""
    layers: dict[str, bool] = field(default_factory=dict)
    """A map's layers, if there is a choice, and whether each was read."""
    saved_roads: list[Road] = field(default_factory=list)
    """The roads that a saved tree leaves out. The fact `network` says what they amount to."""

    def note(self, text: str, **more: Any) -> None:
        self.findings.append(Finding("note", text, **more))

    def doubt(self, text: str, **more: Any) -> None:
        self.findings.append(Finding("doubt", text, **more))


def check_version(facts: dict[str, str], source: str) -> None:
    version = facts.get("version", "1")
    if version.removesuffix(".0") not in map(str, VERSIONS):
        raise InputError(
            f"{source}: it is in format version {quoted(version)}, and this program reads up to"
            f" version {VERSIONS[-1]}. Update tree-cvrp."
        )
