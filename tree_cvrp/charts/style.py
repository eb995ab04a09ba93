"""What all figures share."""

from html import escape
from typing import Any

import plotly.graph_objects as go

Figure = Any
"""A plotly figure; plotly has no type annotations."""


def new_figure(x_title: str, y_title: str, height: int = 380) -> Figure:
    return go.Figure(
        layout={
            "height": height,
            "margin": {"l": 10, "r": 10, "t": 40, "b": 10},
            "font": {"size": 14},
            "legend": {
                "orientation": "h",
                "x": 0,
                "y": 1.02,
                "yanchor": "bottom",
                "font": {"size": 13},
            },
            "xaxis": {"title": x_title, "automargin": True},
            "yaxis": {"title": y_title, "automargin": True},
        }
    )


def literal(text: str) -> str:
    """Plotly reads HTML in labels, LaTeX between dollar signs, and %{...} in templates."""
    return escape(text, quote=False).replace("$", "&#36;").replace("%", "&#37;")
