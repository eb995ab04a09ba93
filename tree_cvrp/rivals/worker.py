"""Runs one search in a process of its own, so that a server's other visitors do not wait for it."""

import os
import pickle
import subprocess
import sys
from pathlib import Path
from threading import Semaphore, Thread
from time import monotonic

from tree_cvrp.core.instance import Instance
from tree_cvrp.rivals.catalogue import Result, timed

_WORKERS = Semaphore(max(2, (os.cpu_count() or 1) - 1))
_GRACE_SECONDS = 120


class Job:
    """Starts as soon as a worker is free. Poll `done`; then there is a `result`, or else a `failure`."""

    def __init__(self, instance: Instance, algorithm: str, time_limit: float) -> None:
        self.result: Result | None = None
        self.failure = ""
        self.done = False
        self._time_limit, self._cancelled = time_limit, False
        self._began: float | None = None
        self.thread = Thread(target=self._run, args=(pickle.dumps((instance, algorithm, time_limit)),), daemon=True)
        self.thread.start()

    def progress(self) -> float | None:
        """The share of its time that has gone; None while it waits for a worker."""
        return None if self._began is None else min(1.0, (monotonic() - self._began) / self._time_limit)

    def cancel(self) -> None:
        """Give up its place in the queue, if it has not begun."""
        self._cancelled = True

    def _run(self, task: bytes) -> None:
        with _WORKERS:
            self._began = monotonic()
            try:
                if not self._cancelled:
                    worker = subprocess.run(
                        [sys.executable, "-m", __name__],
                        input=task,
                        capture_output=True,
                        cwd=Path(__file__).parents[2],  # so that it finds this very package, installed or not
                        timeout=self._time_limit + _GRACE_SECONDS,
                        check=True,
                    )
                    self.result = pickle.loads(worker.stdout)
            except (OSError, subprocess.SubprocessError) as error:
                self.failure = type(error).__name__
            finally:
                self.done = True


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(10)
    sys.stdout.buffer.write(pickle.dumps(timed(*pickle.load(sys.stdin.buffer))))
