"""From lines and stops to a tree."""

import json
import random
from itertools import pairwise
from math import cos, radians

import networkx as nx
import pytest

from tests.maps import BLOCK, GRID, at, distances, geojson, line, point, road, stop, town
from tree_cvrp import InputError, save, solve
from tree_cvrp.formats.load import File, load, load_files
from tree_cvrp.formats.options import Options

MAIN, DEPOT = road((0, 0), (500, 0)), stop(0, 0, "depot")


def test_lines_join_at_their_ends_and_are_measured_in_the_files_unit():
    instance = geojson(
        line([3, 4], [0, 4], [0, 0]),
        line([3, 4], [6, 8]),
        point(0, 0, name="Depot"),
        point(6, 8.001, name="Mill", demand=7),
        crs={"type": "name", "properties": {"name": "EPSG:27700"}},
    )
    assert instance.text_rows()[1:] == [("n1", "Depot", "7", "0"), ("Mill", "n1", "5", "7")]
    assert instance.geography.polyline("Depot", "n1") == [(0, 0), (0, 4), (3, 4)]
    assert (instance.geography.lonlat, instance.units.length, instance.warnings) == (False, "m", ())


def test_longitude_and_latitude_are_measured_in_metres():
    # A degree of the equator is 1/360 of 40,075,017 m, and the first degree of a meridian is
    # 110,574 m.
    instance = geojson(line([0, 0], [1, 0]), line([1, 0], [1, 1]))
    assert [float(row.length) for row in instance.rows] == pytest.approx(
        [0, 111_319.5, 110_574], abs=0.5
    )
    assert instance.units.length == "m"


def test_lines_that_name_their_ends_may_be_drawn_either_way():
    instance = geojson(
        line([5, 0], [0, 0], source="D", target="a", km=2),
        line([5, 0], [5, 5], source="a", target="b", km=3),
    )
    assert instance.positions == {"D": (0, 0), "a": (5, 0), "b": (5, 5)}
    assert [row.length for row in instance.rows] == [0, 2, 3]


@pytest.mark.parametrize(
    ("features", "message"),
    [
        (
            [
                line([0, 0], [1, 0]),
                line([1.00001, 0], [2, 0]),
                point(0, 0, name="depot"),
                point(2, 0, demand=1),
            ],
            r"closest at \(1.00001, 0\), with a gap of 1.11 m",
        ),
        ([line([0, 0], ["east", 0])], "feature 1: its coordinates are not pairs of numbers"),
        ([point(0, 0)], "no roads between them"),
    ],
)
def test_a_broken_map_says_where(features, message):
    with pytest.raises(InputError, match=message):
        geojson(*features)


def test_a_braided_rivers_demands_stay_upstream():
    braid = [line([0, 1], [0, 0]), line([0, 1], [1, 1], [0, 0])]
    springs = [line([-1, 2], [0, 1], demand=3), line([1, 2], [0, 1], demand=4)]
    river = geojson(*braid, *springs, spanning_tree="minimum")
    assert {river.positions[row.node]: row.demand for row in river.rows if row.demand} == {
        (-1, 2): 3,
        (1, 2): 4,
    }


@pytest.mark.parametrize("start", [0, 0.9, -0.9], ids=["touches", "falls short", "overshoots"])
def test_a_loose_end_within_a_metre_joins_the_line(start):
    instance = town(MAIN, road((300, start), (300, 400)), DEPOT, stop(300, 400, "elm", 7))
    assert distances(instance) == {"elm": pytest.approx(700 - start)}


def test_four_loose_ends_around_a_crossing_become_one_junction():
    arms = [
        road((x * 0.3, y * 0.3), (x * 100, y * 100)) for x, y in ((1, 0), (0, 1), (-1, 0), (0, -1))
    ]
    stops = [
        stop(100, 0, "depot"),
        stop(0, 100, "a", 1),
        stop(-100, 0, "b", 1),
        stop(0, -100, "c", 1),
    ]
    instance = town(*arms, *stops)
    assert (len(instance), distances(instance)) == (5, dict.fromkeys("abc", pytest.approx(199.4)))


def test_two_side_roads_that_fall_short_both_join_the_main_road():
    sides = [road((300, 0.4), (300, 100)), road((300, -0.4), (300, -100))]
    instance = town(MAIN, *sides, DEPOT, stop(300, 100, "a", 1), stop(300, -100, "b", 1))
    assert distances(instance) == dict.fromkeys("ab", pytest.approx(399.6))


def test_a_stub_shorter_than_a_metre_makes_no_cycle():
    instance = town(
        road((0, 0), (300, 0), (500, 0)), road((300, 0), (300, 0.5)), DEPOT, stop(500, 0, "a", 1)
    )
    assert distances(instance) == {"a": 500} and not instance.cut_from_network


@pytest.mark.parametrize(
    ("other", "message"),
    [
        (road((300, -100), (300, 400)), r"cross at \(500300, 5600000\)"),
        (road((300, 1.5), (300, 400)), "gap of 1.5 m"),
    ],
)
def test_demand_beyond_a_bridge_or_a_gap_is_an_error_that_can_be_passed(other, message):
    features = (MAIN, other, DEPOT, stop(300, 400, "elm", 7), stop(500, 0, "ash", 6))
    with pytest.raises(
        InputError, match=rf'"elm" at \(500300, 5600400\).*{message}.*unreachable=skip'
    ):
        town(*features)
    instance = town(*features, assume={"unreachable": "skip"})
    assert distances(instance) == {"ash": 500} and '"elm"' in instance.warnings[-1]


def test_a_stray_piece_is_left_out_even_if_it_comes_first():
    instance = geojson(
        road((900, 900), (950, 900)), MAIN, road((500, 0), (500, 80)), crs=GRID, leaf_demand=1
    )
    assert sum(row.length for row in instance.rows) == 580
    assert "A piece with no demand does not join the rest, and went unused." in instance.notices


def test_a_road_drawn_in_both_directions_is_one_road():
    there = [(0, 0), (100, 0), (100, 100)]
    instance = town(road(*there), road(*there[::-1]), DEPOT, stop(105, 60, "a", 1))
    assert distances(instance) == {"a": 160} and not instance.cut_from_network


def test_stops_join_the_nearest_point_at_no_cost_and_a_far_one_is_a_warning():
    instance = town(
        MAIN, DEPOT, stop(100, 30, "a", 1), stop(100, -20, "b", 2), stop(400, 250, "c", 3)
    )
    assert distances(instance) == {"a": 100, "b": 100, "c": 400}
    (warning,) = instance.warnings
    assert warning.startswith('"c", at (500400, 5600250), is 250 m from the nearest road')


def test_a_town_keeps_its_stops_and_the_junctions_between_them():
    lanes = [road((x, 0), (x, 50)) for x in range(50, 500, 50)]
    features = (MAIN, *lanes, DEPOT, stop(200, 40, "a", 1), stop(450, 40, "b", 1))
    instance = town(*features)
    assert [(row.length, row.demand) for row in instance.rows[1:]] == [(200, 0), (40, 1), (290, 1)]
    assert instance.geography.polyline(instance.rows[3].parent, "b")[-2:] == [
        (500_450, 5_600_000),
        (500_450, 5_600_040),
    ]
    assert len(town(*features, assume={"junctions": "all"})) == 22


def test_a_finished_network_keeps_every_line_as_an_edge():
    features = (
        MAIN,
        road((500, 0), (900, 0)),
        road((900, 0), (900, 50)),
        DEPOT,
        stop(899, 1, "a", 1),
    )
    assert [row.node for row in town(*features).rows] == ["depot", "n1", "a", "n2"]
    assert [row.node for row in town(*features, assume={"junctions": "needed"}).rows] == [
        "depot",
        "a",
    ]


def test_a_stated_length_is_shared_out_along_its_line():
    instance = town(
        road((0, 0), (300, 0), length_km=1), DEPOT, stop(100, 0, "a", 1), stop(300, 0, "b", 1)
    )
    assert (distances(instance), instance.units.length) == ({"a": 0.333, "b": 1}, "km")


def test_a_split_line_has_its_demand_once():
    instance = town(
        road((0, 0), (300, 0), (500, 0), demand=6), road((300, 0), (300, 400), demand=7)
    )
    assert (
        sorted(distances(instance).values()) == [500, 700]
        and sum(row.demand for row in instance.rows) == 13
    )


def test_the_depot_may_be_a_place():
    instance = town(MAIN, stop(500, 0, "a", 1), stop(0, 0, "b", 1), depot="500120, 5600010")
    assert (instance.depot, distances(instance)) == ("depot", {"a": 380, "b": 120})


def test_each_stop_gets_the_leaf_demand():
    instance = town(
        MAIN,
        table="name,x,y\ndepot,500000,5600000\na,500100,5600005\nb,500300,5600005",
        leaf_demand=2,
    )
    assert distances(instance) == {"a": 100, "b": 300}


def test_a_stop_with_no_coordinates_is_a_fault_and_a_total_is_not():
    table = "name,x,y,demand\ndepot,500000,5600000,0\na,500100,5600005,3\n"
    assert distances(town(MAIN, table=table + "Total,,,3")) == {"a": 100}
    with pytest.raises(InputError, match="line 4: it has a demand, but no usable coordinates"):
        town(MAIN, table=table + "b,,,2")


def test_a_features_id_names_it():
    ends = [point(*at(0, 0)) | {"id": "depot"}, point(*at(500, 0), demand=3) | {"id": 17}]
    assert distances(town(MAIN, *ends)) == {"17": 500}
    assert distances(town(road((0, 0), (500, 0), **{"from": "depot", "to": 17}), *ends)) == {
        "17": 500
    }


def test_a_routes_from_and_to_do_not_link_its_lines():
    tags = {"from": "Bury", "to": "Eccles", "railway": "tram"}
    lines = [road((0, 0), (500, 0), **tags), road((500, 0), (500, 70), **tags)]
    assert distances(town(*lines, DEPOT, stop(500, 70, "a", 1))) == {"a": 570}


def test_lines_with_named_ends_still_take_stops_by_place():
    lines = [road((0, 0), (500, 0), u=1, v=2), road((500, 0), (500, 70), u=2, v=3)]
    table = "name,x,y,demand\ndepot,500000,5600000,0\na,500502,5600030,1"
    assert distances(town(*lines, table=table)) == {"a": 530}


PRAGUE = radians(50.1)
MERCATOR = (1_603_000, 6_463_600)


@pytest.mark.parametrize(
    ("crs", "start", "east", "length", "unit"),
    [
        ("EPSG:3857", MERCATOR, 1000, 1000 * cos(PRAGUE), "m"),
        ({"type": "EPSG", "properties": {"code": 3857}}, MERCATOR, 1000, 1000 * cos(PRAGUE), "m"),
        ("+proj=merc +datum=WGS84", (1_603_000, 6_431_000), 1000, 1000 * cos(PRAGUE), "m"),
        ("urn:ogc:def:crs:EPSG::4283", (147, -60), 0.01, 558, "m"),
        ("EPSG:4807", (0, 0), 0.01, 1001.9, "m"),  # In grads, of which 400 go round the equator.
        ("EPSG:2263", (990_000, 200_000), 1000, 1000, "ft"),
    ],
)
def test_lengths_are_those_on_the_ground(crs, start, east, length, unit):
    instance = geojson(line(start, (start[0] + east, start[1])), crs=crs, leaf_demand=1)
    assert (float(instance.rows[1].length), instance.units.length) == (
        pytest.approx(length, rel=0.003),
        unit,
    )


def test_a_length_column_from_a_stretched_map_is_a_doubt():
    stretched = line(MERCATOR, (MERCATOR[0] + 1000, MERCATOR[1]), Shape_Length=1000)
    instance = geojson(stretched, crs="EPSG:3857", leaf_demand=1)
    assert (
        instance.rows[1].length == pytest.approx(642, abs=2)
        and "1.56 times" in instance.warnings[0]
    )
    assert (
        geojson(stretched, crs="EPSG:3857", columns={"length": "Shape_Length"}).rows[1].length
        == 1000
    )


def test_a_missing_length_is_measured_in_the_unit_of_the_others():
    instance = town(road((0, 0), (500, 0), length=0.51), road((500, 0), (500, 200)), leaf_demand=1)
    assert [float(row.length) for row in instance.rows] == [
        0,
        0.51,
        0.2,
    ] and "measured" in instance.warnings[0]


def test_well_known_text_takes_its_system_from_the_cell_or_the_user():
    text = 'road,the_geom\nA,"{}LINESTRING (1603000 6463600, 1604000 6463600)"'
    plain = load(text.format("").encode(), "a.csv", Options(10, leaf_demand=1))
    assert plain.rows[1].length == 1000 and "no coordinate system" in plain.warnings[0]
    for prefix, crs in (("SRID=3857;", None), ("", "EPSG:3857")):
        instance = load(text.format(prefix).encode(), "a.csv", Options(10, leaf_demand=1, crs=crs))
        assert instance.rows[1].length == pytest.approx(642, abs=2) and not instance.warnings


def test_stops_in_degrees_need_roads_with_a_known_system():
    roads = File(b'wkt\n"LINESTRING (1603000 6463600, 1604000 6463600)"\n', "roads.csv")
    stops = File(b"name,lon,lat,demand\ndepot,14.4,50.1,0\na,14.407,50.1,1", "stops.csv")
    with pytest.raises(InputError, match=r"roads.csv: it states no coordinate system.*--crs"):
        load_files([roads, stops], Options(10))
    # A degree of longitude is 71,547 m there.
    assert distances(load_files([roads, stops], Options(10, crs="EPSG:3857"))) == {
        "a": pytest.approx(501, abs=1)
    }


def test_an_export_keeps_its_system_and_is_cut_at_the_antimeridian(tmp_path):
    save(solve(town(MAIN, DEPOT, stop(500, 0, "a", 1))), file := tmp_path / "tours.geojson")
    assert (
        json.loads(file.read_text())["crs"]["properties"]["name"] == "urn:ogc:def:crs:EPSG::25832"
    )

    plan = solve(geojson(line([179.99, 0], [-179.99, 0.02]), leaf_demand=1))
    assert plan.cost == pytest.approx(2 * 3138, abs=2)
    save(plan, file)
    (tour,) = json.loads(file.read_text())["features"]
    assert tour["geometry"]["coordinates"] == [
        [[179.99, 0], [180, 0.01]],
        [[-180, 0.01], [-179.99, 0.02], [-180, 0.01]],
        [[180, 0.01], [179.99, 0]],
    ]


@pytest.mark.parametrize("seed", range(20))
def test_a_random_towns_distances_are_the_shortest_on_its_streets(seed):
    """The streets are long lines through a grid, so the judge is a graph of its crossings."""
    rng, size = random.Random(seed), 6
    streets = [[(100 * x, 100 * y) for x in range(rng.randint(2, size))] for y in range(size)]
    streets += [
        [(100 * x, 100 * y) for y in range(size if x == 0 else rng.randint(2, size))]
        for x in range(size)
    ]
    graph = nx.Graph(pair for street in streets for pair in pairwise(street))
    steps = nx.single_source_shortest_path_length(graph, (0, 0))
    stops, expected = [], {}
    for number, (one, other) in enumerate(
        rng.sample([edge for edge in graph.edges if edge[0] in steps], 8)
    ):
        along = rng.randint(10, 90)
        x, y = (a + (b - a) * along / 100 for a, b in zip(one, other, strict=True))
        stops.append(
            stop(x + 3 * (one[0] == other[0]), y + 3 * (one[1] == other[1]), f"s{number}", 1)
        )
        expected[f"s{number}"] = min(100 * steps[one] + along, 100 * steps[other] + 100 - along)
    instance = town(
        *(road(*street) for street in streets), DEPOT, *stops, spanning_tree="shortest-path"
    )
    assert distances(instance) == expected and len(instance) <= 2 * len(stops)


def test_a_map_with_a_cycle_takes_the_best_spanning_tree_and_warns():
    (warning,) = town(*BLOCK).warnings
    assert "cycles" in warning and "--spanning-tree best" in warning
    assert not town(*BLOCK, spanning_tree="best").warnings


def test_a_file_may_be_nothing_but_well_known_text():
    text = b"LINESTRING (0 0, 300 0, 500 0)\nLINESTRING (300 0, 300 400)\n"
    assert load(text, "roads.wkt", Options(10, leaf_demand=5)).lower_bound == 1800
