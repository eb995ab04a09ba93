"""Explore: step through the algorithm."""

from dataclasses import replace

import streamlit as st

from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.errors import InputError
from tree_cvrp.core.plan import Plan
from tree_cvrp.scene.debugger.questions import answer
from tree_cvrp.scene.player.build import MAX_PLAYER_NODES
from tree_cvrp.scene.player.tours import outcome
from tree_cvrp.ui import navigation, session
from tree_cvrp.ui.components import chart, component, say, stacking_columns
from tree_cvrp.ui.downloads import export_menu, save_menu
from tree_cvrp.ui.results import Run, big_plan, run_of, tour_table
from tree_cvrp.ui.toolbar import toolbar


def show() -> None:
    work = session.work()
    with toolbar():
        if st.button("Edit"):
            navigation.go_to("draw")
        save_menu()
        export_slot = st.container(width="content")
    if len(work.instance) > MAX_PLAYER_NODES:
        plan = big_plan(work.key, work.instance)
        with export_slot:
            export_menu(plan)
        _summary(plan)
        return
    # The spinner shows in the toolbar, so that the player below stays where it is.
    with export_slot:
        run = run_of(work)
        export_menu(run.trace)

    data = {"id": run.id, "tree": work.key, "scene": run.scene, "start": work.start, "query": work.query}
    component("explore")(key="player", data=data | {"explorable": True}, on_takeover_change=_take_over)
    with st.container(key="unseen"):
        _answer_questions(run)
    with st.container(key="results"):
        left, right = stacking_columns("rounds", [1, 1])
        with left:
            st.subheader("Cost against decrease, round by round", anchor=False)
            chart(run.chart, "Each round's cost beside its decrease of the lower bound")
        with right:
            _tours(run.trace.plan)


def _tours(plan: Plan) -> None:
    st.subheader("The tours", anchor=False)
    numbers = {name: st.column_config.TextColumn(alignment="right") for name in ("tour", "vehicles", "load", "length")}
    st.dataframe(tour_table(plan), hide_index=True, column_config=numbers, alt="The tours")


def _summary(plan: Plan) -> None:
    say(
        f"This tree has {len(plan.instance):,} nodes. The player shows up to {MAX_PLAYER_NODES:,}, since beyond "
        "that a browser takes too long to load every step. Here are its tours; Export has them as files."
    )
    for notice in plan.instance.notices:
        say(notice)
    st.subheader(outcome(plan), anchor=False)
    st.text(f"Cost {plan.cost:f}, lower bound {plan.lower_bound:f}, ratio {plan.ratio:.3f}.")
    _tours(plan)


def _take_over() -> None:
    request = st.session_state["player"]["takeover"]
    choices = tuple(Choice(position, name, tuple(site)) for position, name, site in request["choices"])
    wanted = replace(session.work(), choices=choices, start=request["position"])
    try:
        run_of(wanted)
    except InputError as error:
        session.complain(error.problem)
    else:
        st.session_state["work"] = wanted


@st.fragment
def _answer_questions(run: Run) -> None:
    """Only this fragment reruns when the debugger asks something."""
    request = st.session_state.get("bridge", {}).get("questions") or {"asked": [], "sent": 0}
    answers = [
        [scene, question, answer(run.trace, question) if scene == run.id else None]
        for scene, question in request["asked"]
    ]
    component("bridge")(
        key="bridge", data={"answers": answers, "to": request["sent"]}, on_questions_change=lambda: None
    )
