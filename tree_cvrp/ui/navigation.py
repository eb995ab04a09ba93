"""The app's pages."""

from collections.abc import Callable
from contextvars import ContextVar
from pathlib import Path

import streamlit as st

from tree_cvrp.gallery import APP_ROOT
from tree_cvrp.ui import transport
from tree_cvrp.ui.internals import with_selectors
from tree_cvrp.ui.uploader import uploader
from tree_cvrp.ui.visit import visit

_OTHER_PAGES = ("learn", "draw", "compare", "practice", "proof")
_navigating = ContextVar("navigating", default=False)
_STYLE = with_selectors(Path(__file__).with_name("page.css").read_text(encoding="utf-8"))


def _script(name: str) -> str:
    return str(APP_ROOT / "pages" / f"{name}.py")


def run() -> None:
    st.set_page_config(page_title="tree-cvrp", page_icon="🌳", layout="wide")
    st.html(f"<style>{_STYLE}</style>")
    pages = [st.Page(_script(name), title=name.title(), url_path=name) for name in _OTHER_PAGES]
    home = st.Page(_script("explore"), title="Explore", url_path="home", default=True)

    def go_home() -> None:
        st.switch_page(home, query_params=st.query_params.to_dict())

    # The first page has no path of its own, but /explore should lead to it all the same.
    pages = [home, *pages, st.Page(go_home, url_path="explore", visibility="hidden")]
    page = st.navigation(pages, position="top")
    corner = st.container(key="transport-corner")
    destination = transport.receive()
    name = page.url_path or "explore"
    if destination in {"explore", *_OTHER_PAGES} - {name}:
        st.switch_page(_script(destination))
    if visit().message:
        outside = _navigating.set(True)
        try:
            page.run()
        finally:
            _navigating.reset(outside)
    with corner:
        with st.container(key="uploader"):
            uploader()
        transport.reply(name)


def page(show: Callable[[], None]) -> None:
    """A deep link to a server that has just started runs the page's script without `app.py`."""
    if _navigating.get():
        show()
    else:
        run()
