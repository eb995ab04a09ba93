"""Streamlit may call a widget's callback after it has forgotten the widget."""

import streamlit as st

from tree_cvrp.ui.visit import on_choice, remembered, visit


def test_a_forgotten_widget_makes_no_choice(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    chosen = []
    widget = on_choice("sample", 1, "first", chosen.append)
    widget["on_change"]()
    assert chosen == []
    st.session_state[widget["key"]] = "second"
    widget["on_change"]()
    assert chosen == ["second"]


def test_a_forgotten_widget_leaves_its_view_alone(monkeypatch):
    monkeypatch.setattr(st, "session_state", {"compare tab": "Many trees"})
    widget = remembered("compare", "tab", {"tree": "This tree", "many": "Many trees"})
    widget["on_change"]()
    del st.session_state[widget["key"]]
    widget["on_change"]()
    assert [order.command["state"] for order in visit().orders] == [{"tab": "many"}]
