"""Draw: build or change a tree by hand."""

import streamlit as st

from tree_cvrp.generate import DEMANDS, SHAPES
from tree_cvrp.service.editing import FIRST_RECIPE, LARGEST_SEED, MAX_EDITOR_NODES, generated
from tree_cvrp.service.requests import Generate
from tree_cvrp.ui.components import close_menu, menu, show_component
from tree_cvrp.ui.downloads import save_menu
from tree_cvrp.ui.toolbar import toolbar
from tree_cvrp.ui.visit import visit, with_value


def show() -> None:
    with toolbar(capacity=False):
        _generator()
        save_menu(with_run=False)
    show_component("draw")


def _generator() -> None:
    def make(size: int) -> None:
        state = st.session_state
        visit().open(generated(Generate(size, state["shape"], state["demand"], state["seed"])))
        close_menu("Generate")

    with menu("Generate"), st.form("recipe", border=False, width=340):
        st.number_input("Nodes", 2, MAX_EDITOR_NODES, FIRST_RECIPE.size, key="size")
        st.selectbox("Shape", list(SHAPES), key="shape")
        st.selectbox("Demands", list(DEMANDS), key="demand")
        st.number_input("Seed", 0, LARGEST_SEED, FIRST_RECIPE.seed, key="seed")
        st.form_submit_button("Make this tree", on_click=with_value("size", make), type="primary")
