"""Results that visitors share. Every cache is bounded."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

A_CLASS = 40
"""Entries in a cache: enough for everyone in a classroom to have a tree of their own."""

Value = TypeVar("Value")


class _Entry(Generic[Value]):
    def __init__(self) -> None:
        self.lock = Lock()
        self.values: list[Value] = []


class Cache(Generic[Value]):
    """Keeps the values that were asked for last. If two threads want the same one, the second waits
    for the first."""

    def __init__(self, size: int) -> None:
        self._size, self._lock = size, Lock()
        self._entries: dict[Hashable, _Entry[Value]] = {}

    def get(self, key: Hashable, make: Callable[[], Value]) -> Value:
        with self._lock:
            entry = self._entries[key] = (
                self._entries.pop(key) if key in self._entries else _Entry()
            )
            if len(self._entries) > self._size:
                del self._entries[next(iter(self._entries))]
        with entry.lock:
            if not entry.values:
                entry.values.append(make())
            return entry.values[0]
