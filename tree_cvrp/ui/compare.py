"""Compare: how good is this plan, and against what?"""

import os
from collections.abc import Callable
from html import escape

import streamlit as st

from tree_cvrp.charts.comparison import capacity_figures
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.rivals.catalogue import ALGORITHMS, Result, timed
from tree_cvrp.rivals.clock import DEFAULT_TIME_LIMIT
from tree_cvrp.scene.compare.comparison import CapacityPoint, best_of, capacity_sweep, headline, with_best_bound
from tree_cvrp.scene.compare.scale import scale_of
from tree_cvrp.scene.player.build import MAX_PLAYER_NODES
from tree_cvrp.ui import session
from tree_cvrp.ui.components import chart, say
from tree_cvrp.ui.downloads import export_menu
from tree_cvrp.ui.many_trees import show_many_trees
from tree_cvrp.ui.pool import Pool
from tree_cvrp.ui.results import A_CLASS
from tree_cvrp.ui.scale import show_scale
from tree_cvrp.ui.searcher import Search
from tree_cvrp.ui.toolbar import toolbar
from tree_cvrp.ui.watching import show_side_by_side, watch

_TIME_LIMITS = (1.0, DEFAULT_TIME_LIMIT, 15.0, 30.0)
_SHORTEST = "The shortest plan found"
_VIEWS = ("This tree", "Two plans", "Watch the vehicles", "Other capacities", "Many trees")
_POOL = Pool(processors=max(2, (os.cpu_count() or 1) - 1), results_kept=2 * A_CLASS)


def show() -> None:
    work = session.work()
    with toolbar():
        time_limit = st.selectbox(
            "Time for each search",
            _TIME_LIMITS,
            _TIME_LIMITS.index(DEFAULT_TIME_LIMIT),
            format_func=lambda seconds: f"Search for {seconds:g} s",
            label_visibility="collapsed",
            width=170,
        )
        status = st.container(horizontal=True, vertical_alignment="center")
    if len(work.instance) > MAX_PLAYER_NODES:
        say(f"This page takes up to {MAX_PLAYER_NODES:,} nodes. For a bigger tree, run: tree-cvrp compare FILE")
        return

    with status:
        results = _quick_results(work.key, work.instance)
        searches = _searches(time_limit)
        waiting = sum(not search.done for search in searches.values())
        results = results + [search.result for search in searches.values() if search.result]
        if waiting:
            _progress(time_limit, waiting)
    st.html(f'<h2 class="headline">{escape(headline(results, searching=bool(waiting)))}</h2>')
    plans = {plan.algorithm: with_best_bound(plan, results) for plan, _ in results}
    plans[_SHORTEST] = plans[best_of(results).algorithm]
    views: tuple[Callable[[], None], ...] = (
        lambda: _this_tree(results, searches),
        lambda: _side_by_side(plans),
        lambda: _vehicles(plans),
        lambda: _capacities(work),
        _many_trees,
    )
    for tab, view in zip(st.tabs(_VIEWS, key="view", on_change="rerun"), views, strict=True):
        if tab.open:
            with tab:
                view()


@st.cache_resource(max_entries=A_CLASS, show_spinner="Running the quick algorithms…")
def _quick_results(key: str, _instance: Instance) -> list[Result]:
    return [timed(_instance, name, 0) for name, algorithm in ALGORITHMS.items() if algorithm.build]


def _searches(time_limit: float) -> dict[str, Search]:
    visitor, work = session.visit().id, session.work()
    return _POOL.ask(visitor, work.key, work.instance, ("exact", "improved"), time_limit)


@st.cache_resource(max_entries=A_CLASS, show_spinner="Solving at each capacity…")
def _sweep(key: str, _instance: Instance) -> list[CapacityPoint]:
    return list(capacity_sweep(_instance))


@st.fragment(run_every=0.4)
def _progress(time_limit: float, waiting: int) -> None:
    """Asking again is also what keeps the searches alive."""
    searches = [search for search in _searches(time_limit).values() if not search.done]
    if len(searches) != waiting:
        st.rerun()
    doing = "Searching…" if any(search.running for search in searches) else "Waiting for a free processor…"
    st.progress(min(search.progress() for search in searches), doing, width=260)


def _this_tree(results: list[Result], searches: dict[str, Search]) -> None:
    show_scale(scale_of(results, failed=[name for name, search in searches.items() if search.failure]))
    for name, search in searches.items():
        if search.failure:
            say(f"{_label(name)} gave no plan, since {search.failure}. Reload the page to try again.", alert=True)


def _many_trees() -> None:
    def open_tree(instance: Instance) -> None:
        session.switch_to(instance)
        st.session_state["view"] = _VIEWS[0]

    show_many_trees(open_tree)


def _label(algorithm: str) -> str:
    return ALGORITHMS[algorithm].title if algorithm in ALGORITHMS else algorithm


def _pick(label: str, plans: dict[str, Plan], default: str) -> Plan | None:
    """Every algorithm is always on offer, so that a choice stays put when a search ends."""
    names = [_SHORTEST, *ALGORITHMS]
    name = st.selectbox(label, names, names.index(default), _label, label_visibility="collapsed", width=400)
    if name not in plans:
        st.text("That search has given no plan yet.")
    return plans.get(name)


def _side_by_side(plans: dict[str, Plan]) -> None:
    left, right = st.columns(2)
    with left:
        first = _pick("Left plan", plans, "akk")
    with right:
        second = _pick("Right plan", plans, _SHORTEST)
    if first and second:
        show_side_by_side(first, second)


def _vehicles(plans: dict[str, Plan]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if not (plan := _pick("Plan to watch", plans, _SHORTEST)):
            return
        export_menu(plan)
    watch(plan)


def _capacities(work: session.Work) -> None:
    st.caption("The paper's algorithm, with vehicles from half as large to twice as large.")
    figures = capacity_figures(_sweep(work.key, work.instance), work.instance)
    for column, figure, what in zip(st.columns(2), figures, ("Cost", "Vehicles"), strict=True):
        with column:
            chart(figure, f"{what} as the capacity varies")
