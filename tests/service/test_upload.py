"""Roads and stops, opened in any order."""

import sys
from base64 import b64encode

import pytest

from tests.maps import BLOCK, GRID, distances, map_text, road
from tree_cvrp.formats.load import File
from tree_cvrp.service.document import Document, Files
from tree_cvrp.service.requests import Describe
from tree_cvrp.service.service import Service, outcome_from
from tree_cvrp.service.upload import Upload

ROADS = File(map_text(road((0, 0), (500, 0)), crs=GRID).encode(), "roads.geojson")
TOWN = File(map_text(*BLOCK, crs=GRID).encode(), "town.geojson")


def stops(name, metres):
    rows = f"name,x,y,demand\ndepot,500000,5600000,0\n{name},{500_000 + metres},5600005,3"
    return File(rows.encode(), f"{name}.csv")


ASH, ELM = stops("ash", 200), stops("elm", 300)


def opened(*turns):
    upload = None
    for files in turns:
        upload = Upload(files, "id").after(upload)
    return upload


@pytest.mark.parametrize(
    "turns",
    [
        [[ELM, ROADS]],
        [[ROADS], [ELM]],
        [[ELM], [ROADS]],
        [[ROADS, ASH], [ELM]],
        [[ASH, ROADS], [ELM]],
        [[ASH], [ROADS], [ELM]],
    ],
)
def test_the_last_stops_stand_on_the_last_roads(turns):
    instance = opened(*turns).instance({"capacity": "10"})
    assert (instance.title, distances(instance)) == ("roads", {"elm": 300})


def test_a_map_with_stops_of_its_own_takes_no_earlier_ones():
    assert opened([ASH], [TOWN]).files == [TOWN]


def test_no_spanning_tree_is_called_the_best_before_the_capacity_is_known():
    def said(choices):
        return " ".join(each["text"] for each in opened([TOWN]).preview(choices)["findings"])

    assert "does best" not in said({}) and "does best" in said({"capacity": "10"})


def test_a_map_that_needs_a_missing_library_is_taken_back(monkeypatch):
    """Else the site would stay on a document that it can never open, even after a reload."""
    monkeypatch.setitem(sys.modules, "tree_cvrp.formats.maps.prepare", None)
    files = Files([(TOWN.source, b64encode(TOWN.data).decode())], "id")
    outcome = outcome_from(lambda: Service().answer(Document(files, []), Describe()))
    assert outcome["missing"] and outcome["refused"]["change"] is None
