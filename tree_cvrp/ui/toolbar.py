"""The row of controls that chooses the tree."""

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape

import streamlit as st

from tree_cvrp.core.errors import InputError
from tree_cvrp.gallery import group_of, samples
from tree_cvrp.ui.components import say
from tree_cvrp.ui.opening import open_menu
from tree_cvrp.ui.visit import current_work, on_choice, visit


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
        if complaint := visit().complaint:
            say(complaint, alert=True)


def about() -> None:
    work = current_work()
    noted = ' noted" tabindex="0' if work.instance.notices else ""
    st.html(f'<div class="about{noted}" dir="auto">{escape(work.about)}</div>')


# These widgets get a new key when their value must change. If it were set instead, a browser that
# had not heard yet would send the old one back, and that would look like a choice.


def _tree_picker() -> None:
    current, work = visit(), current_work()
    recent: dict[str, str] = dict(current.message["recent"]) if current.message else {}
    shown = work.instance.title if work.is_sample else None
    # The browser adds a mark to the title if the tree has been edited.
    title, name = work.instance.title, current.message.get("name", "") if current.message else ""
    options = [*recent, *samples()]

    def pick(picked: str | None) -> None:
        if picked in recent:
            current.resets["Sample"] += 1
            current.order({"recent": recent[picked]})
        elif picked in samples():
            current.open(samples()[picked])

    st.selectbox(
        "Sample",
        options,
        options.index(shown) if shown else None,
        format_func=lambda option: f"{group} · {option}" if (group := group_of(option)) else option,
        placeholder=name if name == f"{title} (edited)" else title or "Your own tree",
        label_visibility="collapsed",
        width=300,
        **on_choice("sample", f"{current.line} {shown} {current.resets['Sample']}", shown, pick),
    )


def _capacity_field() -> None:
    current = visit()
    capacity = f"{current_work().instance.capacity:f}"

    def change(typed: str) -> None:
        try:
            current.open(current_work().instance.with_capacity(typed.strip()), is_an_edit=True)
        except InputError as error:
            current.resets["Capacity"] += 1
            current.order({"complaint": error.problem})

    state = f"{current.line} {capacity} {current.resets['Capacity']}"
    st.text_input("Capacity", capacity, width=140, **on_choice("capacity", state, capacity, change))
