"""Compare's view of all runs at once, and the way back down into one."""

from collections.abc import Callable, Sequence

import streamlit as st

from tree_cvrp.charts.comparison import many_trees_figure
from tree_cvrp.core.instance import Instance
from tree_cvrp.rivals.catalogue import ALGORITHMS
from tree_cvrp.scene.compare.many_trees import CAPTION, TREES, Runs, run_all, tree_number


def show_many_trees(open_tree: Callable[[Instance], None]) -> None:
    columns = _runs()
    worst = {
        f"{ALGORITHMS[runs.algorithm].title}: {max(runs.ratios):.3f}": runs.worst_tree
        for runs in columns
    }

    def open_dot() -> None:
        if points := st.session_state["dot"]["selection"]["points"]:
            open_tree(tree_number(points[0]["point_index"]))

    def open_worst() -> None:
        if choice := st.session_state["worst tree"]:
            open_tree(tree_number(worst[choice]))

    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(CAPTION, width="stretch")
        label = "Open an algorithm's worst tree"
        st.selectbox(
            label,
            list(worst),
            None,
            key="worst tree",
            on_change=open_worst,
            placeholder=label,
            label_visibility="collapsed",
            width=330,
        )
    st.plotly_chart(
        many_trees_figure(columns, TREES),
        key="dot",
        on_select=open_dot,
        selection_mode="points",
        alt="Each quick algorithm's cost over the lower bound on many trees, under its guarantee",
        config={"displayModeBar": False},
    )


@st.cache_resource(show_spinner="Running each algorithm on every tree…")
def _runs() -> Sequence[Runs]:
    return run_all()
