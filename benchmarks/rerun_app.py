"""The baseline for the browser: a page that reruns on a click and, with ?nodes=N, redraws that tree in plotly."""

import plotly.graph_objects as go
import streamlit as st

from tree_cvrp import solve
from tree_cvrp.export.poster import Point, poster_of
from tree_cvrp.generate import generate


@st.cache_resource
def laid_out(size: int) -> tuple[list[Point], list[int]]:
    instance = generate(size)
    return [disc.centre for disc in poster_of(solve(instance)).discs], instance.tree.parent


clicks = st.session_state["clicks"] = st.session_state.get("clicks", 0) + st.button("Next")
if nodes := int(st.query_params.get("nodes", 0)):
    at, parent = laid_out(nodes)
    x, y = ([end for v in range(1, nodes) for end in (at[parent[v]][axis], at[v][axis], None)] for axis in (0, 1))
    edges = go.Scatter(x=x, y=y, mode="lines")
    discs = go.Scatter(x=[point[0] for point in at], y=[point[1] for point in at], mode="markers")
    st.plotly_chart(go.Figure([edges, discs], {"title": {"text": f"click {clicks}."}}), key="tree")
else:
    st.text(f"click {clicks}.")
