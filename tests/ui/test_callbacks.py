"""Streamlit may call a widget's callback after it has forgotten the widget."""

import streamlit as st

from tree_cvrp.ui.visit import remembered, visit, with_value

TABS = {"tree": "This tree", "many": "Many trees"}


def test_a_forgotten_widget_makes_no_choice(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    chosen = []
    callback = with_value("sample", chosen.append)
    callback()
    assert chosen == []
    st.session_state["sample"] = "second"
    callback()
    assert chosen == ["second"]


def test_a_forgotten_widget_leaves_its_view_alone(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    visit().message = {"views": {"compare": {"tab": "many"}}}
    widget = remembered("compare", "tab", TABS)
    assert st.session_state.pop(widget["key"]) == "Many trees"
    widget["on_change"]()
    assert visit().views == {"compare": {"tab": "many"}}


def test_a_widget_tells_the_browser_what_it_shows(monkeypatch):
    monkeypatch.setattr(st, "session_state", {"compare tab": "This tree"})
    visit().message = {"views": {"compare": {"tab": "many"}}}
    remembered("compare", "tab", TABS)
    assert visit().views == {"compare": {"tab": "tree"}}
