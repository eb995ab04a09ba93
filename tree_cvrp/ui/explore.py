"""Explore: step through the algorithm."""

import streamlit as st

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.debugger.questions import answer
from tree_cvrp.scene.player.build import MAX_PLAYER_NODES
from tree_cvrp.scene.player.tours import outcome
from tree_cvrp.ui import desk, server, session
from tree_cvrp.ui.components import chart, component, say
from tree_cvrp.ui.downloads import save_menu
from tree_cvrp.ui.results import Run, big_plan, run_of, tour_table
from tree_cvrp.ui.toolbar import about, toolbar


def show() -> None:
    work = session.work()
    with toolbar():
        # The spinner shows in the toolbar, so that the player below stays where it is.
        with st.container(width="content"):
            result = big_plan(work.key, work.instance) if len(work.instance) > MAX_PLAYER_NODES else _run()
        save_menu(result.trace if isinstance(result, Run) else result)
        about()
    if not isinstance(result, Run):
        _summary(result)
        return

    data = {
        "id": result.id,
        "tree": work.key,
        "scene": result.scene,
        "query": work.query,
        "explorable": True,
        "welcome": work.opening and not server.opening_tree,
    }
    player = component("explore")(key="player", data=data, on_charts_change=lambda: None)
    with st.container(key="unseen"):
        _answer_questions(result)
    if player.charts:
        _charts(result.trace)


def _run() -> Run:
    try:
        return run_of(session.work())
    except InputError as error:
        desk.drop_choices()
        session.complain(error.problem)
        st.rerun()


@st.dialog("The rounds and the tours", width="large")
def _charts(trace: Trace) -> None:
    from tree_cvrp.charts.rounds import rounds_figure

    chart(rounds_figure(trace), "What each round clears and wastes")
    _tours(trace.plan)


def _tours(plan: Plan) -> None:
    numbers = {name: st.column_config.TextColumn(alignment="right") for name in ("tour", "vehicles", "load", "length")}
    st.dataframe(tour_table(plan), hide_index=True, column_config=numbers, alt="The tours")


def _summary(plan: Plan) -> None:
    say(
        f"This tree has {len(plan.instance):,} nodes. The player shows up to {MAX_PLAYER_NODES:,}, since beyond "
        "that a browser takes too long to load every step. Here are its tours; Save has them as files."
    )
    st.subheader(outcome(plan), anchor=False)
    st.text(f"Cost {plan.cost:f}, lower bound {plan.lower_bound:f}, ratio {plan.ratio:.3f}.")
    _tours(plan)


@st.fragment
def _answer_questions(run: Run) -> None:
    """Only this fragment reruns when the debugger asks something."""
    request = st.session_state.get("bridge", {}).get("questions") or {"asked": [], "sent": 0}
    answers = [
        [scene, question, answer(run.trace, question) if scene == run.id else None]
        for scene, question in request["asked"]
    ]
    data = {"answers": answers, "to": request["sent"], "seen": session.visit().seen}
    component("bridge")(key="bridge", data=data, on_questions_change=lambda: None)
