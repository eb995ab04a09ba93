"""What Explore, Practice, the preview and Save are given."""

import base64
import json
import re

import pytest

from tests.maps import BLOCK, GRID, map_text, road, stop
from tests.trees import FARM, case, path, tree
from tree_cvrp.refutation.rule_file import examples
from tree_cvrp.service.service import Service

FORK = tree("D,,,0 / hub,D,3,0 / a,hub,2,5 / b,hub,1,6 / c,hub,1,4")


def upload(visitor, after="", **files):
    """Gives the upload's name. Whether it could be opened at once is for `Describe` to say."""
    encoded = [
        [name.replace("_", "."), base64.b64encode(text.encode()).decode()]
        for name, text in files.items()
    ]
    visitor.start("Files", files=encoded, upload=(name := str(list(files))), after=after).ask()
    return name


def totals(visitor, upload_id, **choices):
    return [
        figure for _, figure in visitor.ask("Preview", upload=upload_id, choices=choices)["totals"]
    ]


def test_a_forced_strategy_is_set_beside_the_algorithms(visitor):
    visitor.open(case("case-3a-strategy-1"))
    forced = next(
        each
        for each in visitor.ask("Inspect", question="options 0")["options"]
        if each["name"] == "2"
    )
    takeover = visitor.change("Choose", choices=[[0, "2", forced["site"]]]).scene()["takeover"]
    assert "42, against the algorithm's 30" in takeover and "outside the guarantee" in takeover


def test_choices_that_do_not_fit_are_named_and_left_out(visitor):
    reply = (
        visitor.open(case("base-c")).change("Choose", choices=[[0, "R5", [1, 2]]]).ask("Explore")
    )
    assert reply["choicesProblem"] and json.loads(reply["scene"])["choices"] == []


def test_past_the_players_limit_there_is_a_summary(visitor):
    why, outcome, _ = visitor.open(path(10_001)).ask("Explore")["summary"]
    assert "The player shows up to 10,000" in why and outcome.startswith(
        "1 vehicle drives 20000 in all"
    )


def test_an_added_reform_is_audited_and_its_smallest_tree_is_found(visitor):
    added = visitor.open(FORK).change("AddReform", name="merge-too-much").ask("Explore")["added"]
    assert "the bound goes from 20 to 26" in added["verdict"] and added["failsAt"] == 0
    found = visitor.ask("FindBreakingTree")
    assert visitor.start("Token", token=found["link"]).ask()["nodes"] == 3


def test_a_browser_cannot_name_a_file(visitor, tmp_path):
    (rule := tmp_path / "rule.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    for name, words in (
        (str(rule), "There is no example called"),
        ("file", "start the app with --reform"),
    ):
        assert words in visitor.change("AddReform", name=name).ask("Explore")["added"]["problem"]
    assert not (tmp_path / "ran").exists()


def test_a_rules_file_is_read_anew_for_each_request(new_visitor, tmp_path):
    (rule := tmp_path / "mine.py").write_text(examples()["merge-too-much"].read_text())
    visitor = new_visitor(Service(rule_file=rule)).open(FORK)
    assert "bound kept" in visitor.ask("Explore")["added"]["verdict"]
    rule.write_text("def (")
    assert "mine.py, line 1: this is not valid Python" in visitor.ask("Explore")["added"]["problem"]


def test_a_clean_file_needs_no_preview_and_takes_its_name(visitor):
    upload(visitor, farm_csv=FARM)
    assert visitor.ask()["title"] == "farm"
    assert "no longer at hand" in visitor.ask("Preview", upload="another")["problem"]


def test_two_files_are_joined(visitor):
    roads = "from,to,length\nYard,Gate,3\nGate,Mill,2\nGate,Farm,4\n"
    upload(visitor, roads_csv=roads, stops_csv="# capacity: 10\nnode,demand\nMill,6\nFarm,7\n")
    assert "Mill" in visitor.scene()["names"]


def test_a_doubtful_file_is_opened_only_after_its_preview(visitor):
    name = upload(visitor, farm_csv=FARM.replace("# capacity: 10\n", ""))
    assert visitor.ask()["refused"] == {"change": None, "preview": name}
    assert visitor.start("Uploaded", upload=name, choices={"capacity": "4"}).cost() == "12"


def test_stops_that_come_after_their_roads_are_put_on_them(visitor):
    roads = upload(visitor, roads_geojson=map_text(road((0, 0), (500, 0)), crs=GRID))
    table = "name,x,y,demand\ndepot,500000,5600000,0\na,500100,5600005,3"
    both = upload(visitor, after=roads, stops_csv=table)
    assert totals(visitor, both, capacity="10") == ["2", "100\xa0m", "3", "200\xa0m"]


def test_naming_another_unit_converts_what_was_measured(visitor):
    town = upload(visitor, town_geojson=map_text(*BLOCK, crs=GRID))
    assert totals(visitor, town)[1] == "1,300\xa0m"
    assert totals(visitor, town, spanning_tree="shortest-path", length_unit="km")[1] == "1.3\xa0km"
    refusal = visitor.ask("Preview", upload=town, choices={"length_unit": "minutes"})["findings"][
        0
    ]["text"]
    assert "lengths are in m," in refusal


def test_demand_that_was_left_out_is_told_in_the_show(visitor):
    town = upload(
        visitor,
        town_geojson=map_text(
            *BLOCK, road((200, 9), (200, 99)), stop(200, 90, "isle", 3), crs=GRID
        ),
    )
    choices = {"capacity": "10", "spanning_tree": "minimum", "assume": {"unreachable": "skip"}}
    scene = visitor.start("Uploaded", upload=town, choices=choices).scene()
    assert all(
        '"isle"' in text
        for text in (scene["outcome"], str(scene["trips"][0]), str(scene["trips"][-1]))
    )


def test_every_file_on_offer_can_be_made_and_a_player_opens_at_the_view(visitor):
    visitor.open(case("base-c"))
    offer = visitor.ask("ListDownloads")
    endings = [ending for _, ending in offer["tree"] + offer["plan"]]
    files = dict(visitor.save(ending, mode="vehicles", position=5) for ending in endings)
    assert len(files) == len(endings) == 13
    assert json.loads(files["tree-plan.json"])["cost"] == 22
    assert re.search(rb'"start":\{"mode":"vehicles","position":5\}', files["tree.html"])


@pytest.mark.parametrize("ending", ["../other.csv", ".py"])
def test_only_what_is_on_offer_is_made(visitor, ending):
    assert "no longer on offer" in visitor.ask("Download", ending=ending)["problem"]


def test_choices_are_set_against_the_run_with_the_same_added_reform(new_visitor, tmp_path):
    # The paper's R5 merges the lightest pair first. This rule, a copy, takes the heaviest that
    # fits.
    (rule := tmp_path / "rule.py").write_text(
        "from itertools import combinations\n"
        "from tree_cvrp.core.reforms import MergeLeaves\n"
        "class Heaviest(MergeLeaves):\n"
        "    def sites(self, tree, node):\n"
        "        pairs = combinations(tree.leaves(node), 2)\n"
        "        return sorted(pairs, key=lambda pair: -sum(tree.demand[v] for v in pair))\n"
    )
    # 4+6 and 4+6 need two vehicles to the hub, 40 + 8. After 4+4, one leaf is visited twice: 50.
    star = tree("D,,,0 / h,D,10,0 / a,h,1,4 / b,h,1,4 / c,h,1,6 / d,h,1,6")
    visitor = new_visitor(Service(rule_file=rule))
    assert visitor.open(star).cost() == "50"
    first = visitor.scene()["steps"][0]
    scene = visitor.change("Choose", choices=[[0, "the added reform", first["nodes"]]]).scene()
    assert (
        "48, against the algorithm's 48 with the same added reform: the same" in scene["takeover"]
    )
