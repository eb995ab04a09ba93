"""The proof's cases: their ratios along one length, and their winners over two."""

from collections.abc import Mapping, Sequence

import numpy as np

from tree_cvrp.charts.style import Figure, new_figure
from tree_cvrp.core.formulas import FORMULAS
from tree_cvrp.core.tree import GUARANTEE
from tree_cvrp.proof.ratios import ratio
from tree_cvrp.scene.palette import GREY, PALETTE
from tree_cvrp.scene.words import GUARANTEE_TEXT, symbols

LONGEST = 5.0
"""The range of every slider and axis. Ratios depend only on proportions."""

_COLOURS = dict(zip(("1", "2", "3", "4", "B2", "B3"), PALETTE, strict=False))
_DASHES = dict(zip(_COLOURS, ("solid", "dash", "dashdot", "dot", "longdash", "dot"), strict=True))


def curves_figure(
    case: str, strategies: Sequence[str], lengths: Mapping[str, float], along: str
) -> Figure:
    x = np.linspace(0, LONGEST, 1001)
    curves = {
        name: ratio(FORMULAS[case][name], {**lengths, along: x}) + 0 * x for name in strategies
    }
    envelope = np.min(list(curves.values()), axis=0)
    figure = new_figure(symbols(along), "ratio", height=400)
    figure.add_scatter(
        x=x, y=envelope, name="best of them", line={"color": "rgba(255,200,20,0.55)", "width": 12}
    )
    for name, curve in curves.items():
        figure.add_scatter(
            x=x,
            y=curve,
            name=f"Strategy {name}",
            line={"color": _COLOURS[name], "dash": _DASHES[name]},
        )
    figure.add_hline(GUARANTEE, line={"color": GREY, "width": 1}, annotation_text=GUARANTEE_TEXT)
    figure.add_vline(lengths[along], line={"color": GREY, "dash": "dot", "width": 1})
    top = min(3.0, max(1.55, 1.05 * float(envelope.max())))
    return figure.update_layout(
        hovermode="x unified", yaxis={"range": [1, top], "hoverformat": ".4f"}
    )


def winners_figure(case: str, strategies: Sequence[str], lengths: Mapping[str, float]) -> Figure:
    axis = np.linspace(0, LONGEST, 126)
    a, b = np.meshgrid(axis, axis)
    ratios = np.array(
        [ratio(FORMULAS[case][name], {**lengths, "a": a, "b": b}) for name in strategies]
    )
    winner, best = ratios.round(12).argmin(axis=0), ratios.min(axis=0)
    figure = new_figure("a", "b", height=400)
    for index, name in enumerate(strategies):
        if (region := winner == index).any():
            figure.add_heatmap(
                x=axis,
                y=axis,
                z=np.where(region, best, np.nan).astype(np.float32),
                colorscale=[_COLOURS[name]] * 2,
                opacity=0.25,
                showscale=False,
                hoverongaps=False,
                hovertemplate=f"Strategy {name} wins, at %{{z:.4f}}<extra></extra>",
            )
            x, y = (float(np.clip(np.median(grid[region]), 0.6, LONGEST - 0.6)) for grid in (a, b))
            figure.add_annotation(
                x=x, y=y, text=f"<b>Strategy {name}</b>", showarrow=False, font={"size": 15}
            )
    contours = {"coloring": "none", "showlabels": True, "labelfont": {"size": 14, "weight": "bold"}}
    shown = np.minimum(best, 3).astype(np.float32)
    figure.add_contour(
        x=axis,
        y=axis,
        z=shown,
        contours=contours,
        ncontours=9,
        line_color=GREY,
        name="its ratio",
        hoverinfo="skip",
    )
    here = {"symbol": "x", "size": 13, "color": "#e0490b"}
    figure.add_scatter(
        x=[lengths["a"]],
        y=[lengths["b"]],
        mode="markers",
        marker=here,
        name="the sliders",
        cliponaxis=False,
    )
    return figure.update_layout(xaxis_range=[0, LONGEST], yaxis_range=[0, LONGEST])


def star_figure(
    leaves: Sequence[int], series: Mapping[str, Sequence[float]], limit: float, label: str
) -> Figure:
    figure = new_figure("leaves", "cost / lower bound", height=320)
    for (name, ratios), colour, symbol in zip(
        series.items(), PALETTE, ("circle", "x"), strict=False
    ):
        figure.add_scatter(
            x=leaves, y=ratios, name=name, line_color=colour, marker={"symbol": symbol, "size": 9}
        )
    figure.add_hline(
        limit,
        line={"color": GREY, "dash": "dash"},
        annotation_text=label,
        annotation_position="top left",
    )
    figure.update_xaxes(type="log", tickvals=leaves).update_yaxes(
        range=[1.15, 1.38], hoverformat=".4f"
    )
    return figure.update_layout(showlegend=True, hovermode="x unified")
