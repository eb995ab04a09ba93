"""Carries the browser's messages to the service, and the replies back. `web/hosts/streamlit.js` is
the other end.

The browser's last message is a widget's value, which Streamlit sends again with every run. So a
server that knows nothing, as after a restart, has the whole document before it draws anything.
"""

import json

import streamlit as st

from tree_cvrp.service.desk import jobs_in
from tree_cvrp.ui import internals, server
from tree_cvrp.ui.components import transport_components
from tree_cvrp.ui.visit import visit

_KEY = "transport"
_WAIT = 0.5
"""For answers, in seconds. The browser then hears how far they have got, and asks again."""


def receive() -> str:
    """Call this before a page. It gives the page that the browser wants instead, if any."""
    current, message = visit(), st.session_state.get(_KEY, {}).get("message")
    current.views = {}
    if not message or message["number"] <= current.message.get("number", 0):
        return ""
    current.message = message
    # A new server gets the last message again, whose wishes have been granted.
    if message["visit"] != current.id:
        return ""
    current.shows_charts |= message["wish"]["charts"]
    return str(message["wish"]["go"])


def reply(page: str) -> None:
    """Call this after the page, so that its widgets do not wait for the answers."""
    current, (host, carrier) = visit(), transport_components()
    message = current.message
    host(key="host")
    outcomes = current.desk.outcomes_for(jobs_in(message, server.service), _WAIT)
    report = {
        "visit": current.id,
        "page": page,
        "publicUrl": server.public_url,
        "selectors": internals.FOR_SCRIPTS,
        "number": message.get("number", 0),
        "outcomes": list(outcomes.items()),
        "views": current.views,
        "picked": current.picked,
    }
    # As text, Streamlit would write it as JSON once more.
    data = json.dumps(report, separators=(",", ":")).encode()
    widget = carrier(key=_KEY, data=data, on_message_change=lambda: None)
    # In a session's first run, a widget's value shows only once the widget is there.
    if widget.message and not message:
        # With no number, the next run takes it as new, and grants its wishes.
        current.message = {**widget.message, "number": 0}
        st.rerun()
