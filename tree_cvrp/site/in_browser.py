"""What the site's worker calls. It runs in Pyodide."""

import json
from collections.abc import Callable
from importlib import invalidate_caches

from tree_cvrp.core.progress import watched_by
from tree_cvrp.gallery import samples
from tree_cvrp.service.cache import collect_garbage_less_often
from tree_cvrp.service.service import Service, document_in


def start(first_tree: str) -> Callable[[str, Callable[[str], None]], str]:
    """Gives the function that answers a question. Its second argument takes reports of progress.
    All of these are JSON, as is the source of the tree that the site was built with.

    Unwanted work is not told so, as it is in the app: the page ends the worker.
    """
    collect_garbage_less_often()
    first = Service().reader.read(document_in({"source": json.loads(first_tree)}))
    service = Service(first.work.instance)
    samples()  # Most questions need them, and nobody is waiting yet.

    def answer(question: str, post: Callable[[str], None]) -> str:
        invalidate_caches()  # A library may have been added since the last question.
        asked = json.loads(question)
        with watched_by(
            lambda share, so_far: post(json.dumps({"progress": share, "soFar": so_far}))
        ):
            outcome = service.outcome_of(asked["document"], asked["request"])
        return json.dumps(outcome, separators=(",", ":"))

    return answer
