"""The row of controls that chooses the tree."""

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape

import streamlit as st

from tree_cvrp.core.errors import InputError
from tree_cvrp.gallery import group_of, samples
from tree_cvrp.scene.words import Words
from tree_cvrp.ui import session
from tree_cvrp.ui.components import say
from tree_cvrp.ui.opening import open_menu

_FORGET = "✕ Forget my recent trees"


@contextmanager
def toolbar(*, capacity: bool = True) -> Iterator[None]:
    """What the caller adds goes at the end of the row."""
    with st.container(horizontal=True, vertical_alignment="center", key="toolbar"):
        _tree_picker()
        if capacity:
            _capacity_field()
        open_menu()
        yield
    # The container is always there, so that what follows keeps its place, and with it its state.
    with st.container(key="messages"):
        visit = session.visit()
        if visit.complaint:
            say(visit.complaint, alert=True)


def about() -> None:
    """What the tree is, and what was assumed in reading it."""
    instance = session.work().instance
    text = escape(
        " ".join(
            [
                instance.description,
                *[f"A vehicle holds {Words(instance).load(instance.tree.capacity)}."] * bool(instance.units.load),
                *(f"{'⚠' if notice in instance.warnings else 'ⓘ'} {notice}" for notice in instance.notices),
            ]
        )
    )
    noted = ' noted" tabindex="0' if instance.notices else ""
    st.html(f'<div class="about{noted}" dir="auto">{text}</div>')


def _set_widget(key: str, value: str | None) -> None:
    """Only if it differs: setting it at every run would wipe out what is being typed."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value


def _tree_picker() -> None:
    visit, instance = session.visit(), session.work().instance
    recent = {f"↩ {number}. {label}": line for number, (line, label) in enumerate(visit.recent.items(), 1)}

    def pick() -> None:
        picked = st.session_state["sample"]
        if picked in recent:
            visit.order = (session.fresh_id(), "reopen", recent[picked])
        elif picked == _FORGET:
            visit.order, visit.recent = (session.fresh_id(), "forget", ""), {}
        elif picked in samples():
            session.switch_to(samples()[picked])

    _set_widget("sample", instance.title if session.is_sample(instance) else None)
    st.selectbox(
        "Sample",
        [*recent, *[_FORGET] * bool(recent), *samples()],
        key="sample",
        format_func=lambda option: f"{group} · {option}" if (group := group_of(option)) else option,
        on_change=pick,
        placeholder=instance.title or "Your own tree",
        label_visibility="collapsed",
        width=300,
    )


def _capacity_field() -> None:
    def change() -> None:
        # While a slow server's first run is overtaken, the browser may report the field before it was filled.
        if not (typed := st.session_state["capacity"].strip()):
            return
        try:
            session.adopt(session.work().instance.with_capacity(typed))
        except InputError as error:
            session.complain(error.problem)

    _set_widget("capacity", f"{session.work().instance.capacity:f}")
    st.text_input("Capacity", key="capacity", on_change=change, width=140)
