"""The visitor's tree. It lives in their session and in their address bar, so it survives a reload."""

import hashlib
import secrets
from collections import OrderedDict
from dataclasses import dataclass, field
from functools import cached_property
from threading import Lock

import streamlit as st

from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.link import from_token, to_token
from tree_cvrp.formats.save import to_csv
from tree_cvrp.gallery import first_example, samples
from tree_cvrp.ui import server

_MOST_PARKED = 32
_MOST_SET_ASIDE = 5

_parked: OrderedDict[str, Instance] = OrderedDict()
"""Trees too big for an address, under tickets that cannot be guessed. The oldest go first."""
_parking = Lock()


@dataclass
class Work:
    instance: Instance
    start: int = 0
    """The step at which the player opens."""
    choices: tuple[Choice, ...] = ()
    untouched: bool = False
    """Whether it is just what the app opens with, and so needs no place in the address."""
    ticket: str = field(default_factory=lambda: secrets.token_urlsafe(16))

    @cached_property
    def key(self) -> str:
        """The same for equal trees, so that a class working on one tree shares its results."""
        return hashlib.sha256(repr((to_csv(self.instance), self.instance.notices)).encode()).hexdigest()

    @cached_property
    def query(self) -> str | None:
        """The part of a link that carries the tree; None if it is too big."""
        token = to_token(self.instance)
        return token and f"tree={token}"


def work() -> Work:
    current: Work = st.session_state["work"]
    return current


def adopt(instance: Instance) -> None:
    if samples().get(instance.title, instance) != instance:
        # A sample's title and its line on what to watch would be untrue of a changed tree.
        instance.title, instance.description = f"{instance.title} (edited)", ""
    st.session_state["work"] = Work(instance)
    with _parking:
        _parked.pop(st.session_state.get("parked as", ""), None)


def switch_to(instance: Instance) -> None:
    """Adopt another tree altogether. The visitor's own stays at hand, since no undo would bring it back."""
    aside, current = set_aside(), work()
    if not is_sample(current.instance):
        aside[current.key] = current.instance
    adopt(instance)
    aside.pop(work().key, None)
    for key in list(aside)[:-_MOST_SET_ASIDE]:
        del aside[key]


def set_aside() -> dict[str, Instance]:
    """The visitor's earlier trees, oldest first."""
    aside: dict[str, Instance] = st.session_state.setdefault("set aside", {})
    return aside


def is_sample(instance: Instance) -> bool:
    return samples().get(instance.title) == instance


def complain(message: str) -> None:
    """Have the toolbar show this once."""
    st.session_state["complaint"] = message


def arrive() -> None:
    if "work" not in st.session_state:
        st.session_state["work"] = _work_from_address()
    write_address()


def _work_from_address() -> Work:
    address = st.query_params
    start = whole_number(address.pop("step", ""), default=0)
    try:
        if "tree" in address:
            return Work(from_token(address["tree"]), start)
        if instance := _parked.get(address.get("held", "")):
            return Work(instance, start)
        if "held" in address:
            raise InputError("That tree was too big for a link, and the server no longer holds it. Open its file.")
    except InputError as error:
        complain(error.problem)
    return Work(server.opening_tree or first_example(), start, untouched=True)


def write_address() -> None:
    """Streamlit drops the query on every change of page, so each page writes it again."""
    current = work()
    wanted = {}
    if not current.untouched and current.query:
        wanted["tree"] = current.query.removeprefix("tree=")
    elif not current.untouched:
        wanted["held"] = st.session_state["parked as"] = current.ticket
        with _parking:
            _parked[current.ticket] = current.instance
            _parked.move_to_end(current.ticket)
            while len(_parked) > _MOST_PARKED:
                _parked.popitem(last=False)
    address = st.query_params.to_dict()
    updated = {name: value for name, value in address.items() if name not in ("tree", "held")} | wanted
    if updated != address:
        st.query_params.from_dict(updated)


def whole_number(text: str, default: int) -> int:
    return int(text) if text.isascii() and text.isdigit() and len(text) <= 9 else default
