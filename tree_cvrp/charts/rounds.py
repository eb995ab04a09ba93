"""What each round cleared and wasted, against what the guarantee allows."""

from tree_cvrp.charts.style import Figure, literal, new_figure
from tree_cvrp.core.cases import Round
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import GUARANTEE
from tree_cvrp.scene.palette import BAND, GREY, PRICE
from tree_cvrp.scene.words import GUARANTEE_TEXT, case_title, headed, ratio_text

_MOST_BARS = 40


def rounds_figure(trace: Trace) -> Figure:
    rounds = [
        (step.rule, step.chosen)
        for step in trace.records
        if isinstance(step.rule, Round) and step.chosen
    ]
    unit, numbers = trace.instance.length_unit, list(range(1, len(rounds) + 1))
    wastes = [float(unit.decimal(chosen.cost - chosen.decrease)) for _, chosen in rounds]
    decreases = [float(unit.decimal(chosen.decrease)) for _, chosen in rounds]
    notes = [
        f"{case_title(round_.case)}, strategy {chosen.name}<br>{unit.text(chosen.cost)} / "
        f"{unit.text(chosen.decrease)} = {ratio_text(chosen.cost, chosen.decrease)}"
        for round_, chosen in rounds
    ]
    figure = new_figure(
        "round", headed("length on the reformed tree", literal(trace.instance.units.length))
    )
    for name, values, colour in (("cleared", decreases, BAND), ("wasted", wastes, PRICE)):
        series = {"x": numbers, "y": values, "name": name, "hovertext": notes, "hoverinfo": "text"}
        if len(rounds) <= _MOST_BARS:
            figure.add_bar(
                **series, marker_color=colour, marker_pattern_shape="" if name == "cleared" else "/"
            )
        else:
            figure.add_scatter(**series, mode="lines", line={"color": colour}, stackgroup="cost")
    figure.add_scatter(
        x=numbers,
        y=[GUARANTEE * decrease for decrease in decreases],
        name=f"the most allowed: {GUARANTEE_TEXT} × cleared",
        mode="markers",
        marker={
            "symbol": "line-ew",
            "size": 22 if len(rounds) < 15 else 7,
            "line": {"width": 3, "color": GREY},
        },
        hoverinfo="skip",
    )
    return figure.update_layout(barmode="stack").update_xaxes(
        dtick=1 if len(rounds) <= 20 else None
    )
