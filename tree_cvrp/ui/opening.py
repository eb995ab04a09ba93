"""The Open menu: a file or pasted text, and whatever must be said about it."""

from pathlib import PurePath
from typing import Any

import streamlit as st

from tree_cvrp.core.errors import InputError, Option
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import SPANNING_TREES, UPLOAD_LIMITS, Options
from tree_cvrp.ui import session
from tree_cvrp.ui.components import close_menu, menu, say

_FIELDS: dict[Option, tuple[str, str]] = {
    "capacity": ("Vehicle capacity", "such as 10"),
    "depot": ("Depot", "a node's name"),
    "leaf_demand": ("Leaf demand", "for leaves with none"),
    "encoding": ("Encoding", "such as cp1251"),
    "spanning_tree": ("Spanning tree", "if it has cycles"),
}


def open_menu() -> None:
    state = st.session_state
    with menu("Open"), st.container(width=520):
        st.file_uploader(
            "A table (CSV, TSV, .xlsx), JSON, GraphML, GML or VRPLIB file",
            key="upload",
            on_change=_take_upload,
            max_upload_size=UPLOAD_LIMITS.megabytes,
        )
        example = "# capacity: 10\nnode,parent,length,demand\ndepot,,,0\nbarn,depot,3,6.5"
        st.text_area("Or paste it", key="pasted", placeholder=example, height=125)
        st.button("Open the pasted text", on_click=_take_paste)
        if "offered" in state:
            if state["refusal"]:
                say(state["refusal"], alert=not state["only asking"])
            _option_fields()


def _option_fields() -> None:
    with st.container(horizontal=True):
        for option, (label, hint) in _FIELDS.items():
            key = f"open {option}"
            if option == "spanning_tree":
                st.selectbox(label, SPANNING_TREES, None, key=key, placeholder=hint, on_change=_open, width=160)
            else:
                st.text_input(label, key=key, placeholder=hint, on_change=_open, width=160)


def _take_upload() -> None:
    if file := st.session_state["upload"]:
        _offer(file.getvalue(), file.name)


def _take_paste() -> None:
    _offer(st.session_state["pasted"].encode(), "The pasted text")


def _offer(data: bytes, source: str) -> None:
    """What was said about the last file does not hold for a new one."""
    st.session_state["offered"] = (data, source)
    for option in _FIELDS:
        st.session_state[f"open {option}"] = None if option == "spanning_tree" else ""
    _open()


def _open() -> None:
    state = st.session_state
    data, source = state["offered"]
    given: dict[str, Any] = {option: (state.get(f"open {option}") or "").strip() or None for option in _FIELDS}
    state["only asking"] = True
    try:
        with st.spinner("Reading…"):
            instance = load(data, source, Options(**given, limits=UPLOAD_LIMITS))
    except InputError as error:
        state["only asking"] = error.needs == "capacity"
        state["refusal"] = error.problem + (f' Set "{_FIELDS[error.needs][0]}" below.' if error.needs else "")
        return
    instance.title = instance.title or PurePath(source).stem
    session.switch_to(instance)
    has_demand = any(instance.tree.demand)
    state["refusal"] = "" if has_demand else 'It opened, but has no demands. Set "Leaf demand" below.'
    if has_demand:
        close_menu("Open")
