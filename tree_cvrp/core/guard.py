"""Calling a rule that nobody has vouched for: it may raise, never return, or ask for an impossible edit."""

import inspect
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Lock, Thread, get_ident
from typing import NamedTuple

from tree_cvrp.core.reformed import ReformedTree, Vehicle
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.tree import DEPOT, NOWHERE

PATIENCE = 2.0
"""Seconds of processor time for one step of a rule, so a busy machine or a pause in a debugger does not count."""


class Stuck(BaseException):
    """Raised inside a rule that does not return. It is no `Exception`, which the rule might catch."""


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
    what = "does not return" if stuck else f"raises {type(error).__name__}" + (f": {error}" if str(error) else "")
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in files]
    if not frames:
        return Mishap(f"the rule {what}".rstrip("."), None, "", stuck)
    file, line, _, code = frames[-1]
    return Mishap(f"{Path(file).name}, line {line}, {what}".rstrip("."), line, code or "", stuck)


def files_of(reform: Reform) -> set[str]:
    """Where the rule's own methods were written, as against those that it inherits from ours."""
    classes = [cls for cls in type(reform).__mro__ if cls.__module__ != Reform.__module__]
    return {f.__code__.co_filename for cls in classes for f in vars(cls).values() if inspect.isfunction(f)}


class _Watchdog:
    """One thread for all callers, which ends when none is left. A signal would reach only the main thread."""

    def __init__(self) -> None:
        self._deadlines: dict[int, float] = {}
        self._lock, self._awake = Lock(), False

    @contextmanager
    def limit(self, seconds: float | None) -> Iterator[None]:
        if seconds is not None:
            with self._lock:
                self._deadlines[get_ident()] = time.process_time() + seconds
                if not self._awake:
                    self._awake = True
                    Thread(target=self._watch, daemon=True).start()
        try:
            yield
        finally:
            with self._lock:
                self._deadlines.pop(get_ident(), None)

    def _watch(self) -> None:
        import ctypes

        while True:
            time.sleep(0.05)
            with self._lock:
                for thread in [thread for thread, end in self._deadlines.items() if end < time.process_time()]:
                    del self._deadlines[thread]
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(Stuck))
                if not self._deadlines:
                    self._awake = False
                    return


limit = _Watchdog().limit
"""Raises `Stuck` in a block that runs for longer than so many seconds."""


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
            raise ValueError("send one vehicle or more, to one node or more, and name each node once")
        for v, amount in stops:
            self._require_edge(v)
            if not 0 <= count * amount <= self.demand[v] or not self.demand[v]:
                raise ValueError(f"{count * amount} cannot be delivered to a node that wants {self.demand[v]}")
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
