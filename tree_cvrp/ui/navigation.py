"""The app's pages."""

from collections.abc import Callable

import streamlit as st

from tree_cvrp.gallery import APP_ROOT
from tree_cvrp.ui import session

_OTHER_PAGES = ("draw", "compare", "practice", "proof")
_RUNNING = "navigation is running"

# Streamlit's own margins would push the player below the fold of a laptop's screen.
_STYLE = """<style>
[data-testid="stMainBlockContainer"] { padding: 62px 16px 8px; }
[data-testid="stMainBlockContainer"] > [data-testid="stVerticalBlock"] { gap: 8px; }
[data-testid="stPopoverBody"] { max-height: 82vh; }
[data-testid="stLayoutWrapper"]:has(> .st-key-unseen) { display: none; }
.st-key-results { scroll-margin-top: 64px; }
h2.headline { margin: 0; padding: 0; font-size: 1.12rem; line-height: 1.3; }
.said { padding: 6px 12px; border-left: 3px solid #1f6fc5; background: #1f6fc520; overflow-wrap: anywhere; }
.said[role="alert"] { border-color: #e0490b; background: #e0490b20; }
@media (max-width: 900px) {
  .st-key-sample { flex: 0 0 220px !important; width: 220px !important; }
  [class*="st-key-stacking"] [data-testid="stColumn"] { min-width: 45%; }
  [class*="st-key-stacking"] [data-testid="stColumn"]:last-child { min-width: 100%; }
}
</style>"""


def _script(name: str) -> str:
    return str(APP_ROOT / "pages" / f"{name}.py")


def run() -> None:
    st.set_page_config(page_title="tree-cvrp", page_icon="🌳", layout="wide")
    st.html(_STYLE)
    pages = [st.Page(_script(name), title=name.title(), url_path=name) for name in _OTHER_PAGES]
    home = st.Page(_script("explore"), title="Explore", url_path="home", default=True)

    def go_home() -> None:
        st.switch_page(home, query_params=st.query_params.to_dict())

    # The first page has no path of its own, but /explore should lead to it all the same.
    pages = [home, *pages, st.Page(go_home, url_path="explore", visibility="hidden")]
    page = st.navigation(pages, position="top")
    st.session_state[_RUNNING] = True
    try:
        page.run()
    finally:
        st.session_state[_RUNNING] = False


def page(show: Callable[[], None]) -> None:
    """A deep link to a server that has just started runs the page's script without `app.py`."""
    if st.session_state.get(_RUNNING):
        session.arrive()
        show()
    else:
        run()


def go_to(name: str) -> None:
    st.switch_page(_script(name))
