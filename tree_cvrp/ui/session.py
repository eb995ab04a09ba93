"""What the server knows of one visitor. It is only a copy: the browser owns the work (see `desk.py`)."""

import hashlib
import secrets
from collections import Counter
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from threading import Lock

import streamlit as st

from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.link import pack, to_token
from tree_cvrp.formats.save import to_csv
from tree_cvrp.gallery import samples
from tree_cvrp.scene.words import counted


def fresh_id() -> str:
    return secrets.token_hex(8)


@dataclass(frozen=True)
class Work:
    instance: Instance
    choices: tuple[Choice, ...] = ()
    stamp: str = field(default_factory=fresh_id)
    """Changes with every change, and is made by the side that made it."""
    line: str = field(default_factory=fresh_id)
    """Stays through edits, and changes with the tree altogether. Each line is one of the recent trees."""
    opening: bool = False
    """Whether it is just what the app opens with, and so needs no place in the address."""

    @cached_property
    def key(self) -> str:
        """The same for equal trees, so that a class working on one tree shares its results."""
        return hashlib.sha256(repr((to_csv(self.instance), self.instance.notices)).encode()).hexdigest()

    @cached_property
    def token(self) -> str | None:
        """The tree as a link carries it; None if it is too big."""
        return to_token(self.instance)

    @cached_property
    def whole_token(self) -> str | None:
        """None too if the link has to go without the roads that the tree leaves out."""
        return self.token if not self.instance.network or self.token == pack(self.instance) else None

    @cached_property
    def own(self) -> bool:
        return not self.opening and not is_sample(self.instance)

    @property
    def query(self) -> str | None:
        return self.token and f"tree={self.token}"


@dataclass
class Visit:
    """All of a session's state, but for the values of Streamlit's own widgets."""

    id: str = field(default_factory=fresh_id)
    work: Work | None = None
    """None until the browser has said what it holds."""
    seen: int = 0
    """The number of the browser's last message."""
    taken: str = ""
    """The stamp of the last change that came from the browser."""
    recent: dict[str, str] = field(default_factory=dict)
    """Labels of the visitor's earlier trees, newest first. The trees themselves stay in the browser."""
    quiz: dict[str, str] = field(default_factory=dict)
    """The parameters of the questions that the visitor last had."""
    reform: str | None = None
    """The name of the reform that the visitor added, or "" for the app's own choice. None until the browser says."""
    order: tuple[str, str, str] | None = None
    """The last thing that the browser was asked to do: an id, "reopen" or "forget", and which tree."""
    complaint: str = ""
    """For the toolbar to show, until the work changes."""
    resets: Counter[str] = field(default_factory=Counter)
    """How often each menu or field was put back as it began, which a new key does."""
    lock: Lock = field(default_factory=Lock)
    """A run that was overtaken may still be reading a message when the next begins."""

    def hold(self, new: Work) -> None:
        old, self.work, self.complaint = self.work, new, ""
        if old and old.line != new.line and old.own and len(old.instance) > 1:
            self.recent = {old.line: label_of(old.instance.title, len(old.instance))} | self.recent


def label_of(title: str, nodes: int) -> str:
    return f"{title or 'Your tree'}, {counted(nodes, 'node')}"


def visit() -> Visit:
    current: Visit = st.session_state.setdefault("visit", Visit())
    return current


def work() -> Work:
    current = visit().work
    assert current, "pages run only once the browser has answered"
    return current


def retitled(instance: Instance) -> Instance:
    """A sample's title, and its line on what to watch, would be untrue of a changed tree."""
    if samples().get(instance.title, instance) == instance:
        return instance
    edited = copy(instance)  # Other visitors may hold the very same object.
    edited.title, edited.description = f"{instance.title} (edited)", ""
    return edited


def adopt(instance: Instance) -> None:
    """Take a changed form of the present tree."""
    visit().hold(Work(retitled(instance), line=work().line))


def switch_to(instance: Instance) -> None:
    """Take another tree altogether. The browser keeps the visitor's own among the recent ones."""
    visit().hold(Work(retitled(instance)))


def is_sample(instance: Instance) -> bool:
    """Equal instances may still differ in their positions and units."""
    sample = samples().get(instance.title)
    if sample is None or sample != instance:
        return False
    return (sample.units, sample.geography) == (instance.units, instance.geography)


def complain(message: str) -> None:
    visit().complaint = message
