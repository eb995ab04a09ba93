"""Practice: a guided start, and questions on any tree."""

import streamlit as st

from tree_cvrp.core.trace import Trace
from tree_cvrp.gallery import first_example
from tree_cvrp.scene.lesson.cards import lesson_of
from tree_cvrp.scene.player.build import trace_scene
from tree_cvrp.scene.quiz.questions import MAX_PRACTICE_NODES, questions_of
from tree_cvrp.ui import session
from tree_cvrp.ui.components import component, say
from tree_cvrp.ui.downloads import link_to
from tree_cvrp.ui.toolbar import toolbar

_GUIDE, _QUESTIONS = "Guided start", "Questions"
_LARGEST_SEED = 999_999_999


def show() -> None:
    state = st.session_state
    if "practice part" not in state:
        state["practice part"] = _QUESTIONS if "seed" in {**st.query_params, **session.visit().quiz} else _GUIDE
    if state["practice part"] == _GUIDE:
        with st.container(horizontal=True, vertical_alignment="center", height=40, border=False):
            _switch()
            st.caption("Five minutes, five ideas. No knowledge of the paper is needed.")
        _guide()
    else:
        _questions()


def _seed_in_address() -> int:
    text = st.query_params.get("seed", session.visit().quiz.get("seed", ""))
    return int(text) if text.isascii() and text.isdigit() and len(text) <= 9 else 1


def _switch() -> None:
    st.segmented_control(
        "Part",
        (_GUIDE, _QUESTIONS),
        key="practice part",
        required=True,
        label_visibility="collapsed",
        persist_state="session",
    )


def _guide() -> None:
    trace = Trace.of(first_example())
    data = {
        "id": "guide",
        "scene": trace_scene(trace),
        "cards": lesson_of(trace),
        "scored": False,
        "closing": "Try some questions",
    }
    component("cards")(
        key="guide",
        data=data,
        on_finished_change=lambda: st.session_state.update({"practice part": _QUESTIONS}),
    )


def _questions() -> None:
    state, work = st.session_state, session.work()
    state.setdefault("question seed", _seed_in_address())
    with toolbar(capacity=False):
        _switch()
        st.text("Seed")
        seed = st.number_input(
            "Seed",
            0,
            _LARGEST_SEED,
            key="question seed",
            label_visibility="collapsed",
            width=130,
            persist_state="session",
        )
        with st.popover("Link for a class"), st.container(width=420):
            link_to("practice", "Everyone who opens this gets the same questions", f"&seed={seed}")
    if len(work.instance) > MAX_PRACTICE_NODES:
        say(f"Questions are made for trees of up to {MAX_PRACTICE_NODES} nodes. Pick a sample, or a smaller tree.")
        return
    trace = Trace.of(work.instance)
    if not (cards := questions_of(trace, seed)):
        say("This tree has nothing to deliver, so there is nothing to ask. Pick a sample.")
        return
    data = {
        "id": f"{work.key} {seed}",
        "scene": trace_scene(trace),
        "cards": cards,
        "scored": True,
        "address": {"seed": str(seed)},
        "closing": "New questions",
    }
    component("cards")(
        key="quiz",
        data=data,
        on_finished_change=lambda: state.update({"question seed": (seed + 1) % _LARGEST_SEED}),
    )
