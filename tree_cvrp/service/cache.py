"""Results that visitors share. Every cache is bounded."""

import gc
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

MEGABYTE = 2**20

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


class Cache(Generic[Value]):
    """Keeps the values that were asked for last, while their sizes add up to no more than the room,
    and always the newest. If two threads want the same one, the second waits for the first."""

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
        with entry.lock:
            if not entry.values:
                try:
                    entry.values.append(make())
                finally:
                    self._settle(key, entry)
            return entry.values[0]

    def _settle(self, key: Hashable, entry: _Entry[Value]) -> None:
        size = sum(map(self._size_of, entry.values))
        with self._lock:
            if earlier := self._entries.pop(key, None):
                self.size -= earlier.size
            if not entry.values:
                return
            self._entries[key], entry.size = entry, size
            self.size += size
            while self.size > self._room and (oldest := next(iter(self._entries))) != key:
                self.size -= self._entries.pop(oldest).size
