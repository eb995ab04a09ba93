"""Practice: questions on any tree."""

import streamlit as st

from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.player.build import trace_scene
from tree_cvrp.scene.quiz.questions import MAX_PRACTICE_NODES, TOPICS, TOPICS_OF_A_BARE_SEED, questions_of
from tree_cvrp.ui import session
from tree_cvrp.ui.components import component, say
from tree_cvrp.ui.downloads import link_to
from tree_cvrp.ui.toolbar import toolbar

_LARGEST_SEED = 999_999_999


def show() -> None:
    state, work = st.session_state, session.work()
    if "question seed" not in state:
        state["question seed"], state["topics"] = _asked_for()
    with toolbar(capacity=False), st.popover("For a class"), st.container(width=420):
        picked = st.pills(
            "Topics",
            list(TOPICS),
            selection_mode="multi",
            format_func=TOPICS.__getitem__,
            key="topics",
            persist_state="session",
        )
        seed = st.number_input("Seed", 0, _LARGEST_SEED, key="question seed", width=160, persist_state="session")
        topics = [topic for topic in TOPICS if topic in picked or not picked]
        address = {"seed": str(seed), "topics": ".".join(topics)}
        extra = "".join(f"&{name}={value}" for name, value in address.items())
        link_to("practice", "Everyone who opens this link gets the same questions", extra)
    if len(work.instance) > MAX_PRACTICE_NODES:
        say(f"Questions are made for trees of up to {MAX_PRACTICE_NODES} nodes. Pick a sample, or a smaller tree.")
        return
    trace = Trace.of(work.instance)
    if not (cards := questions_of(trace, seed, topics)):
        say("This tree gives no question on these topics. Pick a sample, or more topics under For a class.")
        return
    data = {"id": f"{work.key}{extra}", "scene": trace_scene(trace), "cards": cards, "address": address}
    component("cards")(
        key="quiz",
        data=data,
        on_finished_change=lambda: state.update({"question seed": (seed + 1) % _LARGEST_SEED}),
    )


def _asked_for() -> tuple[int, list[str]]:
    """By the address, or else what the visitor had before a reload."""
    asked = st.query_params.to_dict() if "seed" in st.query_params else session.visit().quiz
    text = asked.get("seed", "")
    if not (text.isascii() and text.isdigit() and len(text) <= 9):
        return 1, list(TOPICS)
    named = [topic for topic in asked.get("topics", "").split(".") if topic in TOPICS]
    return int(text), named or list(TOPICS_OF_A_BARE_SEED)
