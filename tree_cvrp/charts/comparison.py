"""Algorithms against one another, and one algorithm against the capacity."""

from collections.abc import Sequence
from textwrap import wrap

from tree_cvrp.charts.style import Figure, literal, new_figure
from tree_cvrp.core.instance import Instance
from tree_cvrp.scene.compare.comparison import ADDED, CapacityPoint
from tree_cvrp.scene.compare.many_trees import Runs
from tree_cvrp.scene.palette import GREY, PALETTE
from tree_cvrp.scene.words import Words, headed

_HALF_COLUMN = 0.38
_DOT_GREY = "#8a909a"


def _column_title(runs: Runs) -> str:
    first, _, rest = literal(runs.short_title).partition(" ")
    title = "<br>".join([first, *wrap(rest, 14, break_long_words=False)])
    return f"<b>{title}</b>" if runs.algorithm == "akk" else title


def many_trees_figure(columns: Sequence[Runs], trees: Sequence[str]) -> Figure:
    """A column for each algorithm. A tree has the same place in every column, and its number is its
    point's."""
    figure = new_figure("", "cost / lower bound", height=480)
    places = [_HALF_COLUMN * (2 * (number * 0.618034 % 1) - 1) for number in range(len(trees))]
    for column, runs in enumerate(columns):
        colour = {"akk": PALETTE[0], ADDED: PALETTE[1]}.get(runs.algorithm, _DOT_GREY)
        figure.add_scatter(
            x=[column + place for place in places],
            y=runs.ratios,
            text=trees,
            mode="markers",
            marker={"color": colour, "size": 7, "opacity": 0.6},
            hovertemplate="%{y:.3f} × bound<br>%{text}<br>Click to open it<extra></extra>",
        )
        if not runs.guarantee:
            continue
        edges = {"x0": column - _HALF_COLUMN - 0.04, "x1": column + _HALF_COLUMN + 0.04}
        figure.add_shape(
            type="line",
            y0=runs.ceiling,
            y1=runs.ceiling,
            line={"color": colour, "width": 3},
            **edges,
        )
        figure.add_annotation(
            x=column, y=runs.ceiling, text=runs.guarantee, yanchor="bottom", showarrow=False
        )
    names = [f"{_column_title(runs)}<br>{runs.summary}" for runs in columns]
    figure.update_xaxes(
        tickvals=list(range(len(columns))), ticktext=names, fixedrange=True, zeroline=False
    )
    figure.update_yaxes(range=[0.98, 0.1 + max(runs.ceiling for runs in columns)], fixedrange=True)
    return figure.update_layout(showlegend=False, hovermode="closest", margin_t=5)


def capacity_figures(points: Sequence[CapacityPoint], instance: Instance) -> tuple[Figure, Figure]:
    capacities = [float(point.capacity) for point in points]
    capacity, across = float(instance.capacity), headed("capacity", literal(instance.units.load))
    cost = new_figure(across, headed("length", literal(instance.units.length)))
    vehicles = new_figure(across, "vehicles")
    cost.add_scatter(
        x=capacities, y=[float(p.cost) for p in points], name="cost", line_color=PALETTE[0]
    )
    bounds = [float(point.lower_bound) for point in points]
    name = f"lower bound{Words(instance).on_this_tree}"
    cost.add_scatter(
        x=capacities, y=bounds, name=name, mode="lines", line={"color": GREY, "dash": "dash"}
    )
    vehicles.add_scatter(
        x=capacities, y=[p.vehicles for p in points], name="vehicles", line_color=PALETTE[2]
    )
    for figure in (cost, vehicles):
        figure.add_vline(
            capacity, line={"color": GREY, "dash": "dot", "width": 1}, annotation_text="now"
        )
        figure.update_layout(hovermode="x unified", showlegend=True, yaxis_rangemode="tozero")
    return cost, vehicles
