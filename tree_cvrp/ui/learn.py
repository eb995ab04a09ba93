"""Learn: the whole algorithm and its proof, as one lesson."""

import json

import streamlit as st

from tree_cvrp.export.lesson import lesson_page
from tree_cvrp.scene.lesson.build import lesson
from tree_cvrp.ui.components import component


@st.cache_resource(show_spinner="Working out the examples…")
def _lesson_json() -> str:
    return json.dumps(lesson(), separators=(",", ":"))


def show() -> None:
    component("learn")(key="lesson", data=_lesson_json())
    with st.container(horizontal=True, horizontal_alignment="center"):
        st.download_button("Save this lesson as one offline page", lesson_page, "lesson.html", on_click="ignore")
