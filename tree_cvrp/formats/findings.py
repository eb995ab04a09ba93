"""What reading a file has to tell: notes, doubts that could change the result, and faults."""

import re
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from tree_cvrp.core.errors import Option, listed, quoted
from tree_cvrp.core.geography import Point


class Cell(NamedTuple):
    table: str
    row: int
    """As the file numbers it."""
    column: int


class Mark(NamedTuple):
    """What a finding points at on a map."""

    kind: Literal["gap", "stray", "far stop", "unreachable"]
    points: tuple[Point, ...]
    """One place, or a line."""


class Finding(NamedTuple):
    level: Literal["note", "doubt", "fault"]
    text: str
    cells: tuple[Cell, ...] = ()
    flag: str = ""
    """The sentence that says how to settle it on the command line. The app has controls instead."""
    needs: Option | None = None
    question: str = ""
    """The entry of `QUESTIONS` that it is about."""
    answer: str = ""
    marks: Sequence[Mark] = ()

    def __str__(self) -> str:
        return f"{self.text} {self.flag}".strip()


QUESTIONS: dict[str, dict[str, str]] = {
    "decimal": {"point": "1.250 is 1¼", "comma": "1.250 is 1250"},
    "demand-at": {
        "to": "At the to end",
        "from": "At the from end",
        "far": "At the end far from the depot",
    },
    "repeats": {"once": "Count them once", "add": "Add them up"},
    "subtotals": {"yes": "They are totals", "no": "They are the nodes' own"},
    "merged": {"each": "It holds for each row", "once": "It counts once"},
    "comments": {"skip": "They are comments", "read": "They are rows"},
    "counts": {"skip": "They are counts", "read": "It is an edge"},
    "switched-off": {"skip": "Leave them out", "read": "Use them"},
    "unreachable": {"skip": "Go on without it", "refuse": "Stop here"},
    "gaps": {"close": "Close it", "keep": "Leave it open"},
    "furniture": {"skip": "They are no stops", "read": "They are stops"},
    "junctions": {"needed": "Only those between stops", "all": "Every junction"},
}
"""What a file can leave open, and each answer that `--assume` takes, with its label in the app."""


def group_of(question: str) -> str:
    """Its entry in `QUESTIONS`. A map's gaps are asked about one by one, as gap-1, gap-2, …"""
    return "gaps" if re.fullmatch(r"gap-\d+", str(question)) else question


def and_more(count: int) -> str:
    """What follows the first of so many places."""
    return f" (and {count - 1:,} more)" if count > 1 else ""


def named(names: Iterable[str], most: int = 8) -> str:
    return listed([*map(quoted, names)], most)


def first_of(names: Sequence[str]) -> str:
    return f"{quoted(names[0])}{and_more(len(names))}"
