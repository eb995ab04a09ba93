"""Compare's view of all runs at once, and the way back down into one."""

import streamlit as st

from tree_cvrp.charts.comparison import many_trees_figure
from tree_cvrp.core.instance import Instance
from tree_cvrp.refutation.effect import effect_text
from tree_cvrp.scene.compare.many_trees import CAPTION, TREES, tree_number
from tree_cvrp.scene.words import Data
from tree_cvrp.service.added_reform import AddedReform
from tree_cvrp.service.comparing import on_many_trees
from tree_cvrp.ui.components import say
from tree_cvrp.ui.visit import pick_tree, with_value


def show_many_trees(added: AddedReform, tab_of_one_tree: str) -> None:
    def open_tree(instance: Instance) -> None:
        pick_tree(instance)
        st.session_state["compare tab"] = tab_of_one_tree

    with st.spinner("Running each algorithm on every tree…"):
        columns = on_many_trees(added)
    if added.rule:
        pairs = zip(columns[1].ratios, columns[0].found, strict=True)
        changes = [new / old - 1 for new, old in pairs if new is not None]
        effect = effect_text(changes) if changes else ""
        say(f"{columns[1].title}, {len(changes)} of these trees have a plan. {effect}")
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
