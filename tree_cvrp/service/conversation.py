"""One visitor's messages, answered. Both hosts use this, so that they treat a message alike.

A message has the visitor's `work` and all the `requests` that still wait, each with its id. A host
may lose a message, or hand over the same one again; neither does any harm.
"""

from threading import Lock

from tree_cvrp.core.errors import InputError
from tree_cvrp.scene.words import Data
from tree_cvrp.service.service import Service, UnknownTreeError
from tree_cvrp.service.work import Work

Replies = list[tuple[str, Data]]


class Conversation:
    def __init__(self, service: Service) -> None:
        self._service, self._lock = service, Lock()
        self._stamp: str | None = None
        self._work: Work | None = None
        self._replies: dict[str, Data] = {}

    def work_in(self, message: Data) -> Work:
        """Raises an InputError if it is damaged, and an UnknownTreeError if too little of it was
        sent."""
        with self._lock:
            stored = message["work"]
            if self._work is None or stored["stamp"] != self._stamp:
                self._work, self._stamp = self._service.work_of(stored), stored["stamp"]
            return self._work

    def replies_to(self, message: Data) -> Replies:
        try:
            work = self.work_in(message)
        except UnknownTreeError:
            return [(id_, {"needsTheTree": True}) for id_, _ in message["requests"]]
        except InputError as error:
            return [
                (id_, {"problem": error.problem, "isAboutTheWork": True})
                for id_, _ in message["requests"]
            ]
        known = self._replies
        replies = {
            id_: known.get(id_) or self._service.reply_to(request, work)
            for id_, request in message["requests"]
        }
        # A missing library may be there by the next time.
        self._replies = {id_: reply for id_, reply in replies.items() if "missing" not in reply}
        return list(replies.items())
