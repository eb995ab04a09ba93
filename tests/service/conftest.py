import base64
import json

import pytest

from tree_cvrp.formats.link import pack
from tree_cvrp.service.service import Service


class Visitor:
    """Does what a browser does: it holds the document, and sends it as JSON with each question."""

    def __init__(self, service=None):
        self.service = service or Service()
        self.start("FirstTree")

    def start(self, type_, **fields):
        self.source, self.changes = {"type": type_, **fields}, []
        return self

    def open(self, instance, **more):
        return self.start("Packed", token=pack(instance), **more)

    def change(self, type_, **fields):
        self.changes.append({"type": type_, **fields})
        return self

    def outcome(self, type_="Describe", **fields):
        document = json.loads(json.dumps({"source": self.source, "changes": self.changes}))
        return json.loads(json.dumps(self.service.outcome_of(document, {"type": type_, **fields})))

    def ask(self, type_="Describe", **fields):
        """The answer, or else the whole outcome, which has the problem."""
        outcome = self.outcome(type_, **fields)
        return outcome.get("answer", outcome)

    def scene(self):
        return json.loads(self.ask("Explore")["scene"])

    def cost(self):
        return dict(self.ask("Edit")["figures"])["cost"]

    def save(self, ending, **view):
        """The file's name and its bytes."""
        file = self.ask("Download", ending=ending, view=view)
        return file["name"], base64.b64decode(file["contents"])

    def reader_of_the_link(self):
        """Another visitor, on another server."""
        link = self.ask()["link"]
        tree = {"type": "Token", "token": link["tree"]}
        return Visitor().start("Linked", tree=tree, changes=link["changes"])


@pytest.fixture
def new_visitor():
    return Visitor


@pytest.fixture
def visitor():
    return Visitor()
