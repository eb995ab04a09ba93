"""The row of controls that chooses the tree."""

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape

import streamlit as st

from tree_cvrp.core.errors import InputError
from tree_cvrp.gallery import group_of, samples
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
                *[f"Loads are in {instance.units.load}."] * bool(instance.units.load),
                *(f"{'⚠' if notice in instance.warnings else 'ⓘ'} {notice}" for notice in instance.notices),
            ]
        )
    )
    noted = ' noted" tabindex="0' if instance.notices else ""
    st.html(f'<div class="about{noted}" dir="auto">{text}</div>')


# These widgets get a new key when their value must change. If it were set instead, a browser that had not
# heard yet would send the old one back, and that would look like a choice.


def _tree_picker() -> None:
    visit, instance = session.visit(), session.work().instance
    recent = {f"↩ {number}. {label}": line for number, (line, label) in enumerate(visit.recent.items(), 1)}

    shown = instance.title if session.is_sample(instance) else None
    key = f"sample {session.work().line} {shown} {visit.order}"
    options = [*recent, *[_FORGET] * bool(recent), *samples()]

    def pick() -> None:
        picked = st.session_state[key]
        if picked in recent:
            visit.order = (session.fresh_id(), "reopen", recent[picked])
        elif picked == _FORGET:
            visit.order, visit.recent = (session.fresh_id(), "forget", ""), {}
        elif picked in samples():
            session.switch_to(samples()[picked])

    st.selectbox(
        "Sample",
        options,
        options.index(shown) if shown else None,
        key=key,
        format_func=lambda option: f"{group} · {option}" if (group := group_of(option)) else option,
        on_change=pick,
        placeholder=instance.title or "Your own tree",
        label_visibility="collapsed",
        width=300,
    )


def _capacity_field() -> None:
    visit, work = session.visit(), session.work()
    capacity = f"{work.instance.capacity:f}"
    key = f"capacity {work.line} {capacity} {visit.resets['Capacity']}"

    def change() -> None:
        try:
            session.adopt(session.work().instance.with_capacity(st.session_state[key].strip()))
        except InputError as error:
            visit.resets["Capacity"] += 1
            session.complain(error.problem)

    st.text_input("Capacity", capacity, key=key, on_change=change, width=140)
