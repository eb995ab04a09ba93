"""The time that a search may take."""

from collections.abc import Callable
from time import monotonic

from tree_cvrp.core.errors import InputError

Progress = Callable[[float], object]
"""Is told, now and then, what share of the time has gone."""

DEFAULT_TIME_LIMIT = 5.0
_REPORT_EVERY = 0.1


class Clock:
    """Starts at its first reading, which a search takes once it has a first plan."""

    def __init__(self, seconds: float, progress: Progress | None = None) -> None:
        if not 0 <= seconds < float("inf"):
            raise InputError(
                f"The time limit {seconds} is no length of time. Give seconds, such as 5."
            )
        self.seconds, self._progress = seconds, progress
        self._start: float | None = None
        self._reported = 0.0

    def used(self) -> float:
        """The share of the time that has gone; 1 or more when it is up."""
        now = monotonic()
        if self._start is None:
            self._start = now
        share = (now - self._start) / self.seconds if self.seconds else 1.0
        if self._progress and now - self._reported > _REPORT_EVERY:
            self._reported = now
            self._progress(min(share, 1.0))
        return share

    def seconds_left(self) -> float:
        return max(0.0, 1 - self.used()) * self.seconds

    def part(self, share: float) -> "Clock":
        """A clock, already running, for this share of the time that is left."""
        part = Clock(share * self.seconds_left(), lambda _: self.used())
        part.used()
        return part
