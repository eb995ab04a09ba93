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
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile
from time import monotonic
from typing import Any

from tree_cvrp.core.errors import InputError, InvalidPlanError
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.progress import report
from tree_cvrp.core.tree import Route
from tree_cvrp.rivals.catalogue import improved_from, solve
from tree_cvrp.service.cache import LOOK_EVERY, MEGABYTE, Cache
from tree_cvrp.service.runs import bytes_of_plan
from tree_cvrp.service.what_if import SEARCH_SECONDS
from tree_cvrp.service.work import Work

_COMMAND = (sys.executable, "-m", __name__)
_GRACE_SECONDS = 120

_found: Cache[Plan] = Cache(50 * MEGABYTE, bytes_of_plan)


def searched(
    work: Work,
    start: Sequence[Route] = (),
    algorithm: str = "improved",
    seconds: float = SEARCH_SECONDS,
) -> Plan:
    """Visitors with equal trees share a search and its plan. A failure is an InputError."""

    def search() -> Plan:
        instance = work.instance
        task = [[instance.text_rows(), f"{instance.capacity:f}"], algorithm, seconds, start]
        try:
            routes, about = json.loads(_output_for(json.dumps(task), seconds))
            return Plan(instance, algorithm, _routes(routes), **about)
        except TimeoutError:
            cause = "it ran far over its time"
        except OSError:
            cause = "the server could not start it"
        except json.JSONDecodeError:
            cause = "its process ended early"
        except InvalidPlanError:
            cause = "what it found failed the check"
        raise InputError(f"The search gave no plan, since {cause}.")

    return _found.get((work.key, algorithm, seconds, tuple(start)), search)


def _output_for(task: str, seconds: float) -> bytes:
    # Through a file, since a pipe's input cannot be taken up again after each look at the clock.
    with TemporaryFile() as given:
        given.write(task.encode())
        given.seek(0)
        process = subprocess.Popen(
            _COMMAND,
            stdin=given,
            stdout=subprocess.PIPE,
            cwd=Path(__file__).parents[2],  # So that it finds this very package, installed or not.
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # one search, one processor
        )
    began = monotonic()
    try:
        while (spent := monotonic() - began) < seconds + _GRACE_SECONDS:
            report(min(1, spent / seconds))
            with suppress(subprocess.TimeoutExpired):
                return process.communicate(timeout=LOOK_EVERY)[0]
        raise TimeoutError
    finally:
        process.kill()
        process.communicate()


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
