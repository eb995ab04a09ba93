"""What a user may say about a file, and how large it may be."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, listed, quoted
from tree_cvrp.core.units import Number, UnitNames
from tree_cvrp.formats.findings import QUESTIONS, Cell, group_of

SPANNING_TREES = ("best", "shortest-path", "minimum")
ROLES = ("node", "parent", "from", "to", "length", "demand", "x", "y")
MEGABYTE = 1_000_000
NO_UNITS = UnitNames()
MAX_NESTING = 400
"""The parsers of JSON and Newick recurse, and give up a little beyond this many levels."""


def _check(count: float, most: int, ending: str, opening: str) -> None:
    if count > most:
        raise InputError(f"{opening} over the limit of {most:,} {ending}.")


class Limits(NamedTuple):
    megabytes: int
    nodes: int
    points: int
    """Nodes in a VRPLIB file, whose spanning tree takes quadratic time."""

    def check_size(self, size: int, source: str, what: str = "it is") -> None:
        _check(size / MEGABYTE, self.megabytes, "MB. Use a smaller tree", f"{source}: {what}")

    def check_nodes(self, count: int, source: str) -> None:
        _check(count, self.nodes, "nodes. Use a smaller tree", f"{source}: it is")

    def check_count(self, count: int, most: int, what: str, source: str) -> None:
        mend = f"A CSV of node, parent, length and demand may have {self.nodes:,} nodes"
        _check(count, most, f"{what}. {mend}", f"{source}: it is")

    def check_graph(self, nodes: int, edges: int, source: str) -> None:
        """For the formats in which a few bytes can stand for very many edges."""
        most = min(self.nodes, 200_000)
        self.check_count(nodes, most, "nodes for this format", source)
        self.check_count(edges, 2 * most, "edges for this format", source)


# A release has opened files up to these limits, so none of them may ever be lowered.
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
    columns: Mapping[str, str] = field(default_factory=dict)
    """For a role, the heading of its column, or "" if none plays it."""
    assume: Mapping[str, str] = field(default_factory=dict)
    """Answers to `QUESTIONS`."""
    crs: str | None = None
    """The coordinate system of a map that states none."""
    layers: Sequence[str] = ()
    """The layers of a map to read; with none, all are."""
    units: UnitNames = NO_UNITS
    """What the user calls the units, where that is not what the file calls them."""
    corrections: Mapping[Cell, str] = field(default_factory=dict)
    """What was typed over cells in the preview."""
    left_out: frozenset[tuple[str, int]] = frozenset()
    """The rows that were struck out there, by table and number."""

    def __post_init__(self) -> None:
        if self.spanning_tree not in (None, *SPANNING_TREES):
            problem = f"There is no spanning tree called {self.spanning_tree!r}."
            raise InputError(problem, "spanning_tree")
        for role in self.columns:
            if role not in ROLES:
                problem = f"There is no role called {quoted(str(role))}."
                raise InputError(f"{problem} The roles are {listed(ROLES)}.")
        for question, answer in self.assume.items():
            if not (answers := QUESTIONS.get(group_of(question))):
                mend = f"Choose from {listed(list(QUESTIONS))}."
                raise InputError(f"{quoted(str(question))} cannot be assumed. {mend}")
            if answer not in answers:
                mend = f"Use {' or '.join(answers)}."
                raise InputError(f"{question} cannot be {quoted(str(answer))}. {mend}")


def too_deep(source: str) -> InputError:
    return InputError(
        f"{source}: it is nested beyond the limit of {MAX_NESTING} levels. "
        "Save it as rows of node, parent, length and demand, which have no such limit."
    )
