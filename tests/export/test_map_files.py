import json
import re

import pytest

from tests.trees import case
from tree_cvrp import InputError, Instance, plot, save, solve
from tree_cvrp.core.geography import Geography

ROWS = [
    ("D", None, 0, 0),
    ("fork", "D", 7000, 0),
    ("a", "fork", 3000, "0.1"),
    ("b", "fork", 2000, "0.2"),
]
SPOTS = {"D": (0, 0), "fork": (3, 4), "a": (6, 4), "b": (3, 6)}
PLAN = solve(
    Instance(ROWS, 1, units=("m", "t")).with_geography(Geography(SPOTS, {("D", "fork"): [(0, 4)]}))
)


def test_a_tour_as_geojson_follows_the_roads_out_and_back(tmp_path):
    save(PLAN, file := tmp_path / "tours.geojson")
    (tour,) = json.loads(file.read_text(), parse_float=str)["features"]
    way = [tuple(map(float, point)) for point in tour["geometry"]["coordinates"]]
    assert way == [(0, 0), (0, 4), (3, 4), (6, 4), (3, 4), (3, 6), (3, 4), (0, 4), (0, 0)]
    assert [tour["properties"][key] for key in ("length", "length_unit", "load")] == [
        24000,
        "m",
        "0.3",
    ]
    with pytest.raises(InputError, match="needs positions"):
        save(solve(case("base-c")), file)


def test_pictures_are_to_scale_with_north_up(tmp_path):
    save(PLAN, file := tmp_path / "plan.svg")
    svg = file.read_text()
    depot, _, a, b = (
        (float(x), float(y)) for x, y in re.findall(r'cx="([\d.]+)" cy="([\d.]+)"', svg)
    )
    assert (a[0] - depot[0]) / 6 == pytest.approx((depot[1] - b[1]) / 6, abs=0.1)
    assert "24,000\xa0m" in svg and re.search(r">[125]\xa0km<", svg)
    nodes = next(trace for trace in plot(PLAN).data if trace.mode == "markers")
    assert nodes.x[1] == nodes.x[3] and nodes.y[1] == nodes.y[2]


def test_a_route_sheet_names_its_units_and_stays_exact(tmp_path):
    save(PLAN, file := tmp_path / "routes.csv")
    assert file.read_text().splitlines()[:2] == [
        "tour,vehicles,tour length (m),stop,node,amount (t),left aboard (t)",
        "1,1,24000,1,a,0.1,0.2",
    ]


@pytest.mark.parametrize("rows", [ROWS, ROWS[:1]], ids=len)
def test_a_map_whose_nodes_all_coincide_still_exports(tmp_path, rows):
    plan = solve(Instance(rows, 1, positions=dict.fromkeys(SPOTS, (5, 5))))
    for extension in ("svg", "png", "geojson", "html"):
        save(plan, file := tmp_path / f"plan.{extension}")
        assert not re.search(rb"[ M\"]nan\b", file.read_bytes())
