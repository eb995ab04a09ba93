import pytest

from tests.trees import tree
from tree_cvrp import InputError
from tree_cvrp.formats.paste import pasted

START = tree("D,,,0 / a,D,1,2 / b,a,3,4")


@pytest.mark.parametrize(
    ("text", "row", "column", "expected"),
    [
        ("From\tTo\tLoad\r\nx\ty\t5\r\n", 1, 2, "x,,,0 / y,x,1,5"),
        ("x\t\t\t\ny\tx\t2\t5", 2, 0, "x,,,0 / y,x,2,5"),
        ("c\tb\t2\t5\nd\tc\t1,5\t1", 3, 0, "D,,,0 / a,D,1,2 / b,a,3,4 / c,b,2,5 / d,c,1.5,1"),
        ("7\n8\n", 1, 3, "D,,,0 / a,D,1,7 / b,a,3,8"),
        ("0,5\n1,5\n", 1, 3, "D,,,0 / a,D,1,0.5 / b,a,3,1.5"),
        ("x\ny\n", 1, 0, "D,,,0 / x,D,1,2 / y,x,3,4"),
    ],
)
def test_pasting(text, row, column, expected):
    is_another = expected.startswith("x")
    assert pasted(START, START.text_rows(), text, row, column) == (tree(expected), is_another)


@pytest.mark.parametrize(
    ("text", "column", "message"), [("1\t2\t3", 2, "past the last"), ("b\nb", 1, "own parent")]
)
def test_a_paste_that_leaves_no_tree_is_refused(text, column, message):
    with pytest.raises(InputError, match=message):
        pasted(START, START.text_rows(), text, 1, column)
