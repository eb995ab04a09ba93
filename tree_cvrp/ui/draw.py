"""Draw: build or change a tree by hand."""

from typing import Any

import streamlit as st

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.paste import pasted
from tree_cvrp.generate import DEMANDS, SHAPES, generate
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.ui import navigation, session
from tree_cvrp.ui.components import close_menu, component, menu, say
from tree_cvrp.ui.downloads import save_menu
from tree_cvrp.ui.toolbar import toolbar

MAX_EDITOR_NODES = 2_000


def show() -> None:
    with toolbar(capacity=False):
        _generator()
        save_menu()
    if (size := len(session.work().instance)) <= MAX_EDITOR_NODES:
        _editor()
        return
    say(
        f"This tree has {size:,} nodes, and the editor holds up to {MAX_EDITOR_NODES:,}. "
        "Save it as CSV, change it in a spreadsheet, and open it again."
    )
    st.button("Start blank", on_click=session.switch_to, args=(Instance([("depot", None, 0, 0)], 10),))


def _generator() -> None:
    def make() -> None:
        state = st.session_state
        session.switch_to(generate(state["size"], state["shape"], state["demand"], state["seed"]))
        close_menu("Generate")

    with (
        menu("Generate"),
        st.form("recipe", border=False, width=340),
    ):
        st.number_input("Nodes", 2, MAX_EDITOR_NODES, 15, key="size")
        st.selectbox("Shape", list(SHAPES), key="shape")
        st.selectbox("Demands", list(DEMANDS), key="demand")
        st.number_input("Seed", 0, 999_999, 1, key="seed")
        st.form_submit_button("Make this tree", on_click=make, type="primary")


@st.fragment
def _editor() -> None:
    state, work = st.session_state, session.work()
    if state.pop("explore next", False):
        navigation.go_to("explore")
    if state["shows a sample"] != session.is_sample(work.instance):
        st.rerun()  # The toolbar lies outside this fragment.
    session.write_address()
    if state.get("drawn") is not work.instance:
        state["drawn"], state["origin"] = work.instance, state.get("origin", 0) + 1
    instance, plan = work.instance, solve(work.instance)
    data = {
        "origin": state["origin"],
        "revision": state.get("revision", ""),
        "refusal": state.pop("edit refusal", ""),
        "rows": instance.text_rows(),
        "capacity": f"{instance.capacity:f}",
        "title": instance.title,
        "description": instance.description,
        "figures": [
            ["bound", f"{plan.lower_bound:f}"],
            ["cost", f"{plan.cost:f}"],
            ["vehicles", f"{plan.vehicles:,}"],
        ],
        "mostNodes": MAX_EDITOR_NODES,
    }
    component("draw")(key="editor", data=data, on_edit_change=_take_edit)


def _take_edit() -> None:
    state = st.session_state
    edit = state["editor"]["edit"]
    if edit["origin"] != state["origin"]:
        return  # The tree was replaced while this was on its way.
    state["revision"] = edit["revision"]
    try:
        drawn = Instance(edit["rows"], edit["capacity"], title=edit["title"], description=edit["description"])
        if drawn != session.work().instance:
            session.adopt(drawn)
        state["drawn"] = session.work().instance
        if "paste" in edit:
            _paste(drawn, edit)
        state["explore next"] = edit.get("explore", False)
    except InputError as error:
        state["edit refusal"] = error.problem


def _paste(drawn: Instance, edit: dict[str, Any]) -> None:
    paste = edit["paste"]
    instance = pasted(drawn, edit["rows"], paste["text"], paste["row"], paste["column"])
    if len(instance) > MAX_EDITOR_NODES:
        raise InputError(f"The editor holds up to {MAX_EDITOR_NODES:,} nodes. Use Open for a bigger tree.")
    session.adopt(instance)
