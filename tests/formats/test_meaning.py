"""Roles, doubts and faults, which are decided once for all formats."""

import io
import json

import pytest
from openpyxl import load_workbook

from tests.formats.test_tables import opened, workbook
from tests.trees import tree
from tree_cvrp import InputError, Instance, read
from tree_cvrp.formats.findings import Cell
from tree_cvrp.formats.load import File, contents_of, load_files
from tree_cvrp.formats.options import Limits, Options
from tree_cvrp.formats.reading import examine
from tree_cvrp.formats.savers import SAVERS

FARM = tree("Yard,,,0 / Gate,Yard,3,0 / Mill,Gate,2,6 / Farm,Gate,4,7")
BARE = tree("Yard,,,0 / Gate,Yard,3,0 / Mill,Gate,2,0 / Farm,Gate,4,0")
ROWS = "Yard,,,0\nGate,Yard,3,0\nMill,Gate,2,6\nFarm,Gate,4,7\n"
NATIVE = "node,parent,length,demand\n" + ROWS
EDGES = "from,to,length,demand\nYard,Gate,3,0\nGate,Mill,2,6\nGate,Farm,4,7\n"
ROADS = "from,to,length\nYard,Gate,3\nGate,Mill,2\nGate,Farm,4\n"


def cells(text):
    return [line.split(",") for line in text.splitlines()]


QUIET = {
    "words": "Stop ID,Parent Stop,pipeLength,daily_demand\n" + ROWS,
    "units": "node,parent,Route (miles),Order weight [kg]\n" + ROWS,
    "glued unit": "node,parent,LENGTHKM,qty\n" + ROWS,
    "ends by their words": "Start point,End point" + EDGES[7:],
    "a unit's own column": "node,parent,length,demand,length_unit\n" + ROWS.replace("\n", ",km\n"),
    "a fenced block": f"```csv\n{NATIVE}```\n",
    "a title in brackets": "(draft)\n" + NATIVE,
    "an empty column in one table": "from,to,,length,demand\nYard,Gate,,3,0\nGate,Mill,,2,6\n"
    "Gate,Farm,,4,7\n",
    "two tables side by side": "from,to,length,,Ort,qty\nYard,Gate,3,,Farm,7\n"
    "Gate,Mill,2,,Mill,6\nGate,Farm,4,,,\n",
    "a parent called root": NATIVE.replace("Yard,,,", "Yard,ROOT,0,"),
    "a total in another tongue": NATIVE + "Yhteensä,,9,13\n",
    "a total with no name": EDGES + ",,9,13\n",
    "a total in the first row": EDGES.replace("\n", "\nGrand total,,9,13\n", 1),
    "units in the cells": "from,to,length,demand\nYard,Gate,3km,-\nGate,Mill,2 km,6 kg\n"
    "Gate,Farm,4 KM,7 kg\n",
    "pandas' NaN at the depot": NATIVE.replace("Yard,,,0", "Yard,NaN,NaN,NaN"),
    "supply at the depot": NATIVE.replace("Yard,,,0", "Yard,,,-13"),
    "aligned, with gaps": "node  parent  length  demand\nYard                       0\n"
    "Gate  Yard         3       0\n"
    "Mill  Gate         2       6\nFarm  Gate         4       7\n",
    "markdown in prose": "# Farm\n\nSome roads, from May.\n\nfrom | to | length | demand\n"
    ":-- | :-- | --: | --:\n" + EDGES.partition("\n")[2].replace(",", " | ") + "\nThat is all.\n",
    "R's row names": '"from","to","length","demand"\n'
    '"1","Yard","Gate",3,0\n"2","Gate","Mill",2,6\n"3","Gate","Farm",4,7\n',
    "nodes below the edges": ROADS + "\nnode,demand\nMill,6\nFarm,7\n",
    "nodes above the edges": "node,demand\nMill,6\nFarm,7\n\n" + ROADS,
    "a sheet of orders": workbook(cells(ROADS), cells("Kunde,Quantity\nmill,6\nFarm,7\nTotal,13")),
    "a parent list and a sheet": workbook(
        cells("id,load\nMill,6\nFarm,7"), [row[:3] for row in cells(NATIVE)]
    ),
}


@pytest.mark.parametrize("form", QUIET)
def test_a_plain_table_opens_with_no_warning(form):
    instance = opened(QUIET[form], "pasted")
    assert (instance, instance.warnings) == (FARM, ())


@pytest.mark.parametrize(
    ("text", "cause", "settled"),
    [
        (
            NATIVE.replace("length", "Strecke"),
            "--column length=Strecke",
            {"columns": {"length": "Strecke"}},
        ),
        (
            NATIVE.replace("demand", "Menge t/d"),
            '--column "demand=Menge t/d"',
            {"columns": {"demand": "menge t/d"}},
        ),
        (NATIVE.replace("length", "Höhe (m)"), "a guess", {"columns": {"length": "3"}}),
        (EDGES + "#Gate,Barn,9,9\n", "starts with #", {"assume": {"comments": "skip"}}),
        (NATIVE + "#Barn,Yard,9,9\n", "comments=skip", {"assume": {"comments": "skip"}}),
        (EDGES.replace(",6", ",2") + "Gate,Mill,2,4\n", "added up", {"assume": {"repeats": "add"}}),
        (NATIVE.replace("3,0", "3,13"), "subtotals=yes", {"assume": {"subtotals": "yes"}}),
        (
            ROWS,
            "no header row",
            {"columns": {"node": "1", "parent": "2", "length": "3", "demand": "4"}},
        ),
        (
            "from,to,length,demand,status\nYard,Gate,3,0,open\nGate,Mill,2,6,open\n"
            "Gate,Farm,4,7,open\nYard,Farm,1,,closed",
            '"status" is "closed"',
            {"assume": {"switched-off": "skip"}},
        ),
    ],
    ids=range(9),
)
def test_a_doubt_is_a_warning_that_names_what_settles_it(text, cause, settled):
    assert cause in " ".join(opened(text).warnings)
    assert set(opened(text).warnings) <= set(opened(text).notices)
    instance = opened(text, **settled)
    assert (instance, instance.warnings) == (FARM, ())


def test_a_leaf_demand_beside_an_unused_column_is_a_doubt_until_it_is_said_to_be_none():
    text = NATIVE.replace("demand", "Menge")
    assert '"Menge"' in opened(text, leaf_demand=1).warnings[0]
    assert opened(text, leaf_demand=1, columns={"demand": ""}).warnings == ()


def test_positions_count_as_used():
    text = "node,parent,demand,east,north\nD,,0,1,2\na,D,1,3,4\n"
    assert opened(text).warnings and not opened(text, columns={"x": "east", "y": "north"}).warnings


def test_foreign_headings_under_a_title():
    text = "Lieferungen im Mai\n\nOrt;Über;Strecke;Menge\n" + ROWS.replace(",", ";")
    assert (
        opened(
            text, columns={"node": "Ort", "parent": "Über", "length": "Strecke", "demand": "Menge"}
        )
        == FARM
    )


def test_the_depot_as_a_parent_with_a_length_is_a_node():
    assert opened("node,parent,length,demand\n1,0,3,0\n2,1,2,6\n") == tree(
        "0,,,0 / 1,0,3,0 / 2,1,2,6"
    )


def test_two_files_are_joined_in_either_order(tmp_path):
    (edges := tmp_path / "roads.csv").write_text(ROADS)
    (nodes := tmp_path / "stops.tsv").write_text("stop\tdemand\nFarm\t7\nMill\t6\n")
    assert read([edges, nodes], 10) == read([nodes, edges], 10) == FARM
    nodes.write_text("stop\tdemand\nFarm\t7\nMilll\t6\n")
    with pytest.raises(
        InputError, match=r'stops.tsv, line 3: "Milll" has a demand, but is on no edge. .*"Mill"'
    ):
        read([edges, nodes], 10)


@pytest.mark.parametrize("name", ["a.nwk", "a.dot", "a.cyjs"])
def test_a_table_of_demands_is_joined_to_a_graph_by_its_labels(name):
    files = [
        File(OTHER_FORMATS[name].encode(), name),
        File(b"name,demand\nYard,0\nMill,6\nFarm,7", "orders.csv"),
    ]
    assert load_files(files, Options(10)) == FARM


def test_limits_are_checked_before_a_graph_is_parsed():
    few = Limits(megabytes=1, nodes=2, points=2)
    for name, text in {
        "a.gml": "graph [" + "node\n[\n" * 3,
        "a.gexf": "<gexf>" + "<node >" * 3,
        "a.nwk": "(a,b,c",
    }.items():
        with pytest.raises(InputError, match="over the limit of 2 nodes"):
            opened(text, name, limits=few)


def test_a_second_tree_in_a_workbook_is_a_doubt_and_can_be_chosen():
    book = workbook(cells("node,parent,length,demand\nD,,,\na,D,1,1"), cells(NATIVE))
    assert "--column parent=Sheet1.parent" in opened(book).warnings[0]
    assert opened(book, columns={"parent": "Sheet1.parent"}) == FARM


def test_a_merged_demand_can_count_once_and_a_merged_heading_is_no_value():
    book = load_workbook(
        io.BytesIO(workbook(cells("node,parent,length,demand\n,,km,kg\nD\na,D,1,6\nb,D,1")))
    )
    for span in ("A1:A2", "B1:B2", "D4:D5"):
        book.active.merge_cells(span)
    book.save(file := io.BytesIO())
    assert opened(file.getvalue(), assume={"merged": "once"}) == tree("D,,,0 / a,D,1,6 / b,D,1,0")


OTHER_FORMATS = {
    "a.dot": """/* roads */ strict graph "A farm" { depot=y; node [shape=box, width=2];
        edge [label=2]
        y [label="Yard"] y:s -- Gate [label="3 km"]  // the lane
        subgraph cluster { Gate -- {Mill}; edge [label=4] Gate -- Farm } }""",
    "a.nwk": "[a comment] (('Mill':2.0,\n Farm:4e0)Gate:3)Yard;\n",
    "a.cyjs": json.dumps(
        [{"data": {"id": name}} for name in BARE.names]
        + [
            {"data": {"source": up, "target": name, "length": length}}
            for name, up, length, _ in BARE.text_rows()[1:]
        ]
    ),
    "a.edgelist": "Yard Gate {'weight': 3}\nGate Mill {'weight': 2.0}\nGate Farm {'weight': 4}\n",
    "triangle.txt": "Yard Gate Mill Farm\n0 3 0 0\n0 0 2 4\n0 0 0 0\n0 0 0 0\n",
    "gaps.tsv": "km\tYard\tGate\tMill\tFarm\nYard\t-\t3\t\t\nGate\t3\t-\t2\t4\n"
    "Mill\t\t2\t-\t\nFarm\t\t4\t\t-\n",
}


@pytest.mark.parametrize("name", OTHER_FORMATS)
def test_other_formats_open_by_their_extension_or_their_content(name):
    assert opened(OTHER_FORMATS[name], name) == opened(OTHER_FORMATS[name], "pasted") == BARE
    assert not any("holds" in warning for warning in opened(OTHER_FORMATS[name], name).warnings)


def test_a_matrix_with_no_names_and_an_edge_list_of_numbers_are_told_apart():
    assert (
        opened("0,3,0\n3,0,2\n0,2,0") == opened("0 1 3\n1 2 2") == tree("0,,,0 / 1,0,3,0 / 2,1,2,0")
    )


def test_any_attribute_of_a_graph_can_be_named():
    nodes = [{"id": 1, "ort": "D", "kisten": 0}, {"id": 2, "ort": "a", "kisten": 4}]
    graph = json.dumps(
        {"nodes": nodes, "links": [{"source": 1, "target": 2, "weight": 1, "weg": {"lang": 7}}]}
    )
    columns = {"node": "ort", "demand": "kisten", "length": "weg.lang"}
    assert opened(graph, "a.json", columns=columns) == tree("D,,,0 / a,D,7,4")


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (b"%PDF-1.7", {}, "it is a PDF"),
        (b"PAR1\0", {}, "Parquet.* Convert it to CSV"),
        ("a," * 100_001, {}, "and 188 more. do not say which columns link the nodes"),
        ('{"features": [{"geometry": null, "properties": {"km": 1}}]}', {}, "it is GeoJSON"),
        ("*Vertices 3\n", {}, "Pajek"),
        ('<?xml version="1.0"?><kml/>', {}, "no readable KML"),
        ("digraph {\n a -> ;\n}", {}, "line 2: it is not valid DOT"),
        ("digraph {" + "{" * 5000, {}, "nested subgraphs"),
        ("(" * 500 + "a" + ")" * 500 + ";", {}, "400 levels"),
        (
            EDGES.replace(",3,", ",3 km,").replace(",2,", ",2 km,").replace(",4,", ",4 m,"),
            {},
            "line 4: .* is in m",
        ),
        (
            EDGES.replace("Gate,Farm", "gate,Farm"),
            {"depot": "Yard"},
            'Did you mean "Gate" for "gate"',
        ),
        (NATIVE.replace(",6", ",-7"), {}, "line 4: .* negative"),
        (NATIVE, {"columns": {"length": "lenght"}}, 'no column "lenght" .* Did you mean "length"'),
        (NATIVE, {"columns": {"size": "length"}}, 'no role called "size"'),
        (NATIVE, {"assume": {"decimal": "dot"}}, "point or comma"),
    ],
    ids=range(15),
)
def test_a_refusal_names_the_cause(data, options, message):
    with pytest.raises(InputError, match=message):
        opened(data, "file", **options)


def test_all_faults_are_found_at_their_cells_and_can_be_typed_over():
    text = (
        "node,parent,length,demand\nYard,,,0\nGate,Yrad,3,0\nMill,Gate,two,6\n"
        "Farm,Gate,4,-7\nMill,Gate,1,1\n"
    )
    contents = contents_of([File(text.encode(), "farm.csv")], Options())
    marked = {
        cell[1:]
        for fault in examine(contents, Options(10)).of_level("fault")
        for cell in fault.cells
    }
    assert marked == {(3, 1), (4, 2), (5, 3), (6, 0)}
    typed = {Cell("farm", 3, 1): "Yard", Cell("farm", 4, 2): "2", Cell("farm", 5, 3): "7"}
    assert (
        examine(
            contents, Options(10, corrections=typed, left_out=frozenset({("farm", 6)}))
        ).result()
        == FARM
    )


@pytest.mark.parametrize("extension", SAVERS)
@pytest.mark.parametrize("depot", ["Total", "0", "root", "# a", "NA"])
def test_a_saved_file_is_read_literally(extension, depot):
    rows = [
        ("#3", depot, 0, 2),
        ("# b", "#3", "1.250", 1),
        ("none", "#3", 800, 1),
        ("Sum", depot, "801.25", 4),
    ]
    instance = Instance([(depot, None, 0, 0), *rows], 10)
    again = opened(SAVERS[extension](instance), f"tree{extension}", None)
    assert (again, again.warnings) == (instance, ())
