import csv
import io
import zipfile

from tests.trees import awkward
from tree_cvrp import solve
from tree_cvrp.export.route_sheets import route_csv, route_workbook
from tree_cvrp.formats.save import to_csv


def test_a_name_with_a_semicolon_is_quoted():
    instance = awkward(["a;=1+1", 'say "hi"'])
    for text in (route_csv(solve(instance)).decode(), to_csv(instance)):
        assert '"a;=1+1"' in text
        assert {"a;=1+1", 'say "hi"'} <= {
            cell for row in csv.reader(io.StringIO(text)) for cell in row
        }


def test_a_name_that_looks_like_an_escape_is_escaped_in_a_workbook():
    with zipfile.ZipFile(
        io.BytesIO(route_workbook(solve(awkward(["_x0041_", "_x0041_x0042_"]))))
    ) as book:
        xml = b"".join(map(book.read, book.namelist()))
    assert b">_x005F_x0041_<" in xml
    assert b">_x005F_x0041_x005F_x0042_<" in xml
