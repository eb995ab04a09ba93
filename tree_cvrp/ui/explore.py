"""Explore: step through the algorithm."""

import streamlit as st

from tree_cvrp.core.plan import Plan
from tree_cvrp.core.trace import Trace
from tree_cvrp.service.added_reform import FILE, AddedReform
from tree_cvrp.service.runs import big_plan, fits_the_player, run_of, summary_of, tour_table
from tree_cvrp.ui import server
from tree_cvrp.ui.components import chart, say, show_component
from tree_cvrp.ui.downloads import save_menu
from tree_cvrp.ui.toolbar import about, toolbar
from tree_cvrp.ui.visit import current_work, visit


def show() -> None:
    work = current_work()
    with toolbar():
        save_menu(with_run=True)
        about()
    if not fits_the_player(work):
        with st.spinner("Planning the tours…"):
            plan = big_plan(work)
        _summary(plan)
        return

    added = _added_reform()
    show_component("explore", ruleVersion=added.version if added.name == FILE else "")
    if added.name == FILE:
        with st.container(key="unseen"):
            _rerun_when_saved(added.version)
    if visit().shows_charts and not (trace := run_of(work, added).trace).failure:
        _charts(trace)


def _added_reform() -> AddedReform:
    return server.service.reforms.load(visit().view("reform")["wish"])


@st.fragment(run_every=1)
def _rerun_when_saved(version: str) -> None:
    if _added_reform().version != version:
        st.rerun()


def _close_charts() -> None:
    visit().shows_charts = False


@st.dialog("The rounds and the tours", width="large", on_dismiss=_close_charts)
def _charts(trace: Trace) -> None:
    from tree_cvrp.charts.rounds import rounds_figure

    chart(rounds_figure(trace), "What each round clears and wastes")
    _tours(trace.plan)


def _tours(plan: Plan) -> None:
    numbers = {
        name: st.column_config.TextColumn(alignment="right")
        for name in ("tour", "vehicles", "load", "length")
    }
    st.dataframe(tour_table(plan), hide_index=True, column_config=numbers, alt="The tours")


def _summary(plan: Plan) -> None:
    why, outcome, figures = summary_of(plan)
    say(why)
    st.subheader(outcome, anchor=False)
    st.text(figures)
    _tours(plan)
