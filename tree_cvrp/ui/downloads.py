"""The Save and Export menus. A file is made only when its button is pressed."""

from collections.abc import Callable, Iterable

import streamlit as st

from tree_cvrp.core.plan import Plan
from tree_cvrp.service.downloads import FileGroup, OfferedFile, result_files
from tree_cvrp.ui import server
from tree_cvrp.ui.components import show_component
from tree_cvrp.ui.visit import current_work, visit


def save_menu(*, with_run: bool) -> None:
    # Opening it reruns the page, so it always saves the latest edit.
    menu = st.popover("Save", key="save menu", on_change="rerun")
    if menu.open:
        with menu, st.container(width=420):
            reform = visit().view("reform")["wish"] if with_run else None
            view = visit().view("explore")
            _buttons(server.service.downloads(current_work(), reform, view), "explore")
            if not with_run:
                show_component("link", page="explore", caption="A link that carries the tree")


def export_menu(plan: Plan) -> None:
    menu = st.popover("Export", key="export menu", on_change="rerun")
    if menu.open:
        with menu, st.container(width=420):
            _buttons(result_files(plan), "vehicles")


def _buttons(groups: Iterable[FileGroup], view: str) -> None:
    current = visit()
    current.wants_the_view = True

    def maker(file: OfferedFile) -> Callable[[], bytes]:
        return lambda: file.contents(current.view(view))

    for caption, files in groups:
        st.caption(caption)
        with st.container(horizontal=True):
            for file in files:
                st.download_button(file.label, maker(file), file.name, on_click="ignore")
