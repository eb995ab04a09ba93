"""The Save and Export menus. A file is made only when its button is pressed."""

import re

import streamlit as st

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.trace import Trace
from tree_cvrp.export.files import contents
from tree_cvrp.export.pages import MAX_SLIDES, slide_positions
from tree_cvrp.scene.player.build import MAX_PLAYER_NODES
from tree_cvrp.ui import session
from tree_cvrp.ui.components import say


def _download(label: str, what: Instance | Plan | Trace, suffix: str, slides: str | None = None) -> None:
    title = (what if isinstance(what, Instance) else what.instance).title
    stem = "-".join(re.findall(r"\w+", title.lower()))[:60] or "tree"
    extension = "." + suffix.rpartition(".")[2]
    st.download_button(label, lambda: contents(what, extension, slides), stem + suffix, on_click="ignore")


def save_menu(result: Plan | Trace | None = None) -> None:
    # Opening it reruns the page, so it always saves the latest edit.
    menu = st.popover("Save", key="save menu", on_change="rerun")
    if menu.open:
        with menu, st.container(width=420):
            st.caption("The tree and its capacity, to open again")
            with st.container(horizontal=True):
                for label in ("CSV", "JSON", "GraphML"):
                    _download(label, session.work().instance, f".{label.lower()}")
            if result:
                _exports(result)
            else:
                link_to("", "A link that carries the tree")


def link_to(page: str, caption: str, extra: str = "") -> None:
    if query := session.work().query:
        st.caption(caption)
        base = re.sub(r"/(explore|learn|draw|compare|practice|proof)?$", "", st.context.url or "")
        st.code(f"{base}/{page}?{query}{extra}", language=None)
    else:
        say("This tree is too big for a link. Send it as a file instead.")


def export_menu(what: Plan | Trace) -> None:
    with st.popover("Export"), st.container(width=420):
        _exports(what)


def _exports(what: Plan | Trace) -> None:
    if isinstance(what, Trace) and what.failure:
        st.caption("The run up to the step that failed, in one file: it works offline")
        _download("Player (.html)", what, ".html")
        return
    plan = what if isinstance(what, Plan) else what.plan
    st.caption("The plan")
    with st.container(horizontal=True):
        _download("Route sheet (.xlsx)", plan, "-routes.xlsx")
        _download("Route sheet (.csv)", plan, "-routes.csv")
        _download("Plan (.json)", plan, "-plan.json")
        if plan.instance.geography:
            _download("Tours (.geojson)", plan, "-tours.geojson")
        _download("Picture (.svg)", plan, ".svg")
        _download("Picture (.png)", plan, ".png")
    if len(plan.instance) <= MAX_PLAYER_NODES:
        st.caption("The player in one file: it works offline")
        _download("Player (.html)", what, ".html")
        _slide_buttons(what, plan)


def _slide_buttons(what: Plan | Trace, plan: Plan) -> None:
    pages = {"vehicle": len(plan.routes)}
    if isinstance(what, Trace):
        pages = {each: len(slide_positions(what, f"{each}s")) for each in ("step", "round")} | pages
    limit = f" (up to {MAX_SLIDES} pages)" if max(pages.values()) > MAX_SLIDES else ""
    st.caption(f"Slides, to print or save as PDF from the browser{limit}")
    with st.container(horizontal=True):
        for each, count in pages.items():
            if count <= MAX_SLIDES:
                _download(f"By {each}", what, f"-{each}s.html", slides=f"{each}s")
