"""Learn: the whole algorithm and its proof, as one lesson."""

import streamlit as st

from tree_cvrp.export.lesson import lesson_page
from tree_cvrp.ui.components import show_component


def show() -> None:
    show_component("learn")
    with st.container(horizontal=True, horizontal_alignment="center"):
        st.download_button(
            "Save this lesson as one offline page", lesson_page, "lesson.html", on_click="ignore"
        )
