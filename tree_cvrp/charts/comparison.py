"""Algorithms against one another, and one algorithm against the capacity."""

from collections.abc import Sequence

from tree_cvrp.charts.style import Figure, new_figure
from tree_cvrp.rivals.catalogue import ALGORITHMS, Result
from tree_cvrp.scene.compare.comparison import CapacityPoint, above_bound
from tree_cvrp.scene.palette import GREY, PALETTE


def gap_figure(results: Sequence[Result]) -> Figure:
    plans = sorted((result.plan for result in results), key=lambda plan: plan.scaled_cost)
    gaps = [100 * (plan.ratio - 1) for plan in plans]
    figure = new_figure("extra driving over the lower bound; shorter is better", "", height=280)
    figure.add_bar(
        x=gaps,
        y=[ALGORITHMS[plan.algorithm].title for plan in plans],
        text=[f"{above_bound(plan)} (cost {plan.cost:f})" for plan in plans],
        orientation="h",
        textposition="outside",
        hoverinfo="skip",
        marker_color=[PALETTE[0] if plan.algorithm == "akk" else GREY for plan in plans],
    )
    figure.update_xaxes(ticksuffix="%", range=[0, 1.35 * max(gaps) or 1])
    return figure.update_yaxes(autorange="reversed").update_layout(margin_t=5)


def capacity_figures(points: Sequence[CapacityPoint], capacity: float) -> tuple[Figure, Figure]:
    capacities = [float(point.capacity) for point in points]
    cost, vehicles = new_figure("capacity", "length"), new_figure("capacity", "vehicles")
    cost.add_scatter(x=capacities, y=[float(p.cost) for p in points], name="cost", line_color=PALETTE[0])
    bounds = [float(point.lower_bound) for point in points]
    cost.add_scatter(x=capacities, y=bounds, name="lower bound", mode="lines", line={"color": GREY, "dash": "dash"})
    vehicles.add_scatter(x=capacities, y=[p.vehicles for p in points], name="vehicles", line_color=PALETTE[2])
    for figure in (cost, vehicles):
        figure.add_vline(capacity, line={"color": GREY, "dash": "dot", "width": 1}, annotation_text="now")
        figure.update_layout(hovermode="x unified", showlegend=True, yaxis_rangemode="tozero")
    return cost, vehicles
