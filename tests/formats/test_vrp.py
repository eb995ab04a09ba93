import pytest

from tests.trees import tree
from tree_cvrp import InputError, solve
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import Options

# Between four nodes: 1-2 is 1, 1-3 is 7, 1-4 is 3, 2-3 is 2, 2-4 is 9, and 3-4 is 2.5.
MATRICES = {
    "FULL_MATRIX": "0 1 7 3\n1 0 2 9\n7 2 0 2.5\n3 9 2.5 0",
    "UPPER_ROW": "1 7 3 2\n9 2.5",
    "LOWER_ROW": "1 7 2 3 9 2.5",
    "UPPER_DIAG_ROW": "0 1 7 3 0 2 9 0 2.5 0",
    "LOWER_DIAG_ROW": "0 1 0 7 2 0 3 9 2.5 0",
    "UPPER_COL": "1 7 2 3 9 2.5",
    "LOWER_COL": "1 7 3 2 9 2.5",
    "UPPER_DIAG_COL": "0 1 0 7 2 0 3 9 2.5 0",
    "LOWER_DIAG_COL": "0 1 7 3 0 2 9 0 2.5 0",
}


def opened(text, **options):
    return load(text.encode(), "a.vrp", Options(**options))


def explicit(layout, numbers):
    return (
        "DIMENSION: 4\nCAPACITY: 10\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT:"
        f" {layout}\nEDGE_WEIGHT_SECTION\n{numbers}\nDEMAND_SECTION\n1 0\n2 1\n3 2\n4"
        " 3\nDEPOT_SECTION\n1\n-1\nEOF"
    )


def two_points(metric="EUC_2D", second="3 4", extra=""):
    return (
        "NAME : two\nDIMENSION : 2\nCAPACITY : 5\nEDGE_WEIGHT_TYPE :"
        f" {metric}\n{extra}NODE_COORD_SECTION :\n1 0 0\n2 {second}\nDEMAND_SECTION:\n1 0\n2"
        " 1\nDEPOT_SECTION :\n1\n-1\n"
    )


@pytest.mark.parametrize("layout", MATRICES)
def test_every_matrix_layout(layout):
    assert opened(explicit(layout, MATRICES[layout])) == tree(
        "1,,,0 / 2,1,1,1 / 3,2,2,2 / 4,3,2.5,3"
    )


def test_the_shortest_path_tree_on_request():
    instance = opened(explicit("LOWER_ROW", MATRICES["LOWER_ROW"]), spanning_tree="shortest-path")
    assert instance == tree("1,,,0 / 2,1,1,1 / 3,2,2,2 / 4,1,3,3")


def test_colons_after_section_names():
    assert solve(opened(two_points())).cost == 10


@pytest.mark.parametrize(
    ("metric", "second", "length"),
    [
        ("EUC_2D", "1 2", "2"),
        ("CEIL_2D", "1 2", "3"),
        ("FLOOR_2D", "2 2", "2"),
        ("EXACT_2D", "1 2", "2.236"),
        ("MAN_2D", "1 2", "3"),
        ("MAX_2D", "3 4", "4"),
        ("ATT", "30 40", "16"),
        # One degree of latitude is 111.3 km, and TSPLIB adds one before rounding down.
        ("GEO", "1.00 0", "112"),
    ],
)
def test_metrics(metric, second, length):
    assert str(opened(two_points(metric, second)).rows[1].length) == length


def test_the_notices_name_the_spanning_tree_and_the_ignored_constraints():
    said = " ".join(
        opened(two_points(extra="DISTANCE : 200\nTIME_WINDOW_SECTION\n1 0 9\n2 0 9\n")).notices
    )
    assert "minimum spanning tree" in said
    assert "DISTANCE and TIME_WINDOW_SECTION" in said


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (two_points(second="3 x"), "line 7: a value is no number"),
        (two_points().replace("DIMENSION : 2", "DIMENSION : 3"), "DIMENSION is 3, but 2"),
        (two_points().replace("DIMENSION : 2", "DIMENSION : 999999999"), "over the limit"),
        (two_points().replace("1\n-1", "1\n2\n-1"), "several depots"),
        (explicit("LOWER_ROW", "1 2 3"), "has 6 numbers"),
        (
            explicit("FULL_MATRIX", MATRICES["FULL_MATRIX"].replace("0 1 7", "0 5 7")),
            "differs from the way back",
        ),
    ],
)
def test_a_refusal_names_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        opened(text)
