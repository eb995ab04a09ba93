"""The tours on the tree."""

from tree_cvrp.charts.style import Figure, literal, new_figure
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.export.poster import poster_of
from tree_cvrp.export.poster_roads import Line
from tree_cvrp.scene.palette import INK
from tree_cvrp.scene.words import spoken

_MOST_IN_LEGEND = 30


def tours_figure(plan: Plan) -> Figure:
    poster, rows = poster_of(plan, largest=(1100, 800)), plan.instance.text_rows()
    units = plan.instance.units
    figure = new_figure("", "", height=poster.height + 60)
    alike: dict[tuple[int | None, str, float, bool], list[Line]] = {}
    for line in sorted(
        poster.lines,
        key=lambda line: (line.colour == "white", -1 if line.tour is None else line.tour),
    ):
        tour = line.tour if len(plan.routes) <= _MOST_IN_LEGEND else None
        alike.setdefault((tour, line.colour, round(line.width, 1), line.dashed), []).append(line)
    in_legend = {""}
    for (tour, colour, width, dashed), lines in alike.items():
        x, y = (
            [point and point[axis] for line in lines for point in (*line.polyline, None)]
            for axis in (0, 1)
        )
        name = "" if tour is None else f"tour {tour + 1}"
        style = {"color": colour, "width": width, "dash": "5px,3px" if dashed else "solid"}
        entry = {"name": name, "legendgroup": name, "showlegend": name not in in_legend}
        figure.add_scatter(x=x, y=y, mode="lines", line=style, hoverinfo="name", **entry)
        in_legend.add(name)
    figure.add_scatter(
        x=[disc.centre[0] for disc in poster.discs],
        y=[disc.centre[1] for disc in poster.discs],
        mode="markers",
        marker={
            "size": [2 * disc.radius for disc in poster.discs],
            "color": [INK if disc.node == DEPOT else "white" for disc in poster.discs],
            "line": {"color": INK, "width": 1},
            "opacity": 1,
        },
        hovertext=[
            f"{literal(name)}<br>demand {spoken(demand, units.load)}, edge"
            f" {spoken(length, units.length)}"
            for name, _, length, demand in rows
        ],
        hoverinfo="text",
        showlegend=False,
    )
    figure.add_scatter(
        x=[caption.centre[0] for caption in poster.captions],
        y=[caption.centre[1] for caption in poster.captions],
        text=[literal(caption.text) for caption in poster.captions],
        mode="text",
        textfont={"size": 12, "color": [caption.colour for caption in poster.captions]},
        hoverinfo="skip",
        showlegend=False,
    )
    figure.update_xaxes(visible=False, range=[0, poster.width])
    figure.update_yaxes(visible=False, range=[poster.height, 0], scaleanchor="x")
    legend = {"y": 0, "yanchor": "top"}
    return figure.update_layout(
        template="plotly_white", title={"text": poster.title, "font": {"size": 15}}, legend=legend
    )
