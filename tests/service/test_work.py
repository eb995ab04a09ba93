"""The work that a browser holds, and the requests that change it."""

import json
import subprocess
import sys

import pytest

from tests.trees import ROOT, case, path
from tree_cvrp.gallery import first_example, samples
from tree_cvrp.generate import generate
from tree_cvrp.service.service import Service
from tree_cvrp.service.work import retitled


def test_the_service_loads_no_streamlit():
    code = "import sys, tree_cvrp.service.conversation; sys.exit('streamlit' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0


def test_with_no_tree_it_is_the_first_example_or_the_command_lines_file(new_visitor):
    assert (new_visitor().cost(), new_visitor().ask("Explore")["welcome"]) == ("148", True)
    visitor = new_visitor(Service(case("base-c")))
    assert (visitor.cost(), visitor.ask("Explore")["welcome"]) == ("22", False)
    assert (visitor.ask("DescribeWork")["opening"], visitor.ask("DescribeWork")["own"]) == (
        True,
        False,
    )


def test_a_sample_is_nobodys_own(visitor):
    titles = list(samples())
    assert not any(
        visitor.hold(visitor.ask("OpenSample", title=title)).ask("DescribeWork")["own"]
        for title in titles
    )


def test_a_changed_sample_is_the_visitors_own(visitor):
    visitor.hold(visitor.ask("OpenSample", title="Base case (c): three leaves"))
    changed = visitor.ask("ChangeCapacity", capacity=" 18 ")
    assert (changed["title"], changed["own"], visitor.hold(changed).cost()) == (
        "Base case (c): three leaves (edited)",
        True,
        "16",
    )
    assert (
        'The capacity "none" is not a number'
        in visitor.ask("ChangeCapacity", capacity="none")["problem"]
    )


def test_retitling_leaves_a_shared_tree_alone():
    shared = first_example().with_capacity(11)
    assert (retitled(shared).title, shared.title) == ("A first example (edited)", "A first example")


def test_pasting_and_generating(visitor):
    rows = [["depot", "", "0", "0"], ["barn", "depot", "3", "6"]]
    visitor.hold({"tree": {"rows": rows, "capacity": "10", "title": "", "description": ""}})
    assert (
        visitor.hold(
            visitor.ask("Paste", rows=rows, text="pen\tbarn\t2\t1", row=2, column=0)
        ).cost()
        == "10"
    )
    assert visitor.ask("Generate", size=9, shape="star", demand="small", seed=3)["nodes"] == 9
    assert (
        "2 to 2,000 nodes"
        in visitor.ask("Generate", size=10**9, shape="star", demand="small", seed=3)["problem"]
    )
    assert "editor holds up to 2,000" in visitor.open(path(2001)).ask("Edit")["message"]


@pytest.mark.parametrize(
    ("tree", "message"),
    [
        ({"link": "1.abc"}, "The link is damaged"),
        ({"rows": 7}, "is damaged"),
        ({"held": True}, "too big for a link"),
    ],
)
def test_damaged_work_is_said_to_be_so(visitor, tree, message):
    reply = visitor.hold({"tree": tree}).ask("Explore")
    assert message in reply["problem"] and reply["isAboutTheWork"]


def test_a_big_tree_goes_by_its_key_until_the_service_is_new(new_visitor):
    first = new_visitor().open(generate(6000, "star", "small"))
    described = first.ask("DescribeWork")
    by_key = described | {"tree": {"key": described["key"]}}
    assert (described["linkable"], first.hold(by_key).ask("DescribeWork")["nodes"]) == (False, 6000)
    assert new_visitor().hold(by_key).ask("DescribeWork") == {"needsTheTree": True}


@pytest.mark.parametrize(
    "request_", [{"type_": "Nothing"}, {"type_": "Inspect"}, {"type_": "OpenSample", "title": 3}]
)
def test_a_malformed_request_still_gets_a_reply(visitor, request_):
    assert "TypeError" in visitor.ask(**request_)["problem"]


def test_a_view_that_version_1_stored_still_finds_its_tree(visitor):
    stored = json.loads((ROOT / "tests/browser/frozen/v1-storage.json").read_text())[
        "sessionStorage"
    ]
    visitor.hold(stored["tree-cvrp work"]["value"])
    assert visitor.ask("Explore")["tree"] == stored["tree-cvrp places"]["value"]["explore"]["id"]
    assert visitor.scene()["figures"][0] == ["your cost", "42"]
