import io
import zipfile
from datetime import date
from decimal import Decimal

import pytest
from openpyxl import Workbook

from tests.trees import tree
from tree_cvrp import InputError, solve
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import Limits, Options

CLEAN = "node,parent,length,demand\ndepot,,,0\nhub,depot,1250.5,0\ncafé,hub,2,6.5\n3,hub,0.25,7\n"
FARM = tree("depot,,,0 / hub,depot,1250.5,0 / café,hub,2,6.5 / 3,hub,0.25,7")
BODY = CLEAN.partition("\n")[2]
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


def opened(data, name="farm.csv", capacity=10, **options):
    return load(
        data if isinstance(data, bytes) else data.encode(), name, Options(capacity, **options)
    )


def workbook(*sheets):
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


HEADER = ["Node", "Parent", "Length (km)", "Demand"]
ROWS = [["depot"], ["hub", "depot", 1250.5], ["café", "hub", 2, 6.5], [3, "hub", 0.35 - 0.1, "7"]]

FORMS = {
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": SEMICOLONS,
    "sep line": "sep=;\n" + SEMICOLONS,
    "grouped by points": SEMICOLONS.replace("1250", "1.250"),
    "grouped by spaces": SEMICOLONS.replace("1250", "1\xa0250"),
    "grouped by commas": CLEAN.replace("1250.5", '"1,250.5"'),
    "full-width digits": CLEAN.replace("6.5", "６．５"),
    "stray spaces": CLEAN.replace(",", " , "),
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n"),
    "title rows": "Deliveries for May\nVersion: 3\n\n" + CLEAN,
    "comments": CLEAN + "# checked in May\n",
    "letter case": "NODE,Parent,LENGTH,Demand\n" + BODY.replace("café,hub", "café,HUB"),
    "other names": "id,parent_id,dist,quantity\n" + BODY,
    "units": "Name,Parent,Distance (km),load_kg\n" + BODY,
    "units row": "node,parent,length,demand\n,,km,kg\n" + BODY,
    "extra columns": "".join(
        f'x{row},{line},"a, b"\n' for row, line in enumerate(CLEAN.splitlines())
    ),
    "id beside name": (
        "id,name,parent,length,demand\n"
        + "".join(f"k{i},{r}\n" for i, r in enumerate(BODY.split()))
    ),
    "no header": BODY,
    "no depot row": CLEAN.replace("depot,,,0\n", ""),
    "dash for no parent": CLEAN.replace("depot,,,0", "depot,-,0,0"),
    "own parent": CLEAN.replace("depot,,,0", "depot,depot,0,0"),
    "edge list": "from,to,weight,load\ndepot,hub,1250.5,\nhub,café,2,6.5\nhub,3,0.25,7\n",
    "edges that point up": (
        "source,target,distance,demand\nhub,depot,1250.5,0\ncafé,hub,2,6.5\n3,hub,0.25,7\n"
    ),
    "workbook": workbook([HEADER, *ROWS]),
    "workbook with a cover": workbook(
        [["Read me"]], [["Plan"], [], [None, *HEADER], *([None, *row] for row in ROWS)]
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_way_of_saving_gives_the_clean_files_tree(form):
    assert opened(FORMS[form]) == FARM


def test_the_clean_file_has_no_notices():
    assert opened(CLEAN).notices == ()


@pytest.mark.parametrize(
    ("form", "said"),
    [
        ("cp1252", "Windows-1252"),
        ("decimal commas", "decimal comma"),
        ("other names", '"dist" as length'),
        ("extra columns", 'Ignored: "x0"'),
        ("no depot row", '"depot" has no row of its own'),
        ("edge list", '"depot" was taken as the depot'),
        ("workbook with a cover", 'Sheet "Sheet1" was read'),
    ],
)
def test_what_was_assumed_is_said(form, said):
    assert said in " ".join(opened(FORMS[form]).notices)


def test_decimals_add_up_exactly():
    plan = solve(
        opened("node,parent,length,demand\nD,,,0\na,D,1.5,0.1\nb,a,0.25,0.2", capacity="0.3")
    )
    assert (plan.vehicles, plan.cost) == (1, Decimal("3.5"))


def test_a_parent_written_with_point_zero():
    assert opened("id,parent,length,demand\n3,,,\n4,3.0,2,1\n") == tree("3,,,0 / 4,3,2,1")


def test_missing_lengths_are_one_and_missing_demands_can_be_supplied():
    bare = "from,to\nD,a\na,b\na,c\n"
    assert "No lengths are given" in " ".join(opened(bare).notices)
    assert [warning[:23] for warning in opened(bare).warnings] == ["The tree has no demands"]
    assert opened(bare, leaf_demand="2.5") == tree("D,,,0 / a,D,1,0 / b,a,1,2.5 / c,a,1,2.5")


@pytest.mark.parametrize(
    "line", ["# capacity: 7.5", "# Capacity = 7.5,,,", '"# capacity: 7,5"', "Capacity (kg),7.5"]
)
def test_the_capacity_line_counts_unless_overridden(line):
    assert opened(f"{line}\n{CLEAN}", capacity=None).capacity == Decimal("7.5")
    assert opened(f"{line}\n{CLEAN}").capacity == 10


def test_another_code_page_must_be_named():
    data = CLEAN.replace("café", "склад").encode("cp1251")
    with pytest.raises(InputError, match=r"line 4: .* code page .* --encoding"):
        opened(data)
    assert "склад" in opened(data, encoding="cp1251").names


SQUARE = "from,to,length\nD,a,2\na,b,2\nb,c,2\nD,c,5\n"


@pytest.mark.parametrize(("kind", "parent"), [("minimum", "b"), ("shortest-path", "D")])
def test_spanning_trees(kind, parent):
    assert {row.node: row.parent for row in opened(SQUARE, spanning_tree=kind).rows}["c"] == parent


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (
            "node,parent,length,demand\nD,,,0\na,b,1,1\nb,c,1,1\nc,a,1,1",
            'farm.csv, line 3: "a", "b" and "c" form',
        ),
        (
            "# a note\n\n" + CLEAN.replace("café,hub", "café,hbu"),
            'farm.csv, line 6: "café" has parent "hbu"',
        ),
        (SQUARE, 'cycle runs through "b", "a", "D" and "c".* --spanning-tree'),
        ("from,to\nD,a\nb,c\n", 'no path leads from the depot "D" to "b" and "c"'),
        (CLEAN.replace("6.5", "6,5"), "line 4: it has 5 cells"),
        (CLEAN.replace("café", '"café'), "line 4: a quote"),
        ('node,parent,length\nD,,\na,D,"1,250"', 'line 3: "1,250" could be 1250 or 1.25'),
        ("node;parent;length\nD;;\na;D;1.250", 'line 3: "1.250" could be 1250 or 1.25'),
        ("node,parent,load,quantity\nD,,1,2", '"load" and "quantity" could each be the demand'),
        ("a,1\nb,2\nc,3", "no header row"),
        ("node,parent\n", "no rows follow"),
        ("  \n", "empty"),
        ("# version: 4\n" + CLEAN, "format version"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"PK\x03\x04 broken", "no readable .xlsx"),
        (b"\xd0\xcf\x11\xe0", "old or password-protected"),
        (workbook([HEADER, ["D"], ["a", "D", 1, "=1+1"]]), "row 3: cell D3 holds a formula"),
        (workbook([HEADER, ["D"], [date(2024, 1, 2), "D", 1, 1]]), "row 3: cell A3 holds a date"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "bytes",
)
def test_a_refusal_names_the_place_and_the_cause(data, message):
    with pytest.raises(InputError, match=message):
        opened(data)


def test_without_a_capacity_the_message_says_what_to_pass():
    with pytest.raises(
        InputError, match=r"farm.csv: it states no vehicle capacity\. Pass --capacity"
    ):
        opened(CLEAN, capacity=None)


def test_limits_hold_for_bytes_nodes_and_unpacked_size():
    small = Limits(megabytes=1, nodes=3, points=3)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", " " * 2_000_000)
    for data, message in [
        (" " * 1_000_001, "1 MB"),
        (CLEAN, "3 nodes"),
        (packed.getvalue(), "unpacked"),
    ]:
        with pytest.raises(InputError, match=message):
            opened(data, limits=small)
