from decimal import Decimal

import pytest

from tests.trees import tree
from tree_cvrp import InputError, Instance, solve


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("D,,,0 / a,b,1,1 / b,c,1,1 / c,a,1,1", 'row 2: "a", "b" and "c" form a cycle'),
        ("D,,,0 / t,a,1,1 / a,b,1,1 / b,a,1,1", 'row 3: "a" and "b" form a cycle'),
        ("D,,,0 / a,a,1,1", 'row 2: "a" is its own parent'),
        ("D,,,0 / E,,,0", 'row 2: "E" has no parent, and nor has "D"'),
        ("yard,,,0 / barn,yrad,1,1", 'row 2: "barn" has parent "yrad", .* Did you mean "yard"?'),
        ("D,,,0 / a,D,1,1 / a,D,2,2", 'row 3: the name "a" is repeated; it is first at row 2'),
        ("D,,,0 / ,D,1,1", "row 2: the node has no name"),
        ("D,,,0 / a\x1bb,D,1,1", "row 2: .* control character"),
        ("D,,,0 / a,D,-1,1", 'row 2: "a" has length "-1", which is negative'),
        ("D,,,0 / a,D,,1", 'row 2: "a" has no length'),
        ("D,,,0 / a,D,1,inf", 'row 2: "a" has demand "inf", which is not a finite number'),
        ("D,,,0 / a,D,NaN,1", "not a finite number"),
        ("D,,,0 / a,D,1_0,1", "not a number"),
        ("D,,,0 / a,D,1e999999999,1", "more than 40 digits"),
        ("D,,,0 / a,D,1e-41,1", "more than 40 digits"),
        ("D,,,0 / a,D,1", "row 2: write a row as"),
    ],
)
def test_what_is_no_tree_is_refused_with_its_place_and_cause(rows, message):
    with pytest.raises(InputError, match=message):
        tree(rows)


@pytest.mark.parametrize("capacity", [0, -1, "0.0", "ten", float("nan"), None])
def test_the_capacity_must_be_a_positive_number(capacity):
    with pytest.raises(InputError, match="The capacity"):
        tree("D,,,0", capacity)


def test_rows_come_in_any_order_and_go_out_depth_first():
    instance = tree("b,a,2,1 / c,D,3,1 / D,,,0 / a,D,1,0")
    assert [row.node for row in instance.rows] == ["D", "c", "a", "b"]


def test_demand_at_the_depot_is_left_out_with_a_notice():
    instance = tree("D,,,7 / a,D,2,1")
    assert solve(instance).cost == 4
    assert "has a demand of 7" in instance.notices[0]


def test_another_depot_turns_the_edges_round_and_keeps_the_demands():
    moved = tree("D,,,7 / a,D,2,1 / b,a,3,0 / c,a,5,4").with_depot("b")
    assert set(moved.rows) == {
        ("b", None, 0, 0),
        ("a", "b", 3, 1),
        ("D", "a", 2, 7),
        ("c", "a", 5, 4),
    }


def test_numbers_of_any_type_mean_the_same():
    assert Instance([(0, None, None, None), (1, 0, Decimal("2.50"), 1e-3)], 1) == tree(
        "0,,,0 / 1,0,2.5,.001", "1.0"
    )
