"""The baseline for an edit: a page that only reruns on a click."""

import streamlit as st

clicks = st.session_state["clicks"] = st.session_state.get("clicks", 0) + st.button("Next")
st.text(f"click {clicks}.")
