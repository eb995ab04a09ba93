"""What the server knows of one visitor. It is only a copy: the browser owns the work and the views.

A Streamlit widget cannot change those itself. It gives the browser an order, and until the browser
says that it has obeyed, the pages are drawn as if it had.
"""

import secrets
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import streamlit as st

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.scene.words import Data
from tree_cvrp.service.conversation import Conversation
from tree_cvrp.service.service import UnknownTreeError
from tree_cvrp.service.upload import Upload
from tree_cvrp.service.work import Work
from tree_cvrp.ui import server


def _fresh_id() -> str:
    return secrets.token_hex(8)


class Instruction(NamedTuple):
    number: int
    command: Data
    work: Work | None = None


@dataclass
class Visit:
    """All of a session's state, but for the values of Streamlit's own widgets."""

    id: str = field(default_factory=_fresh_id)
    conversation: Conversation = field(default_factory=lambda: Conversation(server.service))
    message: Data | None = None
    """The browser's latest."""
    orders: list[Instruction] = field(default_factory=list)
    orders_given: int = 0
    upload: Upload | None = None
    preview_wish: str = ""
    """Changes each time that the upload's preview is to open."""
    shows_charts: bool = False
    wants_the_view: bool = False
    """Whether a menu is open that needs to know the browser's present view, which stepping does not
    send."""
    resets: Counter[str] = field(default_factory=Counter)
    """How often each menu or field was put back as it began, which a new key does."""
    widget_keys: dict[str, str] = field(default_factory=dict)
    """The key with which each of those fields was last drawn."""

    def hear(self, message: Data) -> None:
        self.message = message
        visit, obeyed = message["obeyed"]
        self.orders = [order for order in self.orders if visit != self.id or order.number > obeyed]

    def order(self, command: Data, work: Work | None = None) -> None:
        self.orders_given += 1
        self.orders = [*self.orders, Instruction(self.orders_given, command, work)]

    def _latest(self, name: str, otherwise: Any) -> Any:
        return next(
            (order.command[name] for order in reversed(self.orders) if name in order.command),
            otherwise,
        )

    @property
    def work(self) -> Work | None:
        """None while the browser has yet to send work that can be read."""
        if ordered := next((order.work for order in reversed(self.orders) if order.work), None):
            return ordered
        try:
            return self.conversation.work_in(self.message) if self.message else None
        except (InputError, UnknownTreeError):
            return None

    @property
    def line(self) -> str:
        """Stays through edits, and changes with the tree altogether."""
        return str(self._latest("line", self.message and self.message["work"]["line"]))

    @property
    def complaint(self) -> str:
        return str(self._latest("complaint", self.message["complaint"] if self.message else ""))

    def view(self, name: str) -> Data:
        """One of those that `web/session/views.js` declares."""
        state: Data = dict(self.message["views"][name]) if self.message else {}
        for order in self.orders:
            if order.command.get("view") == name:
                state |= order.command["state"]
        return state

    def set_view(self, name: str, **state: object) -> None:
        self.order({"view": name, "state": state})

    def open(self, instance: Instance, *, is_an_edit: bool = False) -> None:
        work = server.service.new_work(instance)
        self.order(
            {
                "work": work.described,
                "line": self.line if is_an_edit else _fresh_id(),
                "complaint": "",
            },
            work,
        )


def visit() -> Visit:
    if "visit" not in st.session_state:
        st.session_state["visit"] = Visit()
    current: Visit = st.session_state["visit"]
    return current


def current_work() -> Work:
    work = visit().work
    assert work, "pages run only once the browser has sent its work"
    return work


def with_value(key: str, act: Callable[[Any], None]) -> Callable[[], None]:
    """A callback that gives `act` a widget's value. Just after a change of page, Streamlit may call
    it for a widget that it has already forgotten."""

    def callback() -> None:
        if key in st.session_state:
            act(st.session_state[key])

    return callback


def on_choice(name: str, state: object, drawn_with: object, act: Callable[[Any], None]) -> Data:
    """The key and callback for a widget that is made anew whenever `state` changes. Streamlit's
    page may send a value again after the server has forgotten it, which would pass for a choice."""
    key = visit().widget_keys[name] = f"{name} {state}"

    def on_change(value: object) -> None:
        if visit().widget_keys[name] == key and value != drawn_with:
            act(value)

    return {"key": key, "on_change": with_value(key, on_change)}


def remembered(view: str, name: str, labels: dict[str, Any]) -> Data:
    """The key and callback for a widget whose value is a field of a view. `labels` has each value's
    option."""
    key = f"{view} {name}"
    if key not in st.session_state:
        st.session_state[key] = labels.get(visit().view(view)[name], next(iter(labels.values())))

    def tell_the_browser(chosen: object) -> None:
        value = next(value for value, label in labels.items() if label == chosen)
        visit().set_view(view, **{name: value})

    return {"key": key, "on_change": with_value(key, tell_the_browser)}
