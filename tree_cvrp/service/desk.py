"""Works on a server's questions away from the pages' own threads, for as long as somebody waits.

A browser's message has all its questions that still wait. So a message may be lost or come twice,
and a question that the latest one lacks is no longer wanted.
"""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Condition, Event
from time import monotonic
from typing import NamedTuple

from tree_cvrp.core.progress import Unwanted, watched_by
from tree_cvrp.scene.words import Data
from tree_cvrp.service import requests
from tree_cvrp.service.replies import Outcome
from tree_cvrp.service.service import Service

PATIENCE = 15.0
"""A closed tab says no goodbye, so whoever waits must ask again within so many seconds."""
_LONGEST_QUICK_TOKEN = 25_000
"""Some 2,500 nodes."""

# Python runs one thread at a time, so more of these would only take more memory.
_QUICK = ThreadPoolExecutor(4, "quick")
_SLOW = ThreadPoolExecutor(2, "slow")
# Any question about a big tree takes seconds, and a class must not wait for those.
_BIG = ThreadPoolExecutor(2, "big")
# Debug asks for these unbidden, so they must not keep the slow ones waiting.
_LOSSES = ThreadPoolExecutor(2, "losses")
# These only wait for a process. With a queue for each kind, nobody's two searches take the places
# of another's first. The local search has a few more, so that a long one holds up fewer visitors.
_PROCESSORS = max(2, (os.cpu_count() or 1) - 1)
SEARCHING = {
    "exact": ThreadPoolExecutor(_PROCESSORS, "exact"),
    "improved": ThreadPoolExecutor(_PROCESSORS + 2, "improved"),
}

_waiting: list["Desk"] = []
closing = Event()
"""Once it is set all work is unwanted, so that the server can end."""


class Job(NamedTuple):
    workers: ThreadPoolExecutor
    work: Callable[[], Outcome]


def jobs_in(message: Data, service: Service) -> dict[str, Job]:
    jobs = {}
    for id_, place, request in message.get("questions", ()):
        document = message["documents"][place]
        work = partial(service.outcome_of, document, request)
        jobs[id_] = Job(_workers_for(document, request), work)
    return jobs


def _workers_for(document: Data, request: Data) -> ThreadPoolExecutor:
    kind = getattr(requests, str(request.get("type")), None)
    if kind is requests.Shorten:
        return SEARCHING["improved"]
    if kind is requests.FindLosses:
        return _LOSSES
    if getattr(kind, "takes_seconds", False):
        return _SLOW
    # A very big tree is sent by its key, with an empty token.
    token = document["source"].get("token", " ")
    return _QUICK if 0 < len(token) <= _LONGEST_QUICK_TOKEN else _BIG


class Desk:
    """One visitor's."""

    def __init__(self) -> None:
        self._outcomes: dict[str, Outcome] = {}
        self._news = Condition()
        self._asked_at = 0.0

    def outcomes_for(self, jobs: dict[str, Job], wait: float) -> dict[str, Outcome]:
        """Waits up to so many seconds for the quick ones, or else for any. The rest say how far
        they have got. Since each then asks again, the wait is longer while many wait."""
        with self._news:
            self._asked_at, known = monotonic(), self._outcomes
            self._outcomes = outcomes = {id_: known.get(id_, Outcome(progress=0)) for id_ in jobs}
            for id_, job in jobs.items():
                if id_ not in known:
                    job.workers.submit(self._work_on, id_, job)
            self._news.notify_all()
            quick = [id_ for id_, job in jobs.items() if job.workers is _QUICK]

            def is_worth_telling() -> bool:
                done = {id_ for id_, outcome in outcomes.items() if "progress" not in outcome}
                is_ready = done.issuperset(quick) and bool(done or not outcomes)
                return is_ready or outcomes is not self._outcomes

            _waiting.append(self)
            self._news.wait_for(is_worth_telling, wait * min(6, max(1, len(_waiting) / 3)))
            _waiting.remove(self)
            return dict(outcomes)

    def _work_on(self, id_: str, job: Job) -> None:
        def watch(share: float, so_far: object) -> None:
            progress = Outcome(progress=share)
            self._note(id_, progress if so_far is None else progress | Outcome(soFar=so_far))

        try:
            with watched_by(watch):
                watch(0, None)
                self._note(id_, job.work())
        except Unwanted:
            pass

    def _note(self, id_: str, outcome: Outcome) -> None:
        with self._news:
            if "progress" in outcome and monotonic() - self._asked_at > PATIENCE:
                self._outcomes.pop(id_, None)  # Should the visitor come back, it starts again.
            if id_ not in self._outcomes or closing.is_set():
                raise Unwanted
            self._outcomes[id_] = outcome
            self._news.notify_all()
