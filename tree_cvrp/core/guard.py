"""Calling a rule that nobody has vouched for: it may raise, never return, or ask for an impossible
edit."""

import inspect
import traceback
from pathlib import Path
from typing import NamedTuple

from tree_cvrp.core.reformed import ReformedTree, Vehicle
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.time_limit import Stuck
from tree_cvrp.core.tree import DEPOT, NOWHERE

PATIENCE = 2.0
"""Seconds of processor time for one step of a rule. A step that only waits gets half as long
again."""


MISHAPS = (Exception, SystemExit, Stuck)


class Mishap(NamedTuple):
    text: str
    line: int | None
    """In the rule's file."""
    code: str
    stuck: bool


def mishap_of(error: BaseException, files: set[str]) -> Mishap:
    """What went wrong, at the last line that ran in one of these files."""
    stuck = isinstance(error, Stuck)
    what = (
        "does not return"
        if stuck
        else f"raises {type(error).__name__}" + (f": {error}" if str(error) else "")
    )
    stack = error.stack if isinstance(error, Stuck) else traceback.extract_tb(error.__traceback__)
    frames = [frame for frame in stack if frame.filename in files]
    if not frames:
        return Mishap(f"the rule {what}".rstrip("."), None, "", stuck)
    file, line, _, code = frames[-1]
    return Mishap(f"{Path(file).name}, line {line}, {what}".rstrip("."), line, code or "", stuck)


def files_of(reform: Reform) -> set[str]:
    """Where the rule's own methods were written, as against those that it inherits from ours."""
    classes = [cls for cls in type(reform).__mro__ if cls.__module__ != Reform.__module__]
    return {
        f.__code__.co_filename
        for cls in classes
        for f in vars(cls).values()
        if inspect.isfunction(f)
    }


class GuardedTree(ReformedTree):
    """Refuses an edit that would leave no tree, so the error comes at the rule's own line."""

    def add_leaf(self, parent: int, length: int) -> int:
        self.require(parent)
        return super().add_leaf(parent, _whole(length))

    def set_length(self, v: int, length: int) -> None:
        self._require_edge(v)
        super().set_length(v, _whole(length))

    def move_demand(self, source: int, target: int) -> None:
        self.require(source, target)
        super().move_demand(source, target)

    def move(self, v: int, parent: int) -> None:
        self._require_edge(v)
        self.require(parent)
        if parent in self.subtree(v):
            raise ValueError("a node cannot hang from itself, or from a node below it")
        super().move(v, parent)

    def remove(self, v: int) -> None:
        self._require_edge(v)
        super().remove(v)

    def send(self, vehicle: Vehicle, count: int = 1) -> None:
        stops, count = [(v, _whole(amount)) for v, amount in vehicle], _whole(count)
        if count < 1 or not stops or len(dict(stops)) < len(stops):
            raise ValueError(
                "send one vehicle or more, to one node or more, and name each node once"
            )
        for v, amount in stops:
            self._require_edge(v)
            if not 0 <= count * amount <= self.demand[v] or not self.demand[v]:
                raise ValueError(
                    f"{count * amount} cannot be delivered to a node that wants {self.demand[v]}"
                )
        super().send(stops, count)

    def require(self, *nodes: int) -> None:
        for v in nodes:
            if not (isinstance(v, int) and 0 <= v < len(self.parent)):
                raise ValueError(f"{v!r} is no node")
            if v != DEPOT and self.parent[v] == NOWHERE:
                raise ValueError("that node was removed from the tree")

    def _require_edge(self, v: int) -> None:
        self.require(v)
        if v == DEPOT:
            raise ValueError("the depot has no edge above it, and always stays")


def _whole(number: int) -> int:
    if number != int(number):
        raise ValueError(f"{number!r} is not whole. Lengths and demands are scaled to integers")
    return int(number)
