"""A map's lines once they are measured and joined. `maps/` makes this, with libraries that only a
map needs."""

from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from tree_cvrp.core.geography import Point

Line = tuple[Point, ...]


class Ruler(Protocol):
    lonlat: bool
    unit: str
    stretch: tuple[float, float]

    def narrowest_gap(self, lines: list[Line], others: list[Line]) -> Line: ...

    def distance_text(self, line: Line) -> str: ...


class Piece(NamedTuple):
    """The part of a line from one junction or stop to the next."""

    row_number: int
    start: str
    end: str
    line: Line
    length: float
    is_spur: bool = False
    """Whether it only leads to a stop beside that line, at no cost."""


@dataclass
class RoadMap:
    ruler: Ruler
    lines: list[Line]
    """All of them, to draw where there is no tree yet."""
    pieces: list[Piece] = field(default_factory=list)
    """Empty if the lines name their own ends, and so are not joined by where they lie."""
    positions: dict[str, Point] = field(default_factory=dict)
    stops: list[str] = field(default_factory=list)
    is_as_drawn: bool = True
    """Whether the file was a finished network, in which nothing had to be split or joined."""
    decimals: int | None = None
    """To how many places the pieces' own lengths count. With None, they only share out a stated
    length."""
