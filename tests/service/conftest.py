import json
from itertools import count

import pytest

from tree_cvrp.formats.link import pack
from tree_cvrp.service.conversation import Conversation
from tree_cvrp.service.service import Service


class Visitor:
    """Does what a browser does: it holds the work, and sends it as JSON with each request."""

    def __init__(self, service=None):
        self.conversation, self._ids = Conversation(service or Service()), count()
        self.hold({"tree": None})

    def hold(self, work):
        blank = {"choices": [], "notices": [], "warnings": [], "opening": False}
        self.work = blank | work | {"stamp": next(self._ids)}
        return self

    def open(self, instance, **more):
        return self.hold({"tree": {"packed": pack(instance)}, **more})

    def ask(self, type_, **fields):
        message = {
            "work": self.work,
            "requests": [[str(next(self._ids)), {"type": type_, **fields}]],
        }
        ((_, reply),) = self.conversation.replies_to(json.loads(json.dumps(message)))
        return json.loads(json.dumps(reply))

    def scene(self, **fields):
        return json.loads(self.ask("Explore", **fields)["scene"])

    def cost(self):
        return dict(self.ask("Edit")["figures"])["cost"]


@pytest.fixture
def new_visitor():
    return Visitor


@pytest.fixture
def visitor():
    return Visitor()
