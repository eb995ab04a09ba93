"""Practice: questions on any tree."""

import streamlit as st

from tree_cvrp.scene.quiz.questions import TOPICS
from tree_cvrp.service.quiz import LARGEST_SEED, seed_and_topics
from tree_cvrp.service.requests import Quiz
from tree_cvrp.ui.components import show_component
from tree_cvrp.ui.toolbar import toolbar
from tree_cvrp.ui.visit import visit


def show() -> None:
    with toolbar(capacity=False), st.popover("For a class"), st.container(width=420):
        _class_menu()
    show_component("practice")


def _class_menu() -> None:
    asked = visit().view("questions")
    seed, topics = seed_and_topics(Quiz(asked["seed"], asked["topics"]))
    # New questions change the seed in the browser, and a new key shows that here.
    seed_key = f"question seed {seed}"

    def choose() -> None:
        picked = st.session_state["topics"] or list(TOPICS)
        visit().set_view("questions", seed=str(st.session_state[seed_key]), topics=".".join(picked))

    st.session_state.setdefault("topics", topics)
    st.pills(
        "Topics",
        list(TOPICS),
        selection_mode="multi",
        format_func=TOPICS.__getitem__,
        key="topics",
        on_change=choose,
    )
    st.number_input("Seed", 0, LARGEST_SEED, seed, key=seed_key, on_change=choose, width=160)
    show_component(
        "link", page="practice", caption="Everyone who opens this link gets the same questions"
    )
