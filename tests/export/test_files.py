import csv
import json
from decimal import Decimal
from xml.etree import ElementTree

import pytest
from openpyxl import load_workbook
from PIL import Image

from tests.trees import AWKWARD_NAMES, awkward, case, path, tree
from tree_cvrp import InputError, read, save, solve, trace
from tree_cvrp.export.png import png_warning
from tree_cvrp.generate import generate

PLAN = solve(tree("D,,,0 / =1+1,D,1.5,0.1 / 007,=1+1,0.25,0.2", "0.3"))


def test_route_sheets_keep_names_as_text(tmp_path):
    save(PLAN, tmp_path / "a.csv")
    save(PLAN, tmp_path / "a.xlsx")
    rows = list(csv.reader((tmp_path / "a.csv").read_text().splitlines()))
    assert rows[1:] == [
        ["1", "1", "3.5", "1", "'=1+1", "0.1", "0.2"],
        ["1", "1", "3.5", "2", "007", "0.2", "0"],
    ]
    sheet = load_workbook(tmp_path / "a.xlsx")["Routes"]
    assert [(cell.value, cell.data_type) for cell in sheet["E"][1:]] == [
        ("=1+1", "s"),
        ("007", "s"),
    ]
    assert [cell.value for cell in sheet["F"][1:]] == [0.1, 0.2]


def test_json_has_exact_decimals(tmp_path):
    save(PLAN, tmp_path / "a.json")
    deliveries = [
        {"node": "=1+1", "amount": Decimal("0.1")},
        {"node": "007", "amount": Decimal("0.2")},
    ]
    assert json.loads((tmp_path / "a.json").read_text(), parse_float=Decimal) == {
        "version": 1,
        "algorithm": "akk",
        "capacity": Decimal("0.3"),
        "cost": 3.5,
        "lower_bound": 3.5,
        "tours": [{"vehicles": 1, "length": 3.5, "deliveries": deliveries}],
    }


def test_a_saved_trace_opens_as_its_tree(tmp_path):
    save(trace(awkward()), tmp_path / "a.json")
    assert read(tmp_path / "a.json") == awkward()


def test_pictures(tmp_path):
    for name in ("a.svg", "a.png"):
        save(solve(awkward()), tmp_path / name)
    texts = {
        element.text for element in ElementTree.parse(tmp_path / "a.svg").iterfind(".//{*}text")
    }
    assert texts >= set(AWKWARD_NAMES)
    assert (24, 106, 252) in {
        colour for _, colour in Image.open(tmp_path / "a.png").getcolors(99_999)
    }


def test_a_picture_draws_waste_beside_the_lanes_with_its_price(tmp_path):
    # Two vehicles share the leaf of length 1, which needs one.
    save(solve(case("base-c")), tmp_path / "a.svg")
    svg = ElementTree.parse(tmp_path / "a.svg")
    assert len(svg.findall(".//{*}path[@stroke-dasharray]")) == 1
    assert [text.text for text in svg.iterfind(".//{*}text") if text.text.startswith("+")] == ["+2"]


def test_a_png_says_which_names_it_has_no_letters_for():
    assert png_warning(solve(case("base-c"))) is None
    assert "No font here" in png_warning(solve(tree("D,,,0 / \U00013000,D,1,1")))


def test_a_picture_counts_a_band_and_names_each_customers_tours(tmp_path):
    # Nine full loads go as one tour, and the rest as another.
    save(solve(tree("D,,,0 / a,D,2,95", "10")), tmp_path / "a.svg")
    texts = {
        element.text for element in ElementTree.parse(tmp_path / "a.svg").iterfind(".//{*}text")
    }
    assert texts >= {"×10", "#1 #2"}


@pytest.mark.parametrize(
    ("what", "name", "slides", "message"),
    [
        (PLAN, "a.docx", None, "Choose from .html"),
        (PLAN, "a.pdf", None, "Print that"),
        (PLAN, "a.html", "steps", "only akk"),
        (PLAN, "missing/a.csv", None, "cannot be written"),
        (case("base-a"), "a.html", None, "Choose from .csv"),
        (trace(generate(900)), "a.html", "steps", "the limit is 500"),
        (solve(path(10_001)), "a.html", None, "up to 10,000 nodes"),
    ],
)
def test_what_cannot_be_written_is_refused(tmp_path, what, name, slides, message):
    with pytest.raises(InputError, match=message):
        save(what, tmp_path / name, slides=slides)
    assert not list(tmp_path.iterdir())
