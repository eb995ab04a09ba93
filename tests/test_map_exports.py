"""What leaves the program of a plan on a map."""

import json
import re
from xml.etree import ElementTree

import openpyxl
import pytest

from tests.maps import BLOCK, geojson, line, road, stop, town
from tree_cvrp import InputError, Instance, save, solve
from tree_cvrp.export import gpx
from tree_cvrp.export.driver_sheets import driver_sheets
from tree_cvrp.export.reports import plan_report
from tree_cvrp.scene.player.build import plan_scene


def first_track_point(instance):
    point = ElementTree.fromstring(gpx.plan_gpx(solve(instance))).find(".//{*}trkpt")
    return float(point.get("lon")), float(point.get("lat"))


def test_gpx_moves_the_tokyo_datum_to_wgs_84():
    # Japan's old origin of longitude and latitude, and its published place in the world's datum.
    old = [139 + 44 / 60 + 40.502 / 3600, 35 + 39 / 60 + 17.5148 / 3600]
    new = (139 + 44 / 60 + 28.8759 / 3600, 35 + 39 / 60 + 29.1572 / 3600)
    instance = geojson(line(old, [139.75, 35.66]), crs="EPSG:4301", leaf_demand=1)
    assert first_track_point(instance) == pytest.approx(new, abs=1e-4)


def test_a_projected_map_gives_gpx():
    # An easting of 500 km is the zone's middle meridian, and 5,600 km of it is 50.552°.
    assert first_track_point(town(*BLOCK)) == pytest.approx((9, 50.552), abs=1e-3)


def lane(nodes):
    rows = [(f"s{v}", f"s{v - 1}" if v else None, 10, 1) for v in range(nodes)]
    places = {f"s{v}": (14 + v / 1e4, 50) for v in range(nodes)}
    return Instance(rows, 10, positions=places, lonlat=True)


def test_gpx_has_a_limit(monkeypatch):
    monkeypatch.setattr(gpx, "MOST_TRACK_POINTS", 100)
    with pytest.raises(InputError, match="limit of 100 points"):
        gpx.plan_gpx(solve(lane(50)))


def test_driver_sheets_of_a_deep_map_grow_in_step_with_it():
    empty, small, large = (len(driver_sheets(solve(lane(nodes)))) for nodes in (2, 100, 1000))
    assert large - empty < 12 * (small - empty)


def test_a_stop_that_was_skipped_is_named_in_every_export(tmp_path):
    island = (road((0, 900), (50, 900)), stop(9, 900, "Skerry", 3))
    plan = solve(town(*BLOCK, *island, assume={"unreachable": "skip"}))
    for extension in ("csv", "json", "geojson", "gpx", "svg", "html"):
        save(plan, file := tmp_path / f"plan.{extension}")
        assert re.search("Not served[^.]*Skerry", file.read_text("utf-8")), extension
    save(plan, tmp_path / "plan.xlsx")
    assert "Skerry" in str(list(openpyxl.load_workbook(tmp_path / "plan.xlsx").active.values))
    assert "Skerry" in next(plan_report(plan)).splitlines()[0]
    assert "Skerry" in json.loads(re.search('"notServed":(".*?[^\\\\]")', driver_sheets(plan))[1])


def test_with_cycles_the_headline_is_the_driving_on_all_roads_and_claims_nothing():
    # Once round the block of 400 m by 300 m.
    plan = solve(town(*BLOCK, spanning_tree="shortest-path"))
    headline = next(plan_report(plan)).splitlines()[0]
    assert headline == "1 vehicle drives 1,400\xa0m, by the shortest ways on all the roads."
    scene = plan_scene(plan)
    assert scene["figures"][0] == ["on all roads", "1,400\xa0m"]
    assert not re.search("best|provabl", str([scene["outcome"], scene["trips"]]))
