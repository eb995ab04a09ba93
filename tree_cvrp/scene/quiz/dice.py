"""Chance that comes out the same for ever."""

import random
from collections.abc import Iterable, Sequence
from typing import TypeVar

Item = TypeVar("Item")


class Dice:
    """Of Python's generator, only `random()` is promised to stay the same across versions."""

    def __init__(self, *seed: object) -> None:
        self._draw = random.Random(" ".join(map(str, seed))).random

    def between(self, least: int, most: int) -> int:
        return least + int(self._draw() * (most - least + 1))

    def pick(self, items: Sequence[Item]) -> Item:
        return items[self.between(0, len(items) - 1)]

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        return sorted(items, key=lambda _: self._draw())
