"""The row of controls that chooses the tree."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st

from tree_cvrp.core.errors import InputError
from tree_cvrp.gallery import samples
from tree_cvrp.scene.words import counted
from tree_cvrp.ui import session
from tree_cvrp.ui.components import say
from tree_cvrp.ui.opening import open_menu


@contextmanager
def toolbar(*, capacity: bool = True, first: Callable[[], None] = lambda: None) -> Iterator[None]:
    """What the caller adds goes at the end of the row."""
    with st.container(horizontal=True, vertical_alignment="center"):
        first()
        _sample_picker()
        if capacity:
            _capacity_field()
        open_menu()
        yield
    # The container is always there, so that what follows keeps its place, and with it its state.
    with st.container():
        if complaint := st.session_state.pop("complaint", None):
            say(complaint, alert=True)


def _sample_picker() -> None:
    earlier = {
        f"↩ {number}. {tree.title or 'Your tree'}, {counted(len(tree), 'node')}": tree
        for number, tree in enumerate(reversed(session.set_aside().values()), 1)
    }
    offered = earlier | samples()

    def pick() -> None:
        if title := st.session_state["sample"]:
            session.switch_to(offered[title])

    instance = session.work().instance
    is_sample = st.session_state["shows a sample"] = session.is_sample(instance)
    st.session_state["sample"] = instance.title if is_sample else None
    st.selectbox(
        "Sample",
        list(offered),
        key="sample",
        on_change=pick,
        placeholder="Your own tree; or pick a sample",
        label_visibility="collapsed",
        width=340,
    )


def _capacity_field() -> None:
    def change() -> None:
        try:
            session.adopt(session.work().instance.with_capacity(st.session_state["capacity"].strip()))
        except InputError as error:
            session.complain(error.problem)

    st.session_state["capacity"] = f"{session.work().instance.capacity:f}"
    st.text("Capacity")
    st.text_input("Capacity", key="capacity", on_change=change, label_visibility="collapsed", width=90)
