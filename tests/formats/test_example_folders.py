"""Invented maps, and more files as people write them. Each folder's `index.csv` has the right
values."""

import json
import re
import shlex
import zipfile
from pathlib import Path

import pytest
from click.testing import CliRunner

from tests.trees import read_table
from tree_cvrp import InputError, read
from tree_cvrp.cli import main
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import Options

HERE = Path(__file__).parent
MAPS, OTHERS = (read_table(HERE / folder / "index.csv") for folder in ("roads", "more_ordinary"))
STOPS = read_table(HERE / "stops" / "index.csv")
DOUBTFUL = {
    "gap-with-a-way-round.geojson": "--assume gap-1=close",
    "lengths-from-before-a-split.geojson": "--column length=",
    "a-length-of-zero.geojson": "--column length=",
    "one-way-matrix.csv": "",
    "one-cell-in-another-unit.csv": "",
}
"""The files that contradict themselves, and the option that settles each."""
OPENED = {
    "count-line.txt": {},
    "edges-on-later-sheet.xlsx": {},
    "label-and-layout-weight.dot": {"--column": "length=label"},
    "subtotals-with-own-share.json": {},
}


def solved(folder, row, monkeypatch, *more):
    monkeypatch.chdir(HERE / folder)
    return CliRunner().invoke(
        main, ["solve", row["file"], *shlex.split(row["arguments"]), *more, "--json"]
    )


@pytest.mark.parametrize("row", MAPS, ids=lambda row: row["file"])
def test_each_map_gives_its_bound(row, monkeypatch):
    result = solved("roads", row, monkeypatch)
    assert json.loads(result.stdout)["lower_bound"] == pytest.approx(
        float(row["lower_bound"][1:]), rel=0.002
    )
    assert re.search(f"Warning: .*{row['or_says']}", result.stderr) or not row["or_says"]


@pytest.mark.parametrize("row", STOPS, ids=lambda row: f"{row['file']} {row['arguments']}")
def test_each_map_with_stops_gives_its_bound_or_names_the_cause(row, monkeypatch):
    result = solved("stops", row, monkeypatch)
    if row["file"] in DOUBTFUL or "off-the-globe" in row["arguments"]:
        said = result.stderr.replace(row["file"], "")
        assert re.search(f"(Warning|Error): .*({row['or_says']})", said)
        if not DOUBTFUL.get(row["file"]):
            return
        result = solved("stops", row, monkeypatch, *DOUBTFUL[row["file"]].split())
    bound = json.loads(result.stdout)["lower_bound"]
    assert bound == pytest.approx(float(row["lower_bound"][1:]), rel=0.004)


@pytest.mark.parametrize("row", OTHERS, ids=lambda row: row["file"])
def test_each_other_file_gives_its_bound_or_names_the_cause(row, monkeypatch):
    result = solved("more_ordinary", row, monkeypatch)
    if row["file"] != "edges-on-later-sheet.xlsx":
        assert re.search(
            f"(Warning|Error): .*({row['or_says']})", result.stderr.replace(row["file"], "")
        )
    if row["file"] in OPENED:
        settled = solved("more_ordinary", row, monkeypatch, *sum(OPENED[row["file"]].items(), ()))
        assert json.loads(settled.stdout)["lower_bound"] == int(row["lower_bound"])
    else:
        assert result.exit_code == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("depot\n  hub\n    Ash\n    Elm\n", "outline"),
        ("# Farm\n\n* depot\n    * hub (3 km)\n        * Ash\n", "outline"),
        ("1. depot\n   1. hub\n   2. Ash\n", "outline"),
        ("depot\n└── hub\n    ├── Ash\n    └── Elm\n", "outline"),
        ("depot → hub: 3\nhub → Ash: 2\n", "arrows"),
        ("depot->hub,3\nhub->Ash,2\n", "arrows"),
        ("depot - hub 3\nhub - Ash 2\n", "dashes"),
        ("%% a farm\nflowchart LR\n  depot --> hub\n", "Mermaid"),
        (
            "from,to,length,demand,UoM\ndepot,a,3,2,t\na,b,2,500,kg\na,c,1,1,t\n",
            "line 3: .* is in kg",
        ),
        ("name;lat;lon;demand\ndepot;46,1;14,2;0\na;46,2;14,2;3\n", "no roads between them"),
        ('{"type": "Topology", "objects": {}}', "TopoJSON"),
    ],
)
def test_others_of_these_kinds_name_their_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        load(text.encode(), "file", Options(10))


def test_two_spellings_of_one_unit_are_one_unit():
    text = b"from,to,length,unit,demand\ndepot,a,3,m,0\na,b,2,metres,5\n"
    assert load(text, "a.csv", Options(10)).lower_bound == 10


def test_a_line_of_counts_is_passed_over_where_it_would_close_a_cycle():
    instance = load(b"4 3\n1 2\n2 3\n2 4\n", "a.txt", Options(10, depot="1", leaf_demand=5))
    assert instance.lower_bound == 6 and "counts" in instance.warnings[0]


def test_an_empty_attribute_does_not_erase_an_edges_weight():
    gexf = (
        '<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0"'
        ' title="{}" type="float"/></attributes><nodes><node id="a"/><node'
        ' id="b"/></nodes><edges><edge source="a" target="b" weight="7"/></edges></graph></gexf>'
    )
    for title in ("Weight", "weight"):
        assert load(gexf.format(title).encode(), "a.gexf", Options(10)).rows[1].length == 7


def test_text_under_a_merged_cell_is_not_read(tmp_path):
    def row(*cells):
        elements = (
            cell if cell[:1] == "<" else f"<table-cell><p>{cell}</p></table-cell>" for cell in cells
        )
        return f"<table-row>{''.join(elements)}</table-row>"

    merged = '<table-cell number-columns-spanned="2"><p>3</p></table-cell>'
    hidden = "<covered-table-cell><p>99</p></covered-table-cell>"
    rows = (
        row("from", "to", "length", "demand")
        + row("depot", "a", merged, hidden)
        + row("a", "b", "2", "5")
    )
    with zipfile.ZipFile(file := tmp_path / "a.ods", "w") as archive:
        archive.writestr("content.xml", f"<document><table>{rows}</table></document>")
    assert [row.demand for row in read(file, 10).rows] == [0, 0, 5]
