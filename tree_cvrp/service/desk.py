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

# Python runs one thread at a time, so more of these would only take more memory.
_QUICK = ThreadPoolExecutor(4, "quick")
_SLOW = ThreadPoolExecutor(2, "slow")
# Debug asks for these unbidden, so they must not keep the slow ones waiting.
_LOSSES = ThreadPoolExecutor(2, "losses")
# These only wait for a process of the pool.
_SEARCHING = ThreadPoolExecutor(24, "searching")


def _workers_for(request: Data) -> ThreadPoolExecutor:
    kind = getattr(requests, str(request.get("type")), None)
    if kind is requests.Shorten:
        return _SEARCHING
    if kind is requests.FindLosses:
        return _LOSSES
    return _SLOW if getattr(kind, "takes_seconds", False) else _QUICK


class Desk:
    """One visitor's."""

    def __init__(self, service: Service, patience: float = PATIENCE) -> None:
        self._service, self._patience = service, patience
        self._outcomes: dict[str, Outcome] = {}
        self._news = Condition()
        self._asked_at = 0.0

    def outcomes_for(self, message: Data, wait: float) -> list[tuple[str, Outcome]]:
        """Waits up to so many seconds for the quick ones, or else for any. The rest say how far
        they have got."""
        with self._news:
            self._asked_at = monotonic()
            known, asked = self._outcomes, message["questions"]
            self._outcomes = outcomes = {}
            for id_, place, request in asked:
                outcomes[id_] = known.get(id_, Outcome(progress=0))
                if id_ not in known:
                    document = message["documents"][place]
                    _workers_for(request).submit(self._work_on, id_, document, request)
            self._news.notify_all()
            quick = [id_ for id_, _, request in asked if _workers_for(request) is _QUICK]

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
            if "progress" in outcome and monotonic() - self._asked_at > self._patience:
                self._outcomes.pop(id_, None)  # Should the visitor come back, it starts again.
            if id_ not in self._outcomes:
                raise Unwanted
            self._outcomes[id_] = outcome
            self._news.notify_all()
