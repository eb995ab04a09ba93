"""Positions win over headings, and what a file says twice is compared."""

import io
import json
import random
from math import pi

import networkx as nx
import openpyxl
import pytest
import shapely

from tests.maps import GRID, at, distances, geojson, line, point, road, stop, town
from tree_cvrp import InputError, solve
from tree_cvrp.core.units import UnitNames
from tree_cvrp.formats.findings import Cell
from tree_cvrp.formats.load import File, load, load_files
from tree_cvrp.formats.maps import junctions
from tree_cvrp.formats.options import Options

MAIN, DEPOT = road((0, 0), (500, 0)), stop(0, 0, "depot")
STOPS = "name,x,y,demand\ndepot,500000,5600000,0\nash,500200,5600005,3\n"


def opened(*files, **options):
    named = [File(text.encode(), name) for name, text in files]
    return load_files(named, Options(10, **options))


@pytest.mark.parametrize("headings", ["Delivery Longitude,Delivery Latitude", "POINT_X,POINT_Y"])
def test_positions_are_found_under_longer_headings(headings):
    table = f"name,{headings},demand\ndepot,0.5,0,0\nash,0.51,0,3"
    instance = geojson(line([0.5, 0], [0.6, 0]), table=table)
    assert distances(instance) == {"ash": pytest.approx(1113.2, abs=0.1)}


def test_two_pairs_of_positions_are_a_doubt():
    table = "name,pickup_lon,pickup_lat,drop_lon,drop_lat,demand\ndepot,0.5,0,0,0,0\na,0.51,0,0,0,3"
    (warning,) = geojson(line([0.5, 0], [0.6, 0]), table=table).warnings
    assert '"pickup_lon" gave the positions, and not "drop_lon"' in warning


def test_a_parent_station_among_the_stops_links_nothing():
    table = "id,parent_station,x,y,demand\nD,,500000,5600000,0\na,D,500200,5600005,3"
    assert distances(town(MAIN, table=table, depot="D")) == {"a": 200}


@pytest.mark.parametrize(
    "more", [("from,to,distance", "8,9,0", "9,10,4"), ("parent,weight", ",0", "depot,4")]
)
def test_a_number_beside_such_headings_does_not_make_the_stops_a_tree(more):
    table = "".join(f"{row},{cells}\n" for row, cells in zip(STOPS.split(), more, strict=True))
    assert distances(town(MAIN, table=table)) == {"ash": 200}
    assert distances(opened(("b.csv", table), ("a.graphml", street_graph()))) == {"ash": 200}


def test_opening_hours_and_a_weight_on_a_maps_own_points_link_nothing():
    hours = {"from": "08:00", "to": "09:00", "weight": 4}
    stops = point(*at(0, 0), name="depot", **hours), point(*at(200, 0), name="a", qty=1, **hours)
    assert distances(town(MAIN, *stops)) == {"a": 200}


def test_a_junction_keeps_its_name_beside_stops_and_can_be_the_depot():
    lines = [road((0, 0), (500, 0), u=1, v=2), road((500, 0), (500, 70), u=2, v=3)]
    instance = town(*lines, table="id,name,x,y,demand\n7,ash,500200,5600005,3", depot="3")
    assert (instance.depot, distances(instance)) == ("3", {"ash": 370})
    assert (
        town(*lines, table="id,name,x,y,demand\n7,ash,500200,5600005,3", depot="7").depot == "ash"
    )


def test_stops_that_share_a_name_are_numbered_but_orders_at_a_junction_are_added_up():
    lines = [road((0, 0), (500, 0), u=1, v=2), road((500, 0), (500, 70), u=2, v=3)]
    table = "name,x,y,demand\nash,500200,5600005,3\nash,500300,5600005,3\n3,,,1\n3,,,4"
    instance = town(*lines, table=table, depot="1")
    assert distances(instance) == {"ash": 200, "ash (2)": 300, "3": 570}
    assert instance.rows[-1].demand == 5


def street_graph():
    """As OSMnx saves one: both directions, and a shape only for the street that bends."""
    graph = nx.MultiDiGraph(crs=GRID)
    for name, place in {"10": (0, 0), "11": (400, 0), "12": (700, 400)}.items():
        graph.add_node(name, **dict(zip("xy", at(*place), strict=True)))
    bend = shapely.LineString([at(400, 0), at(400, 400), at(700, 400)])
    graph.add_edges_from([("10", "11"), ("11", "10")], length=400.0)
    graph.add_edge("11", "12", length=700.0, geometry=bend.wkt)
    graph.add_edge("12", "11", length=700.0, geometry=bend.reverse().wkt)
    return "\n".join(nx.generate_graphml(graph))


def test_stops_stand_along_the_edges_of_a_graph():
    instance = opened(("a.graphml", street_graph()), ("b.csv", STOPS + "11,500500,5600410,2"))
    assert distances(instance) == {"ash": 200, "11": 900} and not instance.cut_from_network


def test_stops_stand_along_a_parent_list_with_positions():
    tree = "node,parent,length,x,y\nr,,,500000,5600000\ns,r,0.8,500400,5600000"
    assert distances(opened(("a.csv", tree), ("b.csv", STOPS), crs=GRID)) == {"ash": 0.4}


def test_a_table_of_a_graphs_own_nodes_is_joined_by_name():
    table = "id,x,y,demand\n12,500700,5600400,2"
    instance = opened(("a.graphml", street_graph()), ("b.csv", table), depot="10")
    assert (len(instance), distances(instance)) == (3, {"12": 1100})


def ring(gap):
    """Its last road stops short of its first."""
    return [MAIN, road((500, 0), (500, 300), (100, 300), (100, gap)), DEPOT, stop(100, 50, "a", 1)]


def test_a_gap_with_a_long_way_round_is_named_and_can_be_closed():
    (warning,) = town(*ring(6)).warnings
    assert "a gap of 6 m to another, and the way round is 1,39" in warning
    for question in ("gap-1", "gaps"):
        closed = town(*ring(6), assume={question: "close"}, spanning_tree="shortest-path")
        assert (distances(closed), closed.warnings) == ({"a": 144}, ())


def test_a_wide_gap_or_a_short_way_round_is_no_doubt():
    hairpin = road((500, 0), (500, 4), (460, 4))
    assert (
        not town(*ring(30)).warnings and not town(MAIN, hairpin, DEPOT, stop(9, 0, "a", 1)).warnings
    )


def test_a_heap_of_loose_ends_is_refused_at_a_stated_limit(monkeypatch):
    monkeypatch.setattr(junctions, "MOST_NEAR_PAIRS", 1000)
    with pytest.raises(InputError, match="over the limit of 1,000 pairs"):
        town(*(road((n / 1000, 0), (n * 20, 500)) for n in range(60)))


@pytest.mark.parametrize(("length", "doubts"), [(0.5, 0), (0.55, 0), (0.9, 1), (0.3, 1), (0, 1)])
def test_a_stated_length_is_compared_with_the_drawn_one(length, doubts):
    instance = town(road((0, 0), (500, 0), length_km=length), DEPOT, stop(500, 0, "a", 1))
    assert ["drawn 500 m long" in warning for warning in instance.warnings] == [True] * doubts


@pytest.mark.parametrize(
    "stated", [{}, {"length": 4880}, {"length_m": 4880}, {"km": 1, "len": 4.88}]
)
def test_a_chosen_unit_converts_every_map(stated):
    features = (road((0, 0), (4880, 0), **stated), DEPOT, stop(4880, 0, "a", 1))
    instance = town(*features, units=UnitNames("km", ""))
    assert (distances(instance), instance.units.length) == ({"a": 4.88}, "km")


def test_a_chosen_unit_converts_the_roads_that_were_left_out():
    features = (*ring(0), stop(500, 300, "b", 1))
    metres, kilometres = (solve(town(*features, units=UnitNames(unit, ""))) for unit in ("", "km"))
    assert (metres.network_cost, kilometres.network_cost * 1000) == (1600, 1600)


def test_an_edge_list_that_differs_in_its_two_directions_is_a_doubt():
    text = "from,to,length\ndepot,a,3\na,depot,9"
    (warning,) = opened(("a.csv", text), spanning_tree="minimum", leaf_demand=1).warnings
    assert "3 there, and 9 back" in warning


def test_a_typed_point_is_a_decimal_point():
    text = "node;parent;length;demand\nD;;;\na;D;2,5;1\nb;D;x;1"
    assert distances(opened(("a.csv", text), corrections={Cell("a", 4, 2): "1.125"}))["b"] == 1.125


def test_an_area_is_a_stop_only_with_a_demand_or_as_the_depot():
    def area(x, **properties):
        outline = [at(x - 5, 5), at(x + 5, 5), at(x + 5, 15), at(x - 5, 15), at(x - 5, 5)]
        return {"properties": properties, "geometry": {"type": "Polygon", "coordinates": [outline]}}

    instance = town(
        MAIN, area(100, name="Depot"), area(200, name="park"), area(300, name="a", qty=2)
    )
    assert (instance.names, distances(instance)) == (["Depot", "a"], {"a": 200})


def test_nameless_points_do_not_get_the_leaf_demand_unsaid():
    features = (MAIN, DEPOT, stop(200, 0, "ash"), point(*at(300, 0)))
    assert "has no name" in town(*features, leaf_demand=1).warnings[0]
    assert distances(town(*features, leaf_demand=1, assume={"furniture": "skip"})) == {"ash": 200}


def test_a_stop_that_would_get_the_leaf_demand_must_be_reached():
    features = (MAIN, road((0, 900), (50, 900)), DEPOT, stop(200, 0, "ash"), stop(9, 900, "elm"))
    with pytest.raises(InputError, match='demand of "elm"'):
        town(*features, leaf_demand=1)


@pytest.mark.parametrize(
    ("shape", "length"),
    [
        ("CIRCULARSTRING (0 0, 100 100, 200 0)", 100 * pi),
        ("CIRCULARSTRING Z (0 0 1, 100 -100 1, 200 0 1)", 100 * pi),
        ("CIRCULARSTRING (0 0, 200 0, 100 -100)", 150 * pi),
        ("COMPOUNDCURVE ((-50 0, 0 0), CIRCULARSTRING (0 0, 100 100, 200 0))", 50 + 100 * pi),
        (shapely.to_wkb(shapely.LineString([(0, 0, 1), (300, 400, 1)]), hex=True), 500),
        (shapely.to_wkb(shapely.LineString([(0, 0), (300, 400)]), hex=True, byte_order=0), 500),
    ],
)
def test_curves_and_hex_are_measured(shape, length):
    instance = opened(("a.csv", f'id,geom\n1,"{shape}"'), crs="none")
    assert float(instance.rows[1].length) == pytest.approx(length, rel=1e-4)


@pytest.mark.parametrize("shape", ["CIRCULARSTRING (0 0, 1 1)", "COMPOUNDCURVE ((0, 1), (x y))"])
def test_a_broken_curve_is_named_by_its_line(shape):
    with pytest.raises(InputError, match=r"a.csv, line 2: .* is no line, curve"):
        opened(("a.csv", f'id,geom\n1,"{shape}"'))


def test_a_vertex_off_the_globe_is_named():
    with pytest.raises(InputError, match=r"a.geojson, line 2: \(14.3, 461.2\) is off the globe"):
        geojson(line([14.1, 46.1], [14.2, 46.1]), line([14.2, 46.1], [14.3, 461.2]))


@pytest.mark.parametrize("seed", range(6))
def test_the_best_spanning_tree_is_no_worse_than_either_other(seed):
    rng = random.Random(seed)
    graph = nx.grid_2d_graph(4, 4)
    links = [
        {"source": f"{a}", "target": f"{b}", "length": rng.randint(1, 9)} for a, b in graph.edges
    ]
    nodes = [{"id": f"{node}", "demand": rng.randint(0, 6)} for node in graph]
    places = "".join(f"{n} {rng.randint(0, 99)} {rng.randint(0, 99)}\n" for n in range(1, 13))
    demands = "".join(f"{n} {rng.randint(1, 6) * (n > 1)}\n" for n in range(1, 13))
    for file in (
        ("a.json", json.dumps({"nodes": nodes, "links": links})),
        ("a.vrp", f"DIMENSION : 12\nNODE_COORD_SECTION\n{places}DEMAND_SECTION\n{demands}"),
    ):
        kinds = ("best", "minimum", "shortest-path")
        best, *others = (solve(opened(file, spanning_tree=kind)).network_cost for kind in kinds)
        assert best <= min(others)


@pytest.mark.parametrize("first", [("Item", "Value"), ("From", "To"), ("Start", "Origin", "End")])
@pytest.mark.parametrize("place", ["site", "farm"])
def test_a_later_sheet_may_hold_the_edges(first, place):
    book = openpyxl.Workbook()
    book.active.append(first)
    book.active.append(["x", "y"])
    sheet = book.create_sheet("Links")
    for row in (
        (f"From {place}", f"To {place}", "km", "demand"),
        ("depot", "a", 3, 4),
        ("a", "b", 2, 1),
    ):
        sheet.append(row)
    book.save(data := io.BytesIO())
    assert distances(load(data.getvalue(), "a.xlsx", Options(10))) == {"a": 3, "b": 5}


LOADED = "# capacity: 2000\nnode,parent,length,demand (kg)\nD,,,\na,D,3,1250\nb,D,1,"


def test_a_chosen_load_unit_converts_the_file_but_not_what_was_typed():
    options = Options(units=UnitNames("", "t"), leaf_demand="0.5")
    instance = load(LOADED.encode(), "a.csv", options)
    assert [instance.capacity, *(row.demand for row in instance.rows)] == [2, 0, 1.25, 0.5]


def test_a_unit_that_cannot_be_converted_to_is_refused_and_never_a_new_label():
    with pytest.raises(InputError, match='loads are in kg, and cannot be given in "crates"'):
        opened(("a.csv", LOADED), units=UnitNames("", "crates"))
