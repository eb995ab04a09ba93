"""Draw: build or change a tree by hand."""

import streamlit as st

from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.link import pack
from tree_cvrp.generate import DEMANDS, SHAPES, generate
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.scene.player.atlas import map_of
from tree_cvrp.scene.words import Words
from tree_cvrp.ui import session
from tree_cvrp.ui.components import close_menu, component, menu, say
from tree_cvrp.ui.desk import MAX_EDITOR_NODES
from tree_cvrp.ui.downloads import save_menu
from tree_cvrp.ui.toolbar import toolbar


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


def _editor() -> None:
    work = session.work()
    instance, plan = work.instance, solve(work.instance)
    words = Words(instance)
    data = {
        "stamp": work.stamp,
        "line": work.line,
        "seen": session.visit().seen,
        "rows": instance.text_rows(),
        "capacity": f"{instance.capacity:f}",
        "title": instance.title,
        "description": instance.description,
        "units": instance.units._asdict(),
        "map": map_of(instance),
        "cutFrom": pack(instance) if instance.network else None,
        "figures": [
            [f"bound{words.on_this_tree}", words.bound(instance.tree.lower_bound)],
            ["cost", words.distance(plan.scaled_cost)],
            ["vehicles", f"{plan.vehicles:,}"],
        ],
        "mostNodes": MAX_EDITOR_NODES,
    }
    component("draw")(key="editor", data=data)
