"""Explore: step through the algorithm."""

from dataclasses import replace
from typing import Any

import streamlit as st

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.debugger.questions import answer
from tree_cvrp.scene.player.build import MAX_PLAYER_NODES
from tree_cvrp.scene.player.tours import network_caveat, outcome
from tree_cvrp.scene.words import Data, Words
from tree_cvrp.ui import desk, reform, server, session
from tree_cvrp.ui.components import chart, component, say
from tree_cvrp.ui.downloads import save_menu
from tree_cvrp.ui.reform import Added
from tree_cvrp.ui.results import Run, big_plan, run_of, tour_table
from tree_cvrp.ui.toolbar import about, toolbar


def show() -> None:
    work, visit = session.work(), session.visit()
    if said := st.session_state.get("player", {}).get("reform"):
        visit.reform = str(said["wish"])
    added = reform.added(visit.reform or "")
    with toolbar():
        # The spinner shows in the toolbar, so that the player below stays where it is.
        with st.container(width="content"):
            result = big_plan(work.key, work.instance) if len(work.instance) > MAX_PLAYER_NODES else _run(added)
        save_menu(result.trace if isinstance(result, Run) else result)
        about()
    if isinstance(result, Plan):
        _summary(result)
        return
    if result is None:
        _player({"visit": visit.id, "wish": None, "explorable": True})
        return

    player = _player(
        {
            "id": result.id,
            "tree": work.key,
            "scene": result.scene,
            "query": work.query,
            "explorable": True,
            "welcome": work.opening and not server.opening_tree and not added.version,
            # So that the browser hears of a new session, which does not know its wish.
            "visit": visit.id,
            "wish": visit.reform or "",
            "added": reform.described(added, result.finding),
        }
    )
    with st.container(key="unseen"):
        _answer_questions(result, added)
        reform.follow_the_file(added)
    if player.charts and not result.trace.failure:
        _charts(result.trace)


def _player(data: Data) -> Any:
    return component("explore")(key="player", data=data, on_charts_change=lambda: None, on_reform_change=lambda: None)


def _run(added: Added) -> Run | None:
    """None if the browser must first say which reform its choices were made with."""
    work = session.work()
    try:
        return run_of(work, added)
    except InputError as error:
        if session.visit().reform is None:
            return None
        if added.problem:
            # The choices may fit again once the file is mended.
            return run_of(replace(work, choices=()), added)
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
    words = Words(plan.instance)
    cost, bound = words.distance(plan.scaled_cost), words.bound(plan.instance.tree.lower_bound)
    st.text(f"Cost {cost}, lower bound{words.on_this_tree} {bound}, ratio {plan.ratio:.3f}. {network_caveat(plan)}")
    _tours(plan)


@st.fragment
def _answer_questions(run: Run, added: Added) -> None:
    """Only this fragment reruns when the debugger asks something."""
    request = st.session_state.get("bridge", {}).get("questions") or {"asked": [], "sent": 0}

    def reply(question: str) -> Data | None:
        return reform.searched(added) if question == "search" else answer(run.trace, question)

    answers = [[scene, question, reply(question) if scene == run.id else None] for scene, question in request["asked"]]
    data = {"answers": answers, "to": request["sent"], "seen": session.visit().seen}
    component("bridge")(key="bridge", data=data, on_questions_change=lambda: None)
