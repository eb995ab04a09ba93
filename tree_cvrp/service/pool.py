"""Shares the server's processors among visitors' searches. A search runs only while somebody waits
for it."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from threading import Lock, Thread
from time import monotonic, sleep
from typing import NamedTuple

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.tree import Route
from tree_cvrp.service.searcher import Search

_TEND_EVERY = 0.1


class _Task(NamedTuple):
    tree: str
    algorithm: str
    time_limit: float
    start: tuple[Route, ...]


@dataclass
class _Visitor:
    searches: dict[_Task, Search]
    last_seen: float
    last_turn: float = float("-inf")

    def running(self) -> int:
        return sum(search.running for search in self.searches.values())


class Pool:
    """Visitors with equal trees share a search and its result, but a failure only with those who
    waited for it.

    A closed tab says no goodbye, so whoever waits must ask again within `patience` seconds.
    """

    def __init__(self, processors: int, room: int, patience: float = 8.0) -> None:
        """Results are kept while their bytes fit the room."""
        self._processors, self._room, self._patience = processors, room, patience
        self._searches: dict[_Task, Search] = {}
        """The one that was asked for longest ago comes first."""
        self._visitors: dict[Hashable, _Visitor] = {}
        self._lock = Lock()
        self._tended = False

    def ask(
        self,
        visitor: Hashable,
        key: str,
        instance: Instance,
        algorithms: Sequence[str],
        time_limit: float,
        start: Sequence[Route] = (),
    ) -> dict[str, Search]:
        """These searches replace whatever the visitor asked for before. `key` is the same for equal
        trees."""
        with self._lock:
            now = monotonic()
            asker = self._visitors.setdefault(visitor, _Visitor({}, now))
            tasks = [_Task(key, algorithm, time_limit, tuple(start)) for algorithm in algorithms]
            asker.searches = {
                task: asker.searches.get(task) or self._shared(task, instance) for task in tasks
            }
            asker.last_seen = now
            self._tend()
            if not self._tended:
                self._tended = True
                Thread(target=self._tend_while_visited, daemon=True).start()
            return {task.algorithm: search for task, search in asker.searches.items()}

    def _shared(self, task: _Task, instance: Instance) -> Search:
        search = self._searches.pop(task, None)
        if search is None or search.failure:
            search = Search(instance, task.algorithm, task.time_limit, task.start)
        self._searches[task] = search
        return search

    def _tend_while_visited(self) -> None:
        while True:
            sleep(_TEND_EVERY)
            with self._lock:
                self._tend()
                if not self._visitors:
                    self._tended = False
                    return

    def _tend(self) -> None:
        since = monotonic() - self._patience
        self._visitors = {
            name: visitor for name, visitor in self._visitors.items() if visitor.last_seen > since
        }
        wanted = {
            search for visitor in self._visitors.values() for search in visitor.searches.values()
        }
        for task, search in list(self._searches.items()):
            if search not in wanted and not search.result:
                self._searches.pop(task).stop()
        room = self._room
        for task, search in reversed(list(self._searches.items())):
            if search.result and (room := room - search.size) < 0:
                del self._searches[task]
        while visitor := self._whose_turn():
            visitor.last_turn = monotonic()
            next(search for search in visitor.searches.values() if search.queued).start()

    def _whose_turn(self) -> _Visitor | None:
        """Whoever has the fewest searches running, and of those, whoever has waited longest."""
        waiting = [
            v
            for v in self._visitors.values()
            if any(search.queued for search in v.searches.values())
        ]
        if not waiting:
            return None
        visitor = min(waiting, key=lambda visitor: (visitor.running(), visitor.last_turn))
        # A visitor's first search may share a processor, so that nobody waits out another's long
        # time limit.
        places = self._processors * (1 if visitor.running() else 2)
        return (
            visitor if sum(search.running for search in self._searches.values()) < places else None
        )
