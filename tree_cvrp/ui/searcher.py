"""One search in a process of its own, so that it neither slows the server nor outlives the wish for it."""

import os
import pickle
import subprocess
import sys
from pathlib import Path
from threading import Thread
from time import monotonic

from tree_cvrp.core.instance import Instance
from tree_cvrp.rivals.catalogue import Result, timed

_COMMAND = (sys.executable, "-m", __name__)
_GRACE_SECONDS = 120


class Search:
    """Waits until it is started. Once it is `done` there is a `result`, or else a `failure`."""

    def __init__(self, instance: Instance, algorithm: str, time_limit: float) -> None:
        self.result: Result | None = None
        self.failure = ""
        self.process: subprocess.Popen[bytes] | None = None
        self._task, self._time_limit = (instance, algorithm, time_limit), time_limit
        self._began: float | None = None

    @property
    def done(self) -> bool:
        return bool(self.result or self.failure)

    @property
    def queued(self) -> bool:
        return self._began is None

    @property
    def running(self) -> bool:
        return not self.queued and not self.done

    def progress(self) -> float:
        """The share of its time that has gone."""
        if self._began is None:
            return 0.0
        return 1.0 if self.done else min(1.0, (monotonic() - self._began) / self._time_limit)

    def start(self) -> None:
        self._began = monotonic()
        try:
            self.process = subprocess.Popen(
                _COMMAND,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                cwd=Path(__file__).parents[2],  # so that it finds this very package, installed or not
                env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # one search, one processor
            )
        except OSError:
            self.failure = "the server could not start it"
        else:
            Thread(target=self._collect, args=(self.process,), daemon=True).start()

    def stop(self) -> None:
        if self.process:
            self.process.kill()

    def _collect(self, process: subprocess.Popen[bytes]) -> None:
        try:
            output, _ = process.communicate(pickle.dumps(self._task), self._time_limit + _GRACE_SECONDS)
            self.result = pickle.loads(output)
        except subprocess.TimeoutExpired:
            process.kill()
            process.communicate()
            self.failure = "it ran far over its time"
        except (OSError, EOFError, pickle.UnpicklingError):
            self.failure = "its process ended early"


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(10)
    sys.stdout.buffer.write(pickle.dumps(timed(*pickle.load(sys.stdin.buffer))))
