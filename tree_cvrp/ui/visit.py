"""What a page that Streamlit draws can know of its visitor: the browser's last message.

The browser owns the document and the views. A widget here tells it what it shows, or which tree was
picked, and nothing waits for that.
"""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from tree_cvrp.core.instance import Instance
from tree_cvrp.scene.words import Data
from tree_cvrp.service.desk import Desk
from tree_cvrp.service.document import Source
from tree_cvrp.service.reading import RefusedError, UnknownTreeError, packed
from tree_cvrp.service.service import document_in
from tree_cvrp.service.wire import to_json
from tree_cvrp.service.work import Work
from tree_cvrp.ui import server


def fresh_id() -> str:
    return secrets.token_hex(8)


@dataclass
class Visit:
    id: str = field(default_factory=fresh_id)
    desk: Desk = field(default_factory=Desk)
    searches: Desk = field(default_factory=Desk)
    """For Compare, which asks by itself."""
    message: Data = field(default_factory=dict)
    views: dict[str, Data] = field(default_factory=dict)
    """What this run's widgets show."""
    picked: Data | None = None
    shows_charts: bool = False


def visit() -> Visit:
    if "visit" not in st.session_state:
        st.session_state["visit"] = Visit()
    current: Visit = st.session_state["visit"]
    return current


def current_work() -> Work | None:
    """None if it cannot be read. The browser hears why from its own questions."""
    try:
        return server.service.reader.read(document_in(visit().message["documents"][0])).work
    except (RefusedError, UnknownTreeError):
        return None


def pick(source: Source, title: str) -> None:
    """The browser opens it."""
    visit().picked = {"id": fresh_id(), "source": to_json(source), "title": title}


def pick_tree(instance: Instance) -> None:
    pick(packed(Work(instance)), instance.title)


def with_value(key: str, act: Callable[[Any], None]) -> Callable[[], None]:
    """A callback that gives `act` a widget's value. Just after a change of page, Streamlit may call
    it for a widget that it has already forgotten."""

    def callback() -> None:
        if key in st.session_state:
            act(st.session_state[key])

    return callback


def remembered(view: str, name: str, labels: dict[str, Any]) -> Data:
    """The arguments for a widget whose value is a field of one of `web/session/views.js`'s views.
    `labels` has each value's option."""
    key, current, first = f"{view} {name}", visit(), next(iter(labels))
    if key not in st.session_state:
        st.session_state[key] = labels.get(current.message["views"][view][name], labels[first])
    shown = (value for value, label in labels.items() if label == st.session_state[key])
    current.views.setdefault(view, {})[name] = next(shown, first)
    return {"key": key, "on_change": lambda: None}
