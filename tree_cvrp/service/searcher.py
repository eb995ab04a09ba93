"""One search in a process of its own, so that it neither slows the server nor outlives the wish for
it.

Only plain JSON passes between the two. After an edit to the source, Streamlit loads our classes
anew, and objects of the old ones can no longer be pickled.
"""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from threading import Thread
from time import monotonic
from typing import Any

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import Route
from tree_cvrp.rivals.catalogue import improved_from, solve
from tree_cvrp.service.work import bytes_of

_COMMAND = (sys.executable, "-m", __name__)
_GRACE_SECONDS = 120


class Search:
    """Waits until it is started. Once it is `done` there is a `result`, or else a `failure`."""

    def __init__(
        self, instance: Instance, algorithm: str, time_limit: float, start: Sequence[Route] = ()
    ) -> None:
        self.result: Plan | None = None
        self.failure = ""
        self.size = 2 * bytes_of(instance)
        """Roughly, in bytes, with its result."""
        self.process: subprocess.Popen[bytes] | None = None
        self._instance, self._algorithm, self._time_limit = instance, algorithm, time_limit
        self._first_routes = start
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
                # So that it finds this very package, installed or not.
                cwd=Path(__file__).parents[2],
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
        instance = self._instance
        try:
            tree = instance.text_rows(), f"{instance.capacity:f}"
            task = json.dumps([tree, self._algorithm, self._time_limit, self._first_routes])
            output, _ = process.communicate(task.encode(), self._time_limit + _GRACE_SECONDS)
            routes, about = json.loads(output)
            self.result = Plan(instance, self._algorithm, _routes(routes), **about)
        except subprocess.TimeoutExpired:
            self.failure = "it ran far over its time"
        except (OSError, json.JSONDecodeError):
            self.failure = "its process ended early"
        except Exception as error:  # Whatever went wrong, nobody must go on waiting.
            self.failure = f"it met an error ({type(error).__name__})"
        finally:
            process.kill()
            process.wait()


def _routes(sent: list[Any]) -> list[Route]:
    return [Route(vehicles, length, tuple(map(tuple, stops))) for vehicles, length, stops in sent]


def _main() -> None:
    if hasattr(os, "nice"):
        os.nice(10)
    tree, algorithm, time_limit, start = json.load(sys.stdin)
    if start:
        plan = improved_from(Instance(*tree), _routes(start), time_limit)
    else:
        plan = solve(Instance(*tree), algorithm, time_limit)
    about = {
        "optimal": plan.optimal,
        "scaled_proved_bound": plan.scaled_proved_bound,
        "notices": plan.notices,
    }
    json.dump([plan.routes, about], sys.stdout)


if __name__ == "__main__":
    _main()
