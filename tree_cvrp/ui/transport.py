"""Carries the browser's messages to the service, and the replies back. `web/hosts/streamlit.js` is
the other end.

The browser's last message is a widget's value, which Streamlit sends again with every run. So a
server that knows nothing, as after a restart, has the whole work before it draws anything.
"""

import json

import streamlit as st

from tree_cvrp.scene.words import Data
from tree_cvrp.ui import internals, server
from tree_cvrp.ui.components import transport_component
from tree_cvrp.ui.visit import visit

_KEY = "transport"


def receive() -> Data:
    """Call this before a page. It gives what the browser wants done once, such as {"go":
    "draw"}."""
    current, message = visit(), st.session_state.get(_KEY, {}).get("message")
    current.wants_the_view = False
    if not message or (current.message and message["number"] <= current.message["number"]):
        return {}
    current.hear(message)
    is_for_this_visit = message["obeyed"][0] == current.id
    return dict(message["wish"]) if is_for_this_visit else {}


def reply(page: str) -> None:
    """Call this after the page, so that its widgets do not wait for the answers."""
    current = visit()
    message = current.message
    # The requests are about work that the browser is about to replace.
    is_outdated = any(order.work for order in current.orders)
    report = {
        "visit": current.id,
        "page": page,
        "publicUrl": server.public_url,
        "selectors": internals.FOR_SCRIPTS,
        "orders": [(order.number, order.command) for order in current.orders],
        "wantsTheView": current.wants_the_view,
        "replies": current.conversation.replies_to(message) if message and not is_outdated else [],
    }
    widget = transport_component()(
        key=_KEY, data=json.dumps(report), on_message_change=lambda: None
    )
    # In a session's first run, a widget's value shows only once the widget is there.
    if widget.message and not message:
        current.hear(widget.message)
        st.rerun()
