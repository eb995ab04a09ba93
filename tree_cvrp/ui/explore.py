"""Explore: step through the algorithm."""

import streamlit as st

from tree_cvrp.core.trace import Trace
from tree_cvrp.service.added_reform import FILE
from tree_cvrp.service.runs import result_of, tour_table
from tree_cvrp.ui import server
from tree_cvrp.ui.components import chart, show_component
from tree_cvrp.ui.visit import current_work, visit


def show() -> None:
    version = server.service.reforms.load(FILE).version
    show_component("explore", ruleVersion=version)
    if server.service.reforms.has_own_file:
        with st.container(key="unseen"):
            _rerun_when_saved(version)
    if visit().shows_charts:
        _charts()


@st.fragment(run_every=1)
def _rerun_when_saved(version: str) -> None:
    if server.service.reforms.load(FILE).version != version:
        st.rerun()


def _close_charts() -> None:
    visit().shows_charts = False


@st.dialog("The rounds and the tours", width="large", on_dismiss=_close_charts)
def _charts() -> None:
    from tree_cvrp.charts.rounds import rounds_figure

    if not (work := current_work()):
        return
    result = result_of(work, server.service.reforms.load(work.reform))
    if isinstance(result, Trace):
        if result.failure:
            return
        chart(rounds_figure(result), "What each round clears and wastes")
        result = result.plan
    numbers = {
        name: st.column_config.TextColumn(alignment="right")
        for name in ("tour", "vehicles", "load", "length")
    }
    st.dataframe(tour_table(result), hide_index=True, column_config=numbers, alt="The tours")
