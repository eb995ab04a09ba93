"""Streamlit glue: each page's widgets, and the state that they share."""
