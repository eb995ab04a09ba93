"""Long work says how far it has got, and that is also where it can be stopped."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")

Watcher = Callable[[float, object], None]
"""Takes the share that is done, and the result so far or None. It may raise `Unwanted`."""


class Unwanted(BaseException):
    """Nobody waits for this work. It is no `Exception`, which the work itself might catch."""


_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)

current_watcher = _watcher.get


@contextmanager
def watched_by(watcher: Watcher | None) -> Iterator[None]:
    outer = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(outer)


def report(share: float, so_far: object = None) -> None:
    if watcher := _watcher.get():
        watcher(share, so_far)


def reporting(items: Collection[Item], every: int = 1) -> Iterator[Item]:
    """The items, with a report before each, or before one in so many. With a high enough number, a
    loop stays quiet when it is only a small part of other work."""
    for done, item in enumerate(items):
        if done % every == every - 1:
            report(done / len(items))
        yield item
