"""A tree that was cut from a network: its tours on all the roads, and what is claimed of it."""

import json
import random
import re
from decimal import Decimal
from itertools import pairwise
from pathlib import Path

import networkx as nx
import pytest
from openpyxl import load_workbook

from tests.maps import BLOCK, town
from tree_cvrp import Instance, from_networkx, read, save, solve, to_networkx, trace
from tree_cvrp.export import reports
from tree_cvrp.formats.link import from_token, to_token
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.paste import pasted
from tree_cvrp.formats.savers import SAVERS
from tree_cvrp.rivals.catalogue import ALGORITHMS, timed
from tree_cvrp.scene.compare.scale import scale_of
from tree_cvrp.scene.player.build import trace_scene

FROZEN = Path(__file__).parents[1] / "formats" / "frozen"
CUT = town(*BLOCK, spanning_tree="shortest-path")


def copies_of(instance):
    yield from (
        load(save(instance), f"a{extension}", Options()) for extension, save in SAVERS.items()
    )
    yield from (from_token(to_token(instance)), from_networkx(to_networkx(instance)))


def on_the_graph(plan, graph):
    depot, total = plan.instance.depot, 0
    for tour in plan.tours:
        legs = pairwise([depot, *(delivery.node for delivery in tour.deliveries), depot])
        total += tour.vehicles * sum(
            nx.dijkstra_path_length(graph, *leg, weight="length") for leg in legs
        )
    return total


def test_one_tour_round_the_block():
    """On the tree it drives 650 m to each stop and back. On the roads, the two stops are 100 m
    apart."""
    plan = solve(CUT)
    assert (plan.cost, plan.lower_bound, plan.network_cost) == (2600, 2600, 1400)


@pytest.mark.parametrize("seed", range(40))
def test_the_cost_on_all_roads_is_that_of_networkxs_shortest_paths(seed):
    rng, graph = random.Random(seed), nx.Graph()
    size = rng.randint(4, 25)
    pairs = [(rng.randrange(v), v) for v in range(1, size)] + [
        rng.sample(range(size), 2) for _ in range(4)
    ]
    for u, v in pairs:
        graph.add_edge(
            str(u), str(v), length=Decimal(rng.randint(0, 900)).scaleb(-rng.randint(0, 2))
        )
    nx.set_node_attributes(graph, {node: rng.randint(0, 25) for node in graph}, "demand")
    instance = from_networkx(
        graph, 10, depot="0", spanning_tree=rng.choice(["minimum", "shortest-path"])
    )
    assert instance.cut_from_network == (not nx.is_tree(graph))
    for copy in (
        (instance, instance.with_depot("2"), *copies_of(instance))
        if instance.cut_from_network
        else ()
    ):
        plan = solve(copy, rng.choice(["akk", "itp"]))
        assert plan.network_cost == on_the_graph(plan, graph)


@pytest.mark.parametrize("as_matrix", [False, True])
def test_a_vrplib_instance_joins_every_two_nodes(as_matrix):
    rng = random.Random(1)
    places = {str(v): complex(rng.randint(0, 12), rng.randint(0, 12)) for v in range(1, 16)}
    graph = nx.complete_graph(places)
    nx.set_edge_attributes(
        graph, {(u, v): int(abs(places[u] - places[v]) + 0.5) for u, v in graph.edges}, "length"
    )
    if as_matrix:
        body = "EDGE_WEIGHT_FORMAT : UPPER_ROW\nEDGE_WEIGHT_SECTION\n"
        body += " ".join(str(length) for *_, length in graph.edges(data="length"))
    else:
        body = "NODE_COORD_SECTION\n" + "\n".join(
            f"{v} {at.real} {at.imag}" for v, at in places.items()
        )
    demands = "".join(f"{v} 4\n" for v in places)
    instance = load(
        f"DIMENSION : 15\n{body}\nDEMAND_SECTION\n{demands}".encode(), "a.vrp", Options(10)
    )
    for plan in map(solve, (instance, *copies_of(instance))):
        assert plan.network_cost == on_the_graph(plan, graph)


def test_a_search_that_would_take_too_long_is_given_up(monkeypatch):
    monkeypatch.setattr("tree_cvrp.core.network.MOST_SEARCH_STEPS", 2)
    plan = solve(CUT)
    assert plan.network_cost is None and "on this tree" in "".join(reports.plan_report(plan))


@pytest.mark.parametrize("name", ["v3.csv", "v3.json", "v3.graphml", "v3.link"])
def test_version_3_still_opens_whole(name):
    instance = (
        from_token((FROZEN / name).read_text().strip()) if "link" in name else read(FROZEN / name)
    )
    assert (instance, instance.geography.crs, instance.notices) == (CUT, "EPSG:25832", ())
    assert (instance.network, solve(instance).network_cost) == (CUT.network, 1400)


def test_a_link_goes_without_the_roads_if_they_alone_are_too_many():
    rng, graph = random.Random(1), nx.complete_graph(150)
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 10**6) for edge in graph.edges}, "length")
    linked = from_token(
        to_token(from_networkx(graph, 10, depot=0, spanning_tree="minimum", leaf_demand=1))
    )
    assert (len(linked), linked.cut_from_network, solve(linked).network_cost) == (150, True, None)


def test_an_edit_keeps_the_roads_while_they_fit_and_the_caveat_always():
    rows = CUT.text_rows()
    more_demand, _ = pasted(CUT, rows, "3", 1, 3)
    longer_road, _ = pasted(CUT, rows, "999", 1, 2)
    assert solve(more_demand).network_cost == 1400
    assert (longer_road.cut_from_network, solve(longer_road).network_cost) == (True, None)


def test_every_claim_says_that_it_is_about_the_tree(tmp_path):
    results = [timed(CUT, name, 0.1) for name in ALGORITHMS]
    for extension in ("svg", "xlsx", "json", "geojson"):
        save(results[-1].plan, tmp_path / f"plan.{extension}")
    summary = dict(load_workbook(tmp_path / "plan.xlsx")["Summary"].values)
    texts = [
        "".join(reports.plan_report(results[0].plan)),
        "".join(reports.comparison_report(results)),
        json.dumps(trace_scene(trace(CUT)), ensure_ascii=False),
        str(scale_of([plan for plan, _ in results])),
        (tmp_path / "plan.svg").read_text(),
    ]
    for text in texts:
        assert not re.search(r"(best possible plan|[Nn]o plan|optimal)(?! on this tree)", text)
        assert "on this tree" in text and "1,400" in text
    assert (summary["lower bound on this tree (m)"], summary["cost on all roads (m)"]) == (
        2600,
        1400,
    )
    for extension in ("json", "geojson"):
        document = json.loads((tmp_path / f"plan.{extension}").read_text())
        assert (document["cut_from_network"], document["network_cost"]) == (True, 1400)


def test_a_plain_tree_needs_no_caveat():
    plan = solve(Instance([("a", None, 0, 0), ("b", "a", 1, 1)], 1))
    assert plan.network_cost is None and "this tree" not in "".join(reports.plan_report(plan))
