"""Works on a server's questions away from the pages' own threads, for as long as somebody waits.

A browser's message has all its questions that still wait. So a message may be lost or come twice,
and a question that the latest one lacks is no longer wanted.
"""

from concurrent.futures import ThreadPoolExecutor
from threading import Condition
from time import monotonic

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
# These only wait for a process of the pool.
_SEARCHING = ThreadPoolExecutor(24, "searching")


def _workers_for(document: Data, request: Data) -> ThreadPoolExecutor:
    kind = getattr(requests, str(request.get("type")), None)
    if kind is requests.Shorten:
        return _SEARCHING
    if kind is requests.FindLosses:
        return _LOSSES
    if getattr(kind, "takes_seconds", False):
        return _SLOW
    # A very big tree is sent by its key, with an empty token.
    token = document["source"].get("token", " ")
    return _QUICK if 0 < len(token) <= _LONGEST_QUICK_TOKEN else _BIG


class Desk:
    """One visitor's."""

    def __init__(self, service: Service) -> None:
        self._service = service
        self._outcomes: dict[str, Outcome] = {}
        self._news = Condition()
        self._asked_at = 0.0

    def outcomes_for(self, message: Data, wait: float) -> list[tuple[str, Outcome]]:
        """Waits up to so many seconds for the quick ones, or else for any. The rest say how far
        they have got."""
        with self._news:
            self._asked_at = monotonic()
            known, quick = self._outcomes, []
            self._outcomes = outcomes = {}
            for id_, place, request in message["questions"]:
                document = message["documents"][place]
                workers = _workers_for(document, request)
                outcomes[id_] = known.get(id_, Outcome(progress=0))
                if id_ not in known:
                    workers.submit(self._work_on, id_, document, request)
                if workers is _QUICK:
                    quick.append(id_)
            self._news.notify_all()

            def is_worth_telling() -> bool:
                done = {id_ for id_, outcome in outcomes.items() if "progress" not in outcome}
                is_ready = done.issuperset(quick) and bool(done or not outcomes)
                return is_ready or outcomes is not self._outcomes

            self._news.wait_for(is_worth_telling, wait)
            return list(outcomes.items())

    def _work_on(self, id_: str, document: Data, request: Data) -> None:
        def watch(share: float, so_far: object) -> None:
            progress = Outcome(progress=share)
            self._note(id_, progress if so_far is None else progress | Outcome(soFar=so_far))

        try:
            with watched_by(watch):
                watch(0, None)
                self._note(id_, self._service.outcome_of(document, request))
        except Unwanted:
            pass

    def _note(self, id_: str, outcome: Outcome) -> None:
        with self._news:
            if "progress" in outcome and monotonic() - self._asked_at > PATIENCE:
                self._outcomes.pop(id_, None)  # Should the visitor come back, it starts again.
            if id_ not in self._outcomes:
                raise Unwanted
            self._outcomes[id_] = outcome
            self._news.notify_all()
