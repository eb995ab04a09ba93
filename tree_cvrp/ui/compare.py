"""Compare: how good is this plan, and against what?"""

import json
from collections.abc import Callable
from functools import partial

import streamlit as st

from tree_cvrp.charts.comparison import capacity_figures
from tree_cvrp.core.plan import Plan
from tree_cvrp.rivals.catalogue import ALGORITHMS
from tree_cvrp.rivals.clock import DEFAULT_TIME_LIMIT
from tree_cvrp.scene.compare.comparison import (
    ADDED,
    best_of,
    headline,
    key_of,
    waste_scene,
    with_best_bound,
)
from tree_cvrp.scene.compare.scale import scale_of
from tree_cvrp.scene.player.build import MAX_PLAYER_NODES, plan_scene
from tree_cvrp.service.comparing import Comparison, at_other_capacities, comparison
from tree_cvrp.service.downloads import plan_files
from tree_cvrp.service.work import Work
from tree_cvrp.ui import server
from tree_cvrp.ui.components import chart, say, show_component
from tree_cvrp.ui.many_trees import show_many_trees
from tree_cvrp.ui.scale import show_scale
from tree_cvrp.ui.visit import current_work, remembered, visit

_TIME_LIMITS = {f"{seconds:g}": seconds for seconds in (DEFAULT_TIME_LIMIT, 1.0, 15.0, 30.0)}
_SHORTEST = "shortest"
_TABS = {
    "tree": "This tree",
    "plans": "Two plans",
    "vehicles": "Watch the vehicles",
    "capacities": "Other capacities",
    "many": "Many trees",
}


def show() -> None:
    with st.container(horizontal=True, gap="xsmall"):
        show_component("toolbar")
        seconds = st.selectbox(
            "Time for each search",
            sorted(_TIME_LIMITS.values()),
            format_func=lambda seconds: f"Search for {seconds:g} s",
            label_visibility="collapsed",
            width=170,
            **remembered("compare", "seconds", _TIME_LIMITS),
        )
        status = st.container(horizontal=True, vertical_alignment="center", width=200)
    if not (work := current_work()):
        return
    if len(work.instance) > MAX_PLAYER_NODES:
        say(
            f"This page takes up to {MAX_PLAYER_NODES:,} nodes. For a bigger tree, run: tree-cvrp"
            " compare FILE"
        )
        return

    reform = server.service.reforms.load(work.reform)

    def ask() -> Comparison:
        return comparison(visit().searches, work, reform, seconds)

    with status:
        with st.spinner("Running the quick ones…"):
            compared = ask()
        results = compared.plans
        if waiting := len(compared.shares):
            _progress(ask, waiting)
    show_component("headline", text=headline(results, searching=bool(waiting), today=work.today))
    plans = {key_of(plan): with_best_bound(plan, results) for plan in results}
    plans[_SHORTEST] = plans[key_of(best_of(results))]
    views: tuple[Callable[[], None], ...] = (
        lambda: _this_tree(compared, work),
        lambda: _side_by_side(plans),
        lambda: _vehicles(plans, work),
        lambda: _capacities(work),
        lambda: show_many_trees(reform, _TABS["tree"]),
    )
    for tab, view in zip(
        st.tabs(list(_TABS.values()), **remembered("compare", "tab", _TABS)), views, strict=True
    ):
        if tab.open:
            with tab:
                view()


@st.fragment(run_every=0.4)
def _progress(ask: Callable[[], Comparison], waiting: int) -> None:
    shares = ask().shares
    if len(shares) != waiting:
        st.rerun()
    doing = "Searching…" if any(shares) else "Waiting for its turn…"
    st.progress(min(shares), doing, width=200)


def _this_tree(compared: Comparison, work: Work) -> None:
    plans, _, failures, added = compared
    show_scale(scale_of(plans, list(failures), added, work.today))
    for name, problem in failures.items():
        say(f"{_label(name)}: {problem} Reload the page to try again.", alert=True)


def _label(algorithm: str) -> str:
    if algorithm == ADDED:
        return "With the added reform"
    return ALGORITHMS[algorithm].title if algorithm in ALGORITHMS else "The shortest plan found"


def _pick(label: str, plans: dict[str, Plan], field: str) -> Plan | None:
    """Every algorithm is always on offer, so that a choice stays put when a search ends."""
    names = [_SHORTEST, *ALGORITHMS, *[ADDED] * (ADDED in plans)]
    name = st.selectbox(
        label,
        names,
        format_func=_label,
        label_visibility="collapsed",
        width=400,
        **remembered("compare", field, dict(zip(names, names, strict=True))),
    )
    if name not in plans:
        st.text("That search has given no plan yet.")
    return plans.get(name)


def _side_by_side(plans: dict[str, Plan]) -> None:
    left, right = st.columns(2)
    with left:
        first = _pick("Left plan", plans, "left")
    with right:
        second = _pick("Right plan", plans, "right")
    if first and second:
        show_component("two_plans", scenes=[waste_scene(first), waste_scene(second)])


def _vehicles(plans: dict[str, Plan], work: Work) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if not (plan := _pick("Plan to watch", plans, "watched")):
            return
        _export_menu(plan, work)
    tours = f"{work.key} {hash(plan.routes)}"
    scene = json.dumps(plan_scene(plan, work.stakes))
    show_component("vehicles", tours=tours, scene=scene)


def _export_menu(plan: Plan, work: Work) -> None:
    menu = st.popover("Export", key="export menu", on_change="rerun")
    if menu.open:
        with menu, st.container(width=420, horizontal=True):
            for file in plan_files(plan, stakes=work.stakes):
                st.download_button(
                    file.label, partial(file.contents, {}), file.name, on_click="ignore"
                )


def _capacities(work: Work) -> None:
    st.caption("The paper's algorithm, with vehicles from half as large to twice as large.")
    figures = capacity_figures(at_other_capacities(work), work.instance)
    for column, figure, what in zip(st.columns(2), figures, ("Cost", "Vehicles"), strict=True):
        with column:
            chart(figure, f"{what} as the capacity varies")
