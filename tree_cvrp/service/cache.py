"""Results that visitors share. Every cache is bounded."""

import gc
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

from tree_cvrp.core.progress import current_watcher, report, watched_by

MEGABYTE = 2**20
LOOK_EVERY = 0.1
"""Seconds between the reports of work that only waits for other work."""

Value = TypeVar("Value")


def collect_garbage_less_often() -> None:
    """For a host to call. A run makes very many objects and next to no cycles, and looking for
    those among all that is kept here would take a fifth of the time."""
    gc.set_threshold(20_000, 5, 5)


class _Entry(Generic[Value]):
    def __init__(self) -> None:
        self.lock = Lock()
        self.values: list[Value] = []
        self.size = 0
        self.share = 0.0

    def make(self, make: Callable[[], Value]) -> None:
        outer = current_watcher()

        def watch(share: float, so_far: object) -> None:
            self.share = share
            if outer:
                outer(share, so_far)

        with watched_by(watch):
            self.values.append(make())


class Cache(Generic[Value]):
    """Keeps the values that were asked for last, while their sizes add up to no more than the room,
    and always the newest. If two threads want the same one, the second waits for the first and
    hears of its progress. It takes over if the first is stopped."""

    def __init__(self, room: int, size_of: Callable[[Value], int] = lambda value: 1) -> None:
        self._room, self._size_of, self._lock = room, size_of, Lock()
        self._entries: dict[Hashable, _Entry[Value]] = {}
        self.size = 0

    def find(self, key: Hashable) -> Value | None:
        with self._lock:
            if (entry := self._entries.get(key)) is None or not entry.values:
                return None
            self._entries[key] = self._entries.pop(key)
            return entry.values[0]

    def get(self, key: Hashable, make: Callable[[], Value]) -> Value:
        with self._lock:
            entry = self._entries[key] = (
                self._entries.pop(key) if key in self._entries else _Entry()
            )
        while not entry.lock.acquire(timeout=LOOK_EVERY):
            report(entry.share)
        try:
            if not entry.values:
                entry.make(make)
            return entry.values[0]
        finally:
            self._settle(key, entry)
            entry.lock.release()

    def _settle(self, key: Hashable, entry: _Entry[Value]) -> None:
        size = entry.size or sum(map(self._size_of, entry.values))
        with self._lock:
            if earlier := self._entries.pop(key, None):
                self.size -= earlier.size
            if not entry.values:
                return
            self._entries[key], entry.size = entry, size
            self.size += size
            while self.size > self._room and (oldest := next(iter(self._entries))) != key:
                self.size -= self._entries.pop(oldest).size
