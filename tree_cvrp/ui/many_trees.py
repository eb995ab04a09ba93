"""Compare's view of all runs at once, and the way back down into one."""

from collections.abc import Callable, Sequence

import streamlit as st

from tree_cvrp.charts.comparison import many_trees_figure
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reforms import Reform
from tree_cvrp.scene.compare.many_trees import (
    CAPTION,
    TREES,
    Runs,
    effect_of,
    run_all,
    run_with,
    tree_number,
)
from tree_cvrp.scene.words import Data
from tree_cvrp.service.added_reform import AddedReform
from tree_cvrp.ui.components import say
from tree_cvrp.ui.visit import with_value


def show_many_trees(open_tree: Callable[[Instance], None], added: AddedReform) -> None:
    columns = list(_runs())
    if added.rule:
        columns.insert(1, _runs_with(added.version, added.rule.reform))
        say(effect_of(columns[1], columns[0]))
    elif added.problem:
        say(f"The added reform has no dots. {added.problem}")
    worst = {f"{runs.title}: {runs.worst[0]}": runs.worst[1] for runs in columns}

    def open_dot(chart: Data) -> None:
        if points := chart["selection"]["points"]:
            open_tree(tree_number(points[0]["point_index"]))

    def open_worst(choice: str | None) -> None:
        if choice:
            open_tree(tree_number(worst[choice]))

    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(CAPTION, width="stretch")
        label = "Open an algorithm's worst tree"
        st.selectbox(
            label,
            list(worst),
            None,
            key="worst tree",
            on_change=with_value("worst tree", open_worst),
            placeholder=label,
            label_visibility="collapsed",
            width=330,
        )
    st.plotly_chart(
        many_trees_figure(columns, TREES),
        key="dot",
        on_select=with_value("dot", open_dot),
        selection_mode="points",
        alt="Each quick algorithm's cost over the lower bound on many trees, under its guarantee",
        config={"displayModeBar": False},
    )


@st.cache_resource(show_spinner="Running each algorithm on every tree…")
def _runs() -> Sequence[Runs]:
    return run_all()


@st.cache_resource(max_entries=16, show_spinner="Running the added reform on every tree…")
def _runs_with(version: str, _reform: Reform) -> Runs:
    return run_with(_reform)
