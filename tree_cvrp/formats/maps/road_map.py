"""A map's lines once they are measured and joined."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from tree_cvrp.core.geography import Line, Point

if TYPE_CHECKING:
    from tree_cvrp.formats.maps.ground import Ground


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
    source: str
    ground: "Ground"
    lines: list[Line]
    """All of them, to draw where there is no tree yet."""
    drawn: dict[int, float]
    """Each row's length on the ground, by its number."""
    straight: set[int]
    """The rows that have no geometry, and were drawn straight between their ends."""
    pieces: list[Piece] = field(default_factory=list)
    """Empty if the lines name their own ends, and so are not joined by where they lie."""
    positions: dict[str, Point] = field(default_factory=dict)
    stops: list[str] = field(default_factory=list)
    is_as_drawn: bool = True
    """Whether the file was a finished network, in which nothing had to be split or joined."""
