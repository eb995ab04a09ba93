from tests.trees import awkward, case
from tree_cvrp import plot, solve, trace
from tree_cvrp.charts.rounds import rounds_figure


def test_the_plot_has_a_line_for_each_tour():
    assert [line.name for line in plot(solve(case("base-c"))).data if line.showlegend] == [
        "tour 1",
        "tour 2",
    ]


def test_the_plot_escapes_names():
    assert {"&lt;b&gt;x&lt;/b&gt;", "&#36;a&#36;"} <= set(plot(solve(awkward())).data[-1].text)


def test_the_rounds_chart_shows_what_is_cleared_and_wasted():
    cleared, wasted, _ = rounds_figure(trace(case("case-2a-strategy-3"))).data
    assert (cleared.y[0], wasted.y[0]) == (74, 6)
