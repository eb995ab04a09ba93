"""Our own components, and Streamlit's as we use them."""

from functools import cache
from html import escape
from typing import Any

# Plotly uses pandas as soon as it is in sys.modules, even while another visitor's thread is still
# importing it.
import pandas  # noqa: F401
import streamlit as st

from tree_cvrp.charts.style import Figure
from tree_cvrp.web import bundle

_ADAPTER = """
const mounted = new WeakMap();
export default ({ parentElement, data }) => {
  // For browsers without light-dark(). Streamlit calls this again when its theme changes.
  const isDark = getComputedStyle(parentElement.host).colorScheme === "dark";
  document.documentElement.style.setProperty("--darkness", isDark ? "100%" : "0%");
  if (mounted.has(parentElement)) mounted.get(parentElement)?.(data);
  else mounted.set(parentElement, mount(parentElement, data));
};
"""
_HOST = """
if (!globalThis.treeCvrpTakeReply && globalThis.treeCvrpReply) mount(globalThis.treeCvrpReply);
globalThis.treeCvrpTakeReply ??= mount;
export default () => {};
"""
_CARRIER = """
export default (reply) => {
  globalThis.treeCvrpReply = reply;
  globalThis.treeCvrpTakeReply?.(reply);
};
"""


@cache
def _component(name: str) -> Any:
    script = bundle.script(f"pages/{name}") + _ADAPTER
    return st.components.v2.component(f"tree_cvrp_{name}", js=script, css=bundle.styles())


def show_component(name: str, **data: object) -> None:
    """The one in `web/pages/<name>.js`. Its `mount` may return a function, which gets any later
    data."""
    _component(name)(key=name, data=data)


@cache
def transport_components() -> tuple[Any, Any]:
    """One brings the host's script, and the other carries the replies. A component whose data has
    changed is sent whole, and so that one must be small. Either may load first."""
    return (
        st.components.v2.component("tree_cvrp_host", js=bundle.script("hosts/streamlit") + _HOST),
        st.components.v2.component(
            "tree_cvrp_transport", js=_CARRIER, css=bundle.styles("base", "banner")
        ),
    )


def say(text: str, *, alert: bool = False) -> None:
    """A message that may hold a user's text. Streamlit's own boxes would read that as Markdown."""
    st.html(f'<div class="said" role="{"alert" if alert else "status"}">{escape(text)}</div>')


def chart(figure: Figure, description: str) -> None:
    # On a touch screen plotly's toolbar never hides, and covers the legend.
    st.plotly_chart(figure, alt=description, config={"displayModeBar": False})
