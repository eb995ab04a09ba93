"""What the site's worker calls. It runs in Pyodide."""

import json
from collections.abc import Callable
from importlib import invalidate_caches

from tree_cvrp.gallery import samples
from tree_cvrp.service.conversation import Conversation
from tree_cvrp.service.service import Service
from tree_cvrp.service.work import restored


def start(opening_work: str) -> Callable[[str, Callable[[str], None]], str]:
    """Takes the work that the site opens on, or null. Gives the function that answers a message.
    Its second argument takes interim replies. All of these are JSON.

    Unwanted work is not told so, as it is in the app: the page ends the worker.
    """
    stored = json.loads(opening_work)
    conversation = Conversation(Service(stored and restored(stored).instance))
    samples()  # Most requests need them, and nobody is waiting yet.

    def answer(message: str, post_interim: Callable[[str], None]) -> str:
        invalidate_caches()  # A library may have been added since the last message.
        [(_, reply)] = conversation.replies_to(json.loads(message))
        return json.dumps(reply, separators=(",", ":"))

    return answer
