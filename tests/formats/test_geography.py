"""Positions, roads' shapes and units."""

from pathlib import Path

import networkx as nx
import pytest

from tree_cvrp import InputError, Instance, from_networkx, read, to_networkx
from tree_cvrp.formats.link import from_token, to_token
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.paste import pasted
from tree_cvrp.formats.savers import SAVERS

FROZEN = Path(__file__).parent / "frozen"
FARM = read(FROZEN / "v2.csv")


def opened(text, name="a.csv", **options):
    return load(text.encode(), name, Options(capacity=10, **options))


def is_the_farm(instance):
    assert instance.text_rows()[1:] == [
        ("barn", "yard", "2.5", "12"),
        ("pen", "barn", "0.125", "0.3"),
    ]
    assert instance.positions == {
        "yard": (-3.5, 54),
        "barn": (-3.47, 54.01),
        "pen": (-3.47, 54.011),
    }
    assert instance.geography.polyline("yard", "barn") == [(-3.5, 54), (-3.48, 54), (-3.47, 54.01)]
    return instance.geography.lonlat and instance.units == ("km", "bales") and not instance.notices


@pytest.mark.parametrize("name", ["v2.csv", "v2.json", "v2.graphml", "v2.link"])
def test_version_2_still_opens_whole(name):
    assert is_the_farm(
        from_token((FROZEN / name).read_text().strip()) if "link" in name else read(FROZEN / name)
    )


def test_a_map_and_its_units_survive_saving_links_networkx_and_changes():
    copies = [load(save(FARM), f"a{extension}", Options()) for extension, save in SAVERS.items()]
    copies += [from_token(to_token(FARM)), from_networkx(to_networkx(FARM))]
    copies.append(FARM.with_depot("pen").with_capacity(3).with_depot("yard"))
    assert all(map(is_the_farm, copies))


def test_only_a_tree_that_needs_version_2_gets_it():
    assert (to_token(Instance([("a", None, 0, 0)], 1))[:2], to_token(FARM)[:2]) == ("1.", "2.")


def test_pasting_keeps_positions_through_a_renaming_and_places_new_nodes():
    rows = FARM.text_rows()
    assert pasted(FARM, rows, "shed", 1, 0)[0].geography.via("yard", "shed") == ((-3.48, 54),)
    grown, _ = pasted(FARM, rows, "sty\tpen\t1\t2", 3, 0)
    assert grown.units == FARM.units and grown.positions.items() > FARM.positions.items()


@pytest.mark.parametrize(
    ("header", "row", "units"),
    [
        ("Distance (km),Weight [KG]", "3,4", ("km", "kg")),
        ("length_m,Demand (bags)", "3,4", ("m", "bags")),
        ("length,demand", "3 km,4 t", ("km", "t")),
        ("length,Demand (2024)", "3,4", ("", "")),
    ],
)
def test_units_come_from_headings_and_cells(header, row, units):
    assert opened(f"node,parent,{header}\nD,,,\na,D,{row}").units == units


@pytest.mark.parametrize("unit", ["<b>", "=1+1", "![x](y)", "k" * 21])
def test_a_unit_cannot_be_markup(unit):
    with pytest.raises(InputError, match="cannot be a unit"):
        Instance([("a", None, 0, 0)], 1, units=(unit, ""))


def test_a_missing_position_costs_the_map_and_nothing_else():
    instance = opened("node,parent,length,demand,x,y\nD,,,,0,0\na,D,3,4,nan,")
    assert (instance.lower_bound, instance.positions) == (6, {})
    assert instance.notices == ('There is no map, since "a" has no position.',)


def test_positions_from_a_graph_and_from_vrplib():
    graph = nx.Graph([("depot", "a")])
    nx.set_node_attributes(graph, {"depot": (0, 0), "a": (3, 4)}, "pos")
    assert from_networkx(graph, 1).positions == {"depot": (0, 0), "a": (3, 4)}
    vrp = "DIMENSION : 2\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 1\n"
    assert opened(vrp, "a.vrp").positions == {"1": (0, 0), "2": (3, 4)}
