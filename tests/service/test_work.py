"""What a document comes to: its sources, and the changes that move the mark."""

import subprocess
import sys

import pytest

from scripts import seam_types
from tests.trees import ROOT, case, path
from tree_cvrp.gallery import first_example, samples
from tree_cvrp.generate import generate
from tree_cvrp.service.changing import retitled
from tree_cvrp.service.service import Service

BARN = [["depot", "", "0", "0"], ["barn", "depot", "3", "6"]]


def test_the_service_loads_no_streamlit():
    code = "import sys, tree_cvrp.service.desk; sys.exit('streamlit' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0


def test_with_no_tree_it_is_the_first_example_or_the_command_lines_file(new_visitor):
    assert (new_visitor().cost(), new_visitor().ask("Explore")["isTheFirstExample"]) == (
        "148",
        True,
    )
    visitor = new_visitor(Service(case("base-c")))
    assert (visitor.cost(), visitor.ask("Explore")["isTheFirstExample"]) == ("22", False)
    assert visitor.ask()["isAsOpened"]


def test_a_sample_is_nobodys_own_even_through_a_link(visitor):
    for title in samples():
        assert visitor.start("Sample", title=title).ask()["isSample"]
        assert visitor.reader_of_the_link().ask()["isSample"]


def test_a_changed_sample_is_the_visitors_own(visitor):
    visitor.start("Sample", title="Base case (c): three leaves")
    changed = visitor.change("SetCapacity", amount=" 18 ", kept=True).ask()
    assert (changed["title"], changed["isSample"], visitor.cost()) == (
        "Base case (c): three leaves (edited)",
        False,
        "16",
    )
    visitor.change("SetCapacity", amount="none")
    assert 'The capacity "none" is not a number' in visitor.ask()["problem"]


def test_the_tree_as_it_was_opened_is_one_change_away(visitor):
    first = visitor.ask()
    visitor.change("SetCapacity", amount="7", kept=True).change("SetCapacity", amount="9")
    assert not visitor.ask()["isAsOpened"]
    assert visitor.change("Revert").ask() == first


def test_retitling_leaves_a_shared_tree_alone():
    shared = first_example().with_capacity(11)
    assert (retitled(shared).title, shared.title) == ("A first example (edited)", "A first example")


def test_pasting_and_generating(visitor):
    visitor.start("Drawn", tree={"rows": BARN, "capacity": "10"})
    visitor.change("Paste", names=["depot", "barn"], text="pen\tbarn\t2\t1", row=2, column=0)
    assert visitor.cost() == "10"
    recipe = {"shape": "star", "demand": "small", "seed": 3}
    assert visitor.start("Generated", size=9, **recipe).ask()["nodes"] == 9
    assert "2 to 2,000 nodes" in visitor.start("Generated", size=10**9, **recipe).ask()["problem"]
    assert "editor holds up to 2,000" in visitor.open(path(2001)).ask("Edit")["summary"][0]


def test_rows_pasted_with_a_header_are_another_tree_and_no_change_to_this_one(visitor):
    visitor.start("Drawn", tree={"rows": BARN, "capacity": "10"})
    text = "node,parent,length,demand\nyard,,,0\npen,yard,7,1"
    outcome = visitor.change("Paste", names=["depot", "barn"], text=text, row=0, column=0).ask()
    assert (outcome["problem"], outcome["refused"]["change"]) == ("", 0)
    visitor.source, visitor.changes = outcome["refused"]["opens"], []
    assert visitor.cost() == "14"


@pytest.mark.parametrize(
    ("kind", "fields", "message"),
    [
        ("Token", {"token": "1.abc"}, "The link is damaged"),
        ("Packed", {"token": "1.abc"}, "this browser kept is damaged"),
        ("Drawn", {"tree": {"rows": 7}}, "is damaged"),
        ("Token", {"token": ""}, "too big for a link"),
        ("Sample", {"title": 3}, "is damaged"),
        ("Sample", {"title": "None such"}, "There is no sample"),
        ("Nothing", {}, "is damaged"),
    ],
)
def test_a_damaged_source_is_said_to_be_so(visitor, kind, fields, message):
    outcome = visitor.start(kind, **fields).ask("Explore")
    assert message in outcome["problem"] and outcome["refused"] == {"change": None}


def test_a_big_tree_goes_by_its_key_until_the_service_is_new(new_visitor):
    first = new_visitor().open(generate(6000, "star", "small"))
    described = first.ask()
    assert not described["link"]["tree"] and "too big for a link" in described["link"]["note"]
    key = described["opened"]["source"]["key"]
    assert first.start("Packed", token="", key=key).ask()["nodes"] == 6000
    assert new_visitor().start("Packed", token="", key=key).ask() == {"needsTheTree": True}


@pytest.mark.parametrize(
    "request_", [{"type_": "Nothing"}, {"type_": "Inspect"}, {"type_": "Inspect", "question": 3}]
)
def test_a_malformed_request_still_gets_a_reply(visitor, request_):
    assert "TypeError" in visitor.ask(**request_)["problem"]


@pytest.mark.parametrize("name", ["seam.d.ts", "seam.json"])
def test_the_browsers_side_of_the_seam_is_fresh(name):
    written = (seam_types.FOLDER / name).read_text(encoding="utf-8")
    assert written == seam_types.generated()[name], "Run `make seam`."
