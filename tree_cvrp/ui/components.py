"""Our own components, and Streamlit's as we use them."""

from functools import cache
from html import escape
from typing import Any

import streamlit as st

from tree_cvrp.charts.style import Figure
from tree_cvrp.web import bundle


@cache
def component(name: str) -> Any:
    """The component whose script is `web/pages/<name>.js`."""
    script = bundle.script(name) + "export default mount;\n"
    return st.components.v2.component(f"tree_cvrp_{name}", js=script, css=bundle.styles())


def say(text: str, *, alert: bool = False) -> None:
    """A message that may hold a user's text. Streamlit's own boxes would read that as Markdown."""
    st.html(f'<div class="said" role="{"alert" if alert else "status"}">{escape(text)}</div>')


def menu(label: str) -> Any:
    """A popover that `close_menu` can shut: under a new key, it starts again closed."""
    return st.container(key=f"{label} menu {st.session_state.get(f'{label} closed', 0)}", width="content").popover(
        label
    )


def close_menu(label: str) -> None:
    st.session_state[f"{label} closed"] = st.session_state.get(f"{label} closed", 0) + 1


def chart(figure: Figure, description: str, *, still: bool = False) -> None:
    st.plotly_chart(figure, alt=description, config={"displaylogo": False, "staticPlot": still})
