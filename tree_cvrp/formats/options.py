"""What a user may say about a file, and how large it may be."""

from dataclasses import dataclass
from typing import NamedTuple

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.units import Number

SPANNING_TREES = ("minimum", "shortest-path")
MEGABYTE = 1_000_000


class Limits(NamedTuple):
    megabytes: int
    nodes: int
    points: int
    """Nodes in a VRPLIB file, whose spanning tree takes quadratic time."""

    def check_size(self, size: int, source: str, what: str = "it is") -> None:
        if size > self.megabytes * MEGABYTE:
            raise InputError(f"{source}: {what} over the limit of {self.megabytes} MB. Use a smaller tree.")

    def check_nodes(self, count: int, source: str) -> None:
        if count > self.nodes:
            raise InputError(f"{source}: it is over the limit of {self.nodes:,} nodes. Use a smaller tree.")


FILE_LIMITS = Limits(megabytes=100, nodes=1_000_000, points=35_000)
UPLOAD_LIMITS = Limits(megabytes=20, nodes=100_000, points=10_000)
LINK_LIMITS = Limits(megabytes=1, nodes=10_000, points=0)


@dataclass(frozen=True)
class Options:
    capacity: Number | None = None
    depot: str | None = None
    spanning_tree: str | None = None
    leaf_demand: Number | None = None
    encoding: str | None = None
    limits: Limits = FILE_LIMITS

    def __post_init__(self) -> None:
        if self.spanning_tree not in (None, *SPANNING_TREES):
            raise InputError(f"There is no spanning tree called {self.spanning_tree!r}.", "spanning_tree")
